package org.sensorbench.model.frame;

/**
 * One raw image, row after row. The array is shared, not copied, and only the frame's maker writes to it. A maker that
 * reuses the array for its next frame says so; whoever keeps such a frame for longer must copy the pixels.
 *
 * @param pixels unsigned codes, right-aligned
 */
public record Frame(int width, int height, int bits, short[] pixels) implements Raster {
    public static final int MOST_PIXELS = 1 << 28;

    public Frame {
        if (width < 1 || height < 1 || bits < 1 || bits > 16 || pixels.length != (long) width * height) {
            throw new IllegalArgumentException(
                    pixels.length + " pixels are no " + width + " x " + height + " frame of " + bits + " bits");
        }
    }

    public int at(int x, int y) {
        return pixels[y * width + x] & 0xFFFF;
    }

    public int maxCode() {
        return (1 << bits) - 1;
    }

    public Region bounds() {
        return new Region(0, 0, width, height);
    }

    @Override
    public RowReader reader() {
        return new RowReader(width, Words.LOW, (y, row) -> row.asShortBuffer().put(pixels, y * width, width));
    }

    @Override
    public Frame frame() {
        return this;
    }

    public Frame crop(Region region) {
        if (region.equals(bounds())) {
            return this;
        }
        if (!bounds().contains(region)) {
            throw new IllegalArgumentException(region + " lies outside " + bounds());
        }
        short[] part = new short[region.width() * region.height()];
        for (int y = 0; y < region.height(); y++) {
            System.arraycopy(pixels, (region.y() + y) * width + region.x(), part, y * region.width(), region.width());
        }
        return new Frame(region.width(), region.height(), bits, part);
    }
}
