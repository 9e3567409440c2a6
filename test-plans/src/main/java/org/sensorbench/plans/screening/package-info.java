/**
 * The `screening` section of a plan: bins, grades, retests, the golden part, and when the line stops.
 * Other commands check it and then leave it alone.
 */
@NullMarked
package org.sensorbench.plans.screening;

import org.jspecify.annotations.NullMarked;
