package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sensorbench.drivers.files.EmvaExport;
import org.sensorbench.model.analysis.Samples;

/** The whole process of {@code analyze}, against an evaluation in NumPy. It writes 3.2 GB of temporary files. */
public final class AnalyzeBenchmark {
    /** Reference material that is kept beside the repository, not in it. */
    private static final Path REFERENCE = Path.of("../shared");

    private static final Path SCRIPT = REFERENCE.resolve("tools/emva_numpy.py");

    private AnalyzeBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (!Files.exists(SCRIPT)) {
            System.out.println("analyze is left out: the reference material is not at "
                    + SCRIPT.toAbsolutePath().normalize());
            return;
        }
        compare("the real CCD set (PNG)", REFERENCE.resolve("emva1288/ccd-12bit/" + EmvaExport.DESCRIPTOR), 7);
        Path folder = Files.createTempDirectory("benchmark");
        try {
            compare("12 MP uncompressed TIFF", new TiffSet(folder, 4000, 3000).write(), 3);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    /** The two take turns, and the median passes over a first run that finds nothing in the file cache. */
    private static void compare(String set, Path descriptor, int runs) throws IOException, InterruptedException {
        double[] ours = new double[runs];
        double[] numpy = new double[runs];
        for (int run = 0; run < runs; run++) {
            ours[run] = Timings.process("", List.of("./sensorbench", "analyze", descriptor.toString(), "--json"));
            numpy[run] = Timings.process("", List.of(Timings.PYTHON, SCRIPT.toString(), descriptor.toString()));
        }
        Timings.print("analyze " + set + ", NumPy's time over ours", Samples.median(numpy), Samples.median(ours), "s");
    }
}
