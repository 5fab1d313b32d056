package org.congruo.core.deformation.volume;

import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.Mesh;
import org.congruo.core.store.StoredScan;

/**
 * An epoch, with its form (scan, raster or mesh) and its filtering state.
 *
 * @param points the filtering state of a scan's points
 */
public record Terrain(StoredScan epoch, EpochForm form, Points points) {
  /** What is known of the points of a scan. */
  public enum Points {
    /** Unfiltered: points above the ground are removed square by square. */
    RAW,
    /** All points are used. */
    KEPT,
    /** All points are used, and were already cut out around an outline. */
    CUT_OUT
  }

  public Terrain(StoredScan epoch, EpochForm form) {
    this(epoch, form, Points.RAW);
  }

  /** Returns this terrain transformed by a motion. */
  public Terrain moved(UnaryOperator<Vector3> motion) {
    return new Terrain(
        epoch.moved(motion),
        form instanceof EpochForm.Triangles own
            ? new EpochForm.Triangles(
                new Mesh(own.mesh().vertices().moved(motion), own.mesh().corners()))
            : form,
        points);
  }
}
