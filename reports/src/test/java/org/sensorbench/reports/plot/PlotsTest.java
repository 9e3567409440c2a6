package org.sensorbench.reports.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Curve.Axis;
import org.sensorbench.model.metric.Curve.Kind;
import org.sensorbench.model.metric.Curve.Series;
import org.sensorbench.reports.SampleRuns;

class PlotsTest {
    private static List<Plot> plots(Stream<Curve> curves) {
        return Plots.of(List.of(SampleRuns.step(1, "dark_current", List.of(), curves.toList())));
    }

    @Test
    void curvesOfOneNameShareAChartWhoseLegendSaysWhatDiffers() {
        List<Plot> plots = plots(Stream.of(25, 45, 65).map(celsius -> SampleRuns.line(Channel.MONO, celsius, 5)));

        assertThat(plots).hasSize(1);
        assertThat(plots.get(0).lines())
                .filteredOn(Plot.Line::listed)
                .extracting(Plot.Line::label)
                .containsExactly("25 C", "45 C", "65 C");
        assertThat(plots.get(0).key()).isEqualTo("dashed: Model");
    }

    @Test
    void tooManyCurvesAreSplitByChannel() {
        List<Plot> plots = plots(Stream.of(25, 45, 65, 85)
                .flatMap(celsius ->
                        Stream.of(Channel.R, Channel.B).map(channel -> SampleRuns.line(channel, celsius, 5))));

        assertThat(plots).extracting(Plot::conditions).containsExactly("channel R", "channel B");
    }

    @Test
    void aCurveWithNothingToShowGetsNoEmptyChart() {
        assertThat(plots(Stream.of(SampleRuns.line(Channel.MONO, 25, 0)))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "400, 1000, 400, 1000",
        "3, 970, 0, 1000",
        "-0.31, 0.42, -0.4, 0.5",
        "99.91, 99.98, 99.91, 99.98",
        "0, 0, -1, 1"
    })
    void aLinearAxisEndsOnRoundNumbersAroundItsData(double least, double most, double min, double max) {
        double[] values = {least, most};
        Scale scale = Scale.of(Axis.linear("x", ""), List.of(Series.points(values, values)), Series::x);

        assertThat(List.of(scale.min(), scale.max())).containsExactly(min, max);
    }

    @Test
    void aModelsTailDoesNotSquashALogAxis() {
        double[] x = {0, 1};
        Scale scale = Scale.of(
                Axis.log("y", ""),
                List.of(
                        Series.points(x, new double[] {3, 8000}),
                        new Series("Gauss", Kind.FIT, x, new double[] {1e-40, 7000})),
                Series::y);

        assertThat(List.of(scale.min(), scale.max())).containsExactly(1.0, 10_000.0);
    }
}
