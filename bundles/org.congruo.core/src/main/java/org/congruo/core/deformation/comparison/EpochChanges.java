package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.DistanceMethod;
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
import org.congruo.core.deformation.survey.Residual;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.deformation.survey.Texture;
import org.congruo.core.deformation.survey.Variogram;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.surface.PatchFit;

/** The measured changes of one later epoch, which can be aligned and tested without the points. */
public final class EpochChanges {
  private final Layout layout;
  private final List<PatchMeasurement> measured;
  private final List<NoiseAccount> accounts;
  private final boolean knowsOrder;
  private final double hurst;
  private final Inflation inflation;
  private final SurveyError survey;
  private final CongruencyTest test;

  /**
   * All patches: first the grid patches, then those drawn by the user.
   *
   * @param grid the number of grid patches
   * @param shown the indices of the reported patches
   * @param middle the centroid of the reference's points
   */
  record Layout(ComparisonPlan plan, List<Patch> patches, int grid, int[] shown, Vector3 middle) {}

  EpochChanges(
      Layout layout,
      List<PatchMeasurement> measured,
      List<NoiseAccount> accounts,
      boolean knowsOrder,
      double hurst,
      Inflation inflation,
      SurveyError survey) {
    this.layout = layout;
    this.measured = measured;
    this.accounts = accounts;
    this.knowsOrder = knowsOrder;
    this.hurst = hurst;
    this.inflation = inflation;
    this.survey = survey;
    test = new CongruencyTest(layout.plan().rule());
  }

  /** Creates changes from measurements made without a noise model. */
  static EpochChanges underWhiteNoise(Layout layout, List<PatchMeasurement> measured) {
    return new EpochChanges(
        layout, measured, List.of(), false, 0.5, Inflation.NONE, SurveyError.NONE);
  }

  /** Returns a copy whose uncertainties include the given survey error. */
  public EpochChanges with(SurveyError error) {
    return new EpochChanges(layout, measured, accounts, knowsOrder, hurst, inflation, error);
  }

  /**
   * Returns the patches that are reported or were tested, in a form that can be written to disk.
   */
  public StoredChanges stored() {
    return new StoredChanges(
        IntStream.range(0, patches().size())
            .filter(patch -> isShown(patch) || isTested(patch))
            .mapToObj(
                patch ->
                    new StoredChanges.Entry(
                        patches().get(patch),
                        measured.get(patch),
                        inflation.of(patch),
                        isShown(patch)))
            .toList(),
        knowsOrder,
        hurst);
  }

  /**
   * Returns the noise description of each group of patches that has its own noise model, the
   * largest group first.
   */
  public List<NoiseAccount> accounts() {
    return accounts;
  }

  /**
   * Returns the largest factor by which {@link NeighbourScatter} inflated the variance of a
   * distance.
   */
  public double mostInflation() {
    return inflation.most();
  }

  /** Returns the residuals of tested patches after an alignment, for fitting the survey error. */
  public List<Residual> residuals(int[] patches, Realignment alignment) {
    DistanceCovariance all = covariance(alignment);
    double normal = test.lodFactor(Double.POSITIVE_INFINITY);
    List<Residual> residuals = new ArrayList<>();
    for (int patch : patches) {
      PatchChange change = changeOf(patch);
      ChangeCovariance noise = noiseOf(patch, change);
      ChangeCovariance known = withKnown(noise, change, all.fromAlignment(patch));
      int count = noise.hasSlopes() ? PatchFit.PARAMETERS : 1;
      residuals.add(
          new Residual(
              patches().get(patch),
              Arrays.copyOf(change.without(alignment.motion(), patches().get(patch)), count),
              noise.variances(),
              known.variances(),
              change.systematic().offsetVariance() + Math.pow(layout.plan().registrationSigma(), 2),
              Math.pow(test.lodFactor(noise.degreesOfFreedom()) / normal, 2),
              textureOf(patch),
              0));
    }
    return residuals;
  }

  public List<Patch> patches() {
    return layout.patches();
  }

  /** Returns the tested grid patches, which are the candidates for an alignment. */
  public int[] testedOnGrid() {
    return IntStream.range(0, layout.grid()).filter(this::isTested).toArray();
  }

  /** Returns a tested patch's distance before any alignment, with its noise and survey error. */
  public Estimate distanceOf(int patch) {
    PatchChange change = changeOf(patch);
    return new Estimate(
        change.change()[0],
        Math.sqrt(
            noiseOf(patch, change).offsetVariance()
                + surveyVariance(patch)
                + change.systematic().offsetVariance()));
  }

  public DistanceCovariance covariance(Realignment alignment) {
    return new DistanceCovariance(this, alignment, layout.plan().registrationSigma());
  }

