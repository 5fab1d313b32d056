package org.congruo.render.map;

import java.util.List;
import org.congruo.core.deformation.PatchResult;

/**
 * The patches of one epoch that face one viewpoint, as a plan or an elevation. Immutable, so any
 * thread may draw it.
 */
public final class FaceOnView {

  private final Viewpoint viewpoint;
  private final int depth;

  private final List<ProjectedPatch> footprints;
  private final Extent extent;

  FaceOnView(Viewpoint viewpoint, int depth, List<PatchResult> rows, double cell) {
    this.viewpoint = viewpoint;
    this.depth = depth;

    footprints = rows.stream().map(row -> ProjectedPatch.of(row, viewpoint)).toList();
    extent = Extent.withoutStrays(footprints.stream().map(ProjectedPatch::box).toList(), cell);
  }

  public String title() {
    if (depth == 0) {
      return viewpoint.title();
    }
    boolean fromAbove = viewpoint.towardsViewer().z() > 0;
    return viewpoint.title() + (fromAbove ? ", lower layer " : ", hidden layer ") + depth;
  }

  /**
   * Returns the direction of a positive distance in this view, such as "up" or "towards the
   * viewer".
   */
  public String positiveDirection() {
    return viewpoint.directionToViewer();
  }

  /** Returns whether this view shows the frontmost layer of patches, and is not seen from below. */
  public boolean isFront() {
    return depth == 0 && viewpoint.towardsViewer().z() >= 0;
  }

  public Viewpoint viewpoint() {
    return viewpoint;
  }

  public List<PatchResult> rows() {
    return footprints.stream().map(ProjectedPatch::row).toList();
  }

  /** Returns a viewport that fits this view's patches, ignoring distant outliers. */
  public Viewport fit(int width, int height) {
    return Viewport.fitting(extent, width, height);
  }

  List<ProjectedPatch> footprints() {
    return footprints;
  }

  Extent extent() {
    return extent;
  }
}
