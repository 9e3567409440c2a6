package org.sensorbench.model.frame;

import java.util.stream.IntStream;

/** An image that is read a row at a time, so that it need never exist whole in any other form than it came in. */
public sealed interface Raster permits Frame, PackedFrame, Excerpt {
    int width();

    int height();

    int bits();

    /** A reader for one thread. */
    RowReader reader();

    /** All of it, in pixels that stay. */
    default Frame frame() {
        int width = width();
        short[] pixels = new short[Math.multiplyExact(width, height())];
        Band.each(width, height(), band -> {
            RowReader rows = reader();
            for (int y = band.from(); y < band.to(); y++) {
                rows.copy(y, pixels, y * width);
            }
        });
        return new Frame(width, height(), bits(), pixels);
    }

    /** A region, without a copy. */
    default Raster part(Region region) {
        var bounds = new Region(0, 0, width(), height());
        if (!bounds.contains(region)) {
            throw new IllegalArgumentException(region + " lies outside " + bounds);
        }
        return region.equals(bounds)
                ? this
                : new Excerpt(
                        this,
                        IntStream.range(region.x(), region.x() + region.width()).toArray(),
                        IntStream.range(region.y(), region.y() + region.height())
                                .toArray());
    }

    default double mean() {
        long sum = Band.map(width(), height(), band -> {
                    RowReader rows = reader();
                    return band.rows().mapToLong(y -> Words.sum(rows.words(y))).sum();
                })
                .stream()
                .mapToLong(Long::longValue)
                .sum();
        return (double) sum / ((long) width() * height());
    }
}
