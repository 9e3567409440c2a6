package org.sensorbench.model.analysis.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sensorbench.model.analysis.Release;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.analysis.ToyCamera;
import org.sensorbench.model.analysis.transfer.PhotonTransfer;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Figure;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;

class FixedPatternsTest {
    private static final int FRAMES = 32;
    private static final PhotonTransfer TRANSFER = new ToyCamera().transfer();

    private final ToyCamera camera = new ToyCamera();
    private PhotonTransfer transfer = TRANSFER;

    @BeforeEach
    void givePatterns() {
        camera.dsnu = 6;
        camera.prnu = 0.0055;
    }

    @Test
    void unevenLightCountsAsPrnuOnlyUnderTheOlderRelease() {
        camera.light = (x, y) -> 1 + 0.028 * (x / 127 - 0.5);

        assertThat(value(evaluate(Release.V4_0), Metric.PRNU)).isCloseTo(0.55, withinPercentage(3));
        assertThat(value(evaluate(Release.V3_1), Metric.PRNU))
                .isCloseTo(Math.hypot(0.55, 2.8 / Math.sqrt(12)), withinPercentage(3));
    }

    @Test
    void theMapShowsShadingWhereItIsAndInPercent() {
        camera.light = (x, y) -> x < 32 && y >= 96 ? 0.9 : 1;

        Findings findings = evaluate(Release.V4_0);

        // The dim corner is a sixteenth of the array, so the mean is 0.99375.
        Curve.Series bottom = series(findings, "prnu_map", "126.5");
        assertThat(bottom.x()).hasSize(64).startsWith(0.5, 2.5).endsWith(126.5);
        assertThat(Arrays.stream(bottom.y(), 0, 16).average().orElseThrow()).isCloseTo(-9.43, within(0.3));
        assertThat(Arrays.stream(bottom.y(), 16, 64).average().orElseThrow()).isCloseTo(0.63, within(0.3));
        assertThat(series(findings, "prnu_map", "94.5").y()[0]).isCloseTo(0.63, within(1.5));
    }

    @Test
    void rowsColumnsAndPixelsAreToldApart() {
        camera.extra = (x, y) -> (y % 2 == 0 ? 3 : -3) + (x % 2 == 0 ? 5 : -5);

        Findings findings = evaluate(Release.V4_0);

        assertThat(value(findings, Metric.DSNU_ROW)).isCloseTo(3, withinPercentage(5));
        assertThat(value(findings, Metric.DSNU_COLUMN)).isCloseTo(5, withinPercentage(5));
        assertThat(value(findings, Metric.DSNU_PIXEL)).isCloseTo(6, withinPercentage(3));
        assertThat(value(findings, Metric.DSNU)).isCloseTo(Math.sqrt(9 + 25 + 36), withinPercentage(3));
        assertThat(findings.figures())
                .filteredOn(figure -> figure.metric() == Metric.DSNU_RIPPLE)
                .hasSize(2)
                .first()
                .satisfies(ripple -> assertThat(ripple.estimate().value()).isCloseTo(5, withinPercentage(5)));
    }

    @Test
    void temporalRowNoiseIsMeasuredAndIsNoFixedPattern() {
        camera.dsnu = 0;
        camera.rowNoise = 4;

        Findings findings = evaluate(Release.V4_0);

        assertThat(value(findings, Metric.ROW_NOISE)).isCloseTo(4, withinPercentage(4));
        assertThat(value(findings, Metric.PIXEL_NOISE_MEDIAN)).isCloseTo(Math.hypot(10, 4), withinPercentage(2));
        assertThat(estimate(findings, Metric.DSNU_ROW).bound()).isEqualTo(Bound.UPPER);
        assertThat(estimate(findings, Metric.DSNU).bound()).isEqualTo(Bound.UPPER);
        assertThat(value(findings, Metric.DSNU))
                .isGreaterThanOrEqualTo(value(findings, Metric.DSNU_ROW))
                .isLessThan(1.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.1, 1.6})
    void temporalRowNoiseDoesNotHideThePixelsPattern(double dsnu) {
        camera.dsnu = dsnu;
        camera.rowNoise = 6;

        Estimate pixels = estimate(evaluate(Release.V4_0), Metric.DSNU_PIXEL);

        assertThat(pixels.asBound(Bound.UPPER, "").value()).isBetween(0.96 * dsnu, 1.15 * dsnu);
    }

    @Test
    void aSoundSensorHasNoDefectsRipplesOrWarnings() {
        camera.light = (x, y) -> 1 - 0.1 * (Math.pow(x / 64 - 1, 2) + Math.pow(y / 64 - 1, 2));

        Findings findings = evaluate(Release.V4_0);

        assertThat(findings.figures())
                .filteredOn(figure -> figure.metric().unit().isEmpty())
                .hasSize(8)
                .allMatch(figure -> figure.estimate().value() == 0);
        assertThat(findings.figures()).noneMatch(figure -> figure.metric().key().endsWith("ripple"));
        assertThat(findings.warnings()).isEmpty();
    }

