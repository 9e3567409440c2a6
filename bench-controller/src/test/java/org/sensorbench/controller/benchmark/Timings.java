package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What the benchmarks share. They run in the project's root folder. */
final class Timings {
    static final String PYTHON = "/usr/bin/python3";

    private static final Path LAUNCH = Path.of("bench-controller/src/main/launch");

    private Timings() {}

    /** The median score of each JMH method of a class, by the method's name, under the launcher's JVM options. */
    static Map<String, Double> jmh(Class<?> benchmark) throws IOException, RunnerException {
        // The references get the optimizing compiler too, which the launcher keeps to the product's pixel code.
        Path directives = Files.createTempFile("compiler", ".json");
        Files.writeString(
                directives,
                Files.readString(LAUNCH.resolve("compiler.json"))
                        .replaceFirst("\"match\": \\[", "$0\"org/sensorbench/controller/benchmark/*.*\","));
        var options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "."))
                .forks(1)
                .jvmArgs("@" + LAUNCH.resolve("jvm.options"), "-XX:CompilerDirectivesFile=" + directives)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        var scores = new TreeMap<String, Double>();
        try {
            for (RunResult result : new Runner(options.build()).run()) {
                scores.put(
                        result.getPrimaryResult().getLabel(),
                        result.getPrimaryResult().getStatistics().getPercentile(50));
            }
        } finally {
            Files.delete(directives);
        }
        return scores;
    }

    /** The seconds that a process takes, with more JVM options for the launcher. It must exit with 0. */
    static double process(String jvmOptions, List<String> command) throws IOException, InterruptedException {
        Path log = Files.createTempFile("benchmark", ".log");
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("SENSORBENCH_OPTS", jvmOptions);
        try {
            long start = System.nanoTime();
            if (builder.start().waitFor() != 0) {
                throw new IOException(command + " failed:\n" + Files.readString(log));
            }
            return (System.nanoTime() - start) / 1e9;
        } finally {
            Files.delete(log);
        }
    }

    /** Prints one row: {@code ours} over {@code reference}, both in {@code unit}. */
    static void print(String work, double ours, double reference, String unit) {
        System.out.printf(
                Locale.ROOT, "%-72s %6.2f x  (%.3g against %.3g %s)%n", work, ours / reference, ours, reference, unit);
    }
}
