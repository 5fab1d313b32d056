package org.congruo.core.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.deformation.patching.Facets;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.order.OrderSource;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.surface.PolynomialShape;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * The patches of a scan that are planar to within its noise.
 *
 * @param patches the flat patches, each with its residuals from a plane
 */
record FlatSurfaces(List<EpochResiduals> patches, ScanSetup setup) {
  private static final int MIN_PER_PATCH = 100;

  /** Number of patches from which the station and the scan order are inferred. */
  private static final int SETUP_SAMPLE = 60;

  /**
   * A patch counts as curved if a quadric leaves less than this share of a plane's residual
   * variance.
   */
  private static final double MIN_QUADRIC_VARIANCE_RATIO = 0.85;

  /**
   * A patch counts as rough if the residuals of adjacent scan lines correlate by more than this
   * value plus three standard errors.
   */
  private static final double MAX_LINE_CORRELATION = 0.08;

  /** Finds the flat patches. Tries large ones first, whose plane fits absorb the least noise. */
  static FlatSurfaces of(Epoch scan, Workers workers, Progress progress) {
    List<EpochResiduals> planar = List.of();
    int[] pointsPerPatch = {3000, 500};
    for (int i = 0; i < pointsPerPatch.length && count(planar) < scan.cloud().size() / 4; i++) {
      Progress part = Stages.item(progress, i, pointsPerPatch.length);
      List<EpochResiduals> found =
          planarPatches(
              scan, DefaultCell.forPoints(scan.cloud(), pointsPerPatch[i]), workers, part);
      planar = count(found) > count(planar) ? found : planar;
    }
    if (planar.isEmpty()) {
      throw unusable(scan, "no part of it is a plane with " + MIN_PER_PATCH + " points or more");
    }
    double sigma =
        Math.sqrt(
            Quantiles.median(planar.stream().mapToDouble(EpochResiduals::variance).toArray()));
    if (scan.resolution() > sigma) {
      throw new BadInputException(
          scan.name()
              + " cannot be calibrated: its coordinates are rounded to "
              + Numbers.length(scan.resolution())
              + ", which is coarser than its scatter of "
              + Numbers.length(sigma)
              + ". The noise is not determinable from the rounding. Export the scan at 0.1 mm.");
    }
    if (sigma < 2 * RobustSurface.MIN_SIGMA) {
      throw new BadInputException(
          scan.name()
              + " cannot be calibrated: its points have no noise. Give a raw scan, not a model or a smoothed cloud.");
    }
    List<EpochResiduals> sample = new ArrayList<>(planar);
    Collections.shuffle(sample, new Random(1));
    ScanSetup setup =
        ScanSetup.find(sample.subList(0, Math.min(SETUP_SAMPLE, sample.size())), null, false);
    if (setup.source() == OrderSource.SPACE) {
      throw new BadInputException(
          Message.of(
              scan.name()
                  + " cannot be calibrated: the order of its points is not determinable. Export it unthinned, with time stamps or in scan order, or give ",
              Setting.STATION,
              "."));
    }
    if (setup.doubtsStation()) {
      throw new BadInputException(
          Message.of(
              scan.name() + ": its scan lines do not come from the given ",
              Setting.STATION,
              ", and the profile would be wrong. Check it, or leave it out."));
    }
    List<EpochResiduals> flat =
        planar.stream()
            .filter(
                patch ->
                    adjacentLineCorrelation(patch, setup.sequence(patch))
                        < MAX_LINE_CORRELATION + 3 / Math.sqrt(patch.size()))
            .toList();
    if (count(flat) < count(planar) / 10) {
      throw unusable(
          scan, "its surfaces are rough, so that neighbouring scan lines show the same relief");
    }
    return new FlatSurfaces(flat, setup);
  }

  static BadInputException unusable(Epoch scan, String cause) {
    return new BadInputException(
        scan.name()
            + " has no usable flat surface: "
            + cause
            + ". Scan a smooth wall, floor or panel densely.");
  }

  private static List<EpochResiduals> planarPatches(
      Epoch scan, double cell, Workers workers, Progress progress) {
    Stages stages = new Stages(progress);
    Progress sorting = stages.add(3);
    Progress segmenting = stages.add(3);
    Progress layingOut = stages.add(2);
    Progress fitting = stages.add(2);
    Facets facets =
        new Facets(new VoxelStore(StoredScan.of(scan), cell, sorting), workers, segmenting);
    return workers
        .map(
            PatchLayout.prismsOf(facets, workers, layingOut).stream()
                .filter(prism -> prism.kind() == Prism.Kind.SMOOTH)
                .toList(),
            prism -> {
              PatchPoints points = facets.surfaceOf(prism);
              return ifPlanar(
                  new PatchPoints(
                      scan,
                      points.normal(),
                      points.numbers(),
                      points.u(),
                      points.v(),
                      points.height()));
            },
            "Finding flat surfaces",
            fitting)
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<EpochResiduals> ifPlanar(PatchPoints points) {
    double[] residuals = PolynomialShape.residuals(points, false);
    double variance =
        Math.max(
            Columns.variance(residuals), RobustSurface.MIN_SIGMA * RobustSurface.MIN_SIGMA / 4);
    boolean planar =
        points.size() >= MIN_PER_PATCH
            && (variance < RobustSurface.MIN_SIGMA * RobustSurface.MIN_SIGMA
                || Columns.variance(PolynomialShape.residuals(points, true))
                    > MIN_QUADRIC_VARIANCE_RATIO * variance);
    return planar
        ? Optional.of(new EpochResiduals(0, points, residuals, variance, points.size() - 3))
        : Optional.empty();
  }

  /**
   * Returns the residual correlation between neighbouring scan lines, which is zero for pure noise.
   */
  private static double adjacentLineCorrelation(EpochResiduals patch, Sequence sequence) {
    List<int[]> lines = sequence.runs().stream().filter(run -> run.length >= 6).toList();
    double products = 0;
    double squares = Double.MIN_NORMAL;
    for (int k = 1; k < lines.size(); k++) {
      int[] line = lines.get(k);
      int[] before = lines.get(k - 1);
      double mean =
          Arrays.stream(line).mapToDouble(i -> patch.residuals()[i]).average().orElseThrow();
      int near = 0;
      for (int point : line) {
        while (near + 1 < before.length
            && distance(patch, point, before[near + 1]) <= distance(patch, point, before[near])) {
          near++;
        }
        products += (patch.residuals()[point] - mean) * patch.residuals()[before[near]];
        squares += Math.pow(patch.residuals()[point] - mean, 2);
      }
    }
    return products / squares;
  }

  private static double distance(EpochResiduals patch, int first, int second) {
    return Math.hypot(
        patch.points().u()[first] - patch.points().u()[second],
        patch.points().v()[first] - patch.points().v()[second]);
  }

  private static long count(List<EpochResiduals> patches) {
    return patches.stream().mapToLong(EpochResiduals::size).sum();
  }
}
