package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.sensorbench.controller.MadeUpLots;

/** Summarizes and exports a stored lot of 100,000 parts and one of 10,000, each in a process with 512 MB of heap. */
final class LotBenchmark {
    private LotBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("lots");
        try {
            Path small = folder.resolve("small");
            Path large = folder.resolve("large");
            MadeUpLots.production(small, "L", 10_000);
            MadeUpLots.production(large, "L", 100_000);
            // The launcher may have to build the program first.
            Timings.process("", List.of("./sensorbench", "--version"));
            // The small lot before and after, so that a change in the machine's load meets both alike.
            double before = export(small);
            double seconds = export(large);
            Timings.print(
                    "Summary, STDF, CSV and workbook of 100,000 parts, over 10,000",
                    seconds,
                    (before + export(small)) / 2,
                    "s");
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    private static double export(Path data) throws IOException, InterruptedException {
        var command = new ArrayList<>(List.of("./sensorbench", "lot", "L", "--data", data.toString()));
        Stream.of("stdf", "csv", "xlsx")
                .forEach(kind -> command.addAll(
                        List.of("--" + kind, data.resolve("lot." + kind).toString())));
        return Timings.process("-Xmx512m", command);
    }
}
