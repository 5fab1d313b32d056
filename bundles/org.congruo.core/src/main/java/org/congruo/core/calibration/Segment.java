package org.congruo.core.calibration;

import org.congruo.core.noise.sensor.Beam;

/**
 * Consecutive residuals of one scan line on flat surfaces, with their mean gains and intensity.
 *
 * @param rangeGain see {@link Beam#rangeGain}
 * @param angleGain see {@link Beam#angleGain}
 * @param crossGain see {@link Beam#crossGain}
 * @param intensity 0 if unknown
 */
record Segment(
    double[] residuals, double rangeGain, double angleGain, double crossGain, double intensity) {
  int length() {
    return residuals.length;
  }
}
