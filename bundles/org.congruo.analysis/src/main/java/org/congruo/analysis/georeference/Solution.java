package org.congruo.analysis.georeference;

import java.util.List;
import java.util.Optional;
import org.congruo.analysis.internal.track.TrackFrame;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.georeference.StaticPose;
import org.congruo.core.trajectory.ClockAlignment;
import org.congruo.core.trajectory.collocation.ModelledAxes;
import org.congruo.render.report.TrajectoryReport;
import org.jspecify.annotations.Nullable;

/**
 * The transformation of one scan's points to map coordinates, with the trajectory model behind it.
 */
interface Solution {
  /** Why a point cannot be placed. */
  enum Loss {
    OUTSIDE,
    IN_GAP
  }

  /**
   * Returns why a point at this time (on the scan's clock) cannot be geo-referenced, or null if it
   * can.
   */
  @Nullable Loss lossAt(double time);

  Vector3 place(double time, Vector3 point);

  Placement placement();

  TrackFrame frame();

  ClockAlignment clock();

  ModelledAxes axes();

  /** Returns the pose of a static scanner. */
  Optional<StaticPose> pose();

  List<Notice> warnings();

  void addTo(TrajectoryReport report);
}
