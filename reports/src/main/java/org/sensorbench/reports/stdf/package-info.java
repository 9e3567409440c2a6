/**
 * A lot as STDF V4, the binary format that yield management systems read.
 * Little-endian, in ASCII and in base units.
 */
@NullMarked
package org.sensorbench.reports.stdf;

import org.jspecify.annotations.NullMarked;
