package org.congruo.core.deformation.survey;

/**
 * What makes a patch harder to measure than a smooth and dense one.
 *
 * @param roughness the standard deviation of the reference's points about the patch's plane
 * @param range its distance from where most points lie, which for a tripod is the station
 * @param coarse whether the surface stayed, and yet only its mean heights could be compared
 */
public record Texture(double roughness, double range, boolean coarse) {}
