package org.sensorbench.reports.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.sensorbench.reports.statistics.Capability;
import org.sensorbench.reports.statistics.Characteristic;
import org.sensorbench.reports.statistics.ControlChart;
import org.sensorbench.reports.statistics.Distribution;
import org.sensorbench.reports.statistics.DynamicPat;
import org.sensorbench.reports.statistics.GaugeStudy;
import org.sensorbench.reports.statistics.LotFacts;
import org.sensorbench.reports.statistics.LotSummary;
import org.sensorbench.reports.statistics.PatLimits;
import org.sensorbench.reports.statistics.PatScreen;
import org.sensorbench.reports.statistics.Site;
import org.sensorbench.reports.statistics.StaticPat;
import org.sensorbench.reports.statistics.Tally;
import org.sensorbench.reports.statistics.Yield;

/** Writes what is known of lots, in the manner of {@link RunJson}. Tests are referred to by their numbers. */
public final class LotJson extends JsonWriter {
    private LotJson(JsonGenerator json) {
        super(json);
    }

    public static void write(LotSummary summary, Appendable out) {
        document(out, LotJson::new, writer -> writer.summary(summary));
    }

    public static void write(List<LotSummary> summaries, Appendable out) {
        document(out, LotJson::new, writer -> writer.objects("lots", summaries, writer::summary));
    }

    public static void write(StaticPat pat, Appendable out) {
        document(out, LotJson::new, writer -> {
            writer.list("lots", pat.lots().stream().map(LotFacts::name).toList());
            writer.json.writeBooleanField("simulated", pat.simulated());
            writer.list("warnings", pat.warnings());
            writer.objects("limits", pat.screens(), writer::screen);
        });
    }

    private void summary(LotSummary summary) throws IOException {
        facts(summary.facts());
        list("warnings", summary.warnings());
        counts(summary.total());
        objects("stations", List.copyOf(summary.stations().entrySet()), station -> {
            text("station", station.getKey());
            counts(station.getValue());
        });
        objects("sites", List.copyOf(summary.sites().entrySet()), site -> {
            site(site.getKey());
            counts(site.getValue());
        });
        objects("hard_bins", summary.total().hardBins(), this::bin);
        objects("soft_bins", summary.total().softBins(), this::bin);
        objects("pareto", summary.total().pareto(), this::bin);
        objects("held_parts", summary.held(), held -> {
            text("serial", held.serial());
            text("reason", held.reason());
        });
        object("failure_chart", summary.failures(), this::chart);
        objects("tests", summary.tests(), this::distribution);
        objects("golden", summary.golden(), golden -> {
            site(golden.site());
            text("serial", golden.serial());
            name(golden.test());
            object("chart", golden.chart(), this::chart);
        });
        object("pat", summary.pat(), this::pat);
        object("gauge", summary.gauge().intended() ? summary.gauge() : null, this::study);
    }

    private void facts(LotFacts facts) throws IOException {
        text("lot", facts.name());
        json.writeBooleanField("simulated", facts.simulated());
        list("plans", facts.plans());
        list("sensors", facts.sensors());
        objects("criteria", facts.criteria(), criteria -> {
            text("limits_revision", criteria.limitsRevision());
            number("guard_band", criteria.guardBand());
        });
        text("started", facts.started());
        text("ended", facts.finished());
        count("records", facts.records());
        count("golden_checks", facts.goldenChecks());
    }

    private void counts(Yield counts) throws IOException {
        count("parts", counts.parts());
        count("passed", counts.good());
        count("failed", counts.bad());
        count("held", counts.held());
        count("retested", counts.retested());
        number("first_pass_yield_percent", counts.firstPassPercent());
        number("final_yield_percent", counts.finalPercent());
    }

    private void site(Site site) throws IOException {
        text("station", site.station());
        count("site", site.number());
    }

    private void bin(Yield.Binned binned) throws IOException {
        count("bin", binned.bin().number());
        text("name", binned.bin().name());
        constant("outcome", binned.outcome());
        count("parts", binned.parts());
    }

    private void name(Characteristic test) throws IOException {
        count("test", test.number());
        text("label", test.label());
        text("unit", test.unit());
    }

    private void distribution(Distribution each) throws IOException {
        Characteristic test = each.test();
        name(test);
        text("metric", test.metric());
        text("name", test.name());
        text("channel", test.channel().label());
        conditions(test.conditions());
        number("min", test.min());
        number("max", test.max());
        Tally tally = each.tally();
        count("numbers", tally.numbers());
        count("bounds", tally.bounds());
        count("absent", tally.absent());
        count("untested", tally.untested());
        count("failed", tally.failed());
        count("failed_in_guard_band", tally.guardBanded());
        list("cautions", each.cautions());
        object("statistics", each.capability(), this::capability);
        object("histogram", each.histogram(), histogram -> {
            number("start", histogram.start());
            number("width", histogram.width());
            list("counts", histogram.counts());
            count("below", histogram.below());
            count("above", histogram.above());
        });
        object("level_chart", each.level(), this::chart);
        object("spread_chart", each.spread(), this::chart);
    }

    private void capability(Capability capability) throws IOException {
        number("mean", capability.mean());
        number("median", capability.median());
        number("lowest", capability.lowest());
        number("highest", capability.highest());
        number("sigma", capability.sigma());
        number("sigma_within", capability.withinSigma());
        number("cp", capability.cp());
        number("cpk", capability.cpk());
        number("pp", capability.pp());
        number("ppk", capability.ppk());
    }

    private void chart(ControlChart chart) throws IOException {
        List<ControlChart.Point> points = chart.points();
        count("subgroup", chart.subgroup());
        count("beyond", chart.beyond());
        list("place", points.stream().map(ControlChart.Point::place).toList());
        list("value", points.stream().map(ControlChart.Point::value).toList());
        list("lower", points.stream().map(ControlChart.Point::lower).toList());
        list("centre", points.stream().map(ControlChart.Point::centre).toList());
        list("upper", points.stream().map(ControlChart.Point::upper).toList());
    }

    private void pat(DynamicPat pat) throws IOException {
        list("pull", pat.serials());
        objects("outliers", pat.outliers(), outlier -> {
            text("serial", outlier.serial());
            name(outlier.test());
            number("value", outlier.value());
            constant("bound", outlier.bound());
        });
        objects("limits", pat.screens(), this::screen);
    }

    private void screen(PatScreen screen) throws IOException {
        PatLimits limits = screen.limits();
        name(screen.test());
        count("parts", screen.parts());
        number("median", limits == null ? null : limits.median());
        number("robust_sigma", limits == null ? null : limits.robustSigma());
        number("min", limits == null ? null : limits.min());
        number("max", limits == null ? null : limits.max());
        text("note", screen.obstacle());
    }

    private void study(GaugeStudy study) throws IOException {
        list("stations", study.stations());
        list("missing", study.missing());
        objects("tests", study.gauges(), gauge -> {
            name(gauge.test());
            count("parts", gauge.parts());
            count("repeats", gauge.repeats());
            number("repeatability_variance", gauge.repeatability());
            number("station_variance", gauge.station());
            number("interaction_variance", gauge.interaction());
            number("part_variance", gauge.part());
            number("grr_percent", gauge.percentOfStudy());
            number("tolerance_percent", gauge.percentOfTolerance());
            number("categories", gauge.categories());
            text("rating", gauge.rating());
            list("station_means", gauge.stationMeans());
        });
    }
}
