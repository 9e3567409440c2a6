package org.sensorbench.model.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackingTest {
    @ParameterizedTest
    @CsvSource({
        "RAW8, 12 34, 12 34",
        "RAW10, 3FF 001 2AA 154, FF 00 AA 55 27",
        "RAW10, 3FF 001 2AA 154 003, FF 00 AA 55 27 00 00 00 00 03",
        "RAW12, ABC 123, AB 12 3C",
        "RAW14, 3FFF 0001 2AAA 1234, FF 00 AA 48 7F A0 D2",
        "MONO12PACKED, ABC 123, AB 3C 12",
        "MONO12P, ABC 123, BC 3A 12",
        "MONO10P, 3FF 001 2AA 154, FF 07 A0 2A 55",
        "RAW16_LE, FEDC 0102, DC FE 02 01",
        "RAW16_BE, FEDC 0102, FE DC 01 02"
    })
    void knownPixelsLieInKnownBytes(Packing packing, String codes, String hex) {
        String[] words = codes.split(" ");
        short[] pixels = new short[words.length];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (short) Integer.parseInt(words[i], 16);
        }
        byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(hex);

        assertThat(packing.pack(new Frame(pixels.length, 1, packing.bits(), pixels)))
                .isEqualTo(bytes);
        assertThat(packing.unpack(bytes, 0, bytes.length, pixels.length, 1, packing.bits())
                        .pixels())
                .isEqualTo(pixels);
    }

    @Property(seed = "1", tries = 200)
    void anyFrameSurvivesAnyOffsetAndStride(
            @ForAll Packing packing,
            @ForAll @IntRange(min = 1, max = 21) int width,
            @ForAll @IntRange(max = 7) int gap,
            @ForAll long seed) {
        var random = new Random(seed);
        short[] pixels = new short[3 * width];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (short) random.nextInt(1 << packing.bits());
        }
        int stride = packing.rowBytes(width) + gap;
        byte[] bytes = new byte[3 * stride];
        random.nextBytes(bytes);

        packing.pack(new Frame(width, 3, packing.bits(), pixels), bytes, gap, stride);

        assertThat(packing.unpack(bytes, gap, stride, width, 3, packing.bits()).pixels())
                .isEqualTo(pixels);
    }

    @Test
    void tooFewBytesAreRefusedBeforeAnythingIsAllocated() {
        assertThatThrownBy(() -> Packing.RAW10.unpack(new byte[10], 0, 81_920, 65_536, 65_536, 10))
                .hasMessageContaining("10 bytes hold no 65536 x 65536 frame");
    }
}
