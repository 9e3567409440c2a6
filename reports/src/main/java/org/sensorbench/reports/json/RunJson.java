package org.sensorbench.reports.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.explain.CurveCheck;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Cause;
import org.sensorbench.model.run.Identity;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.RunSummary;

/** Writes one JSON document and a line end, in ASCII. Every key is always there; what is not known is null. */
public final class RunJson {
    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private final JsonGenerator json;

    private RunJson(JsonGenerator json) {
        this.json = json;
    }

    public static void write(RunRecord run, Appendable out) {
        write(run, true, out);
    }

    /** A run that was not stored has no id to be found by, so its {@code run} is null. */
    public static void write(RunRecord run, boolean stored, Appendable out) {
        document(out, writer -> writer.run(run, stored, false));
    }

    public static void writeWithCurves(RunRecord run, boolean stored, Appendable out) {
        document(out, writer -> writer.run(run, stored, true));
    }

    public static void write(List<RunSummary> runs, Appendable out) {
        document(out, writer -> writer.objects("runs", runs, writer::summary));
    }

    private interface Part<T> {
        void write(T item) throws IOException;
    }

    private static void document(Appendable out, Part<RunJson> fields) {
        var text = new StringWriter();
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        try {
            try (JsonGenerator json = FACTORY.createGenerator(text)) {
                json.setPrettyPrinter(
                        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
                json.writeStartObject();
                fields.write(new RunJson(json));
                json.writeEndObject();
            }
            out.append(text.getBuffer()).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
        json.writeArrayFieldStart("warnings");
        for (String warning : run.warnings()) {
            json.writeString(warning);
        }
        json.writeEndArray();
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

    private void conditions(Conditions conditions) throws IOException {
        json.writeObjectFieldStart("conditions");
        for (Map.Entry<String, Double> condition : conditions.values().entrySet()) {
            number(condition.getKey(), condition.getValue());
        }
        json.writeEndObject();
    }

    private <T> void objects(String key, List<T> items, Part<T> fields) throws IOException {
        json.writeArrayFieldStart(key);
        for (T item : items) {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void text(String key, @Nullable Object value) throws IOException {
        json.writeStringField(key, value == null ? null : value.toString());
    }

    private void constant(String key, @Nullable Enum<?> value) throws IOException {
        text(key, value == null ? null : value.name().toLowerCase(Locale.ROOT));
    }

    /** JSON has no NaN or infinity. */
    private void number(String key, @Nullable Double value) throws IOException {
        json.writeObjectField(key, value != null && Double.isFinite(value) ? value : null);
    }
}
