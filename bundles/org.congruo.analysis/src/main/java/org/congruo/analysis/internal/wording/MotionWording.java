package org.congruo.analysis.internal.wording;

import java.util.Arrays;
import java.util.Optional;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.work.Numbers;

/** Describes alignments as text. */
public final class MotionWording {
  private MotionWording() {}

  /**
   * Describes in words the motion that an alignment removed. {@code open} is the number of
   * directions of motion that the stable ground does not constrain.
   */
  public static String takenOut(SmallMotion motion, double[][] covariance, int open) {
    Dome dome = motion.dome();
    return "a shift of "
        + Numbers.lengthWithSigma(motion.shift().length(), sigma(covariance, 0, 1, 2))
        + (dome.size() == 0
            ? ""
            : ", a scale of "
                + Numbers.withSigma(
                    1e6 * dome.scale(), 1e6 * sigma(covariance, 6) / dome.u().length())
                + " ppm, a dome of "
                + Numbers.lengthWithSigma(dome.height(), sigma(covariance, 7, 9)))
        + " and a turn of "
        + Numbers.withSigma(
            Math.toDegrees(motion.turn().length()), Math.toDegrees(sigma(covariance, 3, 4, 5)))
        + " degrees were taken out"
        + (open == 0
            ? ""
            : "; "
                + open
                + " of the "
                + motion.size()
                + " directions do not show on the stable ground, and were left alone");
  }

  private static double sigma(double[][] covariance, int... values) {
    return Math.sqrt(Arrays.stream(values).mapToDouble(i -> covariance[i][i]).sum());
  }

  /** Returns a warning for a dome that was fitted to ground which is only assumed to be stable. */
  public static Optional<Notice> doubtAboutDome(Dome dome, boolean declared) {
    return Optional.of(
            Notice.caution(
                    "A dome of "
                        + Numbers.length(dome.height())
                        + " was taken out, and any broad, smooth movement went with it.")
                .withRemedy("Give {} polygons to keep them apart.", Setting.STABLE))
        .filter(unused -> !declared && dome.size() > 0);
  }
}
