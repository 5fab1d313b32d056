package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.patching.Pairing;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.VoxelIndex;
import org.congruo.core.noise.ChangeCovariance;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** Compares later epochs with one reference epoch, patch by patch. */
public final class EpochComparison {
  private final ComparisonPlan plan;
  private final Workers workers;
  private final PatchLayout layout;
  private final CongruencyTest test;

  /** Lays out the patches of the reference epoch. */
  public EpochComparison(Epoch reference, ComparisonPlan plan, Workers workers, Progress progress) {
    this.plan = plan;
    this.workers = workers;
    VoxelIndex index = new VoxelIndex(reference, plan.cell(), progress.part(0, 0.3));
    layout = PatchLayout.of(index, workers, progress.part(0.3, 1));
    test = new CongruencyTest(plan.rule());
  }

  /** The outcome for one patch, with its distance along the normal that it was paired with. */
  private record Tested(
      int referencePoints,
      int laterPoints,
      Vector3 normal,
      @Nullable Measurement measurement,
      @Nullable Reason reason) {
    static Tested not(Pairing pairing, Reason reason) {
      return new Tested(pairing.referencePoints(), pairing.laterPoints(), Vector3.UP, null, reason);
    }
  }

  /** Returns one row per patch. The number of the later epoch only labels them. */
  public List<PatchResult> compare(int number, Epoch later, PatchNoise noise, Progress progress) {
    VoxelIndex index = new VoxelIndex(later, plan.cell(), progress.part(0, 0.2));
    List<PatchResult> rows = new ArrayList<>();
    workers
        .map(
            layout.stacks(),
            stack ->
                layout.pair(stack, index, plan.maxDistance()).stream()
                    .map(pairing -> test(pairing, noise))
                    .toList(),
            "Testing " + later.name(),
            progress.part(0.2, 1))
        .forEach(
            stack ->
                stack.forEach(
                    tested -> rows.add(row(number, layout.patches().get(rows.size()), tested))));
    return MultipleTesting.judge(rows, plan.rule());
  }

  private Tested test(Pairing pairing, PatchNoise noise) {
    if (!(pairing instanceof Pairing.Matched matched)) {
      return Tested.not(pairing, ((Pairing.Unmatched) pairing).reason());
    }
    SurfaceDifference fit = SurfaceDifference.of(matched.reference(), matched.later()).orElse(null);
    if (fit == null) {
      return Tested.not(pairing, Reason.NO_COMMON_AREA);
    }
    ChangeCovariance covariance =
        noise
            .covariance(fit, 0)
            .plus(noise.covariance(fit, 1))
            .plusOffsetVariance(
                Math.pow(plan.registrationSigma(), 2)
                    + roundingVariance(fit, 0)
                    + roundingVariance(fit, 1));
    return new Tested(
        pairing.referencePoints(),
        pairing.laterPoints(),
        matched.normal(),
        test.measure(fit.change(), covariance),
        null);
  }

  /**
   * Rounding that does not show in the residuals is the same for all points, and never averages
   * out.
   */
  private static double roundingVariance(SurfaceDifference fit, int epoch) {
    double step = fit.points(epoch).epoch().resolution();
    return Math.max(0, step * step / 12 - fit.residualVariance(epoch));
  }

  private static PatchResult row(int number, Patch patch, Tested tested) {
    Measurement raw = tested.measurement();
    if (raw == null) {
      return new PatchResult(
          number,
          patch,
          tested.referencePoints(),
          tested.laterPoints(),
          Verdict.UNTESTABLE,
          null,
          tested.reason());
    }
    double distance = Math.signum(patch.normal().dot(tested.normal())) * raw.distance();
    Measurement signed =
        new Measurement(
            distance, raw.sigma(), raw.lod(), raw.statistic(), raw.pValue(), raw.qValue());
    return new PatchResult(
        number,
        patch,
        tested.referencePoints(),
        tested.laterPoints(),
        Verdict.NOT_SIGNIFICANT,
        signed,
        null);
  }
}
