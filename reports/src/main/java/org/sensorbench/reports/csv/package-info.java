/**
 * Tables as comma-separated text: a lot's records, and limits for part average testing.
 * RFC 4180 in UTF-8, with decimal points.
 */
@NullMarked
package org.sensorbench.reports.csv;

import org.jspecify.annotations.NullMarked;
