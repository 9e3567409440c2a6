package org.sensorbench.controller.procedure;

import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.predict.Prediction;
import org.sensorbench.model.predict.Predictor;
import org.sensorbench.model.register.Settings;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Measurement;
import org.sensorbench.plans.plan.Options;

/** One kind of measurement. It may change light, exposure and other registers; the sequencer puts them back. */
public interface Procedure {
    /** About how much a measurement takes. */
    record Effort(double frames, double seconds) {
        /** Frames of about this exposure, with the traffic around each. */
        static Effort of(double frames, double exposureSeconds, Settings settings) {
            return new Effort(frames, frames * (exposureSeconds + settings.readoutSeconds() + 0.03));
        }
    }

    static Procedure of(Measurement measurement) {
        return switch (measurement) {
            case PHOTON_TRANSFER -> new PhotonTransferProcedure();
            case SPECTRAL_QE -> new SpectralQeProcedure();
            case NONUNIFORMITY -> new NonuniformityProcedure();
            case DARK_CURRENT -> new DarkCurrentProcedure();
            case LAG -> new LagProcedure();
            case SHUTTER_EFFICIENCY -> new ShutterProcedure();
            case CONTACT -> new ContactProcedure();

            // High dynamic range and automatic controls
            case KNEE_RESPONSE -> new KneeProcedure();
            case DATASHEET_FIGURES -> new DatasheetProcedure();
            case AUTO_EXPOSURE -> new AutoExposureProcedure();
            case TILE_GAIN -> new TileProcedure();
            case THERMOMETER -> new ThermometerProcedure();
            case STEREO -> new StereoProcedure();

            // Binning, coupling and power
            case COLOR_COUPLING -> new ColorCouplingProcedure();
            case MERGED_RANGE -> new MergedRangeProcedure();
            case TELEGRAPH_NOISE -> new TelegraphProcedure();
            case FRAME_RATE -> new FrameRateProcedure();
            case POWER -> new PowerProcedure(false);
            case RAIL_POWER -> new PowerProcedure(true);

            // Phase detection and charts
            case PHASE_SHIFT -> new PhaseShiftProcedure();
            case CORRECTED_PIXELS -> new CorrectedPixelsProcedure();
            case FINE_LINES -> new FineLinesProcedure();
            case CORNER_ARTIFACTS -> new CornerProcedure();
            case REMOSAIC_COLOR -> new RemosaicColorProcedure();
            case RESOLUTION -> new ResolutionProcedure();

            // Ramp calibration and interlacing
            case RAMP_LOCK -> new RampLockProcedure();
            case LIT_ROW_NOISE -> new RowNoiseProcedure();
            case FIELDS -> new FieldsProcedure();

            case SIGNAL -> new SignalProcedure();
        };
    }

    Findings measure(Session session, Options options);

    Effort effort(Options options, Settings settings);

    /** Pixels made from their neighbours have another variance, which would falsify the gain and all that needs it. */
    default boolean needsRawPixels() {
        return true;
    }

    /** True if it sees only darkness and even light, in which pixels that are not image can be found and left out. */
    default boolean seesFlatFields() {
        return false;
    }

    /** What the model expects of its findings. */
    default Prediction prediction(SensorSpec sensor, Settings settings) {
        return new Predictor(sensor, settings, true);
    }
}
