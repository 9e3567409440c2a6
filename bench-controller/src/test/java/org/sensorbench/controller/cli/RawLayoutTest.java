package org.sensorbench.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sensorbench.controller.Commands.sensorbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.controller.Commands.Outcome;

/** A made-up camera that saves Mono12Packed: 0.5 DN/e-, a quantum efficiency of 50 % and a well of 6000 e-. */
class RawLayoutTest {
    private static final int SIDE = 96;

    @TempDir
    static Path folder;

    private static Path descriptor;

    @BeforeAll
    static void capture() throws IOException {
        var random = new Random(1);
        var text = new StringBuilder("n 12 " + SIDE + " " + SIDE + "\n");
        for (int step = 1; step <= 14; step++) {
            for (int photons : new int[] {1000 * step, 0}) {
                text.append("b " + step + "000000 " + photons + "\n");
                for (int frame = 0; frame < 2; frame++) {
                    String name = step + "-" + photons + "-" + frame + ".raw";
                    Files.write(folder.resolve(name), frame(photons / 2.0, random));
                    text.append("i " + name + "\n");
                }
            }
        }
        descriptor = Files.writeString(folder.resolve("set.txt"), text);
    }

    private static byte[] frame(double electrons, Random random) {
        byte[] bytes = new byte[SIDE * SIDE * 3 / 2];
        for (int at = 0; at < bytes.length; at += 3) {
            int first = code(electrons, random);
            int second = code(electrons, random);
            bytes[at] = (byte) (first >> 4);
            bytes[at + 1] = (byte) (first & 15 | second << 4);
            bytes[at + 2] = (byte) (second >> 4);
        }
        return bytes;
    }

    private static int code(double electrons, Random random) {
        double charge = Math.min(6000, electrons + Math.sqrt(electrons) * random.nextGaussian());
        return (int) Math.round(100 + 0.5 * (charge + 6 * random.nextGaussian()));
    }

    @Test
    void theLayoutIsFoundAndARunWithoutLimitsIsMeasuredInTextAndAPassInJson() {
        Outcome json = sensorbench("analyze", descriptor, "--json");

        assertThat(json.code()).isZero();
        assertThat(json.json().get("verdict").asText()).isEqualTo("pass");
        assertThat(json.result("system_gain").get("value").asDouble()).isCloseTo(0.5, within(0.015));
        assertThat(sensorbench("analyze", descriptor).out())
                .contains("MEASURED")
                .doesNotContain("PASS");
    }

    @Test
    void aForcedLayoutThatDoesNotFitGivesNoFigureAndNoModel() {
        Outcome wrong = sensorbench("analyze", descriptor, "--raw", "raw12", "--json");

        assertThat(wrong.code()).isEqualTo(3);
        assertThat(wrong.json().get("warnings")).singleElement().asString().contains("--raw mono12packed");
        assertThat(wrong.json().get("results")).isNotEmpty().allSatisfy(result -> {
            assertThat(result.get("value").isNull()
                            && result.get("standard_value").isNull())
                    .isTrue();
            assertThat(result.get("note").asText()).contains("does not fit --raw raw12");
        });
        Outcome fit = sensorbench("fit", descriptor, "--raw", "raw12");
        assertThat(fit.code()).isEqualTo(2);
        assertThat(fit.err()).contains("--raw mono12packed");
    }
}
