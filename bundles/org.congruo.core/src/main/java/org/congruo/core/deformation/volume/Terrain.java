package org.congruo.core.deformation.volume;

import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.Mesh;
import org.congruo.core.store.StoredScan;

/**
 * An epoch, with what its points stand for.
 *
 * @param bare whether they are known to lie on the surface, so that none is shed as vegetation
 */
public record Terrain(StoredScan epoch, EpochForm form, boolean bare) {
  public Terrain(StoredScan epoch, EpochForm form) {
    this(epoch, form, false);
  }

  /** Returns the same after a motion. */
  public Terrain moved(UnaryOperator<Vector3> motion) {
    return new Terrain(
        epoch.moved(motion),
        form instanceof EpochForm.Triangles own
            ? new EpochForm.Triangles(
                new Mesh(own.mesh().vertices().moved(motion), own.mesh().corners()))
            : form,
        bare);
  }
}
