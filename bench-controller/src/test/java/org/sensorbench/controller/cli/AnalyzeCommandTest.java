package org.sensorbench.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sensorbench.controller.Commands.sensorbench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sensorbench.controller.Commands;
import org.sensorbench.controller.Commands.Outcome;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.drivers.files.EmvaExport;
import org.sensorbench.drivers.files.Images;
import org.sensorbench.model.frame.Frame;

class AnalyzeCommandTest {
    /** Reference material that is kept beside the repository, not in it. */
    private static final Path REFERENCE = Path.of("../../shared");

    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    static Path folder;

    private static Path descriptor;
    private static Outcome run;

    @BeforeAll
    static void exportARun() throws IOException {
        Path sensor = Files.writeString(folder.resolve("small.yaml"), VirtualRuns.smallSensorText(376, 240));
        Path plan = Files.writeString(folder.resolve("plan.yaml"), """
                sensor: small.yaml
                steps:
                  - chamber: {temperature: 45 C, within: 0.2 K, soak: 5 min}
                  - measure: photon_transfer
                  - measure: dark_current
                  - {measure: nonuniformity, frames: 16}
                """);
        run = sensorbench(
                "run",
                plan,
                "--sensor",
                sensor,
                "--export-emva",
                folder.resolve("set"),
                "--data",
                folder.resolve("data"),
                "--json");
        descriptor = folder.resolve("set").resolve(EmvaExport.DESCRIPTOR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.1", "4.0"})
    void theWorkingGroupsRealCameraGivesItsKnownFigures(String release) throws IOException {
        Path set = REFERENCE.resolve("emva1288/ccd-12bit/EMVA1288_Data.txt");
        assumeTrue(
                Files.exists(set),
                "the reference material is not at " + set.toAbsolutePath().normalize());
        Path workbook = folder.resolve("ccd " + release + ".xlsx");

        Outcome ccd = sensorbench(
                "analyze",
                set,
                "--standard",
                release,
                "--save",
                "--xlsx",
                workbook,
                "--data",
                folder.resolve("ccd"),
                "--json");

        assertThat(ccd.code()).as(ccd.err()).isZero();
        assertAgrees(
                ccd,
                Commands.json(Files.readString(REFERENCE.resolve("emva1288/ccd-12bit-expected.json")))
                        .get(release),
                0.0004);
        assertThat(ccd.json().get("simulated").asBoolean()).isFalse();
        assertThat(ccd.json().get("warnings")).isEmpty();
        assertThat(ccd.result("dsnu").get("bound").asText()).isEqualTo(release.equals("4.0") ? "upper" : "null");
        assertThat(workbook).isNotEmptyFile();
        assertThat(sensorbench("show", "last", "--data", folder.resolve("ccd"), "--json")
                        .json()
                        .get("results"))
                .isEqualTo(ccd.json().get("results"));
    }

    @Test
    void anIndependentEvaluationOfAnExportAgreesWithTheRun() throws Exception {
        Path script = REFERENCE.resolve("tools/emva_numpy.py");
        assumeTrue(
                Files.exists(script),
                "the reference material is not at " + script.toAbsolutePath().normalize());
        assumeTrue(
                Files.isExecutable(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "import numpy, scipy, PIL")
                                        .start()
                                        .waitFor()
                                == 0,
                "needs " + PYTHON + " with NumPy, SciPy and Pillow");

        Process numpy = new ProcessBuilder(PYTHON, script.toString(), descriptor.toString())
                .redirectErrorStream(true)
                .start();

        assertAgrees(
                run, Commands.json(new String(numpy.getInputStream().readAllBytes(), StandardCharsets.UTF_8)), 0.5);
    }

    @Test
    void anExportOfTheVirtualBenchStaysSimulatedAndMeetsItsModel() {
        Outcome again = sensorbench(
                "analyze",
                descriptor,
                "--sensor",
                folder.resolve("small.yaml"),
                "--json",
                "--xml",
                folder.resolve("results.xml"));

        assertThat(again.code()).as(again.out()).isZero();
        assertThat(again.json().get("simulated").asBoolean()).isTrue();
        assertThat(again.json().get("run").isNull()).isTrue();
        for (String metric : List.of("system_gain", "quantum_efficiency", "full_well", "dsnu", "prnu")) {
            assertThat(again.result(metric).get("value").asDouble())
                    .isCloseTo(run.result(metric).get("value").asDouble(), withinPercentage(1e-4));
            assertThat(again.result(metric).get("verdict").asText()).isEqualTo("pass");
        }
        assertThat(again.result("dark_current")
                        .get("conditions")
                        .get("temperature_c")
                        .asDouble())
                .isEqualTo(45);
        assertThat(folder.resolve("results.xml")).content().contains("PRNU1288");
    }

    @Test
    void aProcessOnOneCoreGivesTheSameDocumentAndLoadsNeitherDatabaseNorSpreadsheet() throws Exception {
        Path classes = folder.resolve("classes.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:ActiveProcessorCount=1",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.util.concurrent.ForkJoinPool.common.parallelism=0",
                        "-XX:DumpLoadedClassList=" + classes,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "analyze",
                        descriptor.toString(),
                        "--json",
                        "--curves")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        JsonNode alone = Commands.json(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));

        assertThat(process.waitFor()).isZero();
        JsonNode shared =
                sensorbench("analyze", descriptor, "--json", "--curves").json();
        assertThat(List.of("results", "curves", "warnings"))
                .allSatisfy(part -> assertThat(alone.required(part)).isEqualTo(shared.required(part)));
        assertThat(Files.readAllLines(classes))
                .anyMatch(name -> name.startsWith("org/sensorbench/controller/captures/Reduction"))
                .filteredOn(name -> name.matches("org/(h2|postgresql|flywaydb|jdbi|apache/poi|openxmlformats)/.*"))
                .isEmpty();
    }

    @Test
    void anotherSensorsModelFailsTheSameCaptures() throws IOException {
        Path other = Files.writeString(
                folder.resolve("other.yaml"), VirtualRuns.smallSensorText(376, 240, "30000 e-", "24000 e-"));

        assertThat(sensorbench("analyze", descriptor, "--sensor", other).code()).isEqualTo(1);
    }

    @Test
    void channelsAndARegionAreEvaluatedOnTheirOwn() {
        Outcome corner = sensorbench("analyze", descriptor, "--cfa", "RGGB", "--roi", "0,0,96,96", "--json");

        assertThat(corner.json().get("results").findValuesAsText("channel")).containsOnly("R", "Gr", "Gb", "B");
        // The light falls off toward the corner, so the same photon count gives less signal there.
        assertThat(responsivity(corner) / responsivity(run)).isBetween(0.98, 0.997);
        assertThat(sensorbench("analyze", descriptor, "--roi", "300,0,96,96").err())
                .contains("lies outside its 376 x 240 images");
    }

    @Test
    void aBrightStepWithoutItsDarkPairIsNamed() throws IOException {
        Path broken = Files.writeString(
                descriptor.resolveSibling("broken.txt"),
                Files.readString(descriptor).replaceFirst("(?m)^d ", "d 9"));

        Outcome outcome = sensorbench("analyze", broken);

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).containsPattern("broken.txt:\\d+: no dark pair");
    }

