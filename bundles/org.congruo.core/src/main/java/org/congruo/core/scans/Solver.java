package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Quantiles;

/**
 * The robust least-squares adjustment of one epoch's scans. Its equations are ordered: ties first,
 * then priors, then control points.
 */
final class Solver {
  /**
   * Minimum time between the knots of a moving scan's correction, in seconds. It is doubled until
   * the normal equations have at most {@code MAX_ENVELOPE} entries.
   */
  private static final double KNOT_STEP = 0.5;

  private static final long MAX_ENVELOPE = 25_000_000;
  private static final int MAX_DOUBLINGS = 8;

  /**
   * Number of initial reweighting rounds in which the ties' sigmas are enlarged, so that badly
   * placed scans can converge. The added tolerance is called the slack, and shrinks in each round.
   */
  private static final int WIDE_ROUNDS = 6;

  /** Factor by which the tolerance added to the ties' sigmas shrinks in each round. */
  private static final double SLACK_DECAY = 0.4;

  /** Number of final reweighting rounds, which add no tolerance and reject outliers. */
  private static final int NARROW_ROUNDS = 4;

  /** Degrees of freedom of the Student t priors, which allow for an outage or a bad station. */
  private static final double PRIOR_DOF = 4;

  /** Quantile of the station corrections taken as their typical size. */
  private static final double STATION_SHIFT_QUANTILE = 0.65;

  /**
   * A jump is reported if the correction's change between two time knots exceeds this many prior
   * sigmas.
   */
  private static final double MIN_JUMP_SIGMAS = 4;

  /** Baarda's critical value at a level of 0.1%, for the control points. */
  private static final double CRITICAL_W = 3.29;

  /** Maximum ratio of posterior to prior sigma for a mount parameter to count as determined. */
  private static final double MAX_SIGMA_RATIO = 0.5;

  /** Lower bound of the misfit between scans, in metres. */
  private static final double MIN_MISFIT = 1e-4;

  private final List<Tie> ties;
  private final TieWeights robust;
  private final ErrorModel model;
  private final List<Equation> equations;
  private final EnvelopeNormals normals;
  private final double[] weights;

  private final double misfit;

  /** Index of the first prior equation for the moving scans' shifts. */
  private final int shifts;

  /** Index of the first prior equation for the moving scans' rotations. */
  private final int turns;

  /** Index of the first prior equation for the mounts. */
  private final int mounts;

  private final int[] controls;

  private final BitSet undetermined = new BitSet();
  private final BitSet wrong = new BitSet();
  private double[] unknowns;

  private Solver(
      List<Scan> scans,
      List<Tie> ties,
      List<Control> control,
      TieWeights robust,
      double knotStep,
      double minMisfit) {
    this.ties = ties;
    this.robust = robust;
    model = new ErrorModel(scans, knotStep);
    equations = new ArrayList<>(ties.stream().map(this::equationOf).toList());
    List<List<Equation>> surveyed = control.stream().map(one -> one.equations(model)).toList();
    double offset =
        robustRms(
            surveyed.stream().flatMap(List::stream).mapToDouble(Equation::observed).toArray());
    // The control points' common offset is treated as a datum error only if there are at least
    // three control points, or if no scanner position is known. With fewer points, the offset could
    // be a blunder.
    boolean common =
        surveyed.stream().filter(one -> !one.isEmpty()).count() >= 3
            || scans.stream().noneMatch(scan -> scan.path().locatesScanner());
    Priors priors =
        new Priors(
            model,
            Math.max(
                Math.max(minMisfit, misfitOf(ties, 0.5)),
                scans.stream().anyMatch(scan -> scan.kind() == Scan.Kind.STRIP) ? offset : 0),
            ties.stream().anyMatch(tie -> tie.second().scan() == Tie.REFERENCE) ? 2 : 1);
    misfit = priors.misfit();
    equations.addAll(priors.ofTracks(false, 0, Equation.BLOCK));
    shifts = equations.size();
    equations.addAll(priors.ofTracks(true, 0, ErrorModel.TURN));
    turns = equations.size();
    equations.addAll(priors.ofTracks(true, ErrorModel.TURN, Equation.BLOCK));
    equations.addAll(
        priors.ofDatum(
            common ? offset : 0,
            scans.stream()
                .mapToDouble(
                    scan ->
                        scan.reach()
                            + scan.path()
                                .placeAt(scan.times().from())
                                .minus(model.centre())
                                .length())
                .max()
                .orElseThrow()));
    mounts = equations.size();
    equations.addAll(priors.ofMounts());
    controls = new int[control.size() + 1];
    controls[0] = equations.size();
    for (int i = 0; i < control.size(); i++) {
      equations.addAll(surveyed.get(i));
      controls[i + 1] = equations.size();
    }
    normals = new EnvelopeNormals(model.blocks(), model.local(), equations);
    weights = new double[equations.size()];
    Arrays.fill(weights, ties.size(), controls[0], 1);
    unknowns = new double[Equation.BLOCK * model.blocks()];
  }

