/**
 * Finds the rows and columns at a frame's edges that are not image: shielded pixels, stamps and embedded data. A dark
 * frame and an evenly lit one are enough.
 */
@NullMarked
package org.sensorbench.model.analysis.margin;

import org.jspecify.annotations.NullMarked;
