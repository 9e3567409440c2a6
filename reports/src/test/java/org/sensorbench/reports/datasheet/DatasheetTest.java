package org.sensorbench.reports.datasheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.Hostile;
import org.sensorbench.reports.SampleRuns;

class DatasheetTest {
    @TempDir
    Path folder;

    /** The text of each page, set without any font of the system. No letter may leave the paper's margins. */
    private static List<String> pages(RunRecord run, Path... spareFonts) throws IOException {
        Path file = Files.createTempFile("datasheet", ".pdf");
        try {
            Datasheet.write(run, file, () -> List.of(spareFonts));
            try (PDDocument document = Loader.loadPDF(Files.readAllBytes(file))) {
                var reader = new PDFTextStripper() {
                    @Override
                    protected void processTextPosition(TextPosition letter) {
                        if (Math.min(letter.getX(), letter.getY()) < 25 || letter.getX() > 570 || letter.getY() > 825) {
                            throw new AssertionError(letter + " is at " + letter.getX() + ", " + letter.getY());
                        }
                        super.processTextPosition(letter);
                    }
                };
                reader.setLineSeparator("\n");
                reader.setPageEnd("\f");
                return List.of(reader.getText(document).split("\f"));
            }
        } finally {
            Files.delete(file);
        }
    }

    private static Result figure(String metric, Channel channel, double celsius, double value) {
        Conditions conditions = Conditions.NONE.with(Conditions.TEMPERATURE, celsius);
        return new Result(
                metric, "e-", null, channel, conditions, Estimate.of(value, 5), null, null, null, Verdict.INFO);
    }

    private static StepRecord step(int number, String measurement, int gain, Result... results) {
        return new StepRecord(
                number, measurement, measurement, 1, Map.of("gain", gain), List.of(results), List.of(), List.of());
    }

    @Test
    void theSummaryHasOperatingPointPlotAndFiguresAndEveryPageSaysSimulated() throws IOException {
        List<String> pages = pages(SampleRuns.mixed("one"));

        assertThat(pages.get(0))
                .contains(
                        "FAIL: 1 of 3 figures with limits failed (Quantum efficiency)",
                        "Read the 1 warning",
                        "analog_gain=16",
                        "SNR (simulated)",
                        "Light (photons)",
                        "Quantum efficiency η 41.23 ± 0.62 % 50.00 47.5 to 52.5 FAIL",
                        "none e- 25.0",
                        "[1] the dark level is clipped");
        assertThat(pages.get(1)).contains("the light flickers");
        assertThat(String.join("", pages)).contains("< 0.0124 % 0.0100 ≤ 1 PASS", "> 99.987 %", "2026-01-15");
        assertThat(pages).allMatch(page -> page.startsWith("SIMULATED") && page.contains("not a certificate"));
    }

    @Test
    void aMeasuredRunIsNotCalledSimulated() throws IOException {
        assertThat(String.join("", pages(SampleRuns.on(SampleRuns.mixed("one"), "Lab", null, "2026"))))
                .doesNotContainIgnoringCase("simulated");
    }

    @Test
    void eachOperatingPointShowsOnlyFiguresThatWereTakenAtIt() throws IOException {
        List<String> pages = pages(SampleRuns.run(
                "one",
                step(1, "photon_transfer", 1, figure("full_well", Channel.MONO, 25, 1111)),
                step(2, "dark_current", 1, figure("dark_current", Channel.MONO, 85, 2222)),
                step(3, "dark_current", 8, figure("dark_current", Channel.MONO, 25, 3333)),
                step(4, "photon_transfer", 8, figure("full_well", Channel.MONO, 25, 4444))));

        assertThat(pages.get(0))
                .contains("point 1 of 2", "1111", "Dark current;")
                .doesNotContain("2222", "3333", "4444");
        assertThat(pages.get(1)).contains("point 2 of 2", "3333", "4444").doesNotContain("1111", "2222");
    }

