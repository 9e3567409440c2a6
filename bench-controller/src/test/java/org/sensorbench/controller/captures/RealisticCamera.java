package org.sensorbench.controller.captures;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A camera with the habits of real silicon and a known truth. It has none of the product's code in it. Every habit is off
 * until its field is set, which must happen before the first frame.
 */
final class RealisticCamera {
    enum Side {
        LEFT,
        TOP,
        RIGHT,
        BOTTOM
    }

    int width = 256;
    int height = 192;
    int bits = 12;
    double gain = 0.35;
    double efficiency = 0.6;
    double well = 10_000;
    double readNoise = 3;
    double rowNoise;
    double black = 200;
    double darkCurrent = 40;
    double dsnu = 1.5;
    double prnu = 0.008;

    /** The share of a pixel's signal that shows in each neighbour of its row, and of its column. */
    double rowCoupling;

    double columnCoupling;
    double brighterFatter;
    double droop;
    double clamp;
    double glow;
    double vignetting;

    /** The charge above which a second, noisier channel is read; zero for none. */
    double dualGainAt;

    /** The response of the places of a 2 x 2 tile. */
    double[] colors = {1, 1, 1, 1};

    double banding;
    double bandPeriod = 50;
    boolean bandsAcrossColumns;
    Side marginSide = Side.LEFT;
    int shieldedLines;
    int stampRows;

    /** The weight of a binomial filter over 3 x 3 pixels of one colour, which lie {@code filterStride} apart. */
    double spatialFilter;

    int filterStride = 1;
    double temporalFilter;
    boolean correctsDefects;
    double digitalGain = 1;

    final SplittableRandom random;
    private float[] response;
    private float[] offset;
    private float[] leak;
    private float[] memory;

