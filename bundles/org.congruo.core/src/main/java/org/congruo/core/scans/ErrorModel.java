package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.numeric.Columns;

/**
 * Defines the unknowns of the scan adjustment, and groups them into blocks. A static station has
 * one block. A moving scan has one block per time knot, and its correction is interpolated linearly
 * between knots. All scanners on one vehicle share these blocks. After them come one block per
 * scanner mount, and finally one block for the datum.
 */
final class ErrorModel {

  /** Index of the first of a block's three rotations, which follow its three shifts. */
  static final int TURN = 3;

  /**
   * Index of a block's last unknown: a strip's cross-track curvature (bow), or a mount's clock
   * offset.
   */
  static final int LAST = 6;

  /** Maximum distance between two scanners on one vehicle, in metres. */
  private static final double MAX_SCANNER_SEPARATION = 5;

  private final List<Scan> scans;
  private final List<Track> tracks = new ArrayList<>();
  private final int[] trackOf;
  private final List<Mounting> mounts;
  private final Vector3 centre;
  private final int local;

  /**
   * A scanner's mount in one epoch. Each epoch has its own, since the scanner may have been
   * remounted between surveys.
   */
  private record Mounting(MountGeometry geometry, boolean ofReference) {
    static Mounting of(Scan scan) {
      return new Mounting(
          Objects.requireNonNull(scan.path().platform()).mount(), scan.ofReference());
    }
  }

  /**
   * The scans of one station or vehicle, and the times (knots) at which their corrections are
   * estimated.
   */
  record Track(List<Scan> scans, Timeline knots, int firstBlock) {
    /** Returns the scan that is nearest in time. */
    Scan scanAt(double time) {
      return Collections.min(
          scans,
          Comparator.comparingDouble(
              scan -> Math.max(scan.times().from() - time, time - scan.times().to())));
    }
  }

  ErrorModel(List<Scan> scans, double knotStep) {
    this.scans = scans;
    trackOf = new int[scans.size()];
    List<List<Scan>> groups = new ArrayList<>();
    for (int i = 0; i < scans.size(); i++) {
      Scan scan = scans.get(i);
      trackOf[i] =
          IntStream.range(0, scan.kind() == Scan.Kind.PASS ? groups.size() : 0)
              .filter(
                  group ->
                      groups.get(group).stream().allMatch(other -> mayShareVehicle(scan, other)))
              .findFirst()
              .orElse(groups.size());
      if (trackOf[i] == groups.size()) {
        groups.add(new ArrayList<>());
      }
      groups.get(trackOf[i]).add(scan);
    }
    int blocks = 0;
    for (List<Scan> group : groups) {
      Timeline knots = knotsOf(group, knotStep);
      tracks.add(new Track(group, knots, blocks));
      blocks += knots.size();
    }
    local = blocks;
    mounts =
        scans.stream()
            .filter(scan -> scan.path().platform() != null)
            .map(Mounting::of)
            .distinct()
            .toList();
    centre =
        Bounds.of(scans.stream().map(scan -> scan.path().placeAt(scan.times().centre())).toList())
            .centre();
  }

  List<Track> tracks() {
    return tracks;
  }

  Track trackOf(int scan) {
    return tracks.get(trackOf[scan]);
  }

  List<MountGeometry> mounts() {
    return mounts.stream().map(Mounting::geometry).toList();
  }

  /** Returns the number of station and knot blocks, which come first. */
  int local() {
    return local;
  }

  /**
   * Returns the index of the block of unknowns for a scan's mount, or -1 if the scan has no mount.
   */
  int mountOf(Scan scan) {
    return scan.path().platform() == null ? -1 : local + mounts.indexOf(Mounting.of(scan));
  }

  int datum() {
    return local + mounts.size();
  }

  /** Returns the datum's centre of rotation. */
  Vector3 centre() {
    return centre;
  }

  int blocks() {
    return datum() + 1;
  }

