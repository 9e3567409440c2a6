package org.sensorbench.controller.screening;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.sensorbench.drivers.virtual.VirtualPart;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.spec.Defect;
import org.sensorbench.model.spec.Readout;
import org.sensorbench.model.spec.SensorSpec;

/** What a virtual part truly is, against the limits of the shipped plan. Nothing here has seen a frame. */
record ProductionTruth(VirtualPart part) {
    private static final double NOMINAL_MILLIWATTS = 330;
    private static final double ROOM_CELSIUS = 23;

    /** By how much each figure lies outside its limits, in its unit; only those that do. */
    Map<String, Double> excesses() {
        SensorSpec spec = part.spec();
        Readout readout = spec.readout();
        double milliwatts = NOMINAL_MILLIWATTS * part.supply();
        double noise =
                Math.hypot(Math.hypot(readout.resetNoiseAt(ROOM_CELSIUS), readout.readNoise()), readout.rowNoise());
        var excess = new HashMap<String, Double>();
        excess.put("i2c_errors", part.contact() == VirtualPart.Contact.MUTE ? 1.0 : 0);
        excess.put("faulty_data_lines", part.contact() == VirtualPart.Contact.STUCK_DATA_LINE ? 1.0 : 0);
        excess.put("power", Math.max(milliwatts - 380, 280 - milliwatts));
        excess.put(
                "quantum_efficiency",
                48 - 100 * spec.photodiode().efficiencies().get(Channel.MONO).at(550));
        excess.put("dark_noise", noise - 28);
        excess.put("full_well", 27_000 - spec.photodiode().fullWell());
        excess.put("lag", 100 * spec.photodiode().lag() - 1);
        excess.put("shutter_efficiency", 99.1 - 100 * spec.shutter().efficiency());
        excess.put("hot_pixels", planted(Defect.Kind.HOT, place -> place.width() * place.height() == 1) - 30);
        excess.put("dead_pixels", planted(Defect.Kind.DEAD, place -> place.width() * place.height() == 1) - 4);
        excess.put("defect_clusters", planted(Defect.Kind.DEAD, place -> place.width() == 3));
        excess.put(
                "defect_rows",
                planted(Defect.Kind.DEAD, place -> place.width() == spec.array().width()));
        excess.put(
                "defect_columns",
                planted(
                        Defect.Kind.DEAD,
                        place -> place.height() == spec.array().height()));
        excess.values().removeIf(amount -> amount <= 0);
        return excess;
    }

    boolean isGood() {
        return excesses().isEmpty();
    }

    private double planted(Defect.Kind kind, Predicate<Region> shape) {
        return part.spec().defects().stream()
                .filter(defect -> defect.kind() == kind && defect.region() != null && shape.test(defect.region()))
                .count();
    }
}
