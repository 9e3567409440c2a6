package org.sensorbench.model.analysis.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.PackedFrame;
import org.sensorbench.model.frame.Packing;
import org.sensorbench.model.input.Place;

class ColorStackTest {
    private static final List<String> PATTERNS = List.of("mono", "RGGB", "GRBG:2x2+1+3", "GRBG:3x3", "BGGR:3x3+5+1");

    /** Width, height and frames: small and long, wider than a run of words, and large enough for several bands. */
    private static final int[][] SIZES = {{7, 9, 2}, {8, 7, 150}, {13, 8, 700}, {2203, 7, 5}, {33_001, 9, 3}};

    @Property(seed = "1", tries = 60)
    void eachChannelHasThePlainLoopsSums(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        int[] size = SIZES[random.nextInt(SIZES.length)];
        ColorPattern pattern =
                ColorPattern.parse(PATTERNS.get(random.nextInt(PATTERNS.size())), Place.of(Path.of("-")));
        Packing packing = Packing.values()[random.nextInt(Packing.values().length)];
        int top = (1 << packing.bits()) - 1;
        int lowest = random.nextBoolean() ? 0 : top - 1;
        var stack = new ColorStack(pattern, size[0], size[1]);
        long[][] sums = new long[size[1]][size[0]];
        long[][] squares = new long[size[1]][size[0]];
        for (int frame = 0; frame < size[2]; frame++) {
            short[] pixels = new short[size[0] * size[1]];
            for (int i = 0; i < pixels.length; i++) {
                long code = random.nextInt(lowest, top + 1);
                pixels[i] = (short) code;
                sums[i / size[0]][i % size[0]] += code;
                squares[i / size[0]][i % size[0]] += code * code;
            }
            var whole = new Frame(size[0], size[1], packing.bits(), pixels);
            int stride = packing.rowBytes(size[0]);
            stack.add(
                    random.nextBoolean()
                            ? whole
                            : new PackedFrame(packing, packing.pack(whole), 0, stride, size[0], size[1], 16, 0));
        }
        stack.channels()
                .forEach((channel, own) ->
                        compare(own, pattern.columns(channel, size[0]), pattern.rows(channel, size[1]), sums, squares));
    }

    @Test
    void theLongestStackOfSaturatedFramesDoesNotOverflowAndTakesNoMore() {
        var stack = new ColorStack(ColorPattern.MONO, 3, 1);
        var frame = new Frame(3, 1, 16, new short[] {-1, 0, -1});
        IntStream.range(0, Stack.MOST_FRAMES).forEach(i -> stack.add(frame));

        Stack mono = stack.channels().get(Channel.MONO);
        assertThat(mono.mean()).isEqualTo(43_690);
        assertThat(mono.deviations().row(0)).containsExactly(21_845, -43_690, 21_845);
        assertThat(mono.temporalVariance()).isZero();
        assertThatThrownBy(() -> stack.add(frame)).hasMessageContaining("32767 frames at most");
    }

    private static void compare(Stack stack, int[] columns, int[] rows, long[][] sums, long[][] squares) {
        int frames = stack.frames();
        Plane image = stack.deviations();
        double mean = stack.mean();
        long scatter = 0;
        for (int y = 0; y < rows.length; y++) {
            long[] row = sums[rows[y]];
            for (int x : columns) {
                scatter += frames * squares[rows[y]][x] - row[x] * row[x];
            }
            double[] expected = Samples.of(columns.length, x -> (float) ((double) row[columns[x]] / frames - mean));
            assertThat(Arrays.mismatch(image.row(y), expected)).isEqualTo(-1);
            assertThat(stack.rowMeans()[y])
                    .isCloseTo(Samples.mean(Samples.of(columns.length, x -> row[columns[x]])) / frames, within(1e-8));
        }
        double variance = (double) scatter / frames / (frames - 1) / columns.length / rows.length;
        assertThat(stack.temporalVariance()).isCloseTo(variance, within(1e-13 * mean * mean));
    }
}
