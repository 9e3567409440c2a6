/**
 * The web console: pages for technician, operator and engineer, the JSON routes behind them, and their guards.
 * Runs and lots go on threads of their own, so no browser can disturb one.
 */
@NullMarked
package org.sensorbench.controller.console;

import org.jspecify.annotations.NullMarked;
