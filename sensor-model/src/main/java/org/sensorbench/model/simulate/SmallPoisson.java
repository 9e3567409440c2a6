package org.sensorbench.model.simulate;

/**
 * Poisson draws for small means, where the normal expansion fails. Poisson variables add, so a draw is one from a
 * table for the nearest mean below, plus one for the remainder, which is nearly always zero.
 */
final class SmallPoisson {
    static final int LIMIT = 10;

    private static final int TABLES_PER_UNIT = 32;
    private static final int COUNTS = 48;
    private static final int GUIDES = 256;
    private static final double RESOLUTION = 0x1p32;

    /** For each mean and count, the probability of no more than that, in units of the resolution. */
    private static final long[] CUMULATIVE = new long[LIMIT * TABLES_PER_UNIT * COUNTS];

    /** For each mean, where the search starts for a draw with these top bits. */
    private static final byte[] GUIDE = new byte[LIMIT * TABLES_PER_UNIT * GUIDES];

    static {
        for (int table = 0; table < LIMIT * TABLES_PER_UNIT; table++) {
            double mean = (double) table / TABLES_PER_UNIT;
            double term = Math.exp(-mean);
            double sum = 0;
            int guide = 0;
            for (int count = 0; count < COUNTS; count++) {
                sum += term;
                term *= mean / (count + 1);
                CUMULATIVE[table * COUNTS + count] = Math.round(sum * RESOLUTION);
                for (; guide < GUIDES && guide * (RESOLUTION / GUIDES) < CUMULATIVE[table * COUNTS + count]; guide++) {
                    GUIDE[table * GUIDES + guide] = (byte) count;
                }
            }
        }
    }

    private SmallPoisson() {}

    /** A mean under {@link #LIMIT}, and 64 random bits. */
    static int draw(double mean, long bits) {
        int table = Math.max(0, (int) (mean * TABLES_PER_UNIT));
        long first = bits >>> 32;
        int count = GUIDE[table * GUIDES + (int) (first >>> 24)];
        while (first >= CUMULATIVE[table * COUNTS + count]) {
            count++;
        }
        double remainder = mean - (double) table / TABLES_PER_UNIT;
        double second = (bits & 0xFFFF_FFFFL) / RESOLUTION;
        return second < remainder ? count + byInversion(remainder, 1 - second) : count;
    }

    /** The exact quantile, in as many steps as it counts. */
    static int byInversion(double mean, double uniform) {
        double rest = uniform * Math.exp(mean) - 1;
        double term = 1;
        int count = 0;
        while (rest > 0 && term > 1e-12) {
            term *= mean / ++count;
            rest -= term;
        }
        return count;
    }
}