  /** Returns the share of the given tested patches that an uncorrected test flags. */
  public double alarmRate(int[] patches, Realignment alignment) {
    DistanceCovariance covariance = covariance(alignment);
    return Arrays.stream(patches)
        .mapToDouble(
            patch ->
                measure(patch, covariance, false).pValue() <= layout.plan().rule().alpha() ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * Tests the reported patches and merges them into regions. {@code number} is the epoch number
   * written into the rows.
   */
  EpochOutcome judge(
      int number,
      Realignment alignment,
      BiFunction<List<PatchResult>, DistanceSums, ChangedVolumes> merging) {
    DistanceCovariance covariance = covariance(alignment);
    TestRule rule = layout.plan().rule();
    List<PatchResult> judged = MultipleTesting.judge(rows(number, covariance, false), rule);
    DistanceSums sums = sums(covariance);
    return new EpochOutcome(
        judged,
        () -> MultipleTesting.judge(rows(number, covariance, true), rule),
        accounts,
        inflation.most(),
        referenceShares(covariance),
        merging.apply(judged, sums),
        sums);
  }

  /** Returns, for each reported row, the share of its variance that comes from the reference. */
  public double[] referenceShares(DistanceCovariance covariance) {
    return Arrays.stream(layout.shown())
        .mapToDouble(patch -> isTested(patch) ? covariance.referenceShare(patch) : 0)
        .toArray();
  }

  /**
   * Returns the p-values of the reported, tested patches that pass {@code chosen}. If {@code white}
   * is true, the tests assume uncorrelated noise.
   */
  public double[] pValues(DistanceCovariance covariance, boolean white, Predicate<Patch> chosen) {
    return Arrays.stream(layout.shown())
        .filter(patch -> isTested(patch) && chosen.test(patches().get(patch)))
        .mapToDouble(patch -> measure(patch, covariance, white).pValue())
        .toArray();
  }

  /**
   * Returns a function that gives the variance of any weighted sum of the reported patches'
   * distances.
   */
  public DistanceSums sums(DistanceCovariance covariance) {
    return (rows, weights) -> covariance.ofSum(PointCloud.pick(layout.shown(), rows), weights);
  }

  private boolean isShown(int patch) {
    return Arrays.binarySearch(layout.shown(), patch) >= 0;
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

  double inflationOf(int patch) {
    return inflation.of(patch)[0] * survey.noiseKept();
  }

  Variogram variogram() {
    return survey.variogram();
  }

  /** Returns what the survey error adds to the variance of a tested patch's distance. */
  double surveyVariance(int patch) {
    if (!survey.isFound()) {
      return 0;
    }
    Patch place = patches().get(patch);
    double noise = noiseOf(patch, changeOf(patch)).offsetVariance();
    double ofOne = survey.ofDistance(place.normal(), noise, textureOf(patch));
    // The survey error was estimated for grid patches. Reduce it for a user-drawn patch, over whose
    // larger area it partly averages out.
    return patch < layout.grid()
        ? ofOne
        : ofOne * variogram().inMeanOver(place.face().area(), Math.pow(layout.plan().cell(), 2));
  }

  boolean knowsOrder() {
    return knowsOrder;
  }

  private Measurement measure(int patch, DistanceCovariance all, boolean white) {
    PatchChange change = changeOf(patch);
    double aligned = all.fromAlignment(patch);
    ChangeCovariance noise = noiseOf(patch, change);
    return test.measure(
        change.without(all.motion(), patches().get(patch)),
        white
            ? withKnown(change.whiteCovariance(), change, Math.max(0, aligned))
            : withKnown(noise, change, aligned).plusKnown(surveyVariances(patch, noise)),
        measured.get(patch).method());
  }

  private Texture textureOf(int patch) {
    PatchMeasurement one = measured.get(patch);
    return new Texture(
        one.roughness(),
        patches().get(patch).centre().minus(layout.middle()).length(),
        one.method() == DistanceMethod.MEAN_HEIGHTS && one.nearer() == null);
  }

  private ChangeCovariance noiseOf(int patch, PatchChange change) {
    double[] factors = inflation.of(patch).clone();
    factors[0] = inflationOf(patch);
    return change.covariance().inflated(factors);
  }

  /**
   * Adds the systematic, registration and alignment variances to the noise covariance. The
   * alignment's variance, {@code aligned}, may be negative.
   */
  private ChangeCovariance withKnown(ChangeCovariance noise, PatchChange change, double aligned) {
    return noise
        .lessOffsetVariance(-Math.min(0, aligned))
        .plus(change.systematic())
        .plusKnown(Math.pow(layout.plan().registrationSigma(), 2) + Math.max(0, aligned));
  }

  private double[] surveyVariances(int patch, ChangeCovariance noise) {
    double[] variances = noise.variances();
    for (int slope = 1; slope < variances.length; slope++) {
      variances[slope] = survey.tilt().of(variances[slope], measured.get(patch).roughness());
    }
    variances[0] = surveyVariance(patch);
    return variances;
  }

  /**
   * Returns a row for each reported patch, with its uncorrected p-value. {@link MultipleTesting}
   * sets the q-values and final verdicts.
   */
  public List<PatchResult> rows(int number, DistanceCovariance covariance, boolean white) {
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
              tested ? measure(patch, covariance, white) : null,
              tested ? null : one.reason()));
    }
    return rows;
  }
}
