package org.sensorbench.reports.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.reports.format.Grid.Cell;
import org.sensorbench.reports.statistics.Capability;
import org.sensorbench.reports.statistics.Characteristic;
import org.sensorbench.reports.statistics.ControlChart;
import org.sensorbench.reports.statistics.Distribution;
import org.sensorbench.reports.statistics.DynamicPat;
import org.sensorbench.reports.statistics.Gauge;
import org.sensorbench.reports.statistics.GaugeStudy;
import org.sensorbench.reports.statistics.LotSummary;
import org.sensorbench.reports.statistics.PatLimits;
import org.sensorbench.reports.statistics.PatScreen;
import org.sensorbench.reports.statistics.Tally;

/** A lot's statistics, as tables. Numbers end where their spread has two digits. */
public final class StatisticsGrids {
    private static final int SPREAD_COLUMNS = 9;

    private StatisticsGrids() {}

    public static Grid capability(LotSummary summary) {
        return distributions("Capability", summary.limited());
    }

    public static Grid unlimited(LotSummary summary) {
        return distributions(
                        "Figures without limits",
                        summary.tests().stream()
                                .filter(each -> !each.test().limited())
                                .toList())
                .only("Test", "Unit", "Numbers", "Bounds", "Absent", "Untested", "Mean", "Sigma", "Lowest", "Highest");
    }

    private static Grid distributions(String title, List<Distribution> tests) {
        var remarks = new ArrayList<String>();
        if (tests.stream().anyMatch(each -> each.tally().bounds() + each.tally().absent() > 0)) {
            remarks.add("Bounds and absent values are left out of every statistic.");
        }
        var cautions = new LinkedHashMap<String, List<String>>();
        tests.forEach(each -> each.cautions()
                .forEach(caution -> cautions.computeIfAbsent(caution, first -> new ArrayList<>())
                        .add(each.test().label())));
        cautions.forEach((caution, labels) ->
                remarks.add(StringUtils.capitalize(caution) + ": " + String.join("; ", labels) + "."));
        return new Grid(
                title,
                List.of(
                        "Test",
                        "Unit",
                        "Numbers",
                        "Bounds",
                        "Absent",
                        "Untested",
                        "Min",
                        "Max",
                        "Failed",
                        "In guard band",
                        "Mean",
                        "Sigma",
                        "Sigma within",
                        "Lowest",
                        "Highest",
                        "Cp",
                        "Cpk",
                        "Pp",
                        "Ppk"),
                tests.stream().map(StatisticsGrids::distribution).toList(),
                remarks);
    }

    private static List<Cell> distribution(Distribution each) {
        Characteristic test = each.test();
        Tally tally = each.tally();
        var row = new ArrayList<>(List.of(
                Cell.of(test.label()),
                Cell.of(test.unit()),
                Cell.of(tally.numbers()),
                Cell.unlessZero(tally.bounds()).strikingIf(tally.censored()),
                Cell.unlessZero(tally.absent()),
                Cell.unlessZero(tally.untested()),
                exact(test.min()),
                exact(test.max()),
                Cell.unlessZero(tally.failed()),
                Cell.unlessZero(tally.guardBanded())));
        Capability all = each.capability();
        row.addAll(
                all == null
                        ? Collections.nCopies(SPREAD_COLUMNS, Cell.of(""))
                        : List.of(
                                within(all.mean(), all.sigma()),
                                within(all.sigma(), all.sigma()),
                                within(all.withinSigma(), all.sigma()),
                                within(all.lowest(), all.sigma()),
                                within(all.highest(), all.sigma()),
                                index(all.cp()),
                                index(all.cpk()),
                                index(all.pp()),
                                index(all.ppk())));
        return row;
    }

    private static Cell index(@Nullable Double index) {
        return Cell.of(index, 2).strikingIf(index != null && index < Capability.CAPABLE);
    }

    private static Cell exact(@Nullable Double number) {
        return Cell.of(number, number == null ? 0 : Math.max(0, new BigDecimal(Numbers.show(number)).scale()));
    }

    private static Cell within(@Nullable Double number, @Nullable Double sigma) {
        return sigma == null || sigma == 0
                ? exact(number)
                : Cell.of(number, Math.max(0, Rounding.ofUncertainty(sigma)));
    }

    /** The charts that have a point beyond their limits. */
    public static Grid signals(LotSummary summary) {
        var rows = new ArrayList<List<Cell>>();
        signal("Share of bad parts", summary.failures(), rows);
        for (Distribution each : summary.limited()) {
            signal(each.test().label(), each.level(), rows);
            signal(each.test().label() + ", spread", each.spread(), rows);
        }
        summary.golden()
                .forEach(golden -> signal(golden.test().label() + ", golden, " + golden.site(), golden.chart(), rows));
        return new Grid(
                "Control charts with points beyond their limits",
                List.of("Chart", "Points", "Beyond", "First at"),
                rows,
                rows.isEmpty()
                        ? List.of()
                        : List.of(
                                "A steady normal process puts about 1 point in 370 there, and 1 in 110 of its moving ranges."));
    }

