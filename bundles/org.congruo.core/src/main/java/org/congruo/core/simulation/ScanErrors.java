package org.congruo.core.simulation;

/**
 * The errors of one scan, line after line: metres for the range, radians for the angles.
 *
 * @param sampleRate in hertz
 */
public record ScanErrors(double[] range, double[] azimuth, double[] elevation, double sampleRate) {}
