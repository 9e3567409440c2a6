/**
 * A run as a PDF datasheet: a summary page in the manner of EMVA 1288 for each operating point, then the details.
 * Plots are vectors, and the font comes with PDFBox, so it needs no LaTeX and no font of the system.
 */
@NullMarked
package org.sensorbench.reports.datasheet;

import org.jspecify.annotations.NullMarked;
