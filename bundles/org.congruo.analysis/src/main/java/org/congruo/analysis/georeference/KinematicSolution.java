package org.congruo.analysis.georeference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.georeference.Mount;
import org.congruo.core.georeference.MovingScanner;
import org.congruo.core.georeference.StaticPose;
import org.congruo.core.trajectory.Attitudes;
import org.congruo.core.trajectory.ClockAlignment;
import org.congruo.core.trajectory.CrossValidation;
import org.congruo.core.trajectory.FittedTrajectory;
import org.congruo.core.trajectory.Track;
import org.congruo.core.trajectory.collocation.ModelledAxes;
import org.congruo.core.work.Workers;
import org.congruo.render.report.TrajectoryReport;
import org.jspecify.annotations.Nullable;

/** The geo-referencing of a scanner on a moving platform. */
record KinematicSolution(
    TrackFrame frame,
    ClockAlignment clock,
    MovingScanner scanner,
    double maxGap,
    Placement placement,
    List<Notice> warnings)
    implements Solution {
  /**
   * Number of trajectory epochs kept before and after the scan, for estimating the trajectory's
   * covariance model.
   */
  private static final int MARGIN_EPOCHS = 5000;

  static KinematicSolution of(
      GeoreferenceSettings settings,
      Mount.Kinematic mount,
      AttitudeConvention convention,
      @Nullable Double fixedShare,
      RawScan scan,
      List<Track> tracks,
      Workers workers,
      Progress progress) {
    Require.that(
        tracks.size() == 1,
        Message.of(
            "A kinematic mount takes one ",
            Setting.TRAJECTORY,
            ", but " + tracks.size() + " are given."));
    Require.that(
        settings.profiles() == null,
        Message.of(Setting.PROFILES, " goes with a static mount. Leave it out."));
    Track whole = tracks.get(0);
    Require.that(
        whole.hasAttitude(),
        whole.name()
            + " has no attitude, which a kinematic mount needs. Give an SBET, TUM poses, or a table with roll, pitch and heading or with qx, qy, qz and qw.");
    double[] times =
        scan.times(
            "A moving scanner needs them: export it with its times, or name their column with ",
            Setting.COLUMNS,
            ".");
    ClockAlignment clock =
        ClockAlignment.of(
            scan.name(), times, whole, settings.timeOffset() + mount.geometry().timeOffset());
    Span scanned = Span.of(Arrays.stream(times).map(clock::apply).toArray());
    Timeline timeline = whole.timeline();
    Track near =
        whole.with(
            whole
                .fixes()
                .subList(
                    Math.max(0, timeline.before(scanned.from()) - MARGIN_EPOCHS),
                    Math.min(timeline.size(), timeline.before(scanned.to()) + MARGIN_EPOCHS)),
            whole.geodetic());
    TrackWording.requireEpochs(near, settings.model());
    TrackFrame frame = TrackFrame.of(List.of(near), settings.crs(), settings.trajectoryCrs());
    List<Notice> warnings = new ArrayList<>();
    Mount.Kinematic inBody = convention.inBodyAxes(mount, warnings::add);
    Attitudes attitudes = Attitudes.of(convention.fromTrueNorth(near, frame, warnings::add));
    FittedTrajectory path =
        FittedTrajectory.of(frame.tracks().get(0), settings.model(), workers, progress);
    MovingScanner scanner =
        new MovingScanner(frame.world(), attitudes, path, settings.method(), inBody);

    if (!path.usesStatedSigmas() && settings.positionSigma() == 0) {
      warnings.add(
          Notice.caution(
                  whole.name()
                      + " states no accuracy, and a slow GNSS error cannot be told from motion.")
              .withRemedy(
                  "Only its white noise is passed on to congruo compare: state the rest with {}.",
                  Setting.POSITION_SIGMA));
    }
    if (!attitudes.statesSigmas() && mount.attitudeSigmaDeg().length() == 0) {
      warnings.add(
          Notice.caution("The attitude is assumed to be free of error.")
              .withRemedy(
                  "State its accuracy as attitudeSigmaDeg in the mount, or give {}.",
                  Setting.SMRMSG));
    }
    Span covered =
        new Span(
            Math.max(scanned.from(), timeline.span().from()),
            Math.min(scanned.to(), timeline.span().to()));
    return new KinematicSolution(
        frame,
        clock,
        scanner,
        Objects.requireNonNullElse(settings.maxGap(), TrackWording.usualMaxGap(timeline)),
        scanner.placement(covered, -clock.offset(), settings.positionSigma(), fixedShare),
        warnings);
  }

  @Override
  public @Nullable Loss lossAt(double time) {
    double gap = scanner.path().timeline().gapAt(aligned(time));
    return gap <= maxGap ? null : Double.isInfinite(gap) ? Loss.OUTSIDE : Loss.IN_GAP;
  }

  @Override
  public Vector3 place(double time, Vector3 point) {
    return scanner.place(aligned(time), point);
  }

  @Override
  public ModelledAxes axes() {
    return scanner.path().axes();
  }

  @Override
  public Optional<StaticPose> pose() {
    return Optional.empty();
  }

  @Override
  public void addTo(TrajectoryReport report) {
    report.addPath(scanner.path(), scanner.method(), CrossValidation.of(scanner.path()));
  }

  private double aligned(double time) {
    return scanner.path().timeline().snap(clock.apply(time));
  }
}
