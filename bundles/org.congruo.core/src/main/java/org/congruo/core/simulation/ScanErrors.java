package org.congruo.core.simulation;

/**
 * The simulated errors of one scan, with one value per beam in scan order. Range errors are in
 * metres, and angle errors in radians.
 *
 * @param sampleRate the samples per second
 */
public record ScanErrors(double[] range, double[] azimuth, double[] elevation, double sampleRate) {}
