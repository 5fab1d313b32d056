package org.congruo.analysis.georeference;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.track.TrackFrame;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.georeference.Mount;
import org.congruo.core.georeference.World;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.MapProjection;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the conventions that a trajectory and mount may omit: the body axes and the north
 * reference.
 *
 * @param poses whether the trajectory gave quaternions, as SLAM does
 * @param gridNorth true if the user says the attitude refers to grid north, false for true north,
 *     null if unstated
 */
record AttitudeConvention(
    GeoreferenceSettings settings, boolean poses, @Nullable Boolean gridNorth) {
  /**
   * Converts the mount's lever arm and boresight to forward-right-down axes. A mount that states no
   * axes is assumed to be in forward-right-down axes already. There is one exception: with SLAM
   * poses, a mount of all zeros means that the poses describe the scanner itself.
   */
  Mount.Kinematic inBodyAxes(Mount.Kinematic mount, Consumer<Notice> warn) {
    Mount.Axes stated = mount.axes();
    if (stated != null || !poses) {
      return mount.from(Objects.requireNonNullElse(stated, Mount.Axes.FRD));
    }
    boolean zeros = mount.leverArm().length() == 0 && mount.boresight().vector().length() == 0;
    boolean inverted = mount.boresight().apply(Vector3.UP).z() > 0.5;
    Notice note =
        zeros
            ? Notice.caution(
                "it holds only zeros, so the poses were taken as the scanner's own. Add \"axes\": \"flu\" to confirm that, or \"axes\": \"frd\" if the scanner's y and z are opposite to theirs.")
            : Notice.caution(
                "it names no axes, so its lever arm and boresight were taken in forward, right, down: the x, -y and -z of the poses."
                    + (inverted ? " That turns the scan upside down." : "")
                    + " Add \"axes\": \"frd\" to confirm that, or \"axes\": \"flu\" if they are in the poses' own axes, as a SLAM calibration is.");
    warn.accept(note.about(settings.mount().getFileName()));
    return mount.from(zeros ? Mount.Axes.FLU : Mount.Axes.FRD);
  }

  /** Returns the track with its attitude referred to true north at each position. */
  Track fromTrueNorth(Track track, TrackFrame frame, Consumer<Notice> warn) {
    Consumer<Notice> assume =
        note -> {
          if (gridNorth == null) {
            warn.accept(note.about(track.name()));
          }
        };
    if (frame.tangent() == null) {
      Require.that(
          !Boolean.FALSE.equals(gridNorth),
          Message.of(
              Setting.ATTITUDE_NORTH,
              " true needs the coordinate system of " + track.name() + ". Give ",
              Setting.CRS,
              ", or leave the option out if y points north."));
      return track;
    }
    boolean earthCentred = !track.geodetic() && TrackFrame.isEarthCentred(track);
    if (earthCentred && poses && gridNorth == null) {
      assume.accept(
          Notice.caution("its quaternions were taken to be earth-centred, like its positions.")
              .withRemedy(
                  "If they are in east, north and up, give {} true.", Setting.ATTITUDE_NORTH));
      return turned(
          track,
          i ->
              Ellipsoid.WGS84.toGeodetic(track.fixes().get(i).position()).levelToEarth().inverse());
    }
    boolean onMap = !track.geodetic() && !earthCentred;
    boolean grid = Objects.requireNonNullElse(gridNorth, poses && onMap);
    if (!grid && !onMap) {
      if (poses) {
        assume.accept(Notice.caution("its quaternions were taken to be in east, north and up."));
      }
      return track;
    }
    String own = settings.trajectoryCrs();
    TrackFrame map =
        own != null && MapProjection.isProjected(own) ? TrackFrame.inPlan(track, own) : frame;
    List<Fix> places = map.tracks().get(0).fixes();
    double apart = convergence(map.world(), places.get(places.size() / 2).position());
    assume.accept(
        Notice.caution(
                (grid
                        ? "its quaternions were taken to be in the grid of its positions"
                        : "its heading was taken to count from true north")
                    + ". True north and grid north are "
                    + Numbers.fixed(Math.abs(Math.toDegrees(apart)), 2)
                    + " degrees apart there.")
            .withRemedy(
                grid ? "For true north, give {} true." : "For grid north, give {} grid.",
                Setting.ATTITUDE_NORTH));
    return grid
        ? turned(
            track,
            i -> Rotation.about(Vector3.UP, convergence(map.world(), places.get(i).position())))
        : track;
  }

  /** Returns the angle from the map's y axis to true north, clockwise, in radians. */
  private static double convergence(World world, Vector3 place) {
    Vector3 north = world.levelAt(place).apply(Vector3.NORTH);
    Vector3 onMap = world.toMap(place.plus(north)).minus(world.toMap(place.minus(north)));
    return Math.atan2(onMap.x(), onMap.y());
  }

  /**
   * Rotates the attitudes. {@code toLevel} gives each epoch's rotation from the file's world axes
   * to east-north-up.
   */
  private static Track turned(Track track, IntFunction<Rotation> toLevel) {
    return track.with(
        IntStream.range(0, track.fixes().size())
            .mapToObj(
                i -> {
                  Fix fix = track.fixes().get(i);
                  return fix.turnedTo(
                      Rotation.NED_TO_ENU
                          .inverse()
                          .after(toLevel.apply(i))
                          .after(Rotation.NED_TO_ENU)
                          .after(Objects.requireNonNull(fix.attitude())));
                })
            .toList(),
        track.geodetic());
  }
}
