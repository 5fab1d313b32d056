package org.congruo.render.map;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;

/** Some patches of one epoch, seen from one side. Immutable, so any thread may draw it. */
public final class FaceOnView {
  /** What matters most is drawn last, and so is never covered. */
  private static final Comparator<PatchResult> DRAWING_ORDER =
      Comparator.comparing((PatchResult row) -> row.measurement() != null)
          .thenComparing(row -> row.verdict().isSignificant())
          .thenComparingDouble(row -> row.verdict().isSignificant() ? Math.abs(row.distance()) : 0);

  private final Viewpoint viewpoint;
  private final int depth;
  private final double cell;
  private final List<Footprint> footprints;
  private final Extent extent;

  FaceOnView(Viewpoint viewpoint, int depth, List<PatchResult> rows, double cell) {
    this.viewpoint = viewpoint;
    this.depth = depth;
    this.cell = cell;
    footprints =
        rows.stream().sorted(DRAWING_ORDER).map(row -> Footprint.of(row, viewpoint)).toList();
    extent = Extent.withoutStrays(footprints, cell);
  }

  public String title() {
    if (depth == 0) {
      return viewpoint.title();
    }
    boolean fromAbove = viewpoint.towardsViewer().z() > 0;
    return viewpoint.title() + (fromAbove ? ", lower layer " : ", hidden layer ") + depth;
  }

  /** Says in plain words which way a positive distance points in this view. */
  public String positiveDirection() {
    return viewpoint.directionToViewer();
  }

  public Viewpoint viewpoint() {
    return viewpoint;
  }

  /** Returns the edge of a patch in metres. */
  public double cell() {
    return cell;
  }

  public List<PatchResult> rows() {
    return footprints.stream().map(Footprint::row).toList();
  }

  /** Returns the viewport that shows everything but stray patches far from the rest. */
  public Viewport fit(int width, int height) {
    return Viewport.fitting(extent, width, height);
  }

  /** Returns the patch that is drawn on top at a pixel, or else one within a few pixels of it. */
  public Optional<PatchResult> patchAt(Viewport viewport, double x, double y) {
    double u = viewport.u(x);
    double v = viewport.v(y);
    double reach = 3 / viewport.scale();
    PatchResult near = null;
    for (int i = footprints.size() - 1; i >= 0; i--) {
      Footprint footprint = footprints.get(i);
      if (footprint.box().contains(u, v, reach)) {
        // A patch seen edge on is drawn as a line, which has no inside.
        if (footprint.contains(u, v) || footprint.thickness() < cell / 20) {
          return Optional.of(footprint.row());
        }
        near = near == null ? footprint.row() : near;
      }
    }
    return Optional.ofNullable(near);
  }

  /** Returns the coordinates of a map place, as the map's edges count them. */
  public String describePlace(double u, double v) {
    return horizontalAxis().describe(u) + ",  " + verticalAxis().describe(v);
  }

  MapAxis horizontalAxis() {
    Vector3 right = viewpoint.right();
    if (right.y() == 0) {
      return new MapAxis("x", 0, right.x());
    }
    return right.x() == 0
        ? new MapAxis("y", 0, right.y())
        : new MapAxis("along the wall", extent.minU(), 1);
  }

  MapAxis verticalAxis() {
    return new MapAxis(viewpoint.isElevation() ? "z" : "y", 0, 1);
  }

  List<Footprint> footprints() {
    return footprints;
  }

  Extent extent() {
    return extent;
  }
}
