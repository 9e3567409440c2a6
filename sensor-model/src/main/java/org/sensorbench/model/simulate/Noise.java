package org.sensorbench.model.simulate;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.special.Erf;

/** One stream of random draws. */
final class Noise {
    /** Floats of this size have no fraction, so adding it rounds. */
    private static final float WHOLE_NUMBERS = 0x1.8p23f;

    /** Where z⁴ passes this many times the mean, the expansion would miss a tail's probability by more than 2 %. */
    private static final float FAR_OUT = 8;

    /** From this mean on, that is too rare to look for: once in 10¹² draws. */
    private static final float DIM = 320;

    private final UniformRandomProvider uniform;
    private final ZigguratSampler.NormalizedGaussian normal;

    Noise(long seed, long moreSeed) {
        uniform = new XoRoShiRo128PlusPlus(seed, moreSeed);
        normal = ZigguratSampler.NormalizedGaussian.of(uniform);
    }

    double uniform() {
        return uniform.nextDouble();
    }

    double normal() {
        return normal.sample();
    }

    float[] normals(int count) {
        float[] draws = new float[count];
        for (int i = 0; i < count; i++) {
            draws[i] = (float) normal.sample();
        }
        return draws;
    }

    double poisson(double mean) {
        float[] one = {(float) mean};
        poisson(one);
        return one[0];
    }

    /** Replaces each mean by a draw. Library samplers are built for one fixed mean; here every pixel has its own. */
    void poisson(float[] means) {
        int small = 0;
        int dim = 0;
        for (float mean : means) {
            small += mean < SmallPoisson.LIMIT ? 1 : 0;
            dim += mean < DIM ? 1 : 0;
        }
        float[] z = small == means.length ? means : normals(means.length);
        float[] large = small == means.length ? means : largePoisson(means, z);
        if (dim == 0) {
            System.arraycopy(large, 0, means, 0, means.length);
            return;
        }
        for (int i = 0; i < means.length; i++) {
            float mean = means[i];
            float square = z[i] * z[i];
            if (mean < SmallPoisson.LIMIT) {
                means[i] = SmallPoisson.draw(mean, uniform.nextLong());
            } else if (square * square > FAR_OUT * mean && mean < DIM) {
                means[i] = SmallPoisson.byInversion(mean, Erf.erfc(-z[i] / Math.sqrt(2)) / 2);
            } else {
                means[i] = large[i];
            }
        }
    }

    /**
     * The Cornish-Fisher expansion of the Poisson quantile at the normal draws {@code z}, which keeps the skew of the
     * tails. The loops are short and without branches, so that the compiler vectorizes them.
     */
    private static float[] largePoisson(float[] means, float[] z) {
        float[] root = new float[z.length];
        float[] draws = new float[z.length];
        for (int i = 0; i < z.length; i++) {
            root[i] = (float) Math.sqrt(means[i]);
        }
        for (int i = 0; i < z.length; i++) {
            float square = z[i] * z[i];
            draws[i] = (square * (square * (1f / 270) + 7f / 810) - 8f / 405) / root[i];
        }
        for (int i = 0; i < z.length; i++) {
            draws[i] = (draws[i] - z[i] * (2 + z[i] * z[i]) * (1f / 72)) / root[i];
        }
        for (int i = 0; i < z.length; i++) {
            // The quantile less a half, which rounding to the nearest turns into its floor.
            draws[i] = z[i] * (root[i] + z[i] * (1f / 6)) + draws[i] - 1f / 6;
        }
        for (int i = 0; i < z.length; i++) {
            draws[i] = Math.max(0, means[i] + draws[i] + WHOLE_NUMBERS - WHOLE_NUMBERS);
        }
        return draws;
    }
}