    private static void signal(String name, @Nullable ControlChart chart, List<List<Cell>> rows) {
        if (chart != null) {
            chart.points().stream()
                    .filter(ControlChart.Point::beyond)
                    .findFirst()
                    .ifPresent(first -> rows.add(List.of(
                            Cell.of(name),
                            Cell.of(chart.points().size()),
                            Cell.of(chart.beyond()),
                            Cell.of(first.place()))));
        }
    }

    public static Grid patLimits(String title, List<PatScreen> screens) {
        var rows = new ArrayList<List<Cell>>();
        var obstacles = new LinkedHashMap<String, List<String>>();
        for (PatScreen screen : screens) {
            PatLimits limits = screen.limits();
            if (limits == null) {
                obstacles
                        .computeIfAbsent(String.valueOf(screen.obstacle()), first -> new ArrayList<>())
                        .add(screen.test().label());
            } else {
                double sigma = limits.robustSigma();
                rows.add(List.of(
                        Cell.of(screen.test().label()),
                        Cell.of(screen.test().unit()),
                        Cell.of(screen.parts()),
                        within(limits.median(), sigma),
                        within(sigma, sigma),
                        within(limits.min(), sigma / 10),
                        within(limits.max(), sigma / 10)));
            }
        }
        return new Grid(
                title,
                List.of("Test", "Unit", "Parts", "Median", "Robust sigma", "Min", "Max"),
                rows,
                obstacles.entrySet().stream()
                        .map(entry -> "Not screened, since " + entry.getKey() + ": "
                                + String.join("; ", entry.getValue()) + ".")
                        .toList());
    }

    public static Grid pull(DynamicPat pat) {
        return new Grid(
                "Good parts to pull, as unlike the rest of the lot",
                List.of("Serial", "Test", "Value", "Min", "Max", "Unit"),
                pat.outliers().stream().map(StatisticsGrids::outlier).toList(),
                List.of());
    }

    private static List<Cell> outlier(DynamicPat.Outlier outlier) {
        double fine = outlier.limits().robustSigma() / 10;
        return List.of(
                Cell.of(outlier.serial()),
                Cell.of(outlier.test().label()),
                outlier.bound() == null
                        ? within(outlier.value(), fine)
                        : Cell.of(Rounding.value(new Estimate(outlier.value(), outlier.bound(), List.of(), null))),
                within(outlier.limits().min(), fine),
                within(outlier.limits().max(), fine),
                Cell.of(outlier.test().unit()));
    }

    public static Grid gauge(GaugeStudy study) {
        return new Grid(
                "Gauge R&R across stations, as sigmas",
                List.of(
                        "Test",
                        "Unit",
                        "Parts",
                        "Repeats",
                        "Repeatability",
                        "Station",
                        "Interaction",
                        "Part",
                        "% GRR",
                        "% tolerance",
                        "ndc",
                        "Rating"),
                study.gauges().stream().map(StatisticsGrids::gauge).toList(),
                study.missing());
    }

    private static List<Cell> gauge(Gauge gauge) {
        Double percent = gauge.percentOfStudy();
        return List.of(
                Cell.of(gauge.test().label()),
                Cell.of(gauge.test().unit()),
                Cell.of(gauge.parts()),
                Cell.of(gauge.repeats()),
                within(Math.sqrt(gauge.repeatability()), gauge.sigma()),
                within(Math.sqrt(gauge.station()), gauge.sigma()),
                within(Math.sqrt(gauge.interaction()), gauge.sigma()),
                within(Math.sqrt(gauge.part()), gauge.sigma() > 0 ? gauge.sigma() : Math.sqrt(gauge.part())),
                Cell.of(percent, 1),
                Cell.of(gauge.percentOfTolerance(), 1),
                Cell.of(gauge.categories(), 0),
                Cell.of(Objects.toString(gauge.rating(), "no variation")).strikingIf(percent != null && percent >= 10));
    }

    public static Grid stationMeans(GaugeStudy study) {
        return new Grid(
                "Mean of the same parts on each station",
                Stream.concat(Stream.of("Test", "Unit"), study.stations().stream())
                        .toList(),
                study.gauges().stream()
                        .map(gauge -> Stream.concat(
                                        Stream.of(
                                                Cell.of(gauge.test().label()),
                                                Cell.of(gauge.test().unit())),
                                        gauge.stationMeans().stream().map(mean -> within(mean, gauge.sigma())))
                                .toList())
                        .toList(),
                List.of());
    }
}
