package org.sensorbench.plans.plan;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.sensorbench.model.input.Dimension;
import org.sensorbench.model.metric.Metric;

/** What a plan can measure: the settings of each measurement, and the metrics that it yields. */
public enum Measurement {
    PHOTON_TRANSFER(
            "Photon transfer",
            Light.MEASURED,
            List.of(
                    Setting.count("steps", "Exposure steps from dark to saturation", 5, 500, 50),
                    Setting.count("pairs", "Pairs of frames at each step that the gain is fitted to", 1, 512, 1)),
            Metric.SYSTEM_GAIN,
            Metric.QUANTUM_EFFICIENCY,
            Metric.DARK_NOISE,
            Metric.BLACK_LEVEL,
            Metric.FULL_WELL,
            Metric.SATURATION_CAPACITY,
            Metric.SENSITIVITY_THRESHOLD,
            Metric.SATURATION_PHOTONS,
            Metric.THRESHOLD_PHOTONS,
            Metric.SNR_MAX,
            Metric.DYNAMIC_RANGE,
            Metric.LINEARITY_ERROR,
            Metric.LINEARITY_ERROR_MIN,
            Metric.LINEARITY_ERROR_MAX,
            Metric.NOISE_CORRELATION,
            Metric.NOISE_CORRELATION_HORIZONTAL,
            Metric.NOISE_CORRELATION_VERTICAL,
            Metric.FRAME_CORRELATION,
            Metric.INTERPIXEL_CAPACITANCE,
            Metric.BRIGHTER_FATTER,
            Metric.BANDING,
            Metric.COLOR_CONTRAST),
    SPECTRAL_QE(
            "Spectral QE",
            Light.TUNED,
            List.of(Setting.quantities(
                    "wavelengths",
                    "Where to measure",
                    Dimension.WAVELENGTH,
                    100,
                    3000,
                    400.0,
                    450.0,
                    500.0,
                    550.0,
                    600.0,
                    650.0,
                    700.0,
                    750.0,
                    800.0,
                    850.0,
                    900.0)),
            Metric.QUANTUM_EFFICIENCY),
    NONUNIFORMITY(
            "Nonuniformity",
            Light.ANY,
            List.of(Setting.count("frames", "Frames averaged in the dark, and again at half saturation", 3, 4096, 64)),
            Metric.DSNU,
            Metric.DSNU_ROW,
            Metric.DSNU_COLUMN,
            Metric.DSNU_PIXEL,
            Metric.PRNU,
            Metric.PRNU_ROW,
            Metric.PRNU_COLUMN,
            Metric.PRNU_PIXEL,
            Metric.SNR_TOTAL,
            Metric.DSNU_RIPPLE,
            Metric.PRNU_RIPPLE,
            Metric.ROW_NOISE,
            Metric.PIXEL_NOISE_MEDIAN,
            Metric.NOISY_PIXELS,
            Metric.TELEGRAPH_PIXELS,
            Metric.HOT_PIXELS,
            Metric.DEAD_PIXELS,
            Metric.WEAK_PIXELS,
            Metric.DEFECT_CLUSTERS,
            Metric.DEFECT_ROWS,
            Metric.DEFECT_COLUMNS,
            Metric.GLOW),
    DARK_CURRENT(
            "Dark current",
            Light.ANY,
            List.of(
                    Setting.count("steps", "Exposure times", 6, 100, 8),
                    Setting.quantity(
                            "longest",
                            "Longest exposure; by default, as far as the sensor allows",
                            Dimension.TIME,
                            1e-4,
                            3600)),
            Metric.DARK_CURRENT,
            Metric.DARK_CURRENT_VARIANCE,
            Metric.DARK_CURRENT_MEMORY,
            Metric.DARK_CURRENT_PHOTODIODE,
            Metric.DARK_CURRENT_DOUBLING,
            Metric.BLACK_CLAMP),
    LAG(
            "Lag",
            Light.MEASURED,
            List.of(Setting.count("cycles", "Times that the light is switched on and off", 1, 100, 3)),
            Metric.LAG,
            Metric.LAG_CHARGING),
    SHUTTER_EFFICIENCY(
            "Shutter efficiency",
            Light.ANY,
            List.of(Setting.count("frames", "Frames averaged for each row profile", 2, 1024, 4)),
            Metric.SHUTTER_EFFICIENCY),

    CONTACT("Contact", Light.NONE, List.of(), Metric.I2C_ERRORS, Metric.FAULTY_DATA_LINES),

