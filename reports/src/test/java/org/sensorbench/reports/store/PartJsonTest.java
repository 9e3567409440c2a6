package org.sensorbench.reports.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.lot.Bin;
import org.sensorbench.model.lot.Outcome;
import org.sensorbench.model.lot.Part;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.reports.Hostile;
import org.sensorbench.reports.SampleRuns;
import org.sensorbench.reports.json.PartJson;

class PartJsonTest {
    @Property(seed = "1", tries = 20)
    void anyTextAndAnyNumberComeBackExactly(@ForAll(supplier = Hostile.class) String text, @ForAll double number) {
        String whole = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
        Part part = SampleParts.saying("one", whole, number / 3);

        assertThat(PartJson.read(PartJson.write(part)))
                .usingRecursiveComparison()
                .isEqualTo(part);
        assertThat(PartJson.read(PartJson.write(SampleParts.saying("one", text, 1)))
                        .serial())
                .isEqualTo(text);
    }

    @Property(seed = "1", tries = 500)
    void aSpoiltDocumentIsAPartOrBadInput(@ForAll @IntRange(max = 100_000) int place, @ForAll byte value) {
        byte[] document = PartJson.write(SampleParts.saying("one", "x", 1.5));
        document[place % document.length] = value;
        try {
            assertThat(PartJson.write(PartJson.read(document))).isNotEmpty();
        } catch (InputException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    @Test
    void theFirstFormatStaysReadable() {
        Part part = PartJson.read("""
                {"format": 1, "run": "r", "lot": "L", "station": "S", "site": 2, "serial": "A", "golden": false,
                 "simulated": true, "outcome": "fail", "hard_bin": {"number": 5, "name": "Bad"},
                 "soft_bin": {"number": 50, "name": "Lag"}, "limits_revision": "C", "guard_band": 1, "plan": "p",
                 "operator": "o", "version": "0.1.0", "started": "2026-03-04T05:06:07Z", "ended": "2026-03-04T05:06:09Z",
                 "verdict": "fail", "later": [1], "steps": [{"number": 1, "title": "Lag", "seconds": 2, "results": [
                 {"metric": "lag", "channel": "Gr", "value": 1.5, "unit": "%", "max": 1, "min": "-Infinity", "verdict": "fail",
                  "budget": [{"source": "statistical", "standard": 0.1}]}]}]}""".getBytes(StandardCharsets.UTF_8));

        assertThat(part.sorting()).isEqualTo(new Sorting(Outcome.FAIL, new Bin(5, "Bad"), new Bin(50, "Lag"), null));
        assertThat(part.run().results())
                .containsExactly(new Result(
                        "lag",
                        "%",
                        null,
                        Channel.GR,
                        Conditions.NONE,
                        Estimate.of(1.5, 0.1),
                        null,
                        Double.NEGATIVE_INFINITY,
                        1.0,
                        Verdict.FAIL));
    }

    @Test
    void everyResultStatesTheStandardsNumberAndAMissingOneStaysMissing() {
        Part part = SampleParts.part(
                "one",
                "L",
                "A",
                0,
                Outcome.PASS,
                false,
                SampleRuns.corrected("one").steps());
        byte[] document = PartJson.write(part);

        assertThat(new String(document, StandardCharsets.UTF_8))
                .contains(
                        "\"value\":0.25,\"standard_value\":0.2,",
                        "\"value\":1.5,\"standard_value\":1.5,",
                        "\"value\":200.0,\"standard_value\":null,");
        assertThat(PartJson.read(document).run().results()).isEqualTo(part.run().results());
    }
}
