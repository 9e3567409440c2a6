package org.sensorbench.reports.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.sensorbench.model.explain.CurveCheck;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Cause;
import org.sensorbench.model.run.Identity;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.RunSummary;
import org.sensorbench.reports.compare.Difference;
import org.sensorbench.reports.compare.Differences;

/** Writes one JSON document and a line end, in ASCII. Every key is always there; what is not known is null. */
public final class RunJson extends JsonWriter {
    private RunJson(JsonGenerator json) {
        super(json);
    }

    public static void write(RunRecord run, Appendable out) {
        write(run, true, out);
    }

    /** A run that was not stored has no id to be found by, so its {@code run} is null. */
    public static void write(RunRecord run, boolean stored, Appendable out) {
        document(out, RunJson::new, writer -> writer.run(run, stored, false));
    }

    public static void writeWithCurves(RunRecord run, boolean stored, Appendable out) {
        document(out, RunJson::new, writer -> writer.run(run, stored, true));
    }

    public static void write(List<RunSummary> runs, Appendable out) {
        document(out, RunJson::new, writer -> writer.objects("runs", runs, writer::summary));
    }

    public static void write(Differences compared, Appendable out) {
        document(out, RunJson::new, writer -> writer.comparison(compared));
    }

    private void run(RunRecord run, boolean stored, boolean withCurves) throws IOException {
        RunHeader header = run.header();
        text("run", stored ? header.id() : null);
        text("verdict", run.verdict().key());
        json.writeBooleanField("simulated", header.simulated());
        text("plan", header.plan());
        text("sensor", header.sensor());
        text("bench", header.bench());
        text("serial", header.serial());
        text("operator", header.operator());
        json.writeObjectField("seed", header.seed());
        text("started", header.started());
        text("ended", run.ending().at());
        text("version", header.programVersion());
        objects("instruments", header.instruments(), this::instrument);
        list("warnings", run.warnings());
        objects("causes", run.ending().causes(), this::cause);
        objects("results", run.results(), this::result);
        objects("curve_checks", CurveCheck.of(run), this::check);
        if (withCurves) {
            objects(
                    "curves",
                    run.steps().stream().flatMap(step -> step.curves().stream()).toList(),
                    this::curve);
        }
    }

    private void comparison(Differences compared) throws IOException {
        json.writeBooleanField("simulated", !compared.simulation().isEmpty());
        objects("runs", compared.runs(), run -> run(run, true, false));
        objects("differences", compared.changes(), change -> {
            Difference difference = change.difference();
            text("run", compared.runs().get(change.run()).header().id());
            text("metric", change.result().metric());
            text("name", change.result().name());
            text("channel", change.result().channel().label());
            conditions(change.result().conditions());
            conditions("reference_conditions", change.reference().conditions());
            text("unit", change.result().unit());
            number("difference", difference.estimate().value());
            number("uncertainty", difference.estimate().uncertainty());
            constant("bound", difference.estimate().bound());
            number("relative", difference.relative());
            json.writeObjectField("exceeds", difference.estimate().value() == null ? null : difference.exceeds());
            list("cancelled", difference.cancelled());
            text("note", difference.estimate().note());
        });
    }

    private void summary(RunSummary run) throws IOException {
        text("run", run.id());
        text("verdict", run.verdict().key());
        json.writeBooleanField("simulated", run.simulated());
        text("plan", run.plan());
        text("sensor", run.sensor());
        text("serial", run.serial());
        text("started", run.started());
    }

    private void instrument(Identity instrument) throws IOException {
        text("role", instrument.role());
        text("driver", instrument.driver());
        text("port", instrument.port());
        text("model", instrument.model());
        text("calibrated", instrument.calibrated());
    }

    private void cause(Cause cause) throws IOException {
        text("name", cause.name());
        text("title", cause.title());
        constant("side", cause.side());
        text("evidence", cause.evidence());
        text("remedy", cause.remedy());
        text("rival", cause.rival());
    }

    private void check(CurveCheck check) throws IOException {
        json.writeNumberField("step", check.step());
        text("name", check.curve().name());
        text("title", check.title());
        text("channel", check.curve().channel().label());
        json.writeNumberField("points", check.points());
        number("offset", check.offset());
        number("offset_uncertainty", Estimate.COVERAGE * check.offsetError());
        number("residual", check.residual());
        json.writeBooleanField("leaves_model", check.leavesModel());
    }

    private void result(Result result) throws IOException {
        Estimate estimate = result.estimate();
        text("metric", result.metric());
        text("name", result.name());
        text("channel", result.channel().label());
        conditions(result.conditions());
        number("value", estimate.value());
        number("standard_value", estimate.standardValue());
        text("unit", result.unit());
        number("uncertainty", estimate.uncertainty());
        constant("bound", estimate.bound());
        number("expected", result.expected());
        number("min", result.min());
        number("max", result.max());
        text("verdict", result.verdict().key());
        text("note", estimate.note());
        objects("budget", estimate.budget(), term -> {
            text("source", term.source());
            number("uncertainty", Estimate.COVERAGE * term.standard());
        });
    }

    private void curve(Curve curve) throws IOException {
        text("name", curve.name());
        text("title", curve.title());
        text("channel", curve.channel().label());
        conditions(curve.conditions());
        axis("x", curve.x());
        axis("y", curve.y());
        objects("series", curve.series(), series -> {
            text("label", series.label());
            constant("kind", series.kind());
            json.writeFieldName("x");
            json.writeArray(series.x(), 0, series.x().length);
            json.writeFieldName("y");
            json.writeArray(series.y(), 0, series.y().length);
            json.writeFieldName("errors");
            json.writeArray(series.errors(), 0, series.errors().length);
            number("scale_error", series.scaleError());
        });
    }

    private void axis(String key, Curve.Axis axis) throws IOException {
        json.writeObjectFieldStart(key);
        text("label", axis.label());
        text("unit", axis.unit());
        json.writeBooleanField("logarithmic", axis.logarithmic());
        json.writeEndObject();
    }
}
