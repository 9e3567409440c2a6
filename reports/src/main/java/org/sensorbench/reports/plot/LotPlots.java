package org.sensorbench.reports.plot;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Curve.Axis;
import org.sensorbench.model.metric.Curve.Kind;
import org.sensorbench.reports.format.Rounding;
import org.sensorbench.reports.format.Wording;
import org.sensorbench.reports.statistics.Capability;
import org.sensorbench.reports.statistics.Characteristic;
import org.sensorbench.reports.statistics.ControlChart;
import org.sensorbench.reports.statistics.Distribution;
import org.sensorbench.reports.statistics.Histogram;
import org.sensorbench.reports.statistics.LotSummary;

/** A lot's histograms and control charts, for the tests with limits whose numbers vary. */
public final class LotPlots {
    private static final int DATA = 0x0072B2;
    private static final int LIMIT = 0xD55E00;
    private static final int CENTRE = 0x595959;
    private static final int ALARM = 0xC00000;
    private static final Axis PART = Axis.linear("Part, in the order of test", "");

    private LotPlots() {}

    /** Those of rare defects, which show least, come last. */
    public static List<Plot> histograms(LotSummary summary) {
        return varying(summary)
                .sorted(Comparator.comparing(each -> each.level() == null))
                .map(each -> histogram(each, requireNonNull(each.histogram())))
                .toList();
    }

    /** Each test's level beside its spread; then the counts, which have only the first. */
    public static List<Plot> control(LotSummary summary) {
        return varying(summary)
                .sorted(Comparator.comparing(each -> each.spread() == null))
                .flatMap(each -> Stream.concat(
                        control(each.test(), "", each.level(), "Value", "Mean"),
                        control(each.test(), ", spread", each.spread(), "Moving range", "Standard deviation")))
                .toList();
    }

    private static Stream<Plot> control(
            Characteristic test, String kind, @Nullable ControlChart chart, String single, String grouped) {
        return chart == null
                ? Stream.empty()
                : Stream.of(control(
                        test.label() + kind,
                        points(chart, "parts"),
                        PART,
                        Axis.linear(chart.subgroup() == 1 ? single : grouped, test.unit()),
                        chart));
    }

    /** Empty for a lot that is too small for two points. */
    public static List<Plot> failures(LotSummary summary) {
        ControlChart chart = summary.failures();
        return chart.points().size() < 2
                ? List.of()
                : List.of(control("Share of bad parts", points(chart, "parts"), PART, Axis.linear("Bad", "%"), chart));
    }

    public static List<Plot> golden(LotSummary summary) {
        return summary.golden().stream()
                .map(golden -> control(
                        golden.test().label(),
                        Wording.join("; ", golden.serial() + " on " + golden.site(), points(golden.chart(), "checks")),
                        Axis.linear("Check", ""),
                        Axis.linear(
                                golden.chart().subgroup() == 1 ? "Value" : "Mean",
                                golden.test().unit()),
                        golden.chart()))
                .toList();
    }

    private static Stream<Distribution> varying(LotSummary summary) {
        return summary.limited().stream().filter(each -> {
            Capability all = each.capability();
            return all != null && all.highest() > all.lowest();
        });
    }

    private static String points(ControlChart chart, String things) {
        return chart.subgroup() == 1 ? "" : chart.subgroup() + " " + things + " to a point";
    }

    private static Plot histogram(Distribution each, Histogram histogram) {
        int classes = histogram.counts().size();
        double[] x = new double[3 * classes + 1];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            x[i] = histogram.edge((i + 1) / 3);
            y[i] = i % 3 == 0 ? 0 : histogram.counts().get(i / 3);
        }
        var lines = new ArrayList<>(List.of(line("Parts", Kind.TRACE, x, y, DATA, true)));
        var remarks = new ArrayList<String>();
        double top = 1.05 * Collections.max(histogram.counts());
        double span = histogram.edge(classes) - histogram.start();
        BiConsumer<String, Double> limit = (name, at) -> {
            String label = name + " " + Numbers.show(at);
            // A far limit would squeeze the histogram into a line.
            if (at > histogram.start() - 2 * span && at < histogram.edge(classes) + 2 * span) {
                lines.add(line(label, Kind.PREDICTED, new double[] {at, at}, new double[] {0, top}, LIMIT, true));
            } else {
                remarks.add(label + " is off the chart");
            }
        };
        Optional.ofNullable(each.test().min()).ifPresent(at -> limit.accept("Min", at));
        Optional.ofNullable(each.test().max()).ifPresent(at -> limit.accept("Max", at));
        Double cpk = requireNonNull(each.capability()).cpk();
        Double ppk = requireNonNull(each.capability()).ppk();
        String counts = Wording.join(
                ", ",
                Wording.count(each.tally().numbers(), "number"),
                cpk == null ? "" : "Cpk " + Rounding.show(cpk, 2),
                ppk == null ? "" : "Ppk " + Rounding.show(ppk, 2),
                histogram.below() == 0 ? "" : histogram.below() + " far below",
                histogram.above() == 0 ? "" : histogram.above() + " far above",
                each.tally().bounds() == 0 ? "" : Wording.count(each.tally().bounds(), "bound") + " left out");
        return new Plot(
                each.test().label(),
                counts,
                String.join("; ", remarks),
                Axis.linear("Value", each.test().unit()),
                Axis.linear("Parts", ""),
                lines);
    }

    private static Plot control(String title, String conditions, Axis x, Axis y, ControlChart chart) {
        List<ControlChart.Point> points = chart.points();
        var lines = new ArrayList<Plot.Line>();
        lines.add(line(y.label(), Kind.TRACE, points, ControlChart.Point::value, DATA, true));
        lines.add(level("Centre", Kind.FIT, points, ControlChart.Point::centre, CENTRE, true));
        lines.add(level("Control limits", Kind.PREDICTED, points, ControlChart.Point::upper, LIMIT, true));
        lines.add(level("Lower limit", Kind.PREDICTED, points, ControlChart.Point::lower, LIMIT, false));
        if (chart.beyond() > 0) {
            lines.add(line(
                    "Beyond",
                    Kind.POINTS,
                    points.stream().filter(ControlChart.Point::beyond).toList(),
                    ControlChart.Point::value,
                    ALARM,
                    true));
        }
        return new Plot(title, conditions, "", x, y, lines);
    }

    /** A level line needs only its ends. */
    private static Plot.Line level(
            String label,
            Kind kind,
            List<ControlChart.Point> points,
            ToDoubleFunction<ControlChart.Point> y,
            int colour,
            boolean listed) {
        boolean level = points.stream().mapToDouble(y).distinct().count() == 1;
        return line(
                label, kind, level ? List.of(points.get(0), points.get(points.size() - 1)) : points, y, colour, listed);
    }

    private static Plot.Line line(
            String label,
            Kind kind,
            List<ControlChart.Point> points,
            ToDoubleFunction<ControlChart.Point> y,
            int colour,
            boolean listed) {
        return line(
                label,
                kind,
                points.stream().mapToDouble(ControlChart.Point::place).toArray(),
                points.stream().mapToDouble(y).toArray(),
                colour,
                listed);
    }

    private static Plot.Line line(String label, Kind kind, double[] x, double[] y, int colour, boolean listed) {
        return new Plot.Line(label, new Curve.Series(label, kind, x, y), colour, listed);
    }
}
