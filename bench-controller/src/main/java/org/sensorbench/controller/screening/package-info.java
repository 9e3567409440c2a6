/**
 * Testing part after part: where serials come from, how a run becomes a bin, and when the line stops.
 * The sequencer does the measuring.
 */
@NullMarked
package org.sensorbench.controller.screening;

import org.jspecify.annotations.NullMarked;
