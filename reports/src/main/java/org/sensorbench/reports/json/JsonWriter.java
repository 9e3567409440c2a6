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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.metric.Conditions;

/** The layout and the kinds of field that all printed documents share. */
abstract class JsonWriter {
    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    final JsonGenerator json;

    JsonWriter(JsonGenerator json) {
        this.json = json;
    }

    interface Content<T> {
        void write(T item) throws IOException;
    }

    static <W extends JsonWriter> void document(Appendable out, Function<JsonGenerator, W> writer, Content<W> fields) {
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
                fields.write(writer.apply(json));
                json.writeEndObject();
            }
            out.append(text.getBuffer()).append('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final <T> void objects(String key, List<T> items, Content<T> fields) throws IOException {
        json.writeArrayFieldStart(key);
        for (T item : items) {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    final <T> void object(String key, @Nullable T item, Content<T> fields) throws IOException {
        if (item == null) {
            json.writeNullField(key);
        } else {
            json.writeObjectFieldStart(key);
            fields.write(item);
            json.writeEndObject();
        }
    }

    /** Of texts or numbers. */
    final void list(String key, List<?> items) throws IOException {
        json.writeArrayFieldStart(key);
        for (Object item : items) {
            json.writeObject(item);
        }
        json.writeEndArray();
    }

    final void text(String key, @Nullable Object value) throws IOException {
        json.writeStringField(key, value == null ? null : value.toString());
    }

    final void constant(String key, @Nullable Enum<?> value) throws IOException {
        text(key, value == null ? null : value.name().toLowerCase(Locale.ROOT));
    }

    final void count(String key, int value) throws IOException {
        json.writeNumberField(key, value);
    }

    /** JSON has no NaN or infinity. */
    final void number(String key, @Nullable Double value) throws IOException {
        json.writeObjectField(key, value != null && Double.isFinite(value) ? value : null);
    }

    final void conditions(Conditions conditions) throws IOException {
        conditions("conditions", conditions);
    }

    final void conditions(String key, Conditions conditions) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, Double> condition : conditions.values().entrySet()) {
            number(condition.getKey(), condition.getValue());
        }
        json.writeEndObject();
    }
}
