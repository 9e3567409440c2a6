package org.sensorbench.model.frame;

/**
 * Exact statistics of a row whose codes lie two to an int, the even pixel in the low half. An odd row ends in a zero.
 *
 * <p>Java 17 turns a loop into vector instructions only if it is short, keeps to one type of number and uses one index
 * for all its arrays. That is why rows come as ints, and why each sum has a loop of its own.
 */
public final class Words {
    public static final int LOW = 0xFFFF;

    /** The codes of so many words add up to less than 2³¹. */
    private static final int RUN = 1 << 14;

    private Words() {}

    /** The words that so many pixels take. */
    public static int count(int pixels) {
        return (pixels + 1) / 2;
    }

    public static int code(int[] words, int x) {
        return words[x >> 1] >>> ((x & 1) << 4) & LOW;
    }

    /** The bits that are set in some code, which no code exceeds. */
    public static int anyBits(int[] words) {
        int bits = 0;
        for (int word : words) {
            bits |= word | word >>> 16;
        }
        return bits & LOW;
    }

    /** How often a code occurs, counting the zero that ends an odd row. */
    public static int occurrences(int[] words, int code) {
        int count = 0;
        for (int word : words) {
            count += ((((word & LOW) ^ code) - 1) >>> 31) + ((((word >>> 16) ^ code) - 1) >>> 31);
        }
        return count;
    }

    public static long sum(int[] words) {
        long sum = 0;
        for (int from = 0; from < words.length; from += RUN) {
            sum += sum(words, from, Math.min(words.length, from + RUN));
        }
        return sum;
    }

    /** The sum of squares of codes up to {@code ceiling}. */
    public static long squares(int[] words, int ceiling) {
        long fitting = 0xFFFF_FFFFL / Math.max(1, 2L * ceiling * ceiling);
        boolean wraps = fitting < Math.min(1024, words.length);
        int run = wraps ? RUN : (int) Math.min(RUN, fitting);
        long sum = 0;
        for (int from = 0; from < words.length; from += run) {
            int to = Math.min(words.length, from + run);
            // The sum of the squares' upper halves is within 2³² of the whole, and so tells how often that has wrapped.
            long rough = wraps ? (long) upperSquares(words, from, to) << 16 : 0;
            sum += rough + Integer.toUnsignedLong(wrappedSquares(words, from, to) - (int) rough);
        }
        return sum;
    }

    private static int sum(int[] words, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += (words[i] & LOW) + (words[i] >>> 16);
        }
        return sum;
    }

    private static int wrappedSquares(int[] words, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            int even = words[i] & LOW;
            int odd = words[i] >>> 16;
            sum += even * even + odd * odd;
        }
        return sum;
    }

    private static int upperSquares(int[] words, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i++) {
            int even = words[i] & LOW;
            int odd = words[i] >>> 16;
            sum += ((even * even) >>> 16) + ((odd * odd) >>> 16);
        }
        return sum;
    }
}
