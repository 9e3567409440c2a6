/**
 * What a chart shows: which curves share it, their colours, and the range of its axes.
 * The workbook and the datasheet only draw it.
 */
@NullMarked
package org.sensorbench.reports.plot;

import org.jspecify.annotations.NullMarked;
