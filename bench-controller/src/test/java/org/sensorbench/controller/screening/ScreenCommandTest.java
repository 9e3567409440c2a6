package org.sensorbench.controller.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.controller.Commands;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.controller.cli.Main;
import org.sensorbench.controller.cli.Terminal;
import org.sensorbench.reports.store.PartStore;

class ScreenCommandTest {
    @TempDir
    Path folder;

    private Path plan;
    private Path data;

    @BeforeEach
    void writePlan() throws IOException {
        Files.writeString(folder.resolve("small.yaml"), VirtualRuns.smallSensorText(32, 32));
        plan = Files.writeString(folder.resolve("plan.yaml"), "sensor: small.yaml\n" + Lots.POWER_ONLY);
        data = folder.resolve("data");
    }

    @Test
    void scannedSerialsAreTestedUntilTheInputEnds() {
        var out = new StringWriter();
        var scans = new ByteArrayInputStream("S1\r\n=S2\r\nS1\r\n".getBytes(StandardCharsets.US_ASCII));

        int code = Main.run(
                new Terminal(scans, new PrintWriter(out), new PrintWriter(new StringWriter())),
                "screen",
                plan.toString(),
                "--lot",
                "L",
                "--data",
                data.toString(),
                "--json");

        assertThat(code).isZero();
        assertThat(Commands.json(out.toString()).get("simulated").asBoolean()).isTrue();
        assertThat(tested()).containsExactly("S1", "=S2", "S1");
    }

    @Test
    void aLotWithAFailureExitsWithOneAndWritesItsStdf() throws IOException {
        Path tight = Files.writeString(folder.resolve("tight.csv"), "metric,max,unit,revision\npower,250,mW,C\n");
        Path list = Files.write(folder.resolve("lot.txt"), new Lots(Lots.powerOnly(""), 1).hungry(1));
        Path stdf = folder.resolve("lot.stdf");

        Commands.Outcome failed =
                Commands.sensorbench("screen", plan, "--serials", list, "--lot", "L", "--data", data, "--stdf", stdf);
        Commands.Outcome unsound =
                Commands.sensorbench("screen", plan, "--parts", 3, "--limits", tight, "--data", data);

        assertThat(failed.code()).isEqualTo(1);
        assertThat(Files.readAllBytes(stdf)).startsWith(2, 0, 0, 10, 2, 4);
        assertThat(unsound.code()).isEqualTo(3);
        assertThat(unsound.err()).contains("the golden part did not pass (Power 330 mW, max 250)");
    }

    @Test
    void aKilledLotGoesOnWithEveryPartTestedOnce() throws Exception {
        List<String> arguments =
                List.of("screen", plan.toString(), "--lot", "L", "--parts", "40", "--data", data.toString());
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments);
        Process station = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (var lines = station.inputReader()) {
            assertThat(lines.lines().filter(line -> line.contains("L-00005")).findFirst())
                    .isPresent();
            station.destroyForcibly().waitFor();
        }
        assertThat(tested().size()).isBetween(5, 39);

        Commands.sensorbench(arguments.toArray());

        assertThat(tested()).isEqualTo(ListFeed.numbered("L", 40));
    }

    @Test
    void aPasswordAfterAMisspeltOptionIsNotEchoed() {
        assertThat(Commands.sensorbench("screen", plan, "--broker-password=hunter2")
                        .err())
                .contains("--broker-password")
                .doesNotContain("hunter2");
        assertThat(Commands.sensorbench("screen", plan, "--password", "hunter2").err())
                .doesNotContain("hunter2");
    }

    @Test
    void aSeedRepeatsALotThatHasNoName() {
        assertThat(Commands.sensorbench("screen", plan, "--parts", 1, "--data", data)
                        .out())
                .contains("  SIM-00001  ");
    }

    private List<String> tested() {
        var serials = new ArrayList<String>();
        PartStore.existing(data).lot("L").forEach(part -> {
            if (!part.golden()) {
                serials.add(part.serial());
            }
        });
        return serials;
    }
}
