package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.numeric.Quantiles;
import org.ejml.simple.SimpleMatrix;

/**
 * Builds the priors of the scan corrections, as pseudo-observations. Each correction is modelled as
 * a Gauss-Markov process in time. The priors fix the datum and every direction that the ties leave
 * undetermined.
 *
 * @param misfit the disagreement before adjustment, in metres: between scans, with control points,
 *     or between epochs
 * @param epochs a factor on the prior variances: 2 if the corrections also absorb the reference
 *     epoch's errors, otherwise 1
 */
record Priors(ErrorModel model, double misfit, int epochs) {
  /** Correlation time of a trajectory's position error, in seconds. */
  private static final double POSITION_TIME = 60;

  /** Correlation time of a trajectory's attitude error, in seconds. */
  private static final double ATTITUDE_TIME = 30;

  /** Correlation time of the additional error during a GNSS outage, in seconds. */
  private static final double OUTAGE_TIME = 5;

  /** Correlation time of a strip's cross-track curvature, in seconds. */
  private static final double BOW_TIME = 600;

  /** Sigma of a trajectory's attitude where none is stated, in radians. */
  private static final double USUAL_ATTITUDE = Math.toRadians(0.02);

  /** Sigma of the boresight angles where none is stated, in radians. */
  private static final double USUAL_BORESIGHT = Math.toRadians(0.2);

  /** Sigma of the scanner's clock offset where none is stated, in seconds. */
  private static final double USUAL_CLOCK = 0.02;

  /** Quantile of a trajectory's sigmas taken as their level outside GNSS outages. */
  private static final double BASELINE_QUANTILE = 0.2;

  /** Ratio of one scan's prior sigma to the discrepancy between two scans: about 1 / sqrt(2). */
  private static final double SIGMA_PER_MISFIT = 0.7;

  /** Prior sigma of the datum, as a multiple of the control points' offset. */
  private static final double DATUM_SIGMA_PER_OFFSET = 1.5;

  /** The tiny prior sigma that fixes an unknown at zero. */
  static final double HELD = 1e-8;

  /** A Gauss-Markov process, with {@code rate} = variance / correlation time. */
  private record GaussMarkov(double variance, double rate) {
    static GaussMarkov of(double sigma, double seconds) {
      return new GaussMarkov(sigma * sigma, sigma * sigma / seconds);
    }

    GaussMarkov plus(GaussMarkov other) {
      return new GaussMarkov(variance + other.variance, rate + other.rate);
    }
  }

  /**
   * Returns the prior equations for the moving scans, or for the static scans if {@code moving} is
   * false. In each block of unknowns, only the indices from {@code from} up to {@code to} get a
   * prior.
   */
  List<Equation> ofTracks(boolean moving, int from, int to) {
    List<Equation> equations = new ArrayList<>();
    for (ErrorModel.Track track :
        model.tracks().stream().filter(one -> one.scans().get(0).moves() == moving).toList()) {
      double[] times = track.knots().times();
      List<Scan> scans = Arrays.stream(times).mapToObj(track::scanAt).toList();
      List<SimpleMatrix> stated =
          IntStream.range(0, times.length)
              .mapToObj(k -> scans.get(k).path().trajectoryCovarianceAt(times[k]))
              .toList();
      List<Rotation> turned =
          IntStream.range(0, times.length)
              .mapToObj(
                  k ->
                      k == 0
                              || scans.get(k).path().platform() == null
                              || scans.get(k - 1).path().platform() == null
                          ? Rotation.NONE
                          : scans
                              .get(k)
                              .path()
                              .attitudeAt(times[k])
                              .after(scans.get(k - 1).path().attitudeAt(times[k - 1]).inverse()))
              .toList();
      for (int unknown = from; unknown < to; unknown++) {
        int axis = unknown;
        double[] sigmas =
            stated.stream()
                .mapToDouble(
                    own -> axis < ErrorModel.LAST ? Math.sqrt(epochs * own.get(axis, axis)) : 0)
                .toArray();
        double baseline = Quantiles.of(sigmas, BASELINE_QUANTILE);
        for (int k = 0; k < times.length; k++) {
          GaussMarkov process = processOf(scans.get(k), axis, baseline, sigmas[k]);
          double kept =
              k == 0
                  ? 0
                  : Math.exp(-(times[k] - times[k - 1]) * process.rate() / process.variance());
          Equation equation =
              Equation.zero(
                  track.firstBlock() + k, axis, Math.sqrt(process.variance() * (1 - kept * kept)));
          equations.add(
              k == 0
                  ? equation
                  : equation.plus(-kept, carried(track.firstBlock() + k - 1, axis, turned.get(k))));
        }
      }
    }
    return equations;
  }

