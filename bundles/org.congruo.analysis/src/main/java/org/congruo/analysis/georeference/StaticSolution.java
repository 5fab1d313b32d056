package org.congruo.analysis.georeference;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.track.TrackFrame;
import org.congruo.analysis.internal.track.TrackWording;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.georeference.HeadAngles;
import org.congruo.core.georeference.Mount;
import org.congruo.core.georeference.StaticPose;
import org.congruo.core.georeference.StaticScanner;
import org.congruo.core.trajectory.ClockAlignment;
import org.congruo.core.trajectory.Track;
import org.congruo.core.trajectory.collocation.ModelledAxes;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.trajectory.ProfilesFile;
import org.congruo.render.report.TrajectoryReport;
import org.jspecify.annotations.Nullable;

/** The geo-referencing of a scanner on a tripod, from GNSS antennas on its rotating head. */
record StaticSolution(
    TrackFrame frame,
    ClockAlignment clock,
    StaticScanner scanner,
    Placement placement,
    List<Notice> warnings)
    implements Solution {
  /**
   * Maximum relative difference between the observed and the expected radius of an antenna's
   * circular path. More indicates a wrong mount or clock, and fails the job.
   */
  private static final double MAX_RADIUS_MISFIT = 0.3;

  /** Relative error in the radius of an antenna's circular path above which a warning is given. */
  private static final double WARNING_RADIUS_MISFIT = 0.03;

  static StaticSolution of(
      GeoreferenceSettings settings,
      Mount.Static given,
      RawScan scan,
      List<Track> tracks,
      Workers workers,
      Progress progress) {
    Require.that(
        tracks.size() == given.antennas().size(),
        Message.of(
            settings.mount() + " has " + given.antennas().size() + " antennas, but ",
            Setting.TRAJECTORY,
            " is given " + tracks.size() + " times. Give it once per antenna, in their order."));
    Path file = settings.profiles();
    ProfilesFile profiles = file == null ? null : ProfilesFile.read(file);
    double[] times =
        profiles != null
            ? profiles.times()
            : scan.times("Give the head's angles with ", Setting.PROFILES, ".");
    ClockAlignment clock =
        ClockAlignment.of(
            file == null ? scan.name() : String.valueOf(file.getFileName()),
            times,
            tracks.get(0),
            settings.timeOffset());
    HeadAngles head =
        profiles != null
            ? HeadAngles.ofReadings(
                Arrays.stream(times).map(clock::apply).toArray(), profiles.angles())
            : HeadAngles.ofPoints(scan.sample(), clock::apply);
    Mount.Static mount =
        profiles == null || profiles.tilt() == null
            ? given
            : new Mount.Static(given.antennas(), profiles.tilt(), given.tiltSigmaDeg());

    // Use only the GNSS epochs recorded during this scan, because the local level frame is placed
    // at their centre.
    List<Track> during =
        tracks.stream()
            .map(track -> track.onClockOf(tracks.get(0)).during(head.timeline().span()))
            .toList();
    during.forEach(track -> TrackWording.requireEpochs(track, settings.model()));
    TrackFrame frame = TrackFrame.of(during, settings.crs(), settings.trajectoryCrs());
    StaticPose pose =
        StaticPose.adjust(frame.tracks(), mount, head, settings.model(), workers, progress);
    double misfit = Math.abs(pose.radiusRatio() - 1);
    double chance = 4 * Math.toRadians(pose.azimuthSigmaDeg());
    String circles =
        "The antenna's circle is "
            + Numbers.fixed(pose.radiusRatio(), 2)
            + " times as large as "
            + settings.mount()
            + " and the head's angles make it. ";
    Require.that(
        misfit < MAX_RADIUS_MISFIT,
        circles
            + "Check the antenna's place, the clocks, and that the angles run counter-clockwise.");

    List<Notice> warnings = new ArrayList<>(profiles == null ? List.of() : profiles.warnings());
    if (misfit > Math.max(WARNING_RADIUS_MISFIT, chance)) {
      warnings.add(
          Notice.caution(
              circles + "Check the antenna's place: an error across its arm turns the azimuth."));
    }
    if (head.bothFaces()) {
      warnings.add(
          Notice.caution(
                  scan.name()
                      + " has points on both sides of the head, so its angles are ambiguous by 180 degrees. The head was taken to start nearer to 0 than to 180 degrees.")
              .withRemedy("Give {} to be sure.", Setting.PROFILES));
    }
    if (mount.tiltSigmaDeg() == 0) {
      warnings.add(
          Notice.caution(
              "The scanner's tilt is assumed to be "
                  + (mount.tilt().vector().length() == 0 ? "nil" : "free of error")
                  + ". State its accuracy as tiltSigmaDeg in the mount."));
    }
    StaticScanner scanner = StaticScanner.of(frame.world(), pose, mount);
    return new StaticSolution(
        frame, clock, scanner, scanner.placement(settings.positionSigma()), warnings);
  }

  @Override
  public @Nullable Loss lossAt(double time) {
    return null;
  }

  @Override
  public Vector3 place(double time, Vector3 point) {
    return scanner.place(point);
  }

  @Override
  public ModelledAxes axes() {
    return scanner.pose().combinations().get(0);
  }

  @Override
  public Optional<StaticPose> pose() {
    return Optional.of(scanner.pose());
  }

  @Override
  public void addTo(TrajectoryReport report) {
    report.addAdjusted(axes());
  }
}
