package org.sensorbench.controller.station;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sensorbench.drivers.role.Aborted;
import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.drivers.role.SensorBoard;
import org.sensorbench.model.analysis.Pair;
import org.sensorbench.model.analysis.spatial.ColorStack;
import org.sensorbench.model.analysis.spatial.Layout;
import org.sensorbench.model.analysis.spatial.Stack;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.ColorPattern;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.Register;
import org.sensorbench.model.register.RegisterMap;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.register.Settings;
import org.sensorbench.model.register.Write;
import org.sensorbench.model.spec.Mode;
import org.sensorbench.model.spec.SensorSpec;

/** Takes frames that show the present exposure and light, cut to the region being measured and split by colour. */
public final class Camera {
    /** Sensors allow exposures far longer than any measurement should wait for by default. */
    private static final double LONGEST_SECONDS = 5;

    private static final int MOST_FLUSHES = 12;

    private static final int MOST_WRONG_FIELDS = 16;

    private final SensorBoard board;
    private final SensorSpec sensor;
    private final Lighting lighting;
    private final boolean quick;
    private final Runnable pulse;
    private final ChipStatus status;
    private @Nullable Region region;
    private Lighting.@Nullable State settledLight;
    private double settledSeconds;
    private boolean rewritten = true;
    private Consumer<Frame> viewer = frame -> {};

    Camera(SensorBoard board, SensorSpec sensor, Lighting lighting, boolean quick, Runnable pulse) {
        this.quick = quick;
        this.board = board;
        this.sensor = sensor;
        this.lighting = lighting;
        this.pulse = pulse;
        this.status = new ChipStatus(board);
    }

    /** Lets a display see every frame as it was sent. */
    public void showTo(Consumer<Frame> display) {
        viewer = display;
    }

    public Settings settings() {
        return board.registers().settings();
    }

    public Mode mode() {
        return sensor.mode(settings());
    }

    /** What the chip has said of its own loops since the last call. */
    public Findings takeStatus() {
        return status.take();
    }

    public boolean triggered() {
        return board.triggered();
    }

    public void write(List<Write> writes) {
        board.write(writes);
        rewritten |= !writes.isEmpty();
        settledLight = null;
    }

    /** Writes one register, if the sensor has it. */
    public void write(String name, int value) {
        RegisterMap map = sensor.registerMap();
        write(map.has(name) ? List.of(new Write(map.field(name), value)) : List.of());
    }

    /** The scene has changed in a way that the camera cannot know of. */
    void unsettle() {
        settledLight = null;
    }

    /** Writes back every register that has changed since. */
    public void restore(Registers earlier) {
        write(earlier.map().registers().stream()
                .filter(register -> register.access() == Register.Access.READ_WRITE
                        && earlier.word(register) != board.registers().word(register))
                .map(register -> new Write(register.whole(), earlier.word(register)))
                .toList());
    }

    /** Limits later frames to a region of themselves; null for all. */
    public void look(@Nullable Region part) {
        region = part;
    }

    /** The part of each frame that is evaluated. */
    public Region region() {
        return region != null ? region : mode().image();
    }

    public ColorPattern pattern() {
        return mode().pattern().cropped(region());
    }

    public Map<Channel, Layout> layouts() {
        return pattern().perChannel(channel -> Layout.of(channel, pattern(), region()));
    }

    /** The exposure time that the sensor would really use if asked for this one. */
    public double nearestSeconds(double seconds) {
        return board.registers()
                .with(Controls.exposure(board.registers(), seconds))
                .settings()
                .exposureSeconds();
    }

    public double longestSeconds() {
        return nearestSeconds(LONGEST_SECONDS);
    }

    /** Sets the exposure time and returns the one that the sensor uses. */
    public double expose(double seconds) {
        board.write(Controls.exposure(board.registers(), seconds));
        return settings().exposureSeconds();
    }

    /**
     * The very next frame, with whatever earlier frames have left in it. Of an interlaced scan it is the next odd
     * field: the two fields come from different pixels, so a pair or a stack of both would take their fixed patterns
     * for noise.
     */
    public Frame next() {
        return nextField(0);
    }