    @Test
    void aColourSensorHasAColumnForEachChannel() throws IOException {
        Result[] wells = Stream.of(Channel.R, Channel.GR, Channel.GB, Channel.B)
                .map(channel -> figure("full_well", channel, 25, 6000 + channel.ordinal() - Channel.R.ordinal()))
                .toArray(Result[]::new);

        assertThat(pages(SampleRuns.run("one", step(1, "photon_transfer", 1, wells)))
                        .get(0))
                .contains("R Gr Gb B", "Full well e- 6000 ± 10 6001 ± 10 6002 ± 10 6003 ± 10");
    }

    @Test
    void aRunWithoutPhotonTransferSaysSoAndALongTableKeepsItsHeader() throws IOException {
        List<Result> many = Collections.nCopies(90, figure("dsnu", Channel.MONO, 25, 77));
        List<String> pages =
                pages(SampleRuns.run("one", SampleRuns.step(1, "nonuniformity", many, List.of(SampleRuns.map(4)))));

        assertThat(pages.get(0)).contains("no photon transfer");
        assertThat(pages.get(1)).contains("Figure, at 25 C", "DSNU map");
        assertThat(String.join("", pages).split("77 ± 10")).hasSize(91);
        assertThat(pages(SampleRuns.run("none")).get(0)).contains("no figures");
    }

    @Test
    void anOperatingPointBearsADriftButTakesNoRegionForTheSensor() throws IOException {
        String corner = StepRecord.titled("Nonuniformity", new Region(0, 0, 32, 32));
        List<Result> dsnu = List.of(figure("dsnu", Channel.MONO, 25, 2222));
        List<String> pages = pages(SampleRuns.run(
                "one",
                step(1, "photon_transfer", 1, figure("full_well", Channel.MONO, 25, 1111)),
                new StepRecord(2, corner, "nonuniformity", 1, Map.of("gain", 1), dsnu, List.of(), List.of()),
                step(3, "dark_current", 1, figure("dark_current", Channel.MONO, 25.6, 3333)),
                step(4, "dark_current", 1, figure("dark_current", Channel.MONO, 25.1, 4444))));

        assertThat(pages.get(0)).contains("1111", "4444").doesNotContain("2222", "3333");
        assertThat(pages.get(1)).contains("region 32 x 32 at (0, 0) 2222");
    }

    @Test
    void whatCannotBeSetIsWrittenAsItsCodeAndADamagedFontIsPassedOver() throws IOException {
        Path damaged = Files.writeString(folder.resolve("damaged.ttf"), "not a font");

        assertThat(pages(SampleRuns.saying("one", "Že\u0301 Жук λ 相 א", 2), damaged)
                        .get(0))
                .contains("Serial Žé Жук λ <U+76F8> <U+05D0>", "<U+…> is the code");
    }

    @Property(seed = "1", tries = 8)
    void anyTextAndAnyNumberStayOnThePaper(@ForAll(supplier = Hostile.class) String text, @ForAll double number)
            throws IOException {
        assertThat(String.join("", pages(SampleRuns.saying(text, text, number))))
                .contains("Traceability");
    }

    @Test
    void theSummaryLeadsWithTheStandardsNumberAndTheDetailsWithOurs() throws IOException {
        List<String> pages = pages(SampleRuns.corrected("one"));

        assertThat(pages.get(0))
                .contains(
                        "0.2000 DN/e- 0.2500 ± 0.0020",
                        "6.70 e- < 27.0",
                        "3.21 e- none",
                        "1.50 ± 0.10 %",
                        "none e-/s 200.0 ± 8.0",
                        "pixels are coupled");
        assertThat(pages.get(1)).contains("0.2500 ± 0.0020 DN/e- 0.2000", "< 27.0 e- 6.70", "pixels are coupled");
        assertThat(String.join("", pages(SampleRuns.mixed("one")))).doesNotContain("Best estimate", "Standard");
    }

    @Test
    void aColourSummaryGivesOurEstimatesARowOfTheirOwn() throws IOException {
        Estimate well = Estimate.of(1000, 5).withStandardValue(1085);
        var red = new Result("full_well", "e-", null, Channel.R, SampleRuns.WARM, well, null, null, null, Verdict.INFO);

        assertThat(pages(SampleRuns.run(
                                "one", step(1, "photon_transfer", 1, red, figure("full_well", Channel.B, 25, 2222))))
                        .get(0))
                .contains("Full well e- 1085 2222 ± 10\n– best estimate e- 1000 ± 10\n");
    }
}
