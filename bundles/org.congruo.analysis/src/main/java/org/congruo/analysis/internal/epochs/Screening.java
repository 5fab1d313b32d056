package org.congruo.analysis.internal.epochs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.classify.PointClasses;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.vector.NamedFace;
import org.jspecify.annotations.Nullable;

/**
 * Removes vegetation and noise from unclassified scans, and reports what was removed.
 *
 * @param bare polygons in which all points stay
 */
public record Screening(List<NamedFace> bare) {
  /** Name of the result file with a sample of the points removed as vegetation or noise. */
  public static final String FILE = "left-out.las";

  /**
   * If no vegetation was removed, the user is notified only if more than this fraction of the
   * points was removed as noise.
   */
  private static final double MIN_NOISE_SHARE = 0.005;

  /**
   * Returns the vegetation filter; empty if the user keeps vegetation or has chosen the classes.
   */
  public static Optional<Screening> of(
      boolean keep, @Nullable Path bare, ReadOptions options, MetricFrame frame) {
    return keep || !options.classes().isEmpty()
        ? Optional.empty()
        : Optional.of(new Screening(Polygons.read(bare, frame, said -> {})));
  }

  /** Marks vegetation and noise, unless a file is already classified or is not a scan. */
  public Clutter.Marked mark(
      StoredScan epoch, List<CloudFacts> files, Workers workers, Progress progress) {
    boolean raw =
        files.stream()
            .allMatch(
                file ->
                    file.form() instanceof EpochForm.Scan
                        && file.classes().keySet().stream()
                            .allMatch(code -> code <= PointClasses.OTHER));
    return raw && epoch.points().size() > 0
        ? Clutter.mark(epoch, Polygons.anyOf(bare), workers, progress)
        : new Clutter.Marked(epoch, Clutter.LeftOut.NOTHING);
  }

  /** Returns notices of how much of an epoch was removed as vegetation and noise. */
  public static List<Notice> describe(Clutter.LeftOut left) {
    List<Notice> said = new ArrayList<>();
    ofShares(left).ifPresent(said::add);
    if (left.layer() > 0) {
      said.add(
          Notice.caution(
              "even its thinnest surfaces are "
                  + Numbers.length(left.layer())
                  + " deep, which was taken for noise. If that is grass or a crop, its growth counts as change."));
    }
    return said;
  }

  private static Optional<Notice> ofShares(Clutter.LeftOut left) {
    if (left.vegetation() == 0
        && (double) left.noise() <= MIN_NOISE_SHARE * (double) left.points()) {
      return Optional.empty();
    }
    String finding =
        "it has no classes, so "
            + shares(left.points(), left.vegetation(), left.noise())
            + ". "
            + FILE
            + " shows where.";
    return Optional.of(
        (2 * left.count() > left.points() ? Notice.caution(finding) : Notice.routine(finding))
            .withRemedy(
                "If that was rubble or steelwork, give {} polygons around it, or set {} to keep.",
                Setting.BARE,
                Setting.VEGETATION));
  }

  /** Formats the fractions of points removed as vegetation and noise. */
  public static String shares(long points, long vegetation, long noise) {
    return Numbers.percent((double) vegetation / (double) points)
        + " of its points were left out as vegetation, and "
        + Numbers.percent((double) noise / (double) points)
        + " as mixed pixels or stray points";
  }

  /**
   * Writes a sample of the removed points, if any epoch lost vegetation or much noise. Each point's
   * source id is the number of its epoch.
   */
  public static void write(
      StagedOutput output, List<Clutter.LeftOut> epochs, @Nullable SpatialReference crs) {
    if (epochs.stream().anyMatch(left -> ofShares(left).isPresent())) {
      CloudCollector all = new CloudCollector();
      for (int epoch = 0; epoch < epochs.size(); epoch++) {
        PointCloud sample = epochs.get(epoch).sample();
        short[] sources = new short[sample.size()];
        Arrays.fill(sources, (short) epoch);
        if (sample.size() > 0) {
          all.accept(sample.withSources(sources));
        }
      }
      // Drop points far from the median, since a stray point may exceed the coordinate range of a
      // LAS file.
      PointCloud cloud = all.toCloud();
      Vector3 middle =
          new Vector3(
              Quantiles.median(cloud.x()),
              Quantiles.median(cloud.y()),
              Quantiles.median(cloud.z()));
      PointCloud near =
          cloud.select(
              cloud.filter(
                  Ranking.range(0, cloud.size()),
                  place -> place.minus(middle).length() < LasWriter.REACH / 2));
      output.write(FILE, file -> LasWriter.write(file, near, crs));
    }
  }
}
