package org.congruo.core.scans;

import java.util.List;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;

/**
 * One scan: a static set-up, one pass of a vehicle, or one flight line.
 *
 * @param files the indices of the files that hold the scan's points
 * @param source the scan's point source id
 * @param path the scanner's station or trajectory; if unknown, the centre or centre line of the
 *     points
 * @param reach the RMS distance of the points from {@code path}, in metres
 * @param ofReference whether the scan belongs to a reference epoch that is adjusted together with a
 *     later epoch
 */
public record Scan(
    String name,
    Kind kind,
    List<Integer> files,
    int source,
    Span times,
    long points,
    Placement path,
    double reach,
    boolean ofReference) {
  /** Maximum RMS range of a vehicle's scan, in metres; beyond it a scan counts as airborne. */
  private static final double MAX_ROAD_REACH = 15;

  /** The type of a scan, which decides the corrections that are estimated for it. */
  public enum Kind implements Keyword {
    /** A static scan: one shift and one rotation. */
    STATION,
    /**
     * A moving scan with a trajectory: a time-varying shift and rotation, plus the lever arm,
     * boresight and clock offset.
     */
    PASS,
    /**
     * A moving scan without a trajectory: a time-varying shift and rotation about its centre line,
     * plus a cross-track curvature (bow).
     */
    STRIP
  }

  /** Returns whether the scan moves and has ranges too long for a road vehicle. */
  public boolean isAirborne() {
    return moves() && reach > MAX_ROAD_REACH;
  }

  public boolean moves() {
    return kind != Kind.STATION;
  }

  /** Returns the horizontal unit vector across a strip's direction of travel. */
  Vector3 across() {
    Vector3 side = path.placeAt(times.to()).minus(path.placeAt(times.from())).cross(Vector3.UP);
    return side.length() > 0 ? side.unit() : Vector3.ZERO;
  }
}
