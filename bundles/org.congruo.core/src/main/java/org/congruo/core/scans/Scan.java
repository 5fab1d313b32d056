package org.congruo.core.scans;

import java.util.List;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;

/**
 * One station, pass or flight line.
 *
 * @param files the numbers of those that hold it
 * @param source its point source id
 * @param path the scanner's station or path; where that is not known, the middle of its points
 * @param reach the RMS distance of its points from there
 * @param ofReference whether it belongs to a reference that is adjusted together with a later epoch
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
  /** In metres. */
  private static final double MAX_ROAD_REACH = 15;

  /** How its error is modelled. */
  public enum Kind implements Keyword {
    /** It stood still, or nothing shows that it moved: one shift and one turn. */
    STATION,
    /** It moved along a known trajectory: a shift and a turn that vary with time, and a mount. */
    PASS,
    /** It moved, and its trajectory is not known: the same about its middle, and a bow. */
    STRIP
  }

  /** Returns whether it sees open ground from above, and not a road from a vehicle. */
  public boolean isAirborne() {
    return moves() && reach > MAX_ROAD_REACH;
  }

  public boolean moves() {
    return kind != Kind.STATION;
  }

  /** Returns the level direction across a strip. */
  Vector3 across() {
    Vector3 side = path.placeAt(times.to()).minus(path.placeAt(times.from())).cross(Vector3.UP);
    return side.length() > 0 ? side.unit() : Vector3.ZERO;
  }
}
