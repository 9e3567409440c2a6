package org.sensorbench.controller.sequencer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.RegisterMap;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.register.Settings;
import org.sensorbench.plans.plan.Action;
import org.sensorbench.plans.plan.Measurement;
import org.sensorbench.plans.plan.Options;

/**
 * Holds what a step asks for against what the sensor's registers can give. The step runs with the nearest setting in
 * any case, so the outcome is a warning that names both.
 *
 * @param registers as they are before the step
 */
record SettingReach(Action action, Registers registers) {
    private static final String LONGEST = "longest";
    private static final String EXPOSURE = "exposure";
    private static final String FRAME_RATE = "frame_rate";
    private static final String LINE_LENGTH = "line_length";
    private static final String HORIZONTAL_BLANK = "horizontal_blank";
    private static final String SHIFT = "long_exposure_shift";

    /** Share by which a setting may lie beyond the sensor's range without a warning. */
    private static final double MOST_CUT = 0.01;

    /** Inside the range an exposure is rounded to whole rows, which deserves a warning only if it changes much. */
    private static final double MOST_ROUNDING = 0.05;

    /** The warnings that need no bench. */
    List<String> foreseen() {
        return Stream.concat(ofRegisters().stream(), frameRate().stream()).toList();
    }

    /** The warnings of a step that has run. A power measurement reports the frame rate that it got by itself. */
    List<String> after(Findings findings) {
        return Stream.concat(ofRegisters().stream(), filled(findings).stream()).toList();
    }

    /** A measurement's options, with the exposures that the sensor will really use. */
    Options reachable(Options asked) {
        var values = new HashMap<>(asked.values());
        for (String key : List.of(LONGEST, EXPOSURE)) {
            asked(key).ifPresent(seconds -> values.put(key, List.of(nearest(registers, seconds))));
        }
        return new Options(values);
    }

    /** The settings at the frame rate that the sensor will really use, if the step asks for one. */
    Settings settings() {
        return asked(FRAME_RATE)
                .map(hertz -> registers.with(Controls.frameRate(registers, hertz)))
                .orElse(registers)
                .settings();
    }

    private List<String> ofRegisters() {
        var warnings = new ArrayList<String>();
        for (String key : List.of(LONGEST, EXPOSURE)) {
            asked(key).flatMap(seconds -> exposure(key, seconds)).ifPresent(warnings::add);
        }
        exposureRows().ifPresent(warnings::add);
        rowTime().ifPresent(warnings::add);
        return warnings;
    }

    private Optional<String> exposure(String key, double seconds) {
        double used = nearest(registers, seconds);
        double longest = nearest(registers, Double.MAX_VALUE);
        double shortest = nearest(registers, 0);
        String asks = "'" + key + "' asks for " + time(seconds) + ", but ";
        if (seconds > longest * (1 + MOST_CUT)) {
            return Optional.of(asks + "the longest exposure that SensorBench can set at this row time is " + time(used)
                    + ", and the step uses that." + waysToExposeLonger(longest));
        }
        if (seconds < shortest * (1 - MOST_CUT)) {
            return Optional.of(
                    asks + "the shortest exposure at this row time is " + time(used) + ", and the step uses that.");
        }
        return Math.abs(used / seconds - 1) > MOST_ROUNDING
                ? Optional.of(asks + "the sensor exposes for whole rows of "
                        + time(registers.settings().rowSeconds()) + ", so the step uses " + time(used) + ".")
                : Optional.empty();
    }

    private String waysToExposeLonger(double longest) {
        RegisterMap map = registers.map();
        double withSlowestRows =
                nearest(registers.with(Controls.rowTime(registers, Double.MAX_VALUE)), Double.MAX_VALUE);
        String slower = withSlowestRows > longest * (1 + MOST_CUT)
                ? " A larger " + rowRegister() + " allows up to " + time(withSlowestRows) + "."
                : "";
        return slower + (map.has(SHIFT) ? " SensorBench does not use the register " + SHIFT + "; leave it at 0." : "");
    }

