package org.sensorbench.model.simulate;

import java.util.Map;
import org.sensorbench.model.frame.Frame;

/**
 * The mechanism of one feature. Each method is a place on the way from photon to code, in order, and by default
 * passes the signal on as it is. A stage may keep state from frame to frame.
 */
interface Stage {
    /** Before the exposure, which an automatic control may change. */
    default Shot prepare(Shot shot) {
        return shot;
    }

    /** How the photodiodes are exposed. */
    default Collector collect(Collector photodiodes, Shot shot) {
        return photodiodes;
    }

    /** On the way to the sense node, in electrons. */
    default Rows charge(Rows electrons, Shot shot) {
        return electrons;
    }

    /** On each sense node, in electrons, after its nonlinearity and before its offset and noise. */
    default Rows sensed(Rows signal, Shot shot) {
        return signal;
    }

    /** The output of each sense node, in volts, before binning joins those of a cell. */
    default Rows nodes(Rows volts, Shot shot) {
        return volts;
    }

    /** Between the pixel's amplifier and the column's, in volts. */
    default Rows voltage(Rows volts, Shot shot) {
        return volts;
    }

    /** At the ADC's input, in volts of its nominal ramp. */
    default Rows ramp(Rows volts, Shot shot) {
        return volts;
    }

    default Frame codes(Frame frame, Shot shot) {
        return frame;
    }

    /** What the chip shows in its read-only registers after this frame, by name. */
    default Map<String, Integer> status() {
        return Map.of();
    }
}
