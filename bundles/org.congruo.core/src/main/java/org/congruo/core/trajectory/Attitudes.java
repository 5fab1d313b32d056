package org.congruo.core.trajectory;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.Rotation;

/**
 * The attitude of a track at any time, from body axes to north, east, down.
 *
 * @param sigmasDeg of roll, pitch and heading at each epoch; none if the track states none
 */
public record Attitudes(Timeline timeline, List<Rotation> turns, List<Vector3> sigmasDeg) {
  /**
   * Extracts the attitudes of a track, which must have one at every epoch. Epochs without sigmas
   * get the largest ones stated in the track.
   */
  public static Attitudes of(Track track) {
    return new Attitudes(
        track.timeline(),
        track.fixes().stream().map(fix -> Objects.requireNonNull(fix.attitude())).toList(),
        track.fixes().stream()
            .flatMap(fix -> Stream.ofNullable(fix.attitudeSigmaDeg()))
            .reduce(
                (a, b) ->
                    new Vector3(
                        Math.max(a.x(), b.x()), Math.max(a.y(), b.y()), Math.max(a.z(), b.z())))
            .map(
                largest ->
                    track.fixes().stream()
                        .map(fix -> Objects.requireNonNullElse(fix.attitudeSigmaDeg(), largest))
                        .toList())
            .orElse(List.of()));
  }

  /**
   * Converts a robotics pose (from forward, left, up to east, north, up) into a navigation attitude
   * (from forward, right, down to north, east, down).
   */
  public static Rotation ofPose(Rotation pose) {
    return Rotation.NED_TO_ENU.inverse().after(pose).after(Rotation.FLU_TO_FRD);
  }

  /** Converts a navigation attitude into a robotics pose; the inverse of {@link #ofPose}. */
  public static Rotation toPose(Rotation attitude) {
    return Rotation.NED_TO_ENU.after(attitude).after(Rotation.FLU_TO_FRD.inverse());
  }

  /**
   * Returns the attitude at a time, by spherical linear interpolation (slerp) between two epochs.
   */
  public Rotation at(double time) {
    double place = timeline.place(time);
    int before = (int) place;
    return place == before
        ? turns.get(before)
        : turns.get(before).towards(turns.get(before + 1), place - before);
  }

  public boolean statesSigmas() {
    return !sigmasDeg.isEmpty();
  }

  /** Returns the interpolated attitude sigmas, in degrees. The track must state them. */
  public Vector3 sigmaDegAt(double time) {
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToDouble(k -> timeline.interpolate(i -> sigmasDeg.get(i).get(k), time))
            .toArray());
  }
}
