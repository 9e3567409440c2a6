package org.sensorbench.reports.xml;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.input.OutputFile;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.reports.format.StandardValue;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * Writes a run as {@code results/SECTION/NAME/value}. The working group's reader takes every value for a number or
 * {@code None}. So the value is the standard's number, a bound or a corrected value has an element of its own, and
 * facts about the run are attributes.
 */
public final class EmvaXml {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

    private final RunRecord run;
    private final Document document;
    private final Element root;
    private final Map<String, Element> sections = new HashMap<>();

    private EmvaXml(RunRecord run) throws ParserConfigurationException {
        this.run = run;
        this.document =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
        this.root = document.createElement("results");
        document.appendChild(root);
    }

    public static void write(RunRecord run, Path file) {
        OutputFile.write(file, out -> {
            try {
                Transformer printer = TransformerFactory.newDefaultInstance().newTransformer();
                printer.setOutputProperty(OutputKeys.INDENT, "yes");
                printer.transform(new DOMSource(new EmvaXml(run).fill()), new StreamResult(out));
            } catch (ParserConfigurationException | TransformerException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
            }
        });
    }

    private Document fill() {
        RunHeader header = run.header();
        root.setAttribute("program", clean("SensorBench " + header.programVersion()));
        root.setAttribute("run", clean(header.id()));
        root.setAttribute("source", clean(header.plan()));
        root.setAttribute("simulated", String.valueOf(header.simulated()));
        root.setAttribute("verdict", run.verdict().key());
        if (!run.warnings().isEmpty()) {
            root.setAttribute("warnings", clean(String.join(" | ", run.warnings())));
        }
        if (header.simulated()) {
            // As a result too, since a comparison shows no attributes.
            Element flag = child(section("info"), "simulated");
            text(flag, "short", "Simulated on the virtual bench, not measured");
            text(flag, "value", "1");
        }
        for (EmvaName name : EmvaName.ALL) {
            var repeats = new EnumMap<Channel, Integer>(Channel.class);
            // A gain's own step comes first, so that QE is the photon transfer's and not a spectral scan's.
            for (StepRecord step : run.steps().stream()
                    .sorted(Comparator.comparing(EmvaXml::lacksGain))
                    .toList()) {
                for (Result result : resultsOf(step, name.metric()).toList()) {
                    int repeat = repeats.merge(result.channel(), 1, Integer::sum);
                    String channel = result.channel() == Channel.MONO
                            ? ""
                            : "_" + result.channel().label();
                    Element section = section(name.section() + channel + (repeat == 1 ? "" : "_" + repeat));
                    add(section, name, result, name.from(result.estimate(), gain(step, result)));
                }
            }
        }
        return document;
    }

    private void add(Element section, EmvaName name, Result result, Estimate estimate) {
        Element entry = child(section, name.name());
        text(entry, "section", name.section());
        text(entry, "short", name.metric().title());
        text(entry, "unit", name.unit());
        text(entry, "channel", result.channel().label());
        text(entry, "conditions", result.conditions().toString());
        text(entry, "value", estimate.standardValue() == null ? "None" : number(estimate.standardOrNaN()));
        boolean corrected = estimate.isMeasured() && StandardValue.standsApart(estimate);
        if (corrected) {
            text(entry, "best_estimate", number(estimate.orNaN()));
        }
        if (estimate.bound() != null && estimate.value() != null) {
            text(entry, estimate.bound() == Bound.UPPER ? "upper_bound" : "lower_bound", number(estimate.orNaN()));
        }
        Double uncertainty = estimate.uncertainty();
        if (uncertainty != null && !estimate.budget().isEmpty()) {
            text(entry, corrected ? "best_estimate_uncertainty_k2" : "uncertainty_k2", Numbers.show(uncertainty));
        }
        text(entry, "note", Objects.toString(estimate.note(), ""));
    }

    /** The channel's gain from the same step, or else the only one taken with the same registers; absent if none. */
    private Estimate gain(StepRecord step, Result result) {
        List<Result> gains = run.steps().stream()
                .filter(other ->
                        lacksGain(step) ? other.registers().equals(step.registers()) : other.number() == step.number())
                .flatMap(other -> resultsOf(other, Metric.SYSTEM_GAIN))
                .filter(gain -> gain.channel() == result.channel())
                .toList();
        return gains.size() == 1 ? gains.get(0).estimate() : Estimate.absent("no single gain belongs to this step");
    }

    private static boolean lacksGain(StepRecord step) {
        return resultsOf(step, Metric.SYSTEM_GAIN).findAny().isEmpty();
    }

    private static Stream<Result> resultsOf(StepRecord step, Metric metric) {
        return step.results().stream().filter(result -> result.metric().equals(metric.key()));
    }

    private Element section(String name) {
        return sections.computeIfAbsent(name, key -> child(root, key));
    }

    private Element child(Element parent, String name) {
        Element child = document.createElement(name);
        parent.appendChild(child);
        return child;
    }

    private void text(Element parent, String name, String text) {
        if (!text.isEmpty()) {
            child(parent, name).setTextContent(clean(text));
        }
    }

    private static String number(double value) {
        return Numbers.show(value, 12);
    }

    private static String clean(String text) {
        return NOT_XML.matcher(text).replaceAll(" ");
    }
}
