package org.sensorbench.model.frame;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;

/** Reads the rows of a {@link Raster} through buffers that stay in the cache. Not for several threads at once. */
public final class RowReader {
    /** Writes a row as little-endian 16-bit codes, and nothing beyond it. */
    @FunctionalInterface
    interface Source {
        void fill(int y, ByteBuffer row);
    }

    private final int width;
    private final int ceiling;
    private final Source source;
    private final ByteBuffer row;
    private final ShortBuffer asCodes;
    private final IntBuffer asWords;
    private final int[] words;

    /** @param ceiling what the source cannot exceed, whatever it is given */
    RowReader(int width, int ceiling, Source source) {
        this.ceiling = ceiling;
        this.width = width;
        this.source = source;
        this.words = new int[Words.count(width)];
        this.row = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
        this.asCodes = row.asShortBuffer();
        this.asWords = row.asIntBuffer();
    }

    /** A row as {@link Words}, in an array that the next call fills again. */
    public int[] words(int y) {
        source.fill(y, row);
        asWords.get(0, words);
        return words;
    }

    /** A code that none in the last {@link #words} exceeds. */
    public int ceiling() {
        return ceiling < Words.LOW ? ceiling : Words.anyBits(words);
    }

    /** Copies a row's codes to {@code pixels}, from {@code first} on. */
    public void copy(int y, short[] pixels, int first) {
        source.fill(y, row);
        asCodes.get(0, pixels, first, width);
    }
}
