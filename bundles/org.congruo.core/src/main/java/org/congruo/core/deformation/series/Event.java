package org.congruo.core.deformation.series;

import java.util.List;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in one place. Lengths are metres, and times those of the {@link History}.
 *
 * @param number from 1, in the order in which the events became evident
 * @param area on the surface
 * @param distance the mean of its main part; for a transient, at its height
 * @param volume positive where the surface moved along its normal
 * @param velocity of its main part in its last epoch. For a step, that over the time between the
 *     two scans
 */
public record Event(
    int number,
    Kind kind,
    Period period,
    Place place,
    double area,
    Estimate distance,
    Estimate volume,
    Estimate velocity,
    @Nullable Forecast forecast,
    Curve curve) {
  /** How a place changed. */
  public enum Kind implements Keyword {
    /** At once, and for good. */
    STEP,
    /** For a while. */
    TRANSIENT,
    /** Little by little. */
    CREEP
  }

  /**
   * The epochs of an event.
   *
   * @param before the last that saw the place without it
   * @param evident the one in which a single patch would have shown it
   * @param current whether it reaches the last epoch that saw its place
   */
  public record Period(int before, int first, int last, int evident, boolean current) {}

  /**
   * Where an event lies.
   *
   * @param patches ascending; none for an object
   * @param shares of the volume, for each of them
   */
  public record Place(
      Vector3 centre, Vector3 normal, List<Face> faces, int[] patches, double[] shares) {}

  Event numbered(int other) {
    return new Event(other, kind, period, place, area, distance, volume, velocity, forecast, curve);
  }

  /**
   * Returns whether it is an object that came or went, which has no distance, velocity or curve.
   */
  public boolean isObject() {
    return place.patches().length == 0;
  }

  /** Returns whether it took material away at once, and for good. */
  public boolean isFall() {
    return kind == Kind.STEP && volume.value() < 0;
  }
}
