package org.sensorbench.controller.captures;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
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
    private final Deque<Descriptor.Reader> idle = new ConcurrentLinkedDeque<>();

    /** {@code pattern} is as seen from the corner of {@code region}. */
    Reduction(Descriptor descriptor, List<Descriptor.Series> wanted, ColorPattern pattern, Region region) {
        this.descriptor = descriptor;
        this.pattern = pattern;
        this.region = region;
        ExecutorService readers = Executors.newFixedThreadPool(
                threads(Runtime.getRuntime().availableProcessors(), (long) descriptor.width() * descriptor.height()));
        try {
            // Stacks first: they take longest and cannot be split.
            List<Future<?>> reads = wanted.stream()
                    .sorted(Comparator.comparingInt(Descriptor.Series::frameCount)
                            .reversed())
                    .<Future<?>>map(series -> readers.submit(() -> read(series)))
                    .toList();
            for (Future<?> read : reads) {
                read.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            throw new Aborted();
        } finally {
            readers.shutdownNow();
            idle.clear();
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

    /** As many as there are cores, unless their frames would take too much memory. Large frames are summed on all anyway. */
    static int threads(int cores, long framePixels) {
        return (int) Math.max(1, Math.min(Math.min(MOST_THREADS, cores), MOST_HELD_BYTES / (4 * framePixels)));
    }

    private void read(Descriptor.Series series) {
        Descriptor.Reader reader = idleReader();
        if (series.frameCount() == 2) {
            Descriptor.Reader other = idleReader();
            Raster first = reader.frame(series, 0).part(region);
            pairs.put(series, Pair.of(pattern, first, other.frame(series, 1).part(region)));
            idle.push(other);
        } else {
            stacks.put(series, stack(series, reader));
        }
        idle.push(reader);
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

    private Descriptor.Reader idleReader() {
        return Objects.requireNonNullElseGet(idle.poll(), descriptor::reader);
    }
}
