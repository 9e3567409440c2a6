package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** {@code analyze} of 108 MP colour frames in a 2 GB heap, against a tenth of the pixels. It writes 4 GB of temporary files. */
public final class MemoryBenchmark {
    private static final int STEPS = 9;

    /** The fewest that give each pixel's own noise, which is what takes the most memory. */
    private static final int DARK_FRAMES = 16;

    private static final int BRIGHT_FRAMES = 3;
    private static final int POOL = 1 << 20;

    private final Random random = new Random(1);
    private final Path folder;
    private final int width;
    private final int height;

    private MemoryBenchmark(Path folder, int width, int height) {
        this.folder = folder;
        this.width = width;
        this.height = height;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        double tenth = seconds(3792, 2848);
        Timings.print("analyze in a 2 GB heap, time of 108 MP over 10.8 MP", seconds(12_000, 9000), tenth, "s");
    }

    private static double seconds(int width, int height) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("benchmark");
        try {
            Path descriptor = new MemoryBenchmark(folder, width, height).write();
            return Timings.process(
                    "-Xmx2g", List.of("./sensorbench", "analyze", descriptor.toString(), "--cfa", "GRBG:3x3"));
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    /** A made-up linear camera of 8 bits and 0.05 DN/e-, whose last step saturates. */
    private Path write() throws IOException {
        var text = new StringBuilder("n 8 " + width + " " + height + "\n");
        List<String> darks = frames("dark", 0, DARK_FRAMES);
        text.append("d 1000000\n").append(darks.get(0)).append(darks.get(1));
        for (int step = 1; step <= STEPS; step++) {
            text.append("b 1000000 " + 1200 * step + "\n");
            frames("step" + step, 30 * step, 2).forEach(text::append);
        }
        text.append("b 1000000 4800\n");
        frames("bright", 120, BRIGHT_FRAMES).forEach(text::append);
        text.append("d 1000000\n");
        darks.forEach(text::append);
        return Files.writeString(folder.resolve("EMVA1288_Data.txt"), text);
    }

    /** Each row is cut from one long run of noise at a random place, which is quick. Gives the descriptor's lines. */
    private List<String> frames(String name, double signal, int count) throws IOException {
        byte[] noise = new byte[POOL + width];
        double sigma = Math.sqrt(1 + 0.05 * signal);
        for (int i = 0; i < noise.length; i++) {
            noise[i] = (byte) Math.min(255, Math.round(10 + signal + sigma * random.nextGaussian()));
        }
        var lines = new ArrayList<String>();
        for (int frame = 0; frame < count; frame++) {
            String file = name + "-" + frame + ".pgm";
            try (OutputStream out = Files.newOutputStream(folder.resolve(file))) {
                out.write(("P5 " + width + " " + height + " 255\n").getBytes(StandardCharsets.US_ASCII));
                for (int y = 0; y < height; y++) {
                    out.write(noise, random.nextInt(POOL), width);
                }
            }
            lines.add("i " + file + "\n");
        }
        return lines;
    }
}
