package org.congruo.core.deformation.volume;

import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.Mesh;
import org.congruo.core.store.StoredScan;

/**
 * An epoch, with what its points stand for.
 *
 * @param points what is known of those of a scan
 */
public record Terrain(StoredScan epoch, EpochForm form, Points points) {
  /** What is known of the points of a scan. */
  public enum Points {
    /** Some may stand above the ground, and are shed square by square. */
    RAW,
    /** All count. */
    KEPT,
    /** All count, and they were cut out around an outline. */
    CUT_OUT
  }

  public Terrain(StoredScan epoch, EpochForm form) {
    this(epoch, form, Points.RAW);
  }

  /** Returns the same after a motion. */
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
