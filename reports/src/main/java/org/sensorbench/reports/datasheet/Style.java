package org.sensorbench.reports.datasheet;

import org.sensorbench.model.run.Verdict;

/**
 * The appearance of text. Colours are 0xRRGGBB.
 *
 * @param align where the text's anchor is: 0 at its left end, 0.5 in its middle, 1 at its right end
 */
record Style(double size, int ink, boolean bold, double align) {
    static final int BLACK = 0x000000;
    static final int WHITE = 0xFFFFFF;
    static final int NAVY = 0x1F3864;
    static final int GREY = 0x595959;
    static final int RULE = 0xD9D9D9;
    static final int RED = 0xC00000;
    static final int GREEN = 0x006100;
    static final int BROWN = 0x7F4F00;
    static final int YELLOW = 0xFFEB9C;

    static final Style BODY = new Style(8, BLACK, false, 0);
    static final Style REMARK = new Style(7, GREY, false, 0);
    static final Style HEADING = new Style(10, NAVY, true, 0);
    static final Style TITLE = new Style(15, NAVY, true, 0);

    /** From one line to the next. */
    double leading() {
        return 1.25 * size;
    }

    Style sized(double other) {
        return new Style(other, ink, bold, align);
    }

    Style in(int other) {
        return new Style(size, other, bold, align);
    }

    Style strong() {
        return new Style(size, ink, true, align);
    }

    Style aligned(double other) {
        return new Style(size, ink, bold, other);
    }

    Style judged(Verdict verdict) {
        return switch (verdict) {
            case INFO -> this;
            case PASS -> in(GREEN);
            case FAIL -> strong().in(RED);
            case INCONCLUSIVE, UNFINISHED, ABORTED, FAULT -> strong().in(BROWN);
        };
    }
}
