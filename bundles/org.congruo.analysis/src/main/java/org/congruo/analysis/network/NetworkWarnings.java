package org.congruo.analysis.network;

import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.work.Numbers;

/**
 * The warnings shared by all kinds of network. Those that start in lower case are shown after a
 * file name.
 */
final class NetworkWarnings {
  static final Notice OUTLIERS_STAY =
      Notice.caution("it seems to hold outliers, which are still in the result.")
          .withRemedy("{} removes them.", Setting.SNOOP);
  static final Notice TOO_SMALL =
      Notice.caution(
          "its residuals are too small for the stated accuracy. If the sigmas are too large, movement may hide.");
  static final Notice TOO_MANY =
      Notice.caution(
          "so many outliers are unlikely. Check whether the stated sigmas are too small, or in the wrong unit.");

  private NetworkWarnings() {}

  static Notice overlap(String observations) {
    return Notice.caution(
        "an outlier is detected but not identifiable: observations "
            + observations
            + " cannot be told apart, and all stay in the result. Measure them again.");
  }

  static Notice unchecked(String observations) {
    return Notice.caution(
        "nothing checks observation " + observations + ", so an error there would not show.");
  }

  static Notice widened(double factor) {
    return Notice.caution(
        "The global test of both epochs fails, so the variances of the changes were multiplied by "
            + Numbers.significant(factor, 3)
            + ".");
  }
}
