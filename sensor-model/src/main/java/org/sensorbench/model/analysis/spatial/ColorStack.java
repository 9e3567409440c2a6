package org.sensorbench.model.analysis.spatial;

import java.util.Collections;
import java.util.Map;
import org.sensorbench.model.frame.Band;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.RowReader;
import org.sensorbench.model.frame.Words;

/** Whole frames under steady conditions, summed as they arrive in one pass for all colours. Not for several threads at once. */
public final class ColorStack {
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
        this.channels = pattern.perChannel(
                channel -> new Stack(sums, pattern.columns(channel, width), pattern.rows(channel, height)));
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
        Band.each(width, height, band -> add(frame.reader(), band, rowSums, rowSquares));
        channels.forEach((channel, stack) -> {
            int half = pattern.channels().indexOf(channel) % 2;
            stack.count(rowSums[half], rowSquares[half]);
        });
    }

    /** Each channel's stack, which grows with this one. */
    public Map<Channel, Stack> channels() {
        return Collections.unmodifiableMap(channels);
    }

    private void add(RowReader rows, Band band, long[][] rowSums, long[][] rowSquares) {
        for (int y = band.from(); y < band.to(); y++) {
            int[] words = rows.words(y);
            int ceiling = rows.ceiling();
            sums.add(y, words, ceiling);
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
    }

    private static void mask(int[] words, int[] mask) {
        for (int i = 0; i < words.length; i++) {
            words[i] &= mask[i];
        }
    }
}