  /**
   * Returns the coefficients that predict an unknown at the next time knot from this knot's block.
   * Attitude errors rotate with the vehicle's heading.
   */
  private static Equation carried(int block, int unknown, Rotation turned) {
    if (unknown < ErrorModel.TURN || unknown == ErrorModel.LAST) {
      return Equation.zero(block, unknown, 1);
    }
    Vector3 axis = List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP).get(unknown - ErrorModel.TURN);
    double heading = 2 * Math.atan2(turned.vector().z(), turned.scalar());
    return new Equation(
        new int[] {block},
        ErrorModel.block(Vector3.ZERO, Rotation.about(Vector3.UP, -heading).apply(axis), 0),
        0,
        1);
  }

  /** Returns a prior for each unknown of each mount. */
  List<Equation> ofMounts() {
    return IntStream.range(0, model.mounts().size())
        .boxed()
        .flatMap(
            mount ->
                IntStream.range(0, Equation.BLOCK)
                    .mapToObj(
                        unknown -> {
                          double stated = statedSigmas(model.mounts().get(mount))[unknown];
                          double usual =
                              unknown < ErrorModel.TURN
                                  ? HELD
                                  : unknown < ErrorModel.LAST ? USUAL_BORESIGHT : USUAL_CLOCK;
                          return Equation.zero(
                              model.local() + mount,
                              unknown,
                              Math.sqrt(epochs) * (stated > 0 ? stated : usual));
                        }))
        .toList();
  }

  /**
   * Returns the priors of the datum.
   *
   * @param offset the robust RMS of the control points' misclosures, in metres
   * @param reach the radius of the whole epoch, in metres
   */
  List<Equation> ofDatum(double offset, double reach) {
    double stated =
        model.tracks().stream()
            .map(track -> track.scans().get(0))
            .mapToDouble(
                scan -> scan.path().trajectoryCovarianceAt(scan.times().centre()).get(2, 2))
            .min()
            .orElse(0);
    double sigma =
        HELD + DATUM_SIGMA_PER_OFFSET * Math.sqrt(Math.max(0, offset * offset - 4 * stated));
    return IntStream.range(0, Equation.BLOCK)
        .mapToObj(
            unknown ->
                Equation.zero(
                    model.datum(), unknown, unknown < ErrorModel.TURN ? sigma : sigma / reach))
        .toList();
  }

  static double[] statedSigmas(MountGeometry mount) {
    return ErrorModel.block(
        new Vector3(1, 1, 1).times(mount.leverArmSigma()),
        mount.boresightSigmaDeg().times(Math.toRadians(1)),
        mount.timeOffsetSigma());
  }

  private GaussMarkov processOf(Scan scan, int unknown, double baseline, double stated) {
    boolean shift = unknown < ErrorModel.TURN;
    if (unknown == ErrorModel.LAST) {
      return GaussMarkov.of(
          scan.kind() == Scan.Kind.STRIP && scan.isAirborne() ? SIGMA_PER_MISFIT * misfit : HELD,
          BOW_TIME);
    }
    double unknownSize = SIGMA_PER_MISFIT * misfit / (shift ? 1 : scan.reach());
    double seconds = shift ? POSITION_TIME : ATTITUDE_TIME;
    return switch (scan.kind()) {
      case STATION -> GaussMarkov.of(Math.max(stated, unknownSize), seconds);
      // A boresight error rotates a whole strip by far more than the attitude drifts. The prior of
      // a strip's rotation therefore has a large variance, but changes slowly.
      case STRIP ->
          new GaussMarkov(
              unknownSize * unknownSize,
              Math.pow(shift ? unknownSize : Math.min(unknownSize, USUAL_ATTITUDE), 2) / seconds);
      case PASS ->
          GaussMarkov.of(
                  shift ? Math.max(baseline, misfit / 2) : baseline > 0 ? baseline : USUAL_ATTITUDE,
                  seconds)
              .plus(
                  GaussMarkov.of(
                      Math.sqrt(Math.max(0, stated * stated - baseline * baseline)), OUTAGE_TIME));
    };
  }
}
