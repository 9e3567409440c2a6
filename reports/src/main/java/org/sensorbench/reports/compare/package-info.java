/**
 * Runs side by side: which figures and curves correspond, and which differences exceed their uncertainty.
 * Workbook, terminal, JSON and console show the same rows.
 */
@NullMarked
package org.sensorbench.reports.compare;

import org.jspecify.annotations.NullMarked;
