package org.sensorbench.model.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.sensorbench.model.frame.Band;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Raster;

/**
 * The statistics of two frames taken one after the other, in DN. Standard errors come from the scatter between
 * rows, so they hold with row noise too.
 *
 * @param variance temporal: half the variance of the difference (18)
 * @param drift mean of the first frame less that of the second
 * @param topCode the highest code that occurs
 * @param bitsEverSet mask of the bits that are 1 in some pixel; {@code bitsAlwaysSet}, in all
 */
public record Pair(
        int pixels,
        double mean,
        double meanError,
        double variance,
        double varianceError,
        double drift,
        int topCode,
        double shareAtTop,
        double shareAtZero,
        int bitsEverSet,
        int bitsAlwaysSet) {

    /** Under this temporal variance, in DN², quantization hides the noise, and means no longer follow the signal smoothly. */
    public static final double LEAST_VARIANCE = 0.24;

    /** With more than this share of the dark pixels at zero, the dark noise reads low. */
    public static final double CLIPPED = 0.005;

    /** With more than this share of the dark pixels at zero, the dark level is unknown, and so is any signal above it. */
    public static final double DEEPLY_CLIPPED = 0.3;

    public static Pair of(Frame first, Frame second) {
        return ofChannel(first, second);
    }

    /** Of each channel, without a copy of its pixels. */
    public static Map<Channel, Pair> of(ColorPattern pattern, Raster first, Raster second) {
        return pattern.perChannel(channel -> ofChannel(pattern.view(first, channel), pattern.view(second, channel)));
    }

    private static Pair ofChannel(Raster first, Raster second) {
        if (first.width() != second.width() || first.height() != second.height()) {
            throw new IllegalArgumentException("the frames of a pair differ in size");
        }
        double[] differences = new double[first.height()];
        double[] squares = new double[first.height()];
        List<PairRows> bands = Band.map(
                first.width(), first.height(), band -> new PairRows(first, second, band, differences, squares));
        int top = bands.stream().mapToInt(band -> band.top).max().orElseThrow();
        int pixels = first.width() * first.height();
        double drift = Samples.mean(differences);
        Arrays.setAll(squares, y -> (squares[y] - 2 * drift * differences[y] + drift * drift) / 2);
        double both = 2.0 * pixels;
        return new Pair(
                pixels,
                bands.stream().mapToLong(band -> band.sum).sum() / both,
                Samples.standardError(differences) / 2,
                Samples.mean(squares) * pixels / Math.max(1, pixels - 1),
                Samples.standardError(squares),
                drift,
                top,
                bands.stream()
                                .mapToLong(band -> band.top == top ? band.atTop : 0)
                                .sum()
                        / both,
                bands.stream().mapToLong(band -> band.atZero).sum() / both,
                bands.stream().mapToInt(band -> band.ever).reduce(0, (a, b) -> a | b),
                bands.stream().mapToInt(band -> band.always).reduce(-1, (a, b) -> a & b));
    }

    /** Several pairs under the same conditions, as one of that many more pixels. */
    public static Pair pooled(List<Pair> pairs) {
        ToDoubleFunction<ToDoubleFunction<Pair>> mean = value -> Samples.mean(Samples.of(pairs, value));
        double root = Math.sqrt(pairs.size());
        return new Pair(
                (int) Math.min(
                        Integer.MAX_VALUE / 2,
                        pairs.stream().mapToLong(Pair::pixels).sum()),
                mean.applyAsDouble(Pair::mean),
                mean.applyAsDouble(Pair::meanError) / root,
                mean.applyAsDouble(Pair::variance),
                mean.applyAsDouble(Pair::varianceError) / root,
                mean.applyAsDouble(Pair::drift),
                pairs.stream().mapToInt(Pair::topCode).max().orElseThrow(),
                mean.applyAsDouble(Pair::shareAtTop),
                mean.applyAsDouble(Pair::shareAtZero),
                pairs.stream().mapToInt(Pair::bitsEverSet).reduce(0, (a, b) -> a | b),
                pairs.stream().mapToInt(Pair::bitsAlwaysSet).reduce(-1, (a, b) -> a & b));
    }

    /** What lies this share of the way to another pair. Codes and bits are those that either has shown. */
    public Pair towards(Pair other, double share) {
        ToDoubleFunction<ToDoubleFunction<Pair>> between =
                value -> (1 - share) * value.applyAsDouble(this) + share * value.applyAsDouble(other);
        return new Pair(
                pixels,
                between.applyAsDouble(Pair::mean),
                between.applyAsDouble(Pair::meanError),
                between.applyAsDouble(Pair::variance),
                between.applyAsDouble(Pair::varianceError),
                between.applyAsDouble(Pair::drift),
                Math.max(topCode, other.topCode),
                between.applyAsDouble(Pair::shareAtTop),
                between.applyAsDouble(Pair::shareAtZero),
                bitsEverSet | other.bitsEverSet,
                bitsAlwaysSet & other.bitsAlwaysSet);
    }

    /** The same picture twice, as from a stale buffer or a copied file. Clipped frames may be equal by right. */
    public boolean identical() {
        return variance == 0 && drift == 0 && shareAtTop < 0.5 && shareAtZero < 0.5;
    }

    /** True if the two frames' means differ by more than noise explains, and by more than {@code least} DN. */
    public boolean drifts(double least) {
        return Math.abs(drift) > Math.max(least, 5 * 2 * meanError);
    }
}
