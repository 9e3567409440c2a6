package org.sensorbench.reports.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.RunSummary;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.Hostile;
import org.sensorbench.reports.SampleRuns;

class RunJsonTest {
    /** Every scalar of a document by its JSON pointer. */
    private static Map<String, Object> parsed(Consumer<Appendable> writer) throws IOException {
        var text = new StringBuilder();
        writer.accept(text);
        assertThat(text.chars().allMatch(c -> c < 128 && (c >= ' ' || c == '\n')))
                .isTrue();
        var values = new LinkedHashMap<String, Object>();
        try (JsonParser json = new JsonFactory().createParser(text.toString())) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(
                            json.getParsingContext().pathAsPointer().toString(),
                            switch (token) {
                                case VALUE_NULL -> null;
                                case VALUE_STRING -> json.getText();
                                case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
                                default -> json.getNumberValue();
                            });
                }
            }
        }
        return values;
    }

    @Test
    void aRunHasTheDocumentedKeys() throws IOException {
        assertThat(parsed(out -> RunJson.write(SampleRuns.mixed("one"), out)))
                .containsEntry("/run", "one")
                .containsEntry("/verdict", "fail")
                .containsEntry("/simulated", true)
                .containsEntry("/seed", 7)
                .containsEntry("/warnings/0", "the light flickers")
                .containsEntry("/results/0/metric", "full_well")
                .containsEntry("/results/0/channel", "mono")
                .containsEntry("/results/0/conditions/temperature_c", 25.0)
                .containsEntry("/results/0/value", 29_943.2)
                .containsEntry("/results/0/unit", "e-")
                .containsEntry("/results/0/uncertainty", 210.0)
                .containsEntry("/results/0/bound", null)
                .containsEntry("/results/0/expected", 30_000.0)
                .containsEntry("/results/0/verdict", "pass")
                .containsEntry("/results/0/note", null)
                .containsEntry("/results/0/min", 27_000.0)
                .containsEntry("/results/0/budget/1/source", "photodiode")
                .containsEntry("/results/0/budget/1/uncertainty", 168.0)
                .doesNotContainKey("/curves/0/name");
    }

    @Test
    void whatWasNotMeasuredIsNullOrABound() throws IOException {
        assertThat(parsed(out -> RunJson.write(SampleRuns.mixed("one"), false, out)))
                .containsEntry("/run", null)
                .containsEntry("/results/2/value", null)
                .containsEntry("/results/2/uncertainty", null)
                .containsEntry("/results/2/note", "the dark level is clipped")
                .containsEntry("/results/3/bound", "upper")
                .containsEntry("/results/3/uncertainty", null)
                .containsEntry("/results/4/bound", "lower")
                .containsEntry("/results/4/expected", null);
    }

    @Test
    void aPredictionThatIsNoNumberIsNull() throws IOException {
        assertThat(parsed(out -> RunJson.write(SampleRuns.saying("one", "x", Double.NaN), out)))
                .containsEntry("/results/0/expected", null);
    }

    @Test
    void curvesAndListsComeOnRequest() throws IOException {
        assertThat(parsed(out -> RunJson.writeWithCurves(SampleRuns.mixed("one"), true, out)))
                .containsEntry("/curves/0/x/logarithmic", true)
                .containsEntry("/curves/0/series/1/kind", "predicted")
                .containsEntry("/curves/0/series/1/y/2", 10.0);
        var summary = new RunSummary("one", SampleRuns.START, "Incoming", null, null, false, Verdict.UNFINISHED);
        assertThat(parsed(out -> RunJson.write(List.of(summary), out)))
                .containsEntry("/runs/0/run", "one")
                .containsEntry("/runs/0/verdict", "unfinished")
                .containsEntry("/runs/0/serial", null);
    }

    @Property(seed = "1", tries = 40)
    void anyTextSurvivesAsAscii(@ForAll(supplier = Hostile.class) String text, @ForAll double number)
            throws IOException {
        Result result =
                SampleRuns.result("lag", "%", Estimate.atMost(number / 3, text), null, null, null, Verdict.INFO);
        RunRecord run = SampleRuns.run(text, SampleRuns.step(1, "lag", List.of(result), List.of()));

        assertThat(parsed(out -> RunJson.write(run, out)))
                .containsEntry("/run", text)
                .containsEntry("/results/0/note", text)
                .containsEntry("/results/0/value", number / 3);
    }

    @Test
    void everyResultHasTheStandardsNumberOrNull() {
        var out = new StringBuilder();
        RunJson.write(SampleRuns.corrected("one"), out);

        assertThat(Pattern.compile("\"standard_value\" ?: ?([^,]+),")
                        .matcher(out)
                        .results()
                        .map(found -> found.group(1)))
                .containsExactly("0.2", "6.7", "3.21", "1.5", "null");
    }
}
