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

/** Recognises check points that were given as an epoch. The surface between them is unknown. */
public final class Handful {
  private static final int MOST_POINTS = 1000;

  /** Another epoch must have this many times more. */
  private static final int CONTRAST = 50;

  /** In square metres. Points that lie closer are a small or a distant scan. */
  private static final double LEAST_AREA_EACH = 1;

  private Handful() {}

  /** Returns that of the largest face of its bounding box. */
  private static double areaOf(EpochSet set, int epoch) {
    Vector3 size = set.epochs().get(epoch).points().bounds().size();
    return Math.max(size.x() * size.y(), size.z() * Math.max(size.x(), size.y()));
  }

  /** Throws {@link BadInputException} if one epoch is a few points beside a scan. */
  public static void refuse(EpochSet set) {
    long[] counts =
        set.facts().stream()
            .mapToLong(files -> files.stream().mapToLong(CloudFacts::points).sum())
            .toArray();
    long most = Arrays.stream(counts).max().orElse(0);
    for (int epoch = 0; epoch < counts.length; epoch++) {
      Require.that(
          counts[epoch] > MOST_POINTS
              || counts[epoch] * CONTRAST > most
              || areaOf(set, epoch) < LEAST_AREA_EACH * (double) counts[epoch]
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
