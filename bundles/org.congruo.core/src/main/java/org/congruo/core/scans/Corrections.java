package org.congruo.core.scans;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.ScannerPaths;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;

/** Converts a solution into per-file corrections, with their a posteriori covariances. */
final class Corrections {
  /** Number of Monte Carlo draws from which covariances are estimated. */
  private static final int DRAWS = 128;

  private final ScanList list;
  private final Solver solver;
  private final ErrorModel model;
  private final List<double[]> draws;
  private final List<MountGeometry> mounts;

  /**
   * The mean 6 by 6 covariance of the stations' corrections, for rotations about the centre of the
   * epoch.
   */
  private final SimpleMatrix ofStations = new SimpleMatrix(6, 6);

  Corrections(ScanList list, Solver solver, BitSet tied) {
    this.list = list;
    this.solver = solver;
    model = solver.model();
    SplittableRandom random = new SplittableRandom(0);
    draws = Stream.generate(() -> solver.normals().draw(random)).limit(DRAWS).toList();
    mounts = IntStream.range(0, model.mounts().size()).mapToObj(this::calibrated).toList();
    int[] stations = tied.stream().filter(scan -> !list.scans().get(scan).moves()).toArray();
    for (int scan : stations) {
      ofStations.setTo(
          ofStations.plus(
              1.0 / stations.length,
              transported(
                  covarianceAt(scan, 0),
                  model.centre().minus(list.scans().get(scan).path().placeAt(0)))));
    }
  }

  /** Returns the scanner mounts with their calibrated lever arms, boresights and clock offsets. */
  List<MountGeometry> mounts() {
    return mounts;
  }

  FileCorrection ofFile(int file) {
    int[] own =
        Ranking.where(
            Ranking.range(0, list.scans().size()),
            scan -> list.scans().get(scan).files().contains(file));
    Span times =
        list.files().get(file).sums().slices().stream()
            .map(Visit::times)
            .reduce(Span::union)
            .orElseThrow();
    List<ScanMotion> motions = Arrays.stream(own).mapToObj(scan -> motionOf(scan, times)).toList();
    List<Placement> paths =
        IntStream.range(0, own.length)
            .filter(i -> list.scans().get(own[i]).moves())
            .mapToObj(i -> pathOf(own[i], motions.get(i)))
            .filter(Placement::moves)
            .toList();
    return new FileCorrection(
        motions, paths.isEmpty() ? stationOf(own[0], motions.get(0)) : ScannerPaths.joined(paths));
  }

  /** Returns a scan's correction within a time span. */
  ScanMotion motionOf(int number, Span wanted) {
    Scan scan = list.scans().get(number);
    Span span =
        new Span(
            Math.max(wanted.from(), scan.times().from()), Math.min(wanted.to(), scan.times().to()));
    DoubleStream inner =
        scan.moves()
            ? DoubleStream.concat(
                Arrays.stream(scan.path().timeline().times()),
                scan.kind() == Scan.Kind.STRIP
                    ? Arrays.stream(model.trackOf(number).knots().times())
                    : DoubleStream.empty())
            : DoubleStream.empty();
    double[] times =
        DoubleStream.concat(inner.filter(span::contains), DoubleStream.of(span.from(), span.to()))
            .sorted()
            .distinct()
            .toArray();
    return new ScanMotion(
        scan.source(),
        new Timeline(times),
        Arrays.stream(times)
            .mapToObj(
                time -> {
                  Vector3 pivot = scan.path().placeAt(time);
                  return Columns.join(
                      new double[] {pivot.x(), pivot.y(), pivot.z()},
                      model.motionAt(number, time).apply(solver.unknowns()));
                })
            .toArray(double[][]::new),
        scan.across(),
        scan.reach());
  }

  /**
   * Returns the 6 by 6 covariance of a scan's estimated translation and rotation at the given time.
   */
  SimpleMatrix covarianceAt(int scan, double time) {
    UnaryOperator<double[]> motion = model.motionAt(scan, time);
    double[][] sums = new double[6][6];
    for (double[] draw : draws) {
      double[] error = Arrays.copyOf(motion.apply(draw), 6);
      Columns.addOuter(sums, 1.0 / DRAWS, error, error);
    }
    return new SimpleMatrix(sums);
  }

