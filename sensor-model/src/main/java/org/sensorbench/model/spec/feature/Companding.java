package org.sensorbench.model.spec.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.input.Dimension;
import org.sensorbench.model.input.Fields;
import org.sensorbench.model.input.Node;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.spec.Adc;
import org.sensorbench.model.spec.Feature;
import org.sensorbench.model.spec.Mode;
import org.sensorbench.model.spec.SensorSpec;

/**
 * A ramp that starts with the steps of a finer ADC and takes coarser ones where shot noise hides them, so that the
 * fine codes fit the output's bits.
 *
 * @param bits of the fine codes
 * @param segments in ascending order, the first from 0 with a step of 1
 */
public record Companding(int bits, int sentBits, List<Segment> segments) implements Feature {
    private static final int COMPANDED = 3;

    /** From this fine code up, so many fine codes share one that is sent. */
    public record Segment(int from, int step) {}

    static Companding read(Node node, SensorSpec sensor) {
        Features.needRegisters(node, sensor, "adc_mode");
        Fields fields = node.fields("bits", "knees");
        int bits = fields.get("bits").integer(sensor.adc().bits(), 16);
        var segments = new ArrayList<>(List.of(new Segment(0, 1)));
        for (Node knee : fields.get("knees").list()) {
            Fields keys = knee.fields("from", "step");
            Segment last = segments.get(segments.size() - 1);
            var next = new Segment(code(keys.get("from"), last.from + 1, bits), code(keys.get("step"), 1, bits));
            if ((next.from - last.from) % last.step != 0) {
                throw knee.mistake("this knee is not a whole number of steps above the one before it");
            }
            segments.add(next);
        }
        var companding = new Companding(bits, sensor.adc().bits(), List.copyOf(segments));
        int top = companding.compress((1 << bits) - 1);
        if (top > sensor.adc().maxCode()) {
            throw fields.get("knees")
                    .mistake("these knees need " + (top + 1) + " codes, and the ADC sends "
                            + (sensor.adc().maxCode() + 1));
        }
        return companding;
    }

    static boolean isSelected(Registers registers) {
        return registers.getOr("adc_mode", 0) == COMPANDED;
    }

    public boolean isOn(Registers registers) {
        return isSelected(registers);
    }

    /** How many fine codes share the code that is sent for this one. */
    public int step(double fine) {
        return segments.stream()
                .filter(segment -> segment.from <= fine)
                .reduce((below, above) -> above)
                .map(Segment::step)
                .orElse(1);
    }

    /** From fine codes to those that are sent. */
    public Frame compress(Frame fine) {
        return lookUp(fine, IntStream.range(0, 1 << bits).map(this::compress).toArray(), sentBits);
    }

    @Override
    public SensorSpec configure(SensorSpec sensor, Registers registers) {
        Adc adc = sensor.adc();
        return isOn(registers)
                ? sensor.with(new Adc(bits, adc.fullScaleVolts(), Math.scalb(adc.blackLevel(), bits - adc.bits())))
                : sensor;
    }

    @Override
    public Mode shape(Mode mode, Registers registers) {
        return isOn(registers)
                ? new Mode(mode.width(), mode.height(), mode.tailRows(), mode.pattern(), mode.photodiodes(), bits)
                : mode;
    }

    /** Each code becomes the middle one of the fine codes that share it. */
    @Override
    public Raster expand(Raster sent, Registers registers) {
        if (!isOn(registers)) {
            return sent;
        }
        Frame frame = sent.frame();
        int top = (1 << bits) - 1;
        int[] middles = new int[1 << sentBits];
        Arrays.fill(middles, top);
        int code = 0;
        for (int i = 0; i < segments.size(); i++) {
            int step = segments.get(i).step;
            for (int fine = segments.get(i).from; fine < end(i); fine += step) {
                middles[code++] = Math.min(top, fine + step / 2);
            }
        }
        return lookUp(frame, middles, bits);
    }

    private int compress(int fine) {
        int code = 0;
        for (int i = 0; i < segments.size() && segments.get(i).from <= fine; i++) {
            code += (Math.min(fine, end(i)) - segments.get(i).from) / segments.get(i).step;
        }
        return code;
    }

    private int end(int segment) {
        return segment + 1 < segments.size() ? segments.get(segment + 1).from : 1 << bits;
    }

    private static Frame lookUp(Frame frame, int[] table, int bits) {
        short[] codes = frame.pixels().clone();
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (short) table[codes[i] & 0xFFFF];
        }
        return new Frame(frame.width(), frame.height(), bits, codes);
    }

    private static int code(Node node, int least, int bits) {
        double code = node.quantity(Dimension.CODE, least, (1 << bits) - 1);
        if (code != Math.rint(code)) {
            throw node.mistake("expected a whole number of DN");
        }
        return (int) code;
    }
}
