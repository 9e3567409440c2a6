package org.sensorbench.model.lot;

/**
 * The decision rule that a part was held to.
 *
 * @param limitsRevision as the limits name it, with a digest of them, the steps and the bins, such as {@code C (1a2b3c4d)}
 * @param guardBand how far inside its limits a figure had to lie, in multiples of its expanded uncertainty
 */
public record Criteria(String limitsRevision, double guardBand) {}