    @Test
    void ofSeveralDamagedImagesTheOneThatIsReadFirstIsNamed() throws IOException {
        var text = new StringBuilder("n 8 16 16\nd 1\ni 1.png\ni 1.png\n");
        Images.write(new Frame(16, 16, 8, new short[256]), folder.resolve("1.png"));
        // Codes beyond the stated depth show only once a frame is decoded, and the first of a pair is sound.
        short[] beyond = new short[256];
        beyond[255] = 300;
        Images.write(new Frame(16, 16, 16, beyond), folder.resolve("2.png"));
        IntStream.rangeClosed(1, 9).forEach(step -> text.append("b 1 " + step + "\ni 1.png\ni 2.png\n"));

        Outcome outcome = sensorbench("analyze", Files.writeString(folder.resolve("damaged.txt"), text));

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains("damaged.txt:7: 2.png holds the code 300 at x 15, y 15");
    }

    @Test
    void aLimitOnWhatTheCapturesCannotShowDoesNotPass() throws IOException {
        Path limits = Files.writeString(folder.resolve("dead.csv"), "metric,max\ndead_pixels,0\n");

        assertThat(sensorbench("analyze", descriptor, "--roi", "0,0,16,16", "--limits", limits)
                        .code())
                .isEqualTo(3);
    }

    private static double responsivity(Outcome outcome) {
        return outcome.result("quantum_efficiency").get("value").asDouble()
                * outcome.result("system_gain").get("value").asDouble();
    }

    /** Where the reference has no number, we must have none either, or only a bound. */
    private static void assertAgrees(Outcome ours, JsonNode reference, double percent) {
        assertThat(reference.size()).isGreaterThan(10);
        reference.properties().forEach(figure -> {
            JsonNode result = ours.result(figure.getKey());
            assertThat(result.get("bound").isNull())
                    .as(figure.getKey())
                    .isNotEqualTo(figure.getValue().isNull());
            if (!figure.getValue().isNull()) {
                assertThat(result.get("standard_value")).as(figure.getKey()).isEqualTo(result.get("value"));
                assertThat(result.get("value").asDouble())
                        .as(figure.getKey())
                        .isCloseTo(figure.getValue().asDouble(), withinPercentage(percent));
            }
        });
    }
}
