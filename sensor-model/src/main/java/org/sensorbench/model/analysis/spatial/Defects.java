package org.sensorbench.model.analysis.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Metric;

/** Finds faulty pixels, clusters, rows and columns in the mean dark image and the mean response. */
final class Defects {
    /** A normal pattern has no pixel this many deviations out, even among a hundred million. */
    private static final double SIGMAS = 7;

    private static final double WEAK_BELOW = 0.8;
    private static final double DEAD_BELOW = 0.2;

    /** Quantization alone spreads a mean image by about this many DN. */
    private static final double LEAST_DARK_SIGMA = 0.25;

    private final Layout layout;
    private final int width;
    private final int height;
    private final BitSet hot = new BitSet();
    private final BitSet dead = new BitSet();
    private final BitSet weak = new BitSet();
    private final BitSet faulty = new BitSet();
    private final BitSet rows = new BitSet();
    private final BitSet columns = new BitSet();

    /** Both planes are deviations from their means; that of {@code response} is {@code signal}. */
    Defects(Layout layout, Plane dark, Plane response, double signal) {
        this.layout = layout;
        this.width = dark.width();
        this.height = dark.height();
        Plane excess = new Background(dark).relate(dark, (value, level) -> value - level);
        Plane share = new Background(response).relate(response, (value, level) -> (value + signal) / (level + signal));
        double darkSigma = Math.max(LEAST_DARK_SIGMA, Samples.robustDeviation(excess.sample()));
        double shareSigma = Samples.robustDeviation(share.sample());
        for (int i = 0; i < width * height; i++) {
            if (excess.values()[i] > SIGMAS * darkSigma) {
                hot.set(i);
            } else if (share.values()[i] < Math.min(WEAK_BELOW, 1 - SIGMAS * shareSigma)) {
                (share.values()[i] < DEAD_BELOW ? dead : weak).set(i);
            }
        }
        List.of(hot, dead, weak).forEach(faulty::or);
        findLines(excess, darkSigma);
        findLines(share, shareSigma);
        // A pixel of a defective line counts once, as part of the line.
        faulty.stream()
                .filter(i -> rows.get(i / width) || columns.get(i % width))
                .boxed()
                .toList()
                .forEach(i -> List.of(hot, dead, weak, faulty).forEach(kind -> kind.clear(i)));
    }

    void report(Findings.Builder findings) {
        List<Integer> clusters = clusters();
        findings.figure(Metric.HOT_PIXELS, Estimate.count(hot.cardinality()));
        findings.figure(Metric.DEAD_PIXELS, Estimate.count(dead.cardinality()));
        findings.figure(Metric.WEAK_PIXELS, Estimate.count(weak.cardinality()));
        findings.figure(Metric.DEFECT_CLUSTERS, Estimate.count(clusters.size()));
        findings.figure(Metric.DEFECT_ROWS, Estimate.count(rows.cardinality()));
        findings.figure(Metric.DEFECT_COLUMNS, Estimate.count(columns.cardinality()));
        Curve.Series[] kinds = Stream.of(
                        layout.map("Hot", hot.stream()),
                        layout.map("Dead", dead.stream()),
                        layout.map("Weak", weak.stream()),
                        layout.map("Cluster", clusters.stream().mapToInt(i -> i)),
                        layout.map(
                                "Row", rows.stream().flatMap(y -> along(width).map(x -> y * width + x))),
                        layout.map(
                                "Column",
                                columns.stream().flatMap(x -> along(height).map(y -> y * width + x))),
                        layout.border())
                .filter(series -> series.x().length > 0)
                .toArray(Curve.Series[]::new);
        if (kinds.length > 1) {
            findings.curve(
                    "defect_map", "Defect map", Curve.Axis.linear("Column", ""), Curve.Axis.linear("Row", ""), kinds);
        }
    }

    /** Enough points to draw a line on the map. */
    private static IntStream along(int length) {
        return IntStream.range(0, 32).map(i -> i * (length - 1) / 31);
    }

    private void findLines(Plane image, double pixelSigma) {
        double[] rowSums = new double[height];
        double[] columnSums = new double[width];
        int[] rowCounts = new int[height];
        int[] columnCounts = new int[width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (!faulty.get(y * width + x)) {
                    rowSums[y] += image.at(x, y);
                    columnSums[x] += image.at(x, y);
                    rowCounts[y]++;
                    columnCounts[x]++;
                }
            }
        }
        markLines(rowSums, rowCounts, width, pixelSigma, rows);
        markLines(columnSums, columnCounts, height, pixelSigma, columns);
    }

    /** A line is defective if most of its pixels are, or if its sound pixels visibly stand out of the lines around it. */
    private static void markLines(double[] sums, int[] sound, int length, double pixelSigma, BitSet defective) {
        int n = sums.length;
        double[] means = Samples.of(n, i -> sums[i] / sound[i]);
        double[] steps = Samples.of(
                n,
                i -> means[i]
                        - Samples.median(IntStream.rangeClosed(i - 4, i + 4)
                                .filter(j -> j >= 0 && j < n && j != i && sound[j] > 0)
                                .mapToDouble(j -> means[j])
                                .toArray()));
        double lineSigma = Samples.robustDeviation(
                Arrays.stream(steps).filter(Double::isFinite).toArray());
        double limit = Math.max(pixelSigma, SIGMAS * Math.max(lineSigma, pixelSigma / Math.sqrt(length)));
        IntStream.range(0, n)
                .filter(i -> 2 * sound[i] < length || Math.abs(steps[i]) > limit)
                .forEach(defective::set);
    }

    /** The first pixel of each group of two or more faulty pixels that touch, corners included. */
    private List<Integer> clusters() {
        var clusters = new ArrayList<Integer>();
        var left = (BitSet) faulty.clone();
        for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
            var group = new ArrayList<>(List.of(first));
            left.clear(first);
            for (int next = 0; next < group.size(); next++) {
                for (int around = 0; around < 9; around++) {
                    int x = group.get(next) % width + around % 3 - 1;
                    int y = group.get(next) / width + around / 3 - 1;
                    if (x >= 0 && x < width && y >= 0 && left.get(y * width + x)) {
                        left.clear(y * width + x);
                        group.add(y * width + x);
                    }
                }
            }
            if (group.size() > 1) {
                clusters.add(first);
            }
        }
        return clusters;
    }
}
