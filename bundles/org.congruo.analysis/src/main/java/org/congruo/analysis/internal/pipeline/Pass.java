package org.congruo.analysis.internal.pipeline;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.io.storage.PlanBox;
import org.locationtech.jts.geom.Envelope;

/**
 * An epoch together with the coarse alignment to apply when its points are read.
 *
 * @param epoch its index in the scene
 * @param takenOut the motions removed from its points, in order
 */
record Pass(int epoch, List<SmallMotion> takenOut) {
  static final Pass REFERENCE = new Pass(0, List.of());

  private static final int MAX_MARGIN_SQUARES = 1 << 20;

  /** Returns the grid squares to read for a box, widened by how far the epoch may have moved. */
  PlanBox toRead(PlanBox box, Survey survey) {
    double square = survey.grid().square();
    Envelope plan = box.times(square);
    double limit = survey.plan().maxDistance();
    double reach = epoch > 0 && Double.isFinite(limit) ? limit : 0;
    for (SmallMotion step : takenOut) {
      Vector3 moved =
          step.displacementAt(new Vector3(plan.centre().x, plan.centre().y, step.centre().z()));
      reach +=
          Math.hypot(moved.x(), moved.y()) + Math.abs(step.turn().z()) * plan.getDiameter() / 2;
    }
    // Widen the box by one square as a margin, and then by the movement, rounded up to whole
    // squares. The margin already covers one cell of movement, so subtract that cell.
    return box.widened(
        1 + (int) Math.min(MAX_MARGIN_SQUARES, reach / square + 1 - 1.0 / BlockGrid.SQUARE));
  }

  /**
   * Returns the {@link Shelf} folder for this epoch's intermediate values, which is deleted once
   * its patches have their verdicts.
   */
  String folder() {
    return "changes/" + epoch;
  }
}
