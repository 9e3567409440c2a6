package org.sensorbench.reports.xml;

import static org.sensorbench.model.metric.Metric.DARK_CURRENT;
import static org.sensorbench.model.metric.Metric.DARK_CURRENT_VARIANCE;
import static org.sensorbench.model.metric.Metric.DARK_NOISE;
import static org.sensorbench.model.metric.Metric.DSNU;
import static org.sensorbench.model.metric.Metric.DYNAMIC_RANGE;
import static org.sensorbench.model.metric.Metric.QUANTUM_EFFICIENCY;
import static org.sensorbench.model.metric.Metric.SNR_MAX;
import static org.sensorbench.model.metric.Metric.SYSTEM_GAIN;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.metric.Bound;
import org.sensorbench.model.metric.Estimate;
import org.sensorbench.model.metric.Metric;

/**
 * One of the working group's results, and how it follows from ours. Units are in its LaTeX spelling.
 *
 * @param formula of the metric's value and the system gain; null where the two are the same figure
 */
record EmvaName(
        String section,
        String name,
        String unit,
        Metric metric,
        @Nullable DoubleBinaryOperator formula) {
    private static final String ELECTRONS = "$e^-$";
    private static final String PERCENT = "\\%";
    private static final double QUANTIZATION_VARIANCE = 1 / 12.0;

    static final List<EmvaName> ALL = List.of(
            same("dark_current", "u_I_mean", "$e^-/s$", DARK_CURRENT),
            new EmvaName("dark_current", "u_I_mean_DN", "$DN/s$", DARK_CURRENT, (rate, gain) -> rate * gain),
            same("dark_current", "u_I_var", "$e^-/s$", DARK_CURRENT_VARIANCE),
            new EmvaName("dark_current", "u_I_var_DN", "$DN/s$", DARK_CURRENT_VARIANCE, (rate, gain) -> rate * gain),
            same("linearity", "LE_max", PERCENT, Metric.LINEARITY_ERROR_MAX),
            same("linearity", "LE_min", PERCENT, Metric.LINEARITY_ERROR_MIN),
            sensitivity("DR", "", DYNAMIC_RANGE, (decibels, gain) -> ratio(decibels)),
            sensitivity("DR_dB", "dB", DYNAMIC_RANGE, null),
            sensitivity("K", "$DN/e^-$", SYSTEM_GAIN, null),
            sensitivity("QE", PERCENT, QUANTUM_EFFICIENCY, null),
            sensitivity("R", "DN/p", QUANTUM_EFFICIENCY, (percent, gain) -> percent / 100 * gain),
            sensitivity("SNR_max", "", SNR_MAX, (decibels, gain) -> ratio(decibels)),
            sensitivity("SNR_max_bit", "bit", SNR_MAX, (decibels, gain) -> Math.log(ratio(decibels)) / Math.log(2)),
            sensitivity("SNR_max_dB", "dB", SNR_MAX, null),
            sensitivity("inverse_K", "$e^-/DN$", SYSTEM_GAIN, (own, gain) -> 1 / own),
            sensitivity("inverse_SNR_max", PERCENT, SNR_MAX, (decibels, gain) -> 100 / ratio(decibels)),
            sensitivity("sigma_d", ELECTRONS, DARK_NOISE, null),
            sensitivity(
                    "sigma_y_dark",
                    "DN",
                    DARK_NOISE,
                    (noise, gain) -> Math.sqrt(Math.pow(noise * gain, 2) + QUANTIZATION_VARIANCE)),
            sensitivity("u_e_min", ELECTRONS, Metric.SENSITIVITY_THRESHOLD, null),
            sensitivity("u_e_sat", ELECTRONS, Metric.SATURATION_CAPACITY, null),
            sensitivity("u_p_min", "$p$", Metric.THRESHOLD_PHOTONS, null),
            sensitivity("u_p_sat", "$p$", Metric.SATURATION_PHOTONS, null),
            same("spatial", "DSNU1288", ELECTRONS, DSNU),
            new EmvaName("spatial", "DSNU1288_DN", "DN", DSNU, (charge, gain) -> charge * gain),
            same("spatial", "DSNU1288_col", ELECTRONS, Metric.DSNU_COLUMN),
            same("spatial", "DSNU1288_pixel", ELECTRONS, Metric.DSNU_PIXEL),
            same("spatial", "DSNU1288_row", ELECTRONS, Metric.DSNU_ROW),
            same("spatial", "PRNU1288", PERCENT, Metric.PRNU),
            same("spatial", "PRNU1288_col", PERCENT, Metric.PRNU_COLUMN),
            same("spatial", "PRNU1288_pixel", PERCENT, Metric.PRNU_PIXEL),
            same("spatial", "PRNU1288_row", PERCENT, Metric.PRNU_ROW));

    /** This figure, from our estimates of the metric and the gain. The standard's number takes the standard's gain. */
    Estimate from(Estimate ours, Estimate gain) {
        if (formula == null) {
            return ours;
        }
        return best(formula, ours, gain.isMeasured() ? gain.orNaN() : Double.NaN)
                .withStandardValue(formula.applyAsDouble(ours.standardOrNaN(), gain.standardOrNaN()));
    }

    private static Estimate best(DoubleBinaryOperator formula, Estimate ours, double gain) {
        if (ours.value() == null) {
            return ours;
        }
        double value = formula.applyAsDouble(ours.orNaN(), gain);
        if (Double.isNaN(value)) {
            return Estimate.absent("no system gain was measured under the same conditions");
        }
        Bound bound = ours.bound();
        if (bound != null && formula.applyAsDouble(ours.orNaN() + 1, gain) < value) {
            bound = bound == Bound.UPPER ? Bound.LOWER : Bound.UPPER;
        }
        // No budget: the gain's error is part of most figures in electrons, and would cancel here.
        return new Estimate(value, bound, List.of(), ours.note());
    }

    private static EmvaName same(String section, String name, String unit, Metric metric) {
        return new EmvaName(section, name, unit, metric, null);
    }

    private static EmvaName sensitivity(
            String name, String unit, Metric metric, @Nullable DoubleBinaryOperator formula) {
        return new EmvaName("sensitivity", name, unit, metric, formula);
    }

    private static double ratio(double decibels) {
        return Math.pow(10, decibels / 20);
    }
}