    /** Only {@code signal} exposes as the plan's registers say. Every other measurement sets the frame to fit. */
    private Optional<String> exposureRows() {
        if (!(action instanceof Action.Measure measure)
                || measure.measurement() != Measurement.SIGNAL
                || asked(EXPOSURE).isPresent()
                || !registers.map().has("frame_length")) {
            return Optional.empty();
        }
        int rows = registers.get("exposure_rows");
        int most = registers.get("frame_length") - registers.map().timing().exposureMarginRows();
        return rows > most
                ? Optional.of("exposure_rows is " + rows + ", but frame_length leaves room for " + most
                        + " rows, so the sensor exposes for "
                        + time(registers.settings().exposureSeconds())
                        + ". Raise frame_length, or give the step an 'exposure'.")
                : Optional.empty();
    }

    /** A row cannot be shorter than the conversion of its pixels, whatever its register says. */
    private Optional<String> rowTime() {
        String name = rowRegister();
        if (!(action instanceof Action.WriteRegisters step)
                || step.writes().stream()
                        .noneMatch(write -> write.field().name().equals(name))) {
            return Optional.empty();
        }
        Registers written = registers.with(step.writes());
        int clocks = written.get(name) + (name.equals(LINE_LENGTH) ? 0 : written.get("window_width"));
        double seconds = clocks / written.map().timing().clockHertz();
        double used = written.settings().rowSeconds();
        return seconds < used * (1 - MOST_CUT)
                ? Optional.of(name + " = " + written.get(name) + " asks for rows of " + time(seconds)
                        + ", but the shortest row in this mode takes " + time(used) + ", and the sensor uses that.")
                : Optional.empty();
    }

    private Optional<String> frameRate() {
        return asked(FRAME_RATE).flatMap(hertz -> {
            double used = 1 / settings().frameSeconds();
            return Math.abs(used / hertz - 1) > MOST_CUT
                    ? Optional.of("'" + FRAME_RATE + "' asks for " + Numbers.show(hertz)
                            + " Hz, but the nearest rate that SensorBench can set in this mode is "
                            + Numbers.show(used, 4)
                            + " Hz, and the step uses that.")
                    : Optional.empty();
        });
    }

    /** How soon dark current fills the pixels depends on the part, so only the measured curve can tell. */
    private Optional<String> filled(Findings findings) {
        OptionalDouble used = findings.curves().stream()
                .filter(curve -> curve.name().equals("dark_signal"))
                .flatMap(curve -> curve.series().stream())
                .flatMapToDouble(series -> Arrays.stream(series.x()))
                .max();
        return asked(LONGEST)
                .filter(seconds ->
                        used.isPresent() && used.getAsDouble() < nearest(registers, seconds) * (1 - MOST_CUT))
                .map(seconds -> "'" + LONGEST + "' asks for " + time(seconds) + ", but the sweep ended at "
                        + time(used.getAsDouble()) + ", because dark current would have filled the pixels too far.");
    }

    private Optional<Double> asked(String key) {
        return action instanceof Action.Measure measure
                ? measure.options().values().getOrDefault(key, List.of()).stream()
                        .findFirst()
                : Optional.empty();
    }

    private String rowRegister() {
        return registers.map().has(LINE_LENGTH) ? LINE_LENGTH : HORIZONTAL_BLANK;
    }

    private static double nearest(Registers registers, double seconds) {
        return registers.with(Controls.exposure(registers, seconds)).settings().exposureSeconds();
    }

    private static String time(double seconds) {
        if (seconds >= 0.1) {
            return Numbers.show(seconds, 4) + " s";
        }
        return seconds >= 1e-3 ? Numbers.show(1e3 * seconds, 4) + " ms" : Numbers.show(1e6 * seconds, 4) + " us";
    }
}
