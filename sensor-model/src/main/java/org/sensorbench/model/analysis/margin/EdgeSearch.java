package org.sensorbench.model.analysis.margin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Words;

/**
 * Walks inwards from one edge until the lines behave as image.
 *
 * @param black the level of the dark frame, and {@code deviation} that of its pixels
 * @param period of the colour pattern
 * @param fewestShielded fewer black lines than this count as defects
 */
record EdgeSearch(double black, double deviation, int period, int fewestShielded) {
    /** A shielded line answers the light with less than this share of a typical line's response. */
    private static final double SHIELDED = 0.1;

    /** So many foreign pixels side by side make a stamp at the edge. Further in, where they may be a defect, it takes more. */
    private static final int SHORTEST_STAMP = 2;

    private static final int SHORTEST_INNER_STAMP = 12;

    /** Light and filters reach across a margin's border by at most so many lines. */
    private static final int MOST_DISTURBED = 4;

    /** The first {@code before} and the last {@code after} pixels of each line are left out already. */
    FoundMargins.Edge along(FrameEdges.Lines dark, FrameEdges.Lines lit, int before, int after) {
        double[] response = Samples.of(dark.means().length, i -> lit.means()[i] - dark.means()[i]);
        // The image may be the smaller part of a narrow region.
        double typical = Arrays.stream(response).sorted().toArray()[response.length * 9 / 10];
        int most = response.length - 4 * period;
        int end = 0;
        int shielded = 0;
        for (int line = 0; line < most; line++) {
            boolean unlit = Math.abs(response[line]) < SHIELDED * typical;
            int stamp = longestStamp(dark.first(), lit.first(), line, before, after, typical);
            if (line == end && unlit && stamp < SHORTEST_STAMP && isBlack(dark.means()[line], typical)) {
                shielded++;
                end++;
            } else if ((line == end && (unlit || stamp >= SHORTEST_STAMP)) || stamp >= SHORTEST_INNER_STAMP) {
                end = line + 1;
            }
        }
        // Half a period of dim lines may be one colour of the pattern.
        if (end == 0 || end == most || (end == shielded && end < Math.max(fewestShielded, period / 2 + 1))) {
            return FoundMargins.Edge.NONE;
        }
        int lines = Math.min(most, end + disturbed(response, end));
        return new FoundMargins.Edge(shielded, end - shielded, (lines + period - 1) / period * period);
    }

    private boolean isBlack(double level, double typical) {
        return Math.abs(level - black) < Math.min(black / 2 + 2, SHIELDED * typical + 5 * deviation);
    }

    /**
     * The longest run of pixels that are not black in the dark and do not follow the light, as a hot pixel would. Each is
     * held against a pixel of its colour further in.
     */
    private int longestStamp(short[][] dark, short[][] lit, int line, int before, int after, double typical) {
        int step = Math.max(2, period);
        int inner = line + (dark.length - 1 - line) / step * step;
        if (line >= dark.length || inner == line) {
            return 0;
        }
        int longest = 0;
        int run = 0;
        for (int i = before; i < dark[line].length - after; i++) {
            int level = dark[line][i] & Words.LOW;
            int expected = (lit[inner][i] & Words.LOW) - (dark[inner][i] & Words.LOW);
            boolean foreign = Math.abs(level - black) > 3 + 10 * deviation
                    && expected > typical / 50
                    && Math.abs((lit[line][i] & Words.LOW) - level - expected) > expected / 2.0 + 5 * deviation;
            run = foreign ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return longest;
    }

    /** How many of the lines from {@code first} on differ from those further in. */
    private int disturbed(double[] response, int first) {
        int apart = 4 * Math.max(2, period);
        double[] steps = Samples.of(
                Math.max(0, response.length - first - apart),
                i -> response[first + i] / response[first + i + apart] - 1);
        double limit = Math.max(
                0.005,
                4
                        * Samples.robustDeviation(
                                Arrays.stream(steps).filter(Double::isFinite).toArray()));
        return IntStream.range(0, Math.min(steps.length, MOST_DISTURBED))
                .filter(i -> Math.abs(steps[i]) > limit)
                .map(i -> i + 1)
                .max()
                .orElse(0);
    }
}