  /** Returns a solver fitted to all ties but the held-out ones. */
  static Solver fitted(
      List<Scan> scans,
      List<Tie> ties,
      List<Control> control,
      boolean declared,
      Progress progress) {
    Solver first = of(scans, ties, control, declared, 0);
    first.fitWithoutHeldOut(progress);
    // If the stations moved far more than their priors assumed, refit with wider priors. One bad
    // link in a chain of registrations displaces many stations.
    double[] moved =
        IntStream.range(0, scans.size())
            .filter(scan -> !scans.get(scan).moves())
            .mapToDouble(
                scan -> Vector3.of(first.model.motionAt(scan, 0).apply(first.unknowns)).length())
            .toArray();
    double usual = moved.length == 0 ? 0 : Quantiles.of(moved, STATION_SHIFT_QUANTILE);
    if (usual < 2 * first.misfit) {
      return first;
    }
    Solver second = of(scans, ties, control, declared, 2 * usual);
    second.fitWithoutHeldOut(progress);
    return second;
  }

  private static Solver of(
      List<Scan> scans, List<Tie> ties, List<Control> control, boolean declared, double minMisfit) {
    TieWeights robust = new TieWeights(ties, declared);
    double seconds =
        scans.stream().filter(Scan::moves).mapToDouble(scan -> scan.times().length()).sum();
    // Space the knots so that there is at least one tie per unknown.
    double step =
        Math.max(
            KNOT_STEP,
            seconds * Equation.BLOCK / Math.max(1, Math.max(ties.size(), 100 * control.size())));
    for (int doubling = 0; ; doubling++) {
      Solver solver =
          new Solver(scans, ties, control, robust, Math.scalb(step, doubling), minMisfit);
      if (solver.normals.size() <= MAX_ENVELOPE || doubling == MAX_DOUBLINGS) {
        return solver;
      }
    }
  }

  static double robustRms(double[] values) {
    return values.length == 0
        ? 0
        : Quantiles.median(Arrays.stream(values).map(Math::abs).toArray())
            / Quantiles.MEDIAN_ABSOLUTE_NORMAL;
  }

  private void fitWithoutHeldOut(Progress progress) {
    double[] residuals = residuals();
    double slack =
        ties.isEmpty()
            ? 0
            : Math.max(
                misfitOf(ties, 1),
                Quantiles.of(Arrays.stream(residuals).map(Math::abs).toArray(), 0.95));
    for (int round = 0; round < WIDE_ROUNDS + NARROW_ROUNDS && !ties.isEmpty(); round++) {
      progress.step("Adjusting the scans", round / (WIDE_ROUNDS + NARROW_ROUNDS + 1.0));
      reweigh(round < WIDE_ROUNDS ? slack * Math.pow(SLACK_DECAY, round) : 0);
      IntStream.range(0, ties.size())
          .filter(i -> ties.get(i).isHeldOut())
          .forEach(i -> weights[i] = 0);
      solve();
    }
  }

  /** Refits with all ties, and the control points that pass data snooping. */
  void fitAll() {
    reweigh(0);
    Arrays.fill(weights, controls[0], weights.length, 1);
    solve();
    for (int worst = worstControl(); worst >= 0; worst = worstControl()) {
      wrong.set(worst);
      Arrays.fill(weights, controls[worst], controls[worst + 1], 0);
      solve();
    }
    // If a mount parameter is undetermined and has no stated sigma, hold its correction at zero.
    // Otherwise its default prior would inflate the covariances.
    boolean held = false;
    for (int k = 0; k < controls[0] - mounts; k++) {
      Equation prior = equations.get(mounts + k);
      if (normals.varianceOf(prior) > Math.pow(MAX_SIGMA_RATIO * prior.sigma(), 2)) {
        undetermined.set(k);
        if (prior.sigma() > 2 * Priors.HELD
            && Priors.statedSigmas(model.mounts().get(k / Equation.BLOCK))[k % Equation.BLOCK]
                == 0) {
          equations.set(mounts + k, prior.observing(0, Priors.HELD));
          held = true;
        }
      }
    }
    if (held) {
      solve();
    }
  }

