package org.sensorbench.drivers.virtual;

import java.util.function.DoubleSupplier;

/** A Keithley 2400 that feeds the sensor. It measures current only once it is told to. */
final class SupplyEmulator extends ScpiEmulator {
    private static final double VOLTS = 3.3;

    private boolean measuresBoth;

    SupplyEmulator(DoubleSupplier watts) {
        super(Keithley2400Emulator.IDENTITY, "\r");
        fixed("OUTP", "ON");
        fixed("SENS:FUNC:CONC", "ON");
        fixed("FORM:ELEM", "VOLT,CURR");
        choice("SENS:FUNC", "\"VOLT\",\"CURR\"", () -> "\"VOLT:DC\",\"CURR:DC\"", word -> measuresBoth = true);
        query(
                "READ?",
                () -> scientific(VOLTS) + "," + scientific(measuresBoth ? watts.getAsDouble() / VOLTS : 9.91e37));
    }
}