  private Placement stationOf(int number, ScanMotion motion) {
    Placement own = list.scans().get(number).path();
    Vector3 place = own.placeAt(0).plus(motion.shiftAt(0));
    // Give all stations the same mean covariance. If no station was tied to another scan, each
    // keeps its original one.
    SimpleMatrix covariance =
        ofStations.trace() == 0 && own.locatesScanner()
            ? own.covarianceAt(0)
            : transported(ofStations, place.minus(model.centre()));
    Timeline once = new Timeline(new double[] {own.timeline().times()[0]});
    return Placement.adjusted(
        once,
        List.of(place),
        null,
        new Placement.Adjusted(
            once,
            List.<double[][]>of(covariance.toArray2()),
            own.locatesScanner() && !own.moves()));
  }

  private Placement pathOf(int number, ScanMotion motion) {
    Placement old = list.scans().get(number).path();
    Timeline timeline = motion.timeline();
    Span span = timeline.span();
    double[] knots =
        DoubleStream.concat(
                Arrays.stream(model.trackOf(number).knots().times()).filter(span::contains),
                DoubleStream.of(span.from(), span.to()))
            .sorted()
            .distinct()
            .toArray();
    Placement.Platform platform = old.platform();
    if (platform != null) {
      int block = model.mountOf(list.scans().get(number));
      // Remove the boresight correction from the scanner's rotation to get the vehicle's.
      Rotation ofMount =
          rotationBy(ErrorModel.vectorIn(solver.unknowns(), block, ErrorModel.TURN)).inverse();
      platform =
          new Placement.Platform(
              Arrays.stream(timeline.times())
                  .mapToObj(
                      time ->
                          rotationBy(motion.turnAt(time))
                              .after(old.attitudeAt(time))
                              .after(ofMount))
                  .toList(),
              mounts.get(block - model.local()),
              platform.fixedShare());
    }
    return Placement.adjusted(
        timeline,
        Arrays.stream(timeline.times())
            .mapToObj(time -> old.placeAt(time).plus(motion.shiftAt(time)))
            .toList(),
        platform,
        new Placement.Adjusted(
            new Timeline(knots),
            Arrays.stream(knots).mapToObj(time -> covarianceAt(number, time).toArray2()).toList(),
            old.locatesScanner()));
  }

  /** Returns a calibrated mount. Undetermined parameters keep their stated sigmas. */
  private MountGeometry calibrated(int number) {
    MountGeometry mount = model.mounts().get(number);
    int block = model.local() + number;
    double[] sigmas = Priors.statedSigmas(mount);
    for (int k = 0; k < sigmas.length; k++) {
      sigmas[k] =
          solver.isShown(number, k)
              ? Math.sqrt(solver.normals().varianceOf(Equation.zero(block, k, 1)))
              : sigmas[k];
    }
    double[] all = solver.unknowns();
    return new MountGeometry(
        mount
            .leverArm()
            .plus(mount.leverArmSigma() > 0 ? ErrorModel.vectorIn(all, block, 0) : Vector3.ZERO),
        rotationBy(ErrorModel.vectorIn(all, block, ErrorModel.TURN)).after(mount.boresight()),
        mount.timeOffset() + all[Equation.BLOCK * block + ErrorModel.LAST],
        Math.max(sigmas[0], Math.max(sigmas[1], sigmas[2])),
        ErrorModel.vectorIn(sigmas, 0, ErrorModel.TURN).times(Math.toDegrees(1)),
        sigmas[ErrorModel.LAST]);
  }

  /** Returns the sigmas of a calibrated mount's roll, pitch and yaw, in degrees. */
  Vector3 angleSigmasOf(int mount) {
    Rotation boresight = mounts.get(mount).boresight();
    double[] squares = new double[3];
    for (double[] draw : draws) {
      Vector3 error =
          rotationBy(ErrorModel.vectorIn(draw, model.local() + mount, ErrorModel.TURN))
              .after(boresight)
              .degrees()
              .minus(boresight.degrees());
      Arrays.setAll(
          squares, k -> squares[k] + Math.pow(Math.IEEEremainder(error.get(k), 360), 2) / DRAWS);
    }
    return Vector3.of(Arrays.stream(squares).map(Math::sqrt).toArray());
  }

  private static Rotation rotationBy(Vector3 turn) {
    return turn.length() == 0 ? Rotation.NONE : Rotation.about(turn.unit(), turn.length());
  }

  /**
   * Returns the 6 by 6 covariance of a translation and rotation, after the centre of rotation is
   * moved by {@code step}.
   */
  private static SimpleMatrix transported(SimpleMatrix covariance, Vector3 step) {
    SimpleMatrix change = SimpleMatrix.identity(6);
    change.insertIntoThis(
        0,
        3,
        new SimpleMatrix(
            new double[][] {
              {0, step.z(), -step.y()}, {-step.z(), 0, step.x()}, {step.y(), -step.x(), 0}
            }));
    return change.mult(covariance).mult(change.transpose());
  }
}
