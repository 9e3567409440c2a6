package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.sensorbench.drivers.files.EmvaExport;

/**
 * Captures of a made-up 12-bit camera: the standard's 50 steps at one exposure time, and two stacks of 16. Each is a
 * little-endian TIFF of one strip, the layout that Pillow reads fastest.
 */
final class TiffSet {
    private static final int STEPS = 50;
    private static final int STACK_FRAMES = 16;
    private static final double GAIN = 0.4;
    private static final double EFFICIENCY = 0.6;
    private static final double MOST_PHOTONS = 18_000;
    private static final int POOL = 1 << 22;

    /** Width, height, bits, no compression, black is zero, and the strip's place, rows and bytes. */
    private static final short[] TAGS = {256, 257, 258, 259, 262, 273, 278, 279};

    private static final int HEADER_BYTES = 14 + 12 * TAGS.length;

    private final SplittableRandom random = new SplittableRandom(1);
    private final StringBuilder text = new StringBuilder();
    private final Path folder;
    private final int width;
    private final int height;
    private final float[] normals;
    private int files;

    TiffSet(Path folder, int width, int height) {
        this.folder = folder;
        this.width = width;
        this.height = height;
        this.normals = new float[POOL + width];
        for (int i = 0; i < normals.length; i++) {
            normals[i] = (float) random.nextGaussian();
        }
    }

    /** Gives the descriptor. */
    Path write() throws IOException {
        text.append("n 12 " + width + " " + height + "\n");
        for (int step = 0; step <= STEPS; step++) {
            series(MOST_PHOTONS * step / STEPS, 2);
        }
        series(MOST_PHOTONS * 0.45, STACK_FRAMES);
        series(0, STACK_FRAMES);
        return Files.writeString(folder.resolve(EmvaExport.DESCRIPTOR), text);
    }

    /** Each row's noise and patterns are cut from one long run of normal draws, which is quick. */
    private void series(double photons, int frames) throws IOException {
        text.append(photons == 0 ? "d 1000000\n" : "b 1000000 " + photons + "\n");
        double signal = GAIN * EFFICIENCY * photons;
        double sigma = Math.sqrt(4 + GAIN * signal);
        for (int frame = 0; frame < frames; frame++) {
            ByteBuffer file = header();
            var patterns = new SplittableRandom(2);
            for (int y = 0; y < height; y++) {
                int offset = patterns.nextInt(POOL);
                int response = patterns.nextInt(POOL);
                int noise = random.nextInt(POOL);
                for (int x = 0; x < width; x++) {
                    double level = 64 + 1.5 * normals[offset + x] + signal * (1 + 0.01 * normals[response + x]);
                    file.putShort((short) Math.min(4095, Math.round(level + sigma * normals[noise + x])));
                }
            }
            String name = files++ + ".tif";
            Files.write(folder.resolve(name), file.array());
            text.append("i " + name + "\n");
        }
    }

    private ByteBuffer header() {
        int bytes = 2 * width * height;
        int[] values = {width, height, 16, 1, 1, HEADER_BYTES, height, bytes};
        ByteBuffer file = ByteBuffer.allocate(HEADER_BYTES + bytes).order(ByteOrder.LITTLE_ENDIAN);
        file.put("II*\0".getBytes(StandardCharsets.US_ASCII)).putInt(8).putShort((short) TAGS.length);
        for (int i = 0; i < TAGS.length; i++) {
            file.putShort(TAGS[i]).putShort((short) 4).putInt(1).putInt(values[i]);
        }
        return file.putInt(0);
    }
}
