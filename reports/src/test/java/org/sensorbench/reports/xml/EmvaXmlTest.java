package org.sensorbench.reports.xml;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Figure;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.run.Verdict;
import org.xml.sax.InputSource;

class EmvaXmlTest {
    @TempDir
    Path folder;

    @Test
    void figuresStandUnderTheWorkingGroupsNamesAndUnits() throws Exception {
        write(
                false,
                List.of(
                        mono(Metric.SYSTEM_GAIN, Estimate.of(0.25, 0.001)),
                        mono(Metric.QUANTUM_EFFICIENCY, Estimate.of(60, 1)),
                        mono(Metric.DARK_NOISE, Estimate.of(8, 0.1)),
                        mono(Metric.SNR_MAX, Estimate.of(40, 0.1))),
                List.of(mono(Metric.DARK_CURRENT, Estimate.of(100, 2))));
        assertThat(at("sensitivity/K/value")).isEqualTo("0.25");
        assertThat(at("sensitivity/K/unit")).isEqualTo("$DN/e^-$");
        assertThat(at("sensitivity/K/uncertainty_k2")).isEqualTo("0.002");
        assertThat(at("sensitivity/inverse_K/value")).isEqualTo("4");
        assertThat(at("sensitivity/R/value")).isEqualTo("0.15");
        assertThat(at("sensitivity/SNR_max/value")).isEqualTo("100");
        assertThat(at("sensitivity/SNR_max_bit/value")).startsWith("6.64385");
        assertThat(at("sensitivity/sigma_y_dark/value")).startsWith("2.02072");
        assertThat(at("dark_current/u_I_mean_DN/value")).isEqualTo("25");
        assertThat(at("@simulated")).isEqualTo("false");
        assertThat(at("info")).isEmpty();
    }

    @Test
    void boundsAndAbsentFiguresAreNeverPlainNumbers() throws Exception {
        write(
                false,
                List.of(
                        mono(Metric.DSNU, Estimate.atMost(0.4, "lost in <noise> \u0001")),
                        mono(Metric.SNR_MAX, Estimate.atLeast(40, "not saturated")),
                        mono(Metric.DARK_CURRENT, Estimate.of(100, 2)),
                        mono(Metric.PRNU, Estimate.absent("no stack"))));
        assertThat(at("spatial/DSNU1288/value")).isEqualTo("None");
        assertThat(at("spatial/DSNU1288/upper_bound")).isEqualTo("0.4");
        assertThat(at("spatial/DSNU1288/note")).startsWith("lost in <noise>");
        assertThat(at("sensitivity/SNR_max/lower_bound")).isEqualTo("100");
        assertThat(at("sensitivity/inverse_SNR_max/upper_bound")).isEqualTo("1");
        assertThat(at("spatial/PRNU1288/value")).isEqualTo("None");
        assertThat(at("dark_current/u_I_mean_DN/value")).isEqualTo("None");
    }

    @Test
    void channelsRepeatsAndSimulationShow() throws Exception {
        write(
                true,
                List.of(gain(Channel.R, 0.5), gain(Channel.GB, 0.25)),
                List.of(gain(Channel.R, 0.125), gain(Channel.GB, 0.1)));
        assertThat(at("sensitivity_R/K/value")).isEqualTo("0.5");
        assertThat(at("sensitivity_Gb/K/value")).isEqualTo("0.25");
        assertThat(at("sensitivity_R_2/inverse_K/value")).isEqualTo("8");
        assertThat(at("sensitivity_R_2/K/conditions")).isEqualTo("25 C");
        assertThat(at("sensitivity")).isEmpty();
        assertThat(at("@simulated")).isEqualTo("true");
        assertThat(at("info/simulated/value")).isEqualTo("1");
    }

    @Test
    void theValueIsTheStandardsNumberAndOursStandsBesideIt() throws Exception {
        write(
                false,
                List.of(
                        mono(Metric.SYSTEM_GAIN, Estimate.of(0.25, 0.001).withStandardValue(0.2)),
                        mono(Metric.DSNU, Estimate.atMost(27, "too coarse").withStandardValue(6.7)),
                        mono(Metric.PRNU, Estimate.absent("bands").withStandardValue(1.9)),
                        mono(Metric.DARK_CURRENT, Estimate.of(200, 4).withStandardValue(Double.NaN))));
        assertThat(at("sensitivity/K/value")).isEqualTo("0.2");
        assertThat(at("sensitivity/K/uncertainty_k2")).isEmpty();
        assertThat(at("sensitivity/K/best_estimate")).isEqualTo("0.25");
        assertThat(at("sensitivity/K/best_estimate_uncertainty_k2")).isEqualTo("0.002");
        assertThat(at("sensitivity/inverse_K/value")).isEqualTo("5");
        assertThat(at("spatial/DSNU1288/value")).isEqualTo("6.7");
        assertThat(at("spatial/DSNU1288/upper_bound")).isEqualTo("27");
        assertThat(at("spatial/DSNU1288_DN/value")).isEqualTo("1.34");
        assertThat(at("spatial/DSNU1288_DN/upper_bound")).isEqualTo("6.75");
        assertThat(at("spatial/PRNU1288/value")).isEqualTo("1.9");
        assertThat(at("dark_current/u_I_mean/value")).isEqualTo("None");
        assertThat(at("dark_current/u_I_mean_DN/best_estimate")).isEqualTo("50");
    }

    private static Result mono(Metric metric, Estimate estimate) {
        return Result.unjudged(new Figure(metric, Channel.MONO, Conditions.NONE, estimate), null, null);
    }

    private static Result gain(Channel channel, double value) {
        Conditions warm = Conditions.NONE.with(Conditions.TEMPERATURE, 25);
        return Result.unjudged(new Figure(Metric.SYSTEM_GAIN, channel, warm, Estimate.of(value, 0.01)), null, null);
    }

    @SafeVarargs
    private void write(boolean simulated, List<Result>... steps) {
        var header = new RunHeader(
                "r1", Instant.EPOCH, "a & b.txt", null, null, simulated, null, "op", null, "1", List.of(), Map.of());
        List<StepRecord> records = IntStream.range(0, steps.length)
                .mapToObj(i -> new StepRecord(i + 1, "step", null, 0, Map.of(), steps[i], List.of(), List.of()))
                .toList();
        EmvaXml.write(
                new RunRecord(header, records, new RunRecord.Ending(Verdict.PASS, Instant.EPOCH, null)),
                folder.resolve("results.xml"));
    }

    private String at(String path) throws XPathExpressionException {
        var source = new InputSource(folder.resolve("results.xml").toUri().toString());
        return XPathFactory.newDefaultInstance().newXPath().evaluate("/results/" + path, source);
    }
}