    @Test
    void defectsAreFoundWhereTheyWerePut() {
        camera.extra = (x, y) -> (x == 10 && y == 20 ? 200 : 0) + (y == 100 ? 15 : 0);
        camera.light = (x, y) -> x == 30 && y == 40 || x == 90 ? 0 : x >= 60 && x < 63 && y >= 5 && y < 7 ? 0.6 : 1;

        Findings findings = evaluate(Release.V4_0);

        assertThat(Stream.of(
                                Metric.HOT_PIXELS,
                                Metric.DEAD_PIXELS,
                                Metric.WEAK_PIXELS,
                                Metric.DEFECT_CLUSTERS,
                                Metric.DEFECT_ROWS,
                                Metric.DEFECT_COLUMNS)
                        .map(metric -> value(findings, metric)))
                .containsExactly(1.0, 1.0, 6.0, 1.0, 1.0, 1.0);
        assertThat(places(findings, "defect_map", "Hot")).containsExactly("10,20");
        assertThat(places(findings, "defect_map", "Dead")).containsExactly("30,40");
        assertThat(places(findings, "defect_map", "Cluster")).containsExactly("60,5");
        assertThat(series(findings, "defect_map", "Row").y()).containsOnly(100);
        assertThat(series(findings, "defect_map", "Column").x()).containsOnly(90);
    }

    @Test
    void aPixelThatJumpsBetweenTwoLevelsIsToldFromOneThatIsJustNoisy() {
        camera.extra = (x, y) -> x == 3 && y == 4
                ? (camera.random.nextBoolean() ? 50 : -50)
                : x == 70 && y == 8 ? 50 * camera.random.nextGaussian() : 0;

        Findings findings = evaluate(Release.V4_0);

        assertThat(places(findings, "noisy_pixel_map", "Telegraph")).containsExactly("3,4");
        assertThat(places(findings, "noisy_pixel_map", "Other")).containsExactly("70,8");
    }

    @Test
    void aSinusoidShowsAtItsFrequencyAboveAFloorThatReadsTheWhiteNoise() {
        camera.extra = (x, y) -> 4 * Math.sin(2 * Math.PI * x / 5.5);

        Findings findings = evaluate(Release.V4_0);

        Figure ripple = findings.figures().stream()
                .filter(figure -> figure.metric() == Metric.DSNU_RIPPLE)
                .findFirst()
                .orElseThrow();
        assertThat(ripple.conditions().values().get("horizontal_period_px")).isCloseTo(5.5, within(0.03));
        assertThat(ripple.estimate().value()).isCloseTo(4, withinPercentage(6));
        Curve.Series across = series(findings, "dsnu_spectrogram_horizontal", "Measured");
        int peak = IntStream.range(0, across.y().length)
                .boxed()
                .max(Comparator.comparing(i -> across.y()[i]))
                .orElseThrow();
        assertThat(across.x()[peak]).isCloseTo(1 / 5.5, within(0.005));
        assertThat(Samples.median(across.y())).isCloseTo(Math.hypot(6, 10 / Math.sqrt(FRAMES)), withinPercentage(3));
    }

    @Test
    void histogramsCountEveryPixelInBinsOfWholeFramesFractions() {
        Findings findings = evaluate(Release.V3_1);

        Curve.Series counts = series(findings, "prnu_histogram", "Measured");
        assertThat(Arrays.stream(counts.y()).sum()).isEqualTo(128 * 128);
        assertThat(counts.y().length).isBetween(128, 256);
        Curve.Series dark = series(findings, "dsnu_histogram", "Measured");
        double steps =
                (dark.x()[1] - dark.x()[0]) * TRANSFER.conversion().gain().value() * FRAMES;
        assertThat(steps).isCloseTo(Math.rint(steps), within(1e-6));
        Curve.Series beyond = series(findings, "prnu_accumulated_histogram", "Measured");
        double sigma = Math.sqrt(0.55 * 0.55 + 1e4 * (6000 + 200) / FRAMES / 6000.0 / 6000);
        assertThat(beyond.y()[0]).isEqualTo(100);
        assertThat(beyond.y()[
                        (int) Arrays.stream(beyond.x()).filter(x -> x < sigma).count()])
                .isCloseTo(31.7, within(2.0));
    }

    @Test
    void profilesShowTheUnevenLightThatTheFilterRemoves() {
        camera.light = (x, y) -> 1 + 0.04 * (y / 127 - 0.5);

        Findings findings = evaluate(Release.V4_0);

        double[] mean = series(findings, "prnu_profile_vertical", "Mean").y();
        assertThat(mean[127] - mean[0]).isCloseTo(4, within(0.3));
        assertThat(series(findings, "prnu_profile_horizontal", "Maximum").y()[64])
                .isGreaterThan(2);
        assertThat(series(findings, "prnu_profile_horizontal", "Minimum").y()[64])
                .isLessThan(-2);
    }

