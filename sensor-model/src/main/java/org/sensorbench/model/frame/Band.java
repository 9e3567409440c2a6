package org.sensorbench.model.frame;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Rows {@code from} up to {@code to}: the share of an image that one thread works on. */
public record Band(int from, int to) {
    /** Less work than this takes no longer than waking a thread. */
    private static final int FEWEST_PIXELS = 1 << 17;

    /** It does not follow the number of cores, so that sums of real numbers come out the same on every machine. */
    private static final int MOST_BANDS = 16;

    /** Works on all bands of an image, on all cores, and gives the results from top to bottom. */
    public static <T> List<T> map(int width, int height, Function<Band, T> work) {
        int count = (int) Math.min(Math.min(MOST_BANDS, height), (long) width * height / FEWEST_PIXELS);
        return count < 2
                ? List.of(work.apply(new Band(0, height)))
                : IntStream.range(0, count)
                        .parallel()
                        .mapToObj(i -> new Band((int) ((long) height * i / count), (int) (height * (i + 1L) / count)))
                        .map(work)
                        .toList();
    }

    public static void each(int width, int height, Consumer<Band> work) {
        map(width, height, band -> {
            work.accept(band);
            return band;
        });
    }

    public IntStream rows() {
        return IntStream.range(from, to);
    }
}
