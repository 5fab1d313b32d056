package org.congruo.analysis.internal.wording;

import java.util.Optional;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.work.Numbers;

/** Warnings about patterns in the distances of a later epoch. */
public final class ChangeWording {
  public static final Notice SLIDING =
      Notice.caution(
          "gains and losses follow the slopes of the relief, as they do where a surface slid along itself. congruo displacement measures which way and how far.");

  public static final Notice COMMON_SHIFT =
      Notice.serious(
              "most of the scene moved as one rigid body. That may be only an error of registration between the surveys.")
          .withRemedy("To take it out, choose {} auto.", Setting.STABLE);

  private ChangeWording() {}

  /**
   * Returns a warning if scatter between neighbouring patches inflated the variances. {@code most}
   * is the largest inflation factor.
   */
  public static Optional<Notice> inflation(double most) {
    return most > 1
        ? Optional.of(
            Notice.caution(
                    "neighbouring patches disagree more than their own points explain, so the standard deviations of the distances there were multiplied by up to "
                        + Numbers.fixed(Math.sqrt(most), 1)
                        + ".")
                .withRemedy(
                    "Change that varies from patch to patch over most of a surface is taken for noise: if it is real, use a smaller {} or give {}.",
                    Setting.CELL,
                    Setting.SENSOR))
        : Optional.empty();
  }
}