    RealisticCamera(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean isImage(int x, int y) {
        int fromEdge = switch (marginSide) {
            case LEFT -> x;
            case TOP -> y - stampRows;
            case RIGHT -> width - 1 - x;
            case BOTTOM -> height - 1 - y;
        };
        return y >= stampRows && fromEdge >= shieldedLines;
    }

    /** The mean over the image's pixels, glow included. */
    double meanDarkCurrent() {
        return IntStream.range(0, leak.length)
                .filter(i -> isImage(i % width, i / width))
                .mapToDouble(i -> leak[i])
                .average()
                .orElseThrow();
    }

    /** Frames in a row, once the temporal filter has settled. The first has so many cosmic hits. */
    short[][] series(int count, double photons, double seconds, int hits) {
        if (response == null) {
            build();
        }
        memory = null;
        for (int i = 0; temporalFilter > 0 && i < 3; i++) {
            frame(photons, seconds, 0);
        }
        return IntStream.range(0, count)
                .mapToObj(i -> frame(photons, seconds, i == 0 ? hits : 0))
                .toArray(short[][]::new);
    }

    private void build() {
        int pixels = width * height;
        response = new float[pixels];
        offset = new float[pixels];
        leak = new float[pixels];
        double[] light = new double[pixels];
        int corner = random.nextInt(4);
        for (int i = 0; i < pixels; i++) {
            double u = (i % width + 0.5) / width;
            double v = (i / width + 0.5) / height;
            light[i] = isImage(i % width, i / width)
                    ? 1 - 2 * vignetting * (Math.pow(u - 0.5, 2) + Math.pow(v - 0.5, 2))
                    : 0;
            offset[i] = (float) (dsnu * random.nextGaussian());
            leak[i] = (float) (darkCurrent + glow * Math.exp(-7 * Math.hypot(u - corner % 2, v - corner / 2)));
        }
        double mean = Arrays.stream(light).filter(share -> share > 0).average().orElseThrow();
        for (int i = 0; i < pixels; i++) {
            response[i] = (float)
                    (light[i] / mean * colors[i / width % 2 * 2 + i % width % 2] * (1 + prnu * random.nextGaussian()));
        }
    }

    private short[] frame(double photons, double seconds, int hits) {
        float[] signal = charge(photons, seconds);
        double pushed = brighterFatter / 8 * Math.min(1, efficiency * photons / well);
        signal = couple(signal, pushed, pushed);
        for (int hit = 0; hit < hits; hit++) {
            int at = (height / 4 + random.nextInt(height / 2)) * width + width / 4 + random.nextInt(width / 2);
            int direction = List.of(1, width, width + 1).get(random.nextInt(3));
            for (int i = 0; i < 4; i++) {
                signal[at + i * direction] += (float) random.nextDouble(300, 1500);
            }
        }
        for (int i = 0; i < signal.length; i++) {
            double held = Math.min(well, signal[i]);
            signal[i] = (float) (held * (1 - droop * held / well));
        }
        signal = couple(signal, rowCoupling, columnCoupling);
        for (int y = 0; y < height; y++) {
            double common = rowNoise * random.nextGaussian() - clamp * darkCurrent * seconds;
            for (int i = y * width; i < (y + 1) * width; i++) {
                double noise = dualGainAt > 0 && signal[i] > dualGainAt ? 0.3 * Math.sqrt(well) : readNoise;
                double volts = signal[i] + offset[i] + common + noise * random.nextGaussian();
                signal[i] = (float) (digitalGain * Math.rint((gain * volts + black) / digitalGain));
            }
        }
        return codes(filtered(correctsDefects ? withoutPeaks(signal) : signal));
    }

    private float[] charge(double photons, double seconds) {
        double phase = random.nextDouble(2 * Math.PI);
        double[] bands = new double[Math.max(width, height)];
        Arrays.setAll(bands, line -> 1 + banding * Math.sin(phase + 2 * Math.PI * line / bandPeriod));
        float[] charge = new float[response.length];
        for (int y = 0; y < height; y++) {
            for (int x = 0, i = y * width; x < width; x++, i++) {
                charge[i] = (float) poisson(
                        efficiency * photons * response[i] * bands[bandsAcrossColumns ? x : y] + leak[i] * seconds);
            }
        }
        return charge;
    }

    /** Beyond a few electrons, a normal draw has the same mean and variance and takes less time. */
    private double poisson(double mean) {
        if (mean > 3) {
            return mean + Math.sqrt(mean) * random.nextGaussian();
        }
        int count = 0;
        for (double waited = random.nextExponential(); waited < mean; waited += random.nextExponential()) {
            count++;
        }
        return count;
    }

    private float[] couple(float[] image, double alongRow, double alongColumn) {
        if (alongRow + alongColumn == 0) {
            return image;
        }
        float[] out = new float[image.length];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                float own = image[y * width + x];
                out[y * width + x] = (float) (own
                        + alongRow * (at(image, x - 1, y) + at(image, x + 1, y) - 2 * own)
                        + alongColumn * (at(image, x, y - 1) + at(image, x, y + 1) - 2 * own));
            }
        }
        return out;
    }

    private float[] withoutPeaks(float[] image) {
        float[] out = new float[image.length];
        for (int i = 0; i < image.length; i++) {
            float lowest = Float.MAX_VALUE;
            float highest = -Float.MAX_VALUE;
            for (int around = 0; around < 9; around++) {
                float other = at(
                        image,
                        i % width + (around % 3 - 1) * filterStride,
                        i / width + (around / 3 - 1) * filterStride);
                lowest = around == 4 || other > lowest ? lowest : other;
                highest = around == 4 || other < highest ? highest : other;
            }
            out[i] = Math.max(lowest, Math.min(highest, image[i]));
        }
        return out;
    }

    private float[] filtered(float[] image) {
        float[] out = image.clone();
        for (int i = 0; spatialFilter != 0 && i < image.length; i++) {
            double mean = 0;
            for (int dy = -1; dy <= 1; dy++) {
                for (int dx = -1; dx <= 1; dx++) {
                    mean += (2 - dx * dx)
                            * (2 - dy * dy)
                            * at(image, i % width + dx * filterStride, i / width + dy * filterStride);
                }
            }
            out[i] += (float) (spatialFilter * (mean / 16 - image[i]));
        }
        for (int i = 0; memory != null && i < out.length; i++) {
            out[i] += (float) (temporalFilter * (memory[i] - out[i]));
        }
        memory = temporalFilter > 0 ? out : null;
        return out;
    }

    /** A stamp is a counter in the first pixels of its rows. */
    private short[] codes(float[] image) {
        short[] codes = new short[image.length];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (short) Math.max(0, Math.min((1 << bits) - 1, Math.rint(image[i])));
        }
        for (int i = 0; i < 24 * stampRows; i++) {
            codes[i / 24 * width + i % 24] = (short) (i % 24 < 16 ? (1 << bits) - 1 - i : random.nextInt(1 << bits));
        }
        return codes;
    }

    /** Mirrored at the edges, which keeps a pixel's colour. */
    private float at(float[] image, int x, int y) {
        return image[
                (height - 1 - Math.abs(height - 1 - Math.abs(y))) * width
                        + width
                        - 1
                        - Math.abs(width - 1 - Math.abs(x))];
    }
}
