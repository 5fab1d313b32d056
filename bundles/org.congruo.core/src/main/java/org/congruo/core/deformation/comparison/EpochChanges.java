package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.measure.PatchChange;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.deformation.region.DistanceSums;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.sensor.model.NoiseAccount;
import org.congruo.core.sensor.order.OrderSource;
import org.jspecify.annotations.Nullable;

/** The measured changes of one later epoch, to be aligned and judged without its points. */
public final class EpochChanges {
  private final Layout layout;
  private final List<PatchMeasurement> measured;
  private final @Nullable NoiseAccount account;
  private final double hurst;
  private final double[] inflation;
  private final CongruencyTest test;

  /**
   * All patches: those of the grid, then the drawn ones.
   *
   * @param grid how many belong to the grid
   * @param shown those that are reported
   */
  record Layout(ComparisonPlan plan, List<Patch> patches, int grid, int[] shown) {}

  EpochChanges(
      Layout layout,
      List<PatchMeasurement> measured,
      @Nullable NoiseAccount account,
      double hurst,
      double[] inflation) {
    this.layout = layout;
    this.measured = measured;
    this.account = account;
    this.hurst = hurst;
    this.inflation = inflation;
    test = new CongruencyTest(layout.plan().rule());
  }

  /** Takes measurements that were made without a noise model. */
  static EpochChanges underWhiteNoise(Layout layout, List<PatchMeasurement> measured) {
    return new EpochChanges(layout, measured, null, 0.5, noInflation());
  }

  static double[] noInflation() {
    return new double[] {1, 1, 1};
  }

  public List<Patch> patches() {
    return layout.patches();
  }

  /** Returns the tested patches of the grid, from which an alignment may come. */
  public int[] testedOnGrid() {
    return IntStream.range(0, layout.grid()).filter(this::isTested).toArray();
  }

  /**
   * Returns a tested patch's distance before any alignment, with the uncertainty of its own noise.
   */
  public Estimate distanceOf(int patch) {
    PatchChange change = changeOf(patch);
    return new Estimate(
        change.change()[0],
        Math.sqrt(
            inflation[0] * change.covariance().offsetVariance()
                + change.systematic().offsetVariance()));
  }

  public DistanceCovariance covariance(Realignment alignment) {
    return new DistanceCovariance(this, alignment, layout.plan().registrationSigma());
  }

  /** Returns the share of some tested patches that a test without correction flags. */
  public double alarmRate(int[] patches, Realignment alignment) {
    DistanceCovariance covariance = covariance(alignment);
    return Arrays.stream(patches)
        .mapToDouble(
            patch ->
                measure(patch, alignment, covariance, false).pValue()
                        <= layout.plan().rule().alpha()
                    ? 1
                    : 0)
        .average()
        .orElse(Double.NaN);
  }

  /** Tests the reported patches. The number only labels the rows. */
  EpochOutcome judge(
      int number,
      Realignment alignment,
      BiFunction<List<PatchResult>, DistanceSums, ChangedVolumes> merging) {
    DistanceCovariance covariance = covariance(alignment);
    int[] shown = layout.shown();
    TestRule rule = layout.plan().rule();
    List<PatchResult> judged = rows(number, patch -> measure(patch, alignment, covariance, false));
    DistanceSums sums =
        (rows, weights) ->
            covariance.ofSum(Arrays.stream(rows).map(row -> shown[row]).toArray(), weights);
    return new EpochOutcome(
        judged,
        new EpochOutcome.White(
            (int)
                Arrays.stream(
                        MultipleTesting.adjust(
                            Arrays.stream(shown)
                                .filter(this::isTested)
                                .mapToDouble(
                                    patch -> measure(patch, alignment, covariance, true).pValue())
                                .toArray(),
                            rule.correction()))
                    .filter(q -> q <= rule.alpha())
                    .count(),
            () -> rows(number, patch -> measure(patch, alignment, covariance, true))),
        account,
        inflation[0],
        Arrays.stream(shown)
            .mapToDouble(patch -> isTested(patch) ? covariance.referenceShare(patch) : 0)
            .toArray(),
        merging.apply(judged, sums));
  }

  boolean isTested(int patch) {
    return measured.get(patch).isTested();
  }

  PatchChange changeOf(int patch) {
    return measured.get(patch).change();
  }

  PatchChange.Share shareOf(int patch, int epoch) {
    return measured.get(patch).share(epoch);
  }

  double hurst() {
    return hurst;
  }

  double inflation() {
    return inflation[0];
  }

  boolean knowsOrder() {
    return account != null
        && account.setups().stream().noneMatch(setup -> setup.source() == OrderSource.SPACE);
  }

  private Measurement measure(
      int patch, Realignment alignment, DistanceCovariance all, boolean white) {
    PatchChange change = changeOf(patch);
    double aligned = all.fromAlignment(patch);
    ChangeCovariance noise =
        white
            ? change.whiteCovariance()
            : change.covariance().inflated(inflation).lessOffsetVariance(-Math.min(0, aligned));
    return test.measure(
        change.without(alignment.motion(), patches().get(patch)),
        noise
            .plus(change.systematic())
            .plusOffsetVariance(
                Math.pow(layout.plan().registrationSigma(), 2) + Math.max(0, aligned)),
        measured.get(patch).method());
  }

  private List<PatchResult> rows(int number, IntFunction<Measurement> measure) {
    List<PatchResult> rows = new ArrayList<>(layout.shown().length);
    for (int patch : layout.shown()) {
      PatchMeasurement one = measured.get(patch);
      boolean tested = one.isTested();
      rows.add(
          new PatchResult(
              number,
              patches().get(patch),
              one.referencePoints(),
              one.laterPoints(),
              tested ? Verdict.NOT_SIGNIFICANT : Verdict.UNTESTABLE,
              tested ? measure.apply(patch) : null,
              tested ? null : one.reason()));
    }
    return MultipleTesting.judge(rows, layout.plan().rule());
  }
}