    @Test
    void totalSnrCountsThePatternsAsNoise() {
        double capacity = TRANSFER.estimate(Metric.SATURATION_CAPACITY).value();

        assertThat(value(evaluate(Release.V4_0), Metric.SNR_TOTAL))
                .isCloseTo(
                        20 * Math.log10(capacity / Math.sqrt(100 + 36 + capacity + Math.pow(0.0055 * capacity, 2))),
                        within(0.05));
    }

    @Test
    void aStackOfOneFrameRepeatedGivesNoFigures() {
        Frame lit = camera.frame(12_000, 0);

        Findings findings = evaluate(Release.V4_0, () -> lit);

        assertThat(findings.warnings()).singleElement().asString().contains("identical frames");
        assertThat(findings.figures())
                .isNotEmpty()
                .allMatch(figure -> figure.estimate().value() == null);
    }

    @Test
    void twoFramesInTurnAreRepeatsToo() {
        List<Frame> two = List.of(camera.frame(12_000, 0), camera.frame(12_000, 0));
        Iterator<Frame> inTurn =
                IntStream.range(0, FRAMES).mapToObj(i -> two.get(i % 2)).iterator();

        assertThat(evaluate(Release.V4_0, inTurn::next).warnings())
                .singleElement()
                .asString()
                .contains("identical frames");
    }

    @Test
    void flickerIsNamedAndDoesNotLowerThePrnu() {
        Findings findings =
                evaluate(Release.V4_0, () -> camera.frame(12_000 * (1 + 0.02 * camera.random.nextGaussian()), 0));

        assertThat(findings.warnings()).singleElement().asString().contains("Flicker");
        assertThat(value(findings, Metric.PRNU)).isCloseTo(0.55, withinPercentage(3));
    }

    @Test
    void aStackNearSaturationGivesALowerBound() {
        assertThat(estimate(evaluate(Release.V4_0, () -> camera.frame(24_000, 0)), Metric.PRNU)
                        .bound())
                .isEqualTo(Bound.LOWER);
    }

    @Test
    void aPatternUnderTheQuantizationIsABoundAboveTheTruth() {
        camera.noise = 0.6;
        camera.dsnu = 0.8;

        Estimate dsnu = estimate(evaluate(Release.V4_0), Metric.DSNU);

        assertThat(dsnu.bound()).isEqualTo(Bound.UPPER);
        assertThat(dsnu.value()).isGreaterThan(0.8);
    }

    @Test
    void aColourSensorTakenForMonoIsPointedOut() {
        camera.light = (x, y) -> x % 2 == y % 2 ? 0.5 : 1;

        assertThat(evaluate(Release.V4_0).warnings()).singleElement().asString().contains("--cfa");
    }

    @Test
    void aResponseThatIsNotLinearHasNoPrnu() {
        camera.response = charge -> Math.min(charge, 3000 + (charge - 3000) / 2);
        transfer = PhotonTransfer.evaluate(Channel.MONO, camera.steps(60, 2.2), Release.V4_0, List.of());

        assertThat(estimate(evaluate(Release.V4_0), Metric.PRNU).value()).isNull();
    }

    private Findings evaluate(Release release) {
        return evaluate(release, () -> camera.frame(12_000, 0));
    }

    private Findings evaluate(Release release, Supplier<Frame> lit) {
        Layout layout = Layout.of(Channel.MONO, ColorPattern.MONO, new Region(0, 0, camera.side, camera.side));
        var dark = new ColorStack(ColorPattern.MONO, camera.side, camera.side);
        var bright = new ColorStack(ColorPattern.MONO, camera.side, camera.side);
        var noise = new PixelNoise(layout, FRAMES);
        for (int i = 0; i < FRAMES; i++) {
            Frame frame = camera.frame(0, 0);
            dark.add(frame);
            noise.add(frame);
            bright.add(lit.get());
        }
        return new FixedPatterns(layout, release, transfer)
                .evaluate(
                        dark.channels().get(Channel.MONO),
                        noise,
                        bright.channels().get(Channel.MONO));
    }

    private static Estimate estimate(Findings findings, Metric metric) {
        return findings.estimate(metric, Channel.MONO).orElseThrow();
    }

    private static double value(Findings findings, Metric metric) {
        return estimate(findings, metric).value();
    }

    private static Curve.Series series(Findings findings, String curve, String label) {
        return findings.curves().stream()
                .filter(found -> found.name().equals(curve))
                .flatMap(found -> found.series().stream())
                .filter(series -> series.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    private static List<String> places(Findings findings, String curve, String label) {
        Curve.Series series = series(findings, curve, label);
        return IntStream.range(0, series.x().length)
                .mapToObj(i -> (int) series.x()[i] + "," + (int) series.y()[i])
                .toList();
    }
}
