package org.congruo.core.deformation.series;

import java.util.List;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.jspecify.annotations.Nullable;

/**
 * A localised change in a series. Lengths are metres, and times are those of the {@link History}.
 *
 * @param number from 1, in the order in which the events became evident
 * @param area on the surface
 * @param distance the mean over the patches that moved most; for a transient, at its peak
 * @param volume positive where the surface moved along its normal
 * @param velocity of those patches in the event's last epoch; for a step, the mean between the two
 *     scans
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
  /** The kind of change over time. */
  public enum Kind implements Keyword {
    /** A sudden, permanent change. */
    STEP,
    /** A temporary change that later reverted. */
    TRANSIENT,
    /** A gradual movement. */
    CREEP
  }

  /**
   * The epochs of an event.
   *
   * @param before the last epoch that observed the place before the event
   * @param evident the first epoch in which the event was significant for a single patch
   * @param current whether the event lasts until the latest epoch that observed its place
   */
  public record Period(int before, int first, int last, int evident, boolean current) {}

  /**
   * Where an event lies.
   *
   * @param patches the indices of its patches, ascending; empty for an object
   * @param shares each patch's share of the volume
   */
  public record Place(
      Vector3 centre, Vector3 normal, List<Face> faces, int[] patches, double[] shares) {}

  Event numbered(int other) {
    return new Event(other, kind, period, place, area, distance, volume, velocity, forecast, curve);
  }

  /**
   * Returns whether the event is an appeared or disappeared object, without distance, velocity or
   * curve.
   */
  public boolean isObject() {
    return place.patches().length == 0;
  }

  /** Returns whether the event is a sudden, permanent loss of material. */
  public boolean isFall() {
    return kind == Kind.STEP && volume.value() < 0;
  }
}
