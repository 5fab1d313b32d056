package org.congruo.analysis.internal.epochs;

import java.util.Arrays;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.CloudFacts;

/** Detects a list of check points given as an epoch, which is too sparse to define a surface. */
public final class CheckPointGuard {
  /** Maximum number of points in a check point list. */
  private static final int MAX_POINTS = 1000;

  /**
   * An epoch counts as a list of check points only if the largest epoch has at least this many
   * times its points.
   */
  private static final int MIN_COUNT_RATIO = 50;

  /**
   * An epoch counts as a list of check points only if it has at least this area per point, in
   * square metres. A denser epoch is taken to be a small or distant scan.
   */
  private static final double MIN_AREA_PER_POINT = 1;

  private CheckPointGuard() {}

  /** Returns the area of the largest face of an epoch's bounding box. */
  private static double areaOf(EpochSet set, int epoch) {
    Vector3 size = set.epochs().get(epoch).points().bounds().size();
    return Math.max(size.x() * size.y(), size.z() * Math.max(size.x(), size.y()));
  }

  /** Throws {@link BadInputException} if one epoch is only a few points and another is a scan. */
  public static void refuse(EpochSet set) {
    long[] counts =
        set.facts().stream()
            .mapToLong(files -> files.stream().mapToLong(CloudFacts::points).sum())
            .toArray();
    long most = Arrays.stream(counts).max().orElse(0);
    for (int epoch = 0; epoch < counts.length; epoch++) {
      Require.that(
          counts[epoch] > MAX_POINTS
              || counts[epoch] * MIN_COUNT_RATIO > most
              || areaOf(set, epoch) < MIN_AREA_PER_POINT * (double) counts[epoch]
              || !set.facts().get(epoch).stream()
                  .allMatch(file -> file.form() instanceof EpochForm.Scan),
          Message.of(
              set.epochs().get(epoch).name()
                  + " holds only "
                  + counts[epoch]
                  + " points, against "
                  + Numbers.count(most)
                  + " of another epoch. If they are check points, use the job check. If they describe a surface, give a ",
              Setting.CELL,
              " that is wider than their spacing."));
    }
  }
}
