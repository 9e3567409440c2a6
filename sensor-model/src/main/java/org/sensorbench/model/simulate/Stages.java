package org.sensorbench.model.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sensorbench.model.spec.Feature;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.model.spec.feature.AutoExposure;
import org.sensorbench.model.spec.feature.BinnedHdr;
import org.sensorbench.model.spec.feature.Binning;
import org.sensorbench.model.spec.feature.BlackClamp;
import org.sensorbench.model.spec.feature.BrighterFatter;
import org.sensorbench.model.spec.feature.ColorCoupling;
import org.sensorbench.model.spec.feature.Companding;
import org.sensorbench.model.spec.feature.Interlace;
import org.sensorbench.model.spec.feature.InterpixelCapacitance;
import org.sensorbench.model.spec.feature.Knees;
import org.sensorbench.model.spec.feature.Margins;
import org.sensorbench.model.spec.feature.PhaseDetection;
import org.sensorbench.model.spec.feature.PixelZones;
import org.sensorbench.model.spec.feature.RampCalibration;
import org.sensorbench.model.spec.feature.Remosaic;
import org.sensorbench.model.spec.feature.Stereo;
import org.sensorbench.model.spec.feature.Thermometer;
import org.sensorbench.model.spec.feature.TileGain;

/** Which mechanism belongs to which feature. */
final class Stages {
    @FunctionalInterface
    private interface Maker<F extends Feature> {
        Stage make(F feature, SensorSpec part, Dice dice);
    }

    /** In the order in which the signal meets the stages. */
    private static final Map<Class<?>, Maker<Feature>> MAKERS = new LinkedHashMap<>();

    static {
        // In the pixel
        add(BrighterFatter.class, (effect, part, dice) -> new BrighterFatterStage(effect));
        add(BlackClamp.class, (clamp, part, dice) -> new ClampStage(clamp));
        add(Knees.class, KneeStage::new);

        // Between pixels
        add(InterpixelCapacitance.class, (capacitance, part, dice) -> new CapacitanceStage(capacitance));
        add(Binning.class, (binning, part, dice) -> new BinningStage(binning));
        add(BinnedHdr.class, (hdr, part, dice) -> new BinnedHdrStage(hdr));
        add(ColorCoupling.class, (coupling, part, dice) -> new ColorCouplingStage(coupling));
        add(PixelZones.class, (zones, part, dice) -> new ZoneStage(zones));
        add(Interlace.class, (interlace, part, dice) -> new InterlaceStage(interlace));

        // In the ADC
        add(RampCalibration.class, (loop, part, dice) -> new RampStage(loop));

        add(Companding.class, (companding, part, dice) -> new CompandingStage(companding));

        // Phase detection
        add(PhaseDetection.class, (pairs, part, dice) -> new PhaseDetectionStage(pairs));

        // Remosaicing
        add(Remosaic.class, (remosaic, part, dice) -> new RemosaicStage(remosaic));

        // Digital controls and output
        add(TileGain.class, (gains, part, dice) -> new TileGainStage(gains));
        add(AutoExposure.class, (control, part, dice) -> new AutoExposureStage(control));
        add(Thermometer.class, (thermometer, part, dice) -> new ThermometerStage(thermometer));
        add(Margins.class, (margins, part, dice) -> new MarginStage(margins));
        add(Stereo.class, StereoStage::new);
    }

    private Stages() {}

    /** A feature that only selects parameters has no stage. */
    static List<Stage> of(SensorSpec part, Dice dice) {
        return MAKERS.entrySet().stream()
                .flatMap(maker -> part.features().stream()
                        .filter(maker.getKey()::isInstance)
                        .map(feature -> maker.getValue()
                                .make(feature, part, dice.fork(maker.getKey().getSimpleName()))))
                .toList();
    }

    static <F extends Feature> void add(Class<F> feature, Maker<F> maker) {
        MAKERS.put(feature, (found, part, dice) -> maker.make(feature.cast(found), part, dice));
    }
}
