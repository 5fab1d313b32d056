package org.congruo.analysis.internal.epochs;

import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Mesh;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StationAssignment;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;

/**
 * Samples a mesh, such as a design model, into noise-free points so that it can serve as an epoch.
 */
public final class MeshEpoch {

  /** Points sampled per patch, unless the total would exceed {@link #TARGET_TOTAL_POINTS}. */
  private static final double POINTS_PER_PATCH = 100;

  private static final double MIN_POINTS_PER_PATCH = 16;

  /**
   * The mesh is sampled more sparsely if it would yield more points than this. Each patch still
   * gets {@link #MIN_POINTS_PER_PATCH}, even if the total then exceeds this number.
   */
  private static final double TARGET_TOTAL_POINTS = 3e6;

  /** Margin of mesh kept around the scans, as a fraction of their diagonal. */
  private static final double MARGIN_SHARE = 0.05;

  private MeshEpoch() {}

  /** Returns points sampled from the part of the mesh that overlaps the scans' bounds in plan. */
  public static StoredScan near(StoredScan own, Mesh mesh, Bounds scans, double cell) {
    Bounds whole = mesh.vertices().bounds();
    double margin = Math.max(cell, MARGIN_SHARE * scans.size().length());
    Bounds box =
        new Bounds(
            new Vector3(scans.min().x() - margin, scans.min().y() - margin, whole.min().z()),
            new Vector3(scans.max().x() + margin, scans.max().y() + margin, whole.max().z()));
    double areaPerPoint =
        Math.min(
            cell * cell / MIN_POINTS_PER_PATCH,
            Math.max(cell * cell / POINTS_PER_PATCH, mesh.areaNear(box) / TARGET_TOTAL_POINTS));
    PointStore points = new PointStore(own.points().spillSpace());
    mesh.sample(box, areaPerPoint, points);
    Require.that(
        points.size() > 0,
        own.name()
            + " has no surface near the scans: it lies around ("
            + Numbers.point(whole.centre())
            + "), and they around ("
            + Numbers.point(scans.centre())
            + "). Check its coordinate system, its unit, and that its z is up.");
    return new StoredScan(
        own.name(),
        own.stations().size() > 1
            ? StationAssignment.of(points, own.stations(), Progress.NONE).points()
            : points,
        0,
        own.stations(),
        null);
  }
}