  ErrorModel model() {
    return model;
  }

  double[] unknowns() {
    return unknowns;
  }

  EnvelopeNormals normals() {
    return normals;
  }

  double[] residuals() {
    return IntStream.range(0, ties.size())
        .mapToDouble(i -> equations.get(i).residualAt(unknowns))
        .toArray();
  }

  double sigmaOf(int tie) {
    return robust.sigmaOf(tie);
  }

  boolean isUsed(int tie) {
    return weights[tie] > 0;
  }

  /** Returns the knots at which a moving scan's shift jumps by far more than its prior allows. */
  BitSet jumps() {
    BitSet knots = new BitSet();
    IntStream.range(shifts, turns)
        .filter(
            i ->
                equations.get(i).blocks().length > 1
                    && Math.abs(equations.get(i).residualAt(unknowns))
                        > MIN_JUMP_SIGMAS * equations.get(i).sigma())
        .forEach(i -> knots.set(equations.get(i).blocks()[0]));
    return knots;
  }

  boolean isWrong(int control) {
    return wrong.get(control);
  }

  boolean isShown(int mount, int unknown) {
    return !undetermined.get(Equation.BLOCK * mount + unknown);
  }

  List<Equation> equationsOf(int control) {
    return equations.subList(controls[control], controls[control + 1]);
  }

  private void solve() {
    unknowns = normals.solve(equations, weights);
  }

  private void reweigh(double slack) {
    System.arraycopy(robust.of(residuals(), slack), 0, weights, 0, ties.size());
    for (int i = ties.size(); i < turns; i++) {
      double z = equations.get(i).residualAt(unknowns) / equations.get(i).sigma();
      weights[i] = Math.min(1, (PRIOR_DOF + 1) / (PRIOR_DOF + z * z));
      // In the early rounds (slack above 0), weaken the station priors along with the ties, so that
      // a badly placed station can converge.
      weights[i] *= i < shifts ? misfit * misfit / (misfit * misfit + slack * slack) : 1;
    }
  }

  /** Returns the control point with the largest standardised residual, or -1 if all pass. */
  private int worstControl() {
    int worst = -1;
    double largest = CRITICAL_W;
    for (int control = 0; control + 1 < controls.length; control++) {
      for (Equation equation : wrong.get(control) ? List.<Equation>of() : equationsOf(control)) {
        double variance = equation.sigma() * equation.sigma() - normals.varianceOf(equation);
        double w = variance > 0 ? Math.abs(equation.residualAt(unknowns)) / Math.sqrt(variance) : 0;
        worst = w > largest ? control : worst;
        largest = Math.max(largest, w);
      }
    }
    return worst;
  }

  private Equation equationOf(Tie tie) {
    Function<Tie.Sight, Equation> effect =
        sight ->
            model.effect(
                sight.scan(), sight.visit().centre(), sight.visit().evenTimes(), tie.normal());
    Equation own = effect.apply(tie.first());
    return (tie.second().scan() == Tie.REFERENCE ? own : own.plus(-1, effect.apply(tie.second())))
        .observing(-tie.difference(), tie.sigma());
  }

  /**
   * Returns how much overlapping scans disagree beyond their noise, in metres. Each pair of scans
   * gives one value, and the result is the quantile {@code share} of these values.
   */
  private static double misfitOf(List<Tie> ties, double share) {
    double[] pairs =
        ties.stream().collect(Collectors.groupingBy(Tie::scans)).values().stream()
            .filter(pair -> pair.size() >= Ties.MIN_PER_SCAN / 2)
            .mapToDouble(
                pair -> {
                  // Use the 68% quantile (one sigma), not the median, to catch an error that
                  // affects only a third of the ties.
                  double size =
                      Quantiles.of(
                          pair.stream().mapToDouble(tie -> Math.abs(tie.difference())).toArray(),
                          0.683);
                  return size * size
                      - Math.pow(
                              Quantiles.median(pair.stream().mapToDouble(Tie::sigma).toArray()), 2)
                          / 2;
                })
            .toArray();
    return MIN_MISFIT + Math.sqrt(pairs.length == 0 ? 0 : Math.max(0, Quantiles.of(pairs, share)));
  }
}
