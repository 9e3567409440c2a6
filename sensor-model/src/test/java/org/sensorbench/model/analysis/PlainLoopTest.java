package org.sensorbench.model.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.PackedFrame;
import org.sensorbench.model.frame.Packing;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.Region;

/** The loops on packed words and several threads, against the obvious loop over single pixels. */
class PlainLoopTest {
    /** Small and odd, wider than a run of words, and large enough for several bands. */
    private static final int[][] SIZES = {{1, 1}, {2, 3}, {7, 9}, {13, 8}, {64, 7}, {2203, 8}, {33_001, 9}};

    @Property(seed = "1", tries = 80)
    void aPairHasThePlainLoopsStatistics(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        int[] size = SIZES[random.nextInt(SIZES.length)];
        Packing packing = Packing.values()[random.nextInt(Packing.values().length)];
        Frame first = draw(random, size, packing.bits());
        Frame second = draw(random, size, packing.bits());

        Pair pair = Pair.of(ColorPattern.MONO, packed(first, packing), second).get(Channel.MONO);

        int[] both = IntStream.concat(codes(first), codes(second)).toArray();
        int top = IntStream.of(both).max().orElseThrow();
        int n = both.length / 2;
        double drift =
                IntStream.range(0, n).map(i -> both[i] - both[n + i]).average().orElseThrow();
        double squares = IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(both[i] - both[n + i] - drift, 2))
                .sum();
        assertThat(pair.mean()).isEqualTo(IntStream.of(both).average().orElseThrow());
        assertThat(pair.drift()).isCloseTo(drift, within(1e-10));
        assertThat(pair.variance()).isCloseTo(squares / 2 / Math.max(1, n - 1), within(1e-5));
        assertThat(pair.topCode()).isEqualTo(top);
        assertThat(pair.shareAtTop())
                .isEqualTo(IntStream.of(both).filter(code -> code == top).count() / (2.0 * n));
        assertThat(pair.shareAtZero())
                .isEqualTo(IntStream.of(both).filter(code -> code == 0).count() / (2.0 * n));
        assertThat(pair.bitsEverSet()).isEqualTo(IntStream.of(both).reduce(0, (a, b) -> a | b));
        assertThat(pair.bitsAlwaysSet()).isEqualTo(IntStream.of(both).reduce(-1, (a, b) -> a & b));
    }

    @Property(seed = "1", tries = 50)
    void aPartOfPackedBytesReadsAsTheSamePixels(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        int[] size = SIZES[random.nextInt(SIZES.length)];
        Packing packing = Packing.values()[random.nextInt(Packing.values().length)];
        int shift = random.nextInt(3);
        Frame frame = draw(random, size, packing.bits());
        int x = random.nextInt(size[0]);
        int y = random.nextInt(size[1]);
        var region = new Region(x, y, 1 + random.nextInt(size[0] - x), 1 + random.nextInt(size[1] - y));

        Raster part = new PackedFrame(
                        packing, packing.pack(frame), 0, packing.rowBytes(size[0]), size[0], size[1], 8, shift)
                .part(region);

        int[] expected = codes(frame.crop(region)).map(code -> code >> shift).toArray();
        assertThat(Arrays.mismatch(codes(part.frame()).toArray(), expected)).isEqualTo(-1);
        assertThat(part.mean()).isEqualTo(IntStream.of(expected).average().orElseThrow());
    }

    private static Raster packed(Frame frame, Packing packing) {
        return new PackedFrame(
                packing,
                packing.pack(frame),
                0,
                packing.rowBytes(frame.width()),
                frame.width(),
                frame.height(),
                frame.bits(),
                0);
    }

    /** Codes of the whole range, or crowded at one end of it. */
    private static Frame draw(SplittableRandom random, int[] size, int bits) {
        int top = (1 << bits) - 1;
        int[] range = new int[][] {{0, top}, {0, 0}, {0, 2}, {top, top}, {top - 2, top}}[random.nextInt(5)];
        short[] pixels = new short[size[0] * size[1]];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (short) random.nextInt(range[0], range[1] + 1);
        }
        return new Frame(size[0], size[1], bits, pixels);
    }

    private static IntStream codes(Frame frame) {
        return IntStream.range(0, frame.pixels().length).map(i -> frame.pixels()[i] & 0xFFFF);
    }
}
