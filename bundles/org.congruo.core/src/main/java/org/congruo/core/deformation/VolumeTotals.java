package org.congruo.core.deformation;

/**
 * The volumes of all regions of one later epoch, in cubic metres.
 *
 * @param gain total of the regions that moved along their normals
 * @param loss total of the regions that moved against their normals, as a positive number
 * @param net gain less loss
 */
public record VolumeTotals(Estimate gain, Estimate loss, Estimate net) {}
