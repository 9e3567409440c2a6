package org.sensorbench.drivers.role;

import java.util.Locale;

/** The places on a bench that an instrument can take. */
public enum Role {
    BOARD,
    LIGHT,
    MONOCHROMATOR,
    PHOTOMETER,
    CHAMBER,
    POWER_METER;

    /** True if each site of a bench has its own. */
    public boolean isPerSite() {
        return this == BOARD || this == POWER_METER;
    }

    /** The name in bench files and on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
