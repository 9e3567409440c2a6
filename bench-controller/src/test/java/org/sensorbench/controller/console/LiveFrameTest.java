package org.sensorbench.controller.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sensorbench.controller.Commands;
import org.sensorbench.model.frame.Frame;

class LiveFrameTest {
    private final LiveFrame live = new LiveFrame();

    @Test
    void aLargeFrameIsSampledEvenlyOverAllItsColours() {
        short[] codes = new short[1600 * 1200];
        for (int i = 0; i < codes.length; i++) {
            // Only one pixel of each cell of four is lit, and only in the right half.
            codes[i] = (short) (i % 2 == 1 && i / 1600 % 2 == 1 && i % 1600 >= 800 ? 65_535 : 0);
        }
        live.offer(new Frame(1600, 1200, 16, codes));
        JsonNode shown = take();
        byte[] greys = Base64.getDecoder().decode(shown.get("greys").asText());

        assertThat(greys).hasSize(400 * 300);
        assertThat(new byte[] {greys[199], greys[200]}).containsExactly(0, 64);
        assertThat(shown.at("/histogram/series/0/y/99").asDouble()).isCloseTo(12.5, within(1e-6));
    }

    @Test
    void framesAreLeftAloneUntilSomebodyHasLooked() {
        Stream.of(1, 2, 3).forEach(width -> live.offer(new Frame(width, 1, 8, new short[width])));
        assertThat(take().get("width").asInt()).isOne();

        live.offer(new Frame(4, 1, 8, new short[4]));
        assertThat(take().get("width").asInt()).isEqualTo(4);
    }

    private JsonNode take() {
        return Commands.json(new String(live.take().bytes(), StandardCharsets.UTF_8));
    }
}