    // High dynamic range and automatic controls
    KNEE_RESPONSE(
            "Knee response",
            Light.MEASURED,
            List.of(Setting.count("steps", "Steps of light over a range of 1000 to 1", 30, 500, 50)),
            Metric.KNEE_1_SLOPE_RATIO,
            Metric.KNEE_2_SLOPE_RATIO,
            Metric.KNEE_1_PHOTONS,
            Metric.KNEE_2_PHOTONS,
            Metric.KNEE_FPN),
    DATASHEET_FIGURES(
            "Data-sheet figures",
            Light.MEASURED,
            List.of(),
            Metric.CONVERSION_GAIN,
            Metric.RESPONSIVITY,
            Metric.WELL_TO_NOISE),
    AUTO_EXPOSURE(
            "Automatic exposure",
            Light.ANY,
            List.of(Setting.count("frames", "Frames watched after each change", 12, 1000, 24)),
            Metric.AUTO_SETTLING_FRAMES,
            Metric.AUTO_LEVEL_ERROR,
            Metric.AUTO_TILE_ERROR),
    TILE_GAIN("Tile gain", Light.ANY, List.of(), Metric.TILE_GAIN_ERROR),
    THERMOMETER(
            "Thermometer",
            Light.NONE,
            List.of(Setting.count("frames", "Frames, each with one reading", 2, 1000, 32)),
            Metric.THERMOMETER_ERROR,
            Metric.THERMOMETER_OFFSET,
            Metric.THERMOMETER_SLOPE),
    STEREO(
            "Stereo stream",
            Light.ANY,
            List.of(Setting.count("frames", "Frames checked", 4, 10_000, 16)),
            Metric.STEREO_LOST_FRAMES,
            Metric.STEREO_FLAGGED_FRAMES,
            Metric.STEREO_BALANCE,
            Metric.STEREO_CORRELATION),

    // Binning, coupling and power
    COLOR_COUPLING(
            "Colour coupling",
            Light.ANY,
            List.of(Setting.count("pairs", "Pairs of frames in the light and in the dark, in each mode", 1, 512, 4)),
            Metric.COLOR_COUPLING),
    MERGED_RANGE(
            "Range of merged exposures",
            Light.MEASURED,
            List.of(Setting.count("steps", "Exposure steps of equal ratio up to saturation", 10, 500, 30)),
            Metric.MERGED_RANGE,
            Metric.MERGE_ERROR),
    TELEGRAPH_NOISE(
            "Telegraph noise",
            Light.ANY,
            List.of(
                    Setting.quantity(
                            "threshold", "What a jump between two frames must exceed", Dimension.CODE, 1, 65_535, 30.0),
                    Setting.count("frames", "Dark frames", 3, 4096, 12)),
            Metric.JUMPING_PIXELS,
            Metric.TELEGRAPH_RATE),
    FRAME_RATE(
            "Frame rate",
            Light.NONE,
            List.of(Setting.count("frames", "Frames to time", 3, 1000, 16)),
            Metric.FRAME_RATE),
    POWER(
            "Power",
            Light.NONE,
            List.of(
                    Setting.quantity(
                            "frame_rate",
                            "Frames a second; by default, the most that the mode allows",
                            Dimension.FREQUENCY,
                            0.01,
                            1e5),
                    Setting.count("readings", "Readings of the power meter", 2, 1000, 8)),
            Metric.POWER,
            Metric.PIXEL_ENERGY,
            Metric.FIRST_COLUMN_GROUP,
            Metric.LAST_COLUMN_GROUP,
            Metric.FIGURE_OF_MERIT),
    RAIL_POWER(
            "Power by supply rail",
            Light.NONE,
            List.of(
                    Setting.quantity(
                            "frame_rate",
                            "Frames a second; by default, the most that the mode allows",
                            Dimension.FREQUENCY,
                            0.01,
                            1e5),
                    Setting.count("readings", "Readings of the power meter", 2, 1000, 8)),
            Metric.POWER,
            Metric.ANALOG_POWER,
            Metric.DIGITAL_POWER,
            Metric.PIXEL_ENERGY,
            Metric.FIRST_COLUMN_GROUP,
            Metric.LAST_COLUMN_GROUP,
            Metric.FIGURE_OF_MERIT),

