package org.sensorbench.drivers.board;

import java.util.Optional;

/**
 * One frame as it came over the wire. Its bytes lie in a buffer that will be used again.
 *
 * @param length how many were sent, which may be more than were kept
 * @param stamp when it was taken, on the board's clock, or 0 if the board does not say
 * @param sent when its first payload left, likewise
 * @param damage what the payload headers gave away
 */
record WireFrame(byte[] bytes, long length, int stamp, int sent, Optional<String> damage) {}
