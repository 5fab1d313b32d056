package org.congruo.core;

import org.jspecify.annotations.Nullable;

/**
 * The stochastic model that is estimated together with a fit. Start from {@link #DEFAULT}.
 *
 * @param heavyTails true if the errors follow a t distribution; false for a normal distribution
 * @param order the order of the vector autoregression; null to choose it by the portmanteau test
 * @param perAxis whether each axis has a separate autoregression, without correlation between the
 *     axes
 */
public record ErrorSettings(boolean heavyTails, @Nullable Integer order, boolean perAxis) {
  /** Heavy-tailed errors, whose order of autoregression is chosen from the data. */
  public static final ErrorSettings DEFAULT = new ErrorSettings(true, null, false);

  /** Normal, independent errors: plain least squares. */
  public static final ErrorSettings WHITE = new ErrorSettings(false, 0, false);

  /** The highest order of autoregression that is tried, as in Kargoll and others (2021). */
  public static final int HIGHEST_ORDER = 10;

  /** Returns a copy without heavy tails. */
  public ErrorSettings withNormalErrors() {
    return new ErrorSettings(false, order, perAxis);
  }
}