  /**
   * Returns the design row for a point's displacement along a unit direction, without the datum
   * block.
   */
  Equation effect(int number, Vector3 place, Span times, Vector3 direction) {
    double time = times.centre();
    Scan scan = scans.get(number);
    Vector3 arm = place.minus(scan.path().placeAt(time));
    Vector3 moment = arm.cross(direction);
    double[] own =
        block(
            direction,
            moment,
            scan.kind() == Scan.Kind.STRIP
                ? direction.z() * ScanMotion.bowAt(arm, scan.across(), scan.reach())
                : 0);
    Track track = trackOf(number);
    double knot = track.knots().place(time);
    int before = track.firstBlock() + (int) knot;
    double share = knot - (int) knot;
    Equation effect =
        share == 0
            ? new Equation(new int[] {before}, own, 0, 1)
            : new Equation(
                new int[] {before, before + 1},
                Columns.join(Columns.times(1 - share, own), Columns.times(share, own)),
                0,
                1);
    Placement.Platform platform = scan.path().platform();
    if (platform == null) {
      return effect;
    }
    Rotation toBody = scan.path().attitudeAt(time).inverse();
    double lag =
        direction.dot(scan.path().velocityOver(times))
            + moment.dot(scan.path().turnRateOver(times));
    return effect.plus(
        1,
        new Equation(
            new int[] {mountOf(scan)},
            block(toBody.apply(direction), toBody.apply(moment), lag),
            0,
            1));
  }

  Equation ofDatum(Vector3 place, Vector3 direction) {
    return new Equation(
        new int[] {datum()}, block(direction, place.minus(centre).cross(direction), 0), 0, 1);
  }

  /**
   * Returns a function that computes, from the vector of unknowns, a scan's total shift, rotation
   * and cross-track curvature at one time.
   */
  UnaryOperator<double[]> motionAt(int number, double time) {
    Scan scan = scans.get(number);
    Vector3 pivot = scan.path().placeAt(time);
    Track track = trackOf(number);
    double knot = track.knots().place(time);
    int before = Equation.BLOCK * (track.firstBlock() + (int) knot);
    double share = knot - (int) knot;
    Placement.Platform platform = scan.path().platform();
    int mount = mountOf(scan);
    Rotation attitude = platform == null ? Rotation.NONE : scan.path().attitudeAt(time);
    Vector3 velocity = scan.path().velocityAt(time);
    Vector3 turnRate =
        platform == null ? Vector3.ZERO : scan.path().turnRateOver(new Span(time, time));
    return unknowns -> {
      Vector3 turn = vectorIn(unknowns, datum(), TURN);
      Vector3 shift = vectorIn(unknowns, datum(), 0).plus(turn.cross(pivot.minus(centre)));
      if (mount >= 0) {
        double lag = unknowns[Equation.BLOCK * mount + LAST];
        shift = shift.plus(attitude.apply(vectorIn(unknowns, mount, 0))).plus(velocity.times(lag));
        turn = turn.plus(attitude.apply(vectorIn(unknowns, mount, TURN))).plus(turnRate.times(lag));
      }
      double[] motion = block(shift, turn, 0);
      for (int k = 0; k < motion.length; k++) {
        motion[k] +=
            (1 - share) * unknowns[before + k]
                + (share == 0 ? 0 : share * unknowns[before + Equation.BLOCK + k]);
      }
      return motion;
    };
  }

  static Vector3 vectorIn(double[] unknowns, int block, int offset) {
    int at = Equation.BLOCK * block + offset;
    return new Vector3(unknowns[at], unknowns[at + 1], unknowns[at + 2]);
  }

  static double[] block(Vector3 shift, Vector3 turn, double last) {
    return new double[] {shift.x(), shift.y(), shift.z(), turn.x(), turn.y(), turn.z(), last};
  }

  private static boolean mayShareVehicle(Scan scan, Scan other) {
    double from = Math.max(scan.times().from(), other.times().from());
    double to = Math.min(scan.times().to(), other.times().to());
    return other.kind() == Scan.Kind.PASS
        && scan.ofReference() == other.ofReference()
        && (from >= to
            || scan.path()
                    .placeAt((from + to) / 2)
                    .minus(other.path().placeAt((from + to) / 2))
                    .length()
                < MAX_SCANNER_SEPARATION);
  }

  private static Timeline knotsOf(List<Scan> group, double step) {
    if (!group.get(0).moves()) {
      return new Timeline(new double[] {group.get(0).times().from()});
    }
    List<Span> spans = new ArrayList<>();
    for (Span span :
        group.stream().map(Scan::times).sorted(Comparator.comparingDouble(Span::from)).toList()) {
      boolean goesOn = !spans.isEmpty() && span.from() < spans.get(spans.size() - 1).to() + step;
      spans.add(goesOn ? spans.remove(spans.size() - 1).union(span) : span);
    }
    return new Timeline(
        spans.stream()
            .flatMapToDouble(
                span -> {
                  int steps = (int) Math.ceil(span.length() / step);
                  return IntStream.rangeClosed(0, steps)
                      .mapToDouble(k -> span.from() + span.length() * k / Math.max(1, steps));
                })
            .toArray());
  }
}
