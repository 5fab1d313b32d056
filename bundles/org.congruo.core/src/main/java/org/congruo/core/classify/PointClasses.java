package org.congruo.core.classify;

import java.util.function.Predicate;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/** The ASPRS class of each point of an epoch, from its geometry alone. */
public final class PointClasses {
  public static final byte OTHER = 1;
  public static final byte GROUND = 2;
  public static final byte LOW_VEGETATION = 3;
  public static final byte MEDIUM_VEGETATION = 4;
  public static final byte HIGH_VEGETATION = 5;
  public static final byte BUILT = 6;
  public static final byte NOISE = 7;

  /** Maximum point spacing, in metres, at which walls can be told from rock. */
  private static final double MAX_DENSE_SPACING = 0.25;

  /**
   * Largest height, in metres, of a ground point above or below the terrain model in a sparse
   * cloud.
   */
  private static final double SPARSE_TOLERANCE = 0.5;

  /** Height tolerance of ground points in a dense cloud, in metres. */
  private static final double DENSE_TOLERANCE = 0.15;

  /** On slopes, the height tolerance grows by this multiple of the rise over one raster cell. */
  private static final double TOLERANCE_PER_RISE = 1.25;

  /** Heights above ground, in metres, at which medium and high vegetation start. */
  private static final double MEDIUM_FROM = 0.5;

  private static final double HIGH_FROM = 2;

  /**
   * Smallest edge, in metres, of the voxels that separate rock and objects into connected groups.
   */
  private static final double MIN_GAP = 0.4;

  /** Smallest edge of the voxels for finding rock, in point spacings. */
  private static final double GAP_SPACINGS = 4;

  private final SurfaceLabels labels;
  private final boolean sparse;
  private final byte[] classes;

  /** Classifies an epoch. Where {@code bare} holds, no point is vegetation or noise. */
  public PointClasses(
      StoredScan epoch, Predicate<Vector3> bare, Workers workers, Progress progress) {
    PointStore points = epoch.points();
    Stages stages = new Stages(progress);
    Progress labelling = stages.add(14);
    Progress findingGround = stages.add(2);
    Progress classifying = stages.add(2);
    Progress findingOutcrops = stages.add(1);
    Progress markingRock = stages.add(1);
    labels = new SurfaceLabels(epoch, bare, true, workers, labelling);
    sparse = labels.spacing() > MAX_DENSE_SPACING;
    classes = new byte[points.size()];
    GroundModel ground =
        new GroundModel(
            points,
            point -> sparse || labels.of(point) != Label.NOISE,
            labels.spacing(),
            workers,
            findingGround);
    points.forEach(
        workers,
        "Classifying",
        classifying,
        (chunk, first) -> {
          for (int i = 0; i < chunk.size(); i++) {
            classes[first + i] = classOf(labels.of(first + i), chunk.point(i), ground);
          }
        });
    if (!sparse) {
      Outcrops outcrops =
          new Outcrops(
              points,
              labels,
              point -> classes[point] == GROUND,
              Math.max(MIN_GAP, GAP_SPACINGS * labels.spacing()),
              findingOutcrops);
      points.forEach(
          workers,
          "Finding rock",
          markingRock,
          (chunk, first) -> {
            for (int i = 0; i < chunk.size(); i++) {
              if (classes[first + i] != GROUND
                  && labels.of(first + i).isSolid()
                  && outcrops.isRock(chunk.point(i))) {
                classes[first + i] = GROUND;
              }
            }
          });
    }
  }

  /** Returns the ASPRS class of each point, in the epoch's point order. The array is not a copy. */
  public byte[] classes() {
    return classes;
  }

  public SurfaceLabels labels() {
    return labels;
  }

  /**
   * Returns whether the cloud is so sparse that only the ground filter was used, as for airborne
   * data.
   */
  public boolean isSparse() {
    return sparse;
  }

  private byte classOf(Label label, Vector3 place, GroundModel ground) {
    double height = ground.heightOver(place);
    double tolerance = sparse ? SPARSE_TOLERANCE : DENSE_TOLERANCE;
    if ((sparse || (label.isSolid() && label != Label.PLUMB))
        && (Math.abs(height) <= tolerance
            || Math.abs(height) <= tolerance + TOLERANCE_PER_RISE * ground.riseAt(place))) {
      return GROUND;
    }
    return switch (label) {
      case VEGETATION ->
          height < MEDIUM_FROM
              ? LOW_VEGETATION
              : height < HIGH_FROM ? MEDIUM_VEGETATION : HIGH_VEGETATION;
      case NOISE -> NOISE;
      case PLUMB, FLAT -> BUILT;
      case ROUGH, STEEP -> sparse && height < 0 ? NOISE : OTHER;
    };
  }
}
