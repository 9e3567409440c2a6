package org.sensorbench.controller.station;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.analysis.margin.FoundMargins;
import org.sensorbench.model.analysis.margin.FrameEdges;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.spec.Mode;

/** Looks for margins that the sensor file does not declare, in the frames that a measurement takes anyway. */
public final class MarginWatch {
    /** A measurement that has not shown a dark and a lit frame after so many looks is left alone. */
    private static final int MOST_LOOKS = 16;

    /** The sensor file says that every line is image, so a few black ones are likelier to be dead than shielded. */
    private static final int FEWEST_SHIELDED = 4;

    /** The frames that a finding holds for. */
    record View(Region window, Mode mode, Region region) {}

    private final Map<View, FoundMargins> known = new HashMap<>();
    private boolean enabled = true;
    private int looksLeft;
    private @Nullable View view;
    private @Nullable FrameEdges dark;
    private @Nullable FrameEdges lit;
    private @Nullable FoundMargins found;

    /** A replay must take the frames that its run took, so it may look only where the run found something. */
    public void enable(boolean looking) {
        enabled = looking;
    }

    /** A measurement under even light begins. */
    void begin(View seen) {
        view = seen;
        looksLeft = enabled && !known.containsKey(seen) ? MOST_LOOKS : 0;
    }

    void see(Raster frame, boolean isLit, int period) {
        // The latest dark frame is likeliest to share the lit one's exposure, and a lit one waits for its dark one.
        if (looksLeft == 0 || (isLit && lit != null && dark == null)) {
            return;
        }
        looksLeft--;
        var edges = new FrameEdges(frame);
        dark = isLit ? dark : edges;
        lit = isLit ? edges : lit;
        if (dark != null && lit != null) {
            found = FoundMargins.find(dark, lit, period, FEWEST_SHIELDED).orElse(null);
            looksLeft = found == null ? looksLeft : 0;
        }
    }

    /** Returns true if the measurement has shown new margins, which hold from now on. */
    boolean end() {
        FoundMargins margins = found;
        if (margins != null) {
            known.put(requireNonNull(view), margins);
        }
        looksLeft = 0;
        dark = null;
        lit = null;
        found = null;
        return margins != null && margins.lines() > 0;
    }

    FoundMargins of(View seen) {
        return known.getOrDefault(seen, FoundMargins.NONE);
    }
}
