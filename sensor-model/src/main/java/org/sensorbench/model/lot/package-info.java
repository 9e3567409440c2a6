/**
 * What production screening makes of a part: its bins, the criteria that it met, and its place in a lot.
 * Each test of a part is a run like any other.
 */
@NullMarked
package org.sensorbench.model.lot;

import org.jspecify.annotations.NullMarked;
