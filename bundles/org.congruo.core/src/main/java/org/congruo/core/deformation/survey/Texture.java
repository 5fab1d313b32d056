package org.congruo.core.deformation.survey;

/**
 * The patch properties on which the survey error depends.
 *
 * @param roughness the standard deviation of the reference's points about the patch's plane
 * @param range the distance from the centroid of the scan, which approximates a tripod's station
 * @param coarse whether only mean heights could be compared, although the surface was not replaced
 */
public record Texture(double roughness, double range, boolean coarse) {}
