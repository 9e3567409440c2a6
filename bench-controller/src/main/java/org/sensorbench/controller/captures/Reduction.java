package org.sensorbench.controller.captures;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.sensorbench.drivers.files.Descriptor;
import org.sensorbench.drivers.role.Aborted;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.spatial.ColorStack;
import org.sensorbench.model.analysis.spatial.Layout;
import org.sensorbench.model.analysis.spatial.PixelNoise;
import org.sensorbench.model.analysis.spatial.Stack;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.Region;

/** A descriptor's images, folded into pair statistics and stacks. Series are read on all cores, each frame once. */
final class Reduction {
    /** A spatial stack of each channel; {@code noise} is empty for a bright one. */
    record Stacks(Map<Channel, Stack> sums, Map<Channel, PixelNoise> noise) {}

    private static final int MOST_THREADS = 8;

    /** Each thread holds two frames. */
    private static final long MOST_HELD_BYTES = 512 << 20;

    private final Descriptor descriptor;
    private final ColorPattern pattern;
    private final Region region;
    private final Map<Descriptor.Series, Map<Channel, Pair>> pairs = new ConcurrentHashMap<>();
    private final Map<Descriptor.Series, Stacks> stacks = new ConcurrentHashMap<>();
    private final List<Descriptor.Series> queue;
    private final AtomicInteger next = new AtomicInteger();
    private final NavigableMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();

    /** {@code pattern} is as seen from the corner of {@code region}. */
    Reduction(Descriptor descriptor, List<Descriptor.Series> wanted, ColorPattern pattern, Region region) {
        this.descriptor = descriptor;
        this.pattern = pattern;
        this.region = region;
        // Stacks first: they take longest and cannot be split.
        this.queue = wanted.stream()
                .sorted(Comparator.comparingInt(Descriptor.Series::frameCount).reversed())
                .toList();
        int cores = Runtime.getRuntime().availableProcessors();
        // The bands of a frame are summed in the same pool, by whichever thread has nothing to read.
        var pool = new ForkJoinPool(cores);
        try {
            List<ForkJoinTask<?>> readers = Stream.<ForkJoinTask<?>>generate(() -> pool.submit(this::drain))
                    .limit(threads(cores, (long) descriptor.width() * descriptor.height()))
                    .toList();
            for (Future<?> reader : readers) {
                reader.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Error error ? error : new AssertionError(e.getCause());
        } catch (InterruptedException e) {
            throw new Aborted();
        } finally {
            next.set(queue.size());
            pool.shutdownNow();
        }
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue();
        }
    }

    Pair pair(Descriptor.Series series, Channel channel) {
        return requireNonNull(requireNonNull(pairs.get(series)).get(channel));
    }

    Stacks stacks(Descriptor.Series series) {
        return requireNonNull(stacks.get(series));
    }

    Layout layout(Channel channel) {
        return Layout.of(channel, pattern, region);
    }

    /** That read at once: as many as there are cores, unless their frames would take too much memory. */
    private static long threads(int cores, long framePixels) {
        return Math.max(1, Math.min(Math.min(MOST_THREADS, cores), MOST_HELD_BYTES / (4 * framePixels)));
    }

    /** Series are taken in order and then finished, so the first failure is the same with any number of threads. */
    private void drain() {
        Descriptor.Reader reader = descriptor.reader();
        Descriptor.Reader other = descriptor.reader();
        for (int i = next.getAndIncrement(); i < queue.size(); i = next.getAndIncrement()) {
            Descriptor.Series series = queue.get(i);
            try {
                if (series.frameCount() == 2) {
                    Raster first = reader.frame(series, 0).part(region);
                    pairs.put(
                            series,
                            Pair.of(pattern, first, other.frame(series, 1).part(region)));
                } else {
                    stacks.put(series, stack(series, reader));
                }
            } catch (RuntimeException e) {
                failures.put(i, e);
                next.set(queue.size());
            }
        }
    }

    private Stacks stack(Descriptor.Series series, Descriptor.Reader reader) {
        var sums = new ColorStack(pattern, region.width(), region.height());
        Map<Channel, PixelNoise> noise = series.photons() == null
                ? pattern.perChannel(channel -> new PixelNoise(layout(channel), series.frameCount()))
                : Map.of();
        for (int i = 0; i < series.frameCount(); i++) {
            Raster frame = reader.frame(series, i).part(region);
            sums.add(frame);
            noise.forEach((channel, moments) -> moments.add(pattern.view(frame, channel)));
        }
        return new Stacks(sums.channels(), noise);
    }
}