    // Phase detection and charts
    PHASE_SHIFT(
            "Phase shift",
            Light.ANY,
            List.of(
                    Setting.quantities(
                            "defocus",
                            "Where to set the lens, from focus",
                            Dimension.LENGTH,
                            -0.01,
                            0.01,
                            -40e-6,
                            -20e-6,
                            0.0,
                            20e-6,
                            40e-6),
                    Setting.count("frames", "Frames at each defocus", 1, 256, 2)),
            Metric.PHASE_SHIFT,
            Metric.PHASE_SLOPE,
            Metric.PHASE_LINEARITY_ERROR),
    CORRECTED_PIXELS(
            "Corrected pixels",
            Light.ANY,
            List.of(Setting.count("pairs", "Pairs of frames at each level", 1, 512, 4)),
            Metric.CORRECTED_NOISE,
            Metric.CORRECTED_FULL_WELL,
            Metric.CORRECTED_DARK_CURRENT),
    FINE_LINES(
            "Fine lines",
            Light.ANY,
            List.of(Setting.count("frames", "Frames averaged for each picture", 1, 256, 4)),
            Metric.BROKEN_LINES,
            Metric.DOTS,
            Metric.FALSE_COLOR),
    CORNER_ARTIFACTS(
            "Corner artifacts",
            Light.ANY,
            List.of(Setting.count("frames", "Frames averaged for each picture", 1, 256, 8)),
            Metric.CORNER_ERROR,
            Metric.CORNER_SCORE),
    REMOSAIC_COLOR(
            "Colours after remosaicing",
            Light.ANY,
            List.of(Setting.count("frames", "Frames averaged for each picture", 1, 256, 4)),
            Metric.COLOR_ERROR),
    RESOLUTION(
            "Resolution",
            Light.ANY,
            List.of(Setting.count("frames", "Frames averaged for each picture", 1, 256, 16)),
            Metric.MTF50),

    // Ramp calibration and interlacing
    RAMP_LOCK(
            "Ramp lock",
            Light.ANY,
            List.of(Setting.count("frames", "Frames averaged for each level at rest", 2, 256, 8)),
            Metric.LOCK_TIME,
            Metric.RAMP_DIP,
            Metric.RAMP_UNLOCKS,
            Metric.RELOCK_TIME,
            Metric.RAMP_RECOVERY),
    LIT_ROW_NOISE(
            "Row noise in the light",
            Light.ANY,
            List.of(Setting.count("pairs", "Pairs of frames at half the range", 8, 1024, 48)),
            Metric.LIT_ROW_NOISE),
    FIELDS(
            "Fields",
            Light.ANY,
            List.of(Setting.count("frames", "Frames of each field, for each scene", 8, 256, 16)),
            Metric.INTEGRATION_TIME,
            Metric.FIELD_OFFSET),

    SIGNAL(
            "Signal and noise",
            Light.MEASURED,
            List.of(
                    Setting.quantity(
                            "exposure", "Exposure time; by default, the registers'", Dimension.TIME, 1e-6, 3600),
                    Setting.count("pairs", "Pairs of frames in the light, and again in the dark", 1, 512, 4)),
            Metric.SIGNAL,
            Metric.SIGNAL_RATE,
            Metric.TEMPORAL_NOISE,
            Metric.SNR);

    /** What a measurement asks of the light. Each level includes those before it. */
    public enum Light {
        /** No light at all. */
        NONE,
        /** A light source, if only to find the system gain. */
        ANY,
        /** A photometer too. */
        MEASURED,
        /** A monochromator too. */
        TUNED
    }

    private final String title;
    private final Light light;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of records.
    private final List<Setting> settings;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
    private final List<Metric> metrics;

    Measurement(String title, Light light, List<Setting> settings, Metric... metrics) {
        this.title = title;
        this.light = light;
        this.settings = settings;
        this.metrics = List.of(metrics);
    }

    /** The value of {@code measure:} in a plan. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    public Light light() {
        return light;
    }

    /** True if its figures come from dark frames, so that a plan may ask for it while the light is off. */
    boolean isDark() {
        return light == Light.NONE || this == TELEGRAPH_NOISE || this == DARK_CURRENT;
    }

    /** True if it takes the light as a {@code light} step has fixed it, and chooses none itself. */
    boolean needsFixedLight() {
        return this == SIGNAL;
    }

    public boolean needsPowerMeter() {
        return metrics.contains(Metric.POWER);
    }

    /** True if its figures would be wrong on a response with knees. */
    boolean needsLinearResponse() {
        return EnumSet.of(SPECTRAL_QE, NONUNIFORMITY, DARK_CURRENT, LAG, SHUTTER_EFFICIENCY, DATASHEET_FIGURES)
                .contains(this);
    }

    public List<Setting> settings() {
        return settings;
    }

    public List<Metric> metrics() {
        return metrics;
    }
}
