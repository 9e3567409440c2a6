package org.sensorbench.model.analysis.spatial;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.sensorbench.model.frame.Band;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.RowReader;
import org.sensorbench.model.frame.Words;

/** Whole frames under steady conditions, summed as they arrive in one pass for all colours. Not for several threads at once. */
public final class ColorStack {
    /** The noise of columns is taken from about so many rows of each channel. */
    private static final int SAMPLED_ROWS = 256;

    private final ColorPattern pattern;
    private final int width;
    private final int height;
    private final PixelSums sums;
    private final Map<Channel, Stack> channels;

    /** Ones over the columns of the tile's left half. */
    private final int[] leftMask;

    public ColorStack(ColorPattern pattern, int width, int height) {
        this.pattern = pattern;
        this.width = width;
        this.height = height;
        this.sums = new PixelSums(width, height);
        this.channels = pattern.perChannel(channel -> new Stack(
                sums,
                pattern.columns(channel, width),
                pattern.rows(channel, height),
                this::isSampled,
                place -> inTile(channel, place)));
        this.leftMask = new int[Words.count(width)];
        for (int x : pattern.columns(pattern.channels().get(0), width)) {
            leftMask[x / 2] |= Words.LOW << (x % 2 * 16);
        }
    }

    public void add(Raster frame) {
        if (frame.width() != width || frame.height() != height) {
            throw new IllegalArgumentException("a frame of " + frame.width() + " x " + frame.height()
                    + " does not fit a stack of " + width + " x " + height);
        }
        if (channels.values().iterator().next().frames() == Stack.MOST_FRAMES) {
            throw new IllegalStateException("a stack holds " + Stack.MOST_FRAMES + " frames at most");
        }
        // For the left and the right half of the tile, by row.
        long[][] rowSums = new long[2][height];
        long[][] rowSquares = new long[2][height];
        List<int[][]> columnSums = Band.map(width, height, band -> add(frame.reader(), band, rowSums, rowSquares));
        channels.forEach((channel, stack) -> {
            int place = pattern.channels().indexOf(channel);
            stack.count(rowSums[place % 2], rowSquares[place % 2], x -> {
                int sum = 0;
                for (int[][] ofBand : columnSums) {
                    sum += ofBand[place / 2 * 2 + x % 2][x / 2];
                }
                return sum;
            });
        });
    }

    private Stack inTile(Channel channel, int place) {
        List<Channel> tile = pattern.channels();
        return requireNonNull(channels.get(tile.get((tile.indexOf(channel) ^ place) % tile.size())));
    }

    private boolean isSampled(int y) {
        int period = pattern.period();
        return y / period % (1 + height / (SAMPLED_ROWS * Math.min(2, period))) == 0;
    }

    /** Each channel's stack, which grows with this one. */
    public Map<Channel, Stack> channels() {
        return Collections.unmodifiableMap(channels);
    }

    /** Returns the sums of the sampled rows' even and odd columns, for the upper and then the lower half of the tile. */
    private int[][] add(RowReader rows, Band band, long[][] rowSums, long[][] rowSquares) {
        int[][] columnSums = new int[pattern.isMono() ? 2 : 4][Words.count(width)];
        for (int y = band.from(); y < band.to(); y++) {
            int[] words = rows.words(y);
            int ceiling = rows.ceiling();
            sums.add(y, words, ceiling);
            if (isSampled(y)) {
                int half = pattern.channels().indexOf(pattern.at(0, y)) / 2 * 2;
                split(words, columnSums[half], columnSums[half + 1]);
            }
            long sum = Words.sum(words);
            long squares = Words.squares(words, ceiling);
            if (!pattern.isMono()) {
                mask(words, leftMask);
            }
            rowSums[0][y] = pattern.isMono() ? sum : Words.sum(words);
            rowSquares[0][y] = pattern.isMono() ? squares : Words.squares(words, ceiling);
            rowSums[1][y] = sum - rowSums[0][y];
            rowSquares[1][y] = squares - rowSquares[0][y];
        }
        return columnSums;
    }

    private static void split(int[] words, int[] even, int[] odd) {
        for (int i = 0; i < words.length; i++) {
            even[i] += words[i] & Words.LOW;
            odd[i] += words[i] >>> 16;
        }
    }

    private static void mask(int[] words, int[] mask) {
        for (int i = 0; i < words.length; i++) {
            words[i] &= mask[i];
        }
    }
}
