package org.sensorbench.drivers.role;

import java.util.List;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.register.Field;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.register.Write;
import org.sensorbench.model.spec.SensorSpec;

/** The board that carries the sensor. It writes registers and delivers only frames that show them. */
public interface SensorBoard extends Instrument {
    /** Checks the chip id, resets the sensor and writes {@link SensorSpec#measuringRegisters()}. */
    void connect(SensorSpec sensor);

    /** Checks the chip id and takes the registers as they are, for looking at a sensor without disturbing it. */
    default void attach(SensorSpec sensor) {
        connect(sensor);
    }

    /** Writes in order, and reads each back where the register allows it. */
    void write(List<Write> writes);

    /** Asks the chip. */
    int read(Field field);

    /** What has been written since {@link #connect}. */
    Registers registers();

    /**
     * A whole frame, exposed after this call began and with every earlier write in effect. Spoilt frames are
     * taken again.
     */
    Frame capture();

    /**
     * The same, but lent in the board's own buffer. It lasts while one more frame is taken, and no longer.
     *
     * @param inBurst nothing has changed since the last frame was taken, so the one after that will do, although its
     *     exposure may have begun before this call
     */
    default Raster borrow(boolean inBurst) {
        return capture();
    }

    /** True if frames are exposed only on request, so that none lies between two captures without writes. */
    boolean triggered();

    /**
     * How many frames were lost or thrown away as spoilt so far. While it stays the same, triggered captures are
     * consecutive frames; a measurement that depends on that must start again when it grows.
     */
    default int spoiltFrames() {
        return 0;
    }
}