    /** The next odd (0) or even (1) field. */
    private Frame nextField(int field) {
        for (int wrong = 0; wrong < MOST_WRONG_FIELDS; wrong++) {
            Frame sent = nextAsSent();
            if (sensor.field(sent, board.registers()) == field) {
                return sensor.expand(sent, board.registers()).crop(region());
            }
        }
        throw new BenchFault(
                "none of " + MOST_WRONG_FIELDS + " frames was marked as an " + (field == 0 ? "odd" : "even")
                        + " field; check that the board passes on both fields, each with its marker row");
    }

    /** After a register write, drops the frames in which the chip's own loops may still be moving. */
    private void awaitLoops() {
        for (int left = rewritten ? sensor.settlingFrames(board.registers()) : 0; left > 0; left--) {
            nextAsSent();
        }
        rewritten = false;
    }

    /** The very next frame whole: not expanded, not cut to the region, and with its tail rows. */
    public Frame nextAsSent() {
        Aborted.check();
        pulse.run();
        Frame frame = board.capture();
        viewer.accept(frame);
        return frame;
    }

    /** Lets the light warm up, and drops the frames that lag carries earlier charge into. */
    public void settle() {
        lighting.warmUp();
        awaitLoops();
        double seconds = settings().exposureSeconds();
        boolean sameLight = lighting.state().equals(settledLight);
        if (sameLight && (seconds == settledSeconds || lighting.state().level() == 0)) {
            return;
        }
        Frame last = next();
        // After a small step one frame is enough. After a large one, the sensor itself must show that it has settled.
        double ratio = seconds / settledSeconds;
        boolean small = sameLight && (quick ? ratio > 0.5 && ratio < 2.1 : Math.abs(ratio - 1) < 0.25);
        for (int i = 0; i < MOST_FLUSHES && !small; i++) {
            Frame frame = next();
            if (!Pair.of(last, frame).drifts(1e-3 * frame.mean())) {
                break;
            }
            last = frame;
        }
        settledLight = lighting.state();
        settledSeconds = seconds;
    }

    /** Each channel's mean, quickly and roughly, for finding a range. */
    public Map<Channel, Double> glance() {
        awaitLoops();
        next();
        settledLight = null;
        return means(next());
    }

    /** Two settled frames, which {@code witness} sees too. */
    public Map<Channel, Pair> pair(Consumer<Frame> witness) {
        settle();
        Frame first = next();
        Frame second = next();
        status.look();
        witness.accept(first);
        witness.accept(second);
        return pair(first, second);
    }

    /** So many pairs pooled, of which {@code witness} sees the first. */
    public Map<Channel, Pair> pairs(int count, Consumer<Frame> witness) {
        List<Map<Channel, Pair>> all = IntStream.range(0, count)
                .mapToObj(i -> i == 0 ? pair(witness) : pair())
                .toList();
        return pattern()
                .perChannel(channel -> Pair.pooled(all.stream()
                        .map(pair -> requireNonNull(pair.get(channel)))
                        .toList()));
    }

    public Map<Channel, Pair> pair() {
        return pair(frame -> {});
    }

    public Map<Channel, Pair> pair(Frame first, Frame second) {
        return Pair.of(pattern(), first, second);
    }

    /** So many settled frames summed, which {@code witness} sees too. */
    public Map<Channel, Stack> stack(int frames, Consumer<Frame> witness) {
        settle();
        var stack = new ColorStack(pattern(), region().width(), region().height());
        for (int i = 0; i < frames; i++) {
            Frame frame = next();
            stack.add(frame);
            witness.accept(frame);
        }
        status.look();
        return stack.channels();
    }

    /** Each row's mean, colours together, over the next frames of the odd (0) or the even (1) field. */
    public double[] rowMeans(int field, int frames) {
        var stack = Stack.mono(region().width(), region().height());
        for (int i = 0; i < frames; i++) {
            stack.add(nextField(field));
        }
        return stack.rowMeans();
    }

    public Map<Channel, Double> means(Frame frame) {
        ColorPattern pattern = pattern();
        return pattern.perChannel(channel -> pattern.view(frame, channel).mean());
    }
}
