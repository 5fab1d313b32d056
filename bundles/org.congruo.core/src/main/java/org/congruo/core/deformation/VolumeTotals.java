package org.congruo.core.deformation;

/**
 * The volumes of all regions of one later epoch, in cubic metres.
 *
 * @param gain of those that moved to their positive side
 * @param loss of the others, as a positive number
 * @param net gain less loss
 */
public record VolumeTotals(Estimate gain, Estimate loss, Estimate net) {}
