/**
 * What the parts of a lot say together: yield, capability, control charts, part average testing and gauge R&amp;R.
 * Only measured numbers enter a statistic; bounds and absent values are counted beside it.
 */
@NullMarked
package org.sensorbench.reports.statistics;

import org.jspecify.annotations.NullMarked;
