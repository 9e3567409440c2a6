/**
 * A line of stations over MQTT: their status, results, handlers and commands, and the collector.
 * The broker is trusted to keep nothing: whatever matters is repeated until its receiver has answered.
 */
@NullMarked
package org.sensorbench.controller.mqtt;

import org.jspecify.annotations.NullMarked;
