package org.sensorbench.model.frame;

import java.util.Optional;

/** A rectangle of pixels, counted from the top left. */
public record Region(int x, int y, int width, int height) {
    public boolean contains(Region inner) {
        return inner.x >= x
                && inner.y >= y
                && (long) inner.x + inner.width <= x + width
                && (long) inner.y + inner.height <= y + height;
    }

    /** The part that also lies in another region; empty if there is none. */
    public Optional<Region> within(Region other) {
        int left = Math.max(x, other.x);
        int top = Math.max(y, other.y);
        int right = Math.min(x + width, other.x + other.width);
        int bottom = Math.min(y + height, other.y + other.height);
        return right > left && bottom > top
                ? Optional.of(new Region(left, top, right - left, bottom - top))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return width + " x " + height + " at (" + x + ", " + y + ")";
    }
}
