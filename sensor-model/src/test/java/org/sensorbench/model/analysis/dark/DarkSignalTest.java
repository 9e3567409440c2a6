package org.sensorbench.model.analysis.dark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sensorbench.model.analysis.Conversion;
import org.sensorbench.model.analysis.ToyCamera;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;

class DarkSignalTest {
    private static final Conversion QUARTER_DN = new Conversion(Estimate.of(0.25, 0), 0, 0, 0);

    private final ToyCamera camera = new ToyCamera();

    @Test
    void meanAndVarianceGiveTheSameCurrent() {
        camera.darkCurrent = 800;

        Findings findings = evaluate(points(8, 1));

        assertThat(value(findings, Metric.DARK_CURRENT).value()).isCloseTo(800, withinPercentage(0.2));
        assertThat(value(findings, Metric.DARK_CURRENT_VARIANCE).value()).isCloseTo(800, withinPercentage(3));
        assertThat(findings.warnings()).isEmpty();
    }

    @Test
    void darkCurrentIsReportedAsUpperBoundWhenSlopeIsWithinNoise() {
        camera.darkCurrent = 0.01;

        Estimate current = value(evaluate(points(8, 1)), Metric.DARK_CURRENT);

        assertThat(current.bound()).isEqualTo(Bound.UPPER);
        // A clamp could hold the mean, so the bound is the variance's: 100 e-² known to 1 %, at eight times within a
        // second.
        assertThat(current.value()).isBetween(1.0, 6.0);
        assertThat(current.standardValue()).isCloseTo(0.01, within(0.2));
    }

    @Test
    void whereTheDarkLevelFallsTheVarianceDecides() {
        camera.darkCurrent = -40;
        Findings findings = evaluate(points(8, 1));

        assertThat(value(findings, Metric.DARK_CURRENT).value()).isCloseTo(40, withinPercentage(10));
        assertThat(value(findings, Metric.DARK_CURRENT).standardValue()).isCloseTo(-40, withinPercentage(1));
        assertThat(findings.warnings())
                .singleElement()
                .asString()
                .contains("variance decides", "black-level compensation");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1e-6, 1e-9})
    void exposureTimesInAnotherUnitAreRecognised(double misreading) {
        camera.darkCurrent = 800;

        Findings findings = evaluate(points(8, 1).stream()
                .map(point -> new DarkSignal.Point(point.exposureSeconds() * misreading, 0, point.pair()))
                .toList());

        assertThat(value(findings, Metric.DARK_CURRENT).value()).isNull();
        assertThat(findings.warnings()).singleElement().asString().contains("not in nanoseconds");
    }

    @Test
    void microsecondsAreRecognisedOnAQuietCameraToo() {
        camera.darkCurrent = 100;

        Findings findings = evaluate(points(8, 0.5).stream()
                .map(point -> new DarkSignal.Point(point.exposureSeconds() / 1000, 0, point.pair()))
                .toList());

        assertThat(value(findings, Metric.DARK_CURRENT).value()).isNull();
    }

    @Test
    void aRiseOfLessThanACodeWithoutNoiseToDitherItIsABound() {
        camera.noise = 0.2;
        camera.darkCurrent = 0.5;

        Findings findings = evaluate(points(8, 1));

        assertThat(value(findings, Metric.DARK_CURRENT).bound()).isEqualTo(Bound.UPPER);
        assertThat(value(findings, Metric.DARK_CURRENT).value()).isGreaterThan(0.5);
        assertThat(value(findings, Metric.DARK_CURRENT_VARIANCE).bound()).isEqualTo(Bound.UPPER);
        assertThat(value(findings, Metric.DARK_CURRENT_VARIANCE).value()).isGreaterThan(0.5);
    }

    @Test
    void oneExposureTimeGivesNoCurrent() {
        Findings findings = evaluate(points(1, 1));

        assertThat(value(findings, Metric.DARK_CURRENT).value()).isNull();
        assertThat(findings.warnings()).singleElement().asString().contains("only one exposure time", "six or more");
    }

    @Test
    void aCurrentThatDoublesEverySevenKelvinIsFoundTo() {
        double[] celsius = {20, 27, 34, 48, 55, 62};

        Estimate interval = Doubling.interval(
                celsius,
                DoubleStream.of(10, 20, 40, 160, 320, 640)
                        .mapToObj(rate -> Estimate.of(rate, 0.01 * rate))
                        .toList());

        assertThat(interval.value()).isCloseTo(7, within(1e-9));
    }

    private List<DarkSignal.Point> points(int count, double longest) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> new DarkSignal.Point(longest * i / count, 0, camera.pair(0, longest * i / count)))
                .toList();
    }

    private static Findings evaluate(List<DarkSignal.Point> points) {
        return new DarkSignal(Channel.MONO, QUARTER_DN, List.of()).evaluateStatedTimes(points);
    }

    private static Estimate value(Findings findings, Metric metric) {
        return findings.estimate(metric, Channel.MONO).orElseThrow();
    }
}
