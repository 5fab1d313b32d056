package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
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
import org.congruo.core.sensor.model.NoiseAccount;
import org.congruo.core.sensor.model.NoiseModel;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** Compares later epochs with one reference epoch, patch by patch. */
public final class EpochComparison {
  /** The noise model is built from patches with about this many reference points in all. */
  private static final int SAMPLE_POINTS = 150_000;

  private static final int LEAST_SAMPLE = 40;
  private static final int MOST_SAMPLE = 800;
  private static final int BATCH = 20;

  private final ComparisonPlan plan;
  private final Workers workers;
  private final PatchLayout layout;
  private final CongruencyTest test;

  /** One patch in a later epoch, with either its change or the reason why it has none. */
  private record Seen(
      int referencePoints, int laterPoints, @Nullable PatchChange change, Reason reason) {}

  /** Lays out the patches of the reference epoch. */
  public EpochComparison(Epoch reference, ComparisonPlan plan, Workers workers, Progress progress) {
    this.plan = plan;
    this.workers = workers;
    VoxelIndex index = new VoxelIndex(reference, plan.cell(), progress.part(0, 0.3));
    layout = PatchLayout.of(index, workers, progress.part(0.3, 1));
    test = new CongruencyTest(plan.rule());
  }

  /** Compares one later epoch, whose number only labels the rows. */
  public EpochOutcome compare(
      int number, Epoch later, NoiseModel.Request request, Progress progress) {
    return compare(number, later, request, patch -> 0, progress);
  }

  /** Compares an epoch whose alignment adds a variance to each patch's distance. */
  public EpochOutcome compare(
      int number,
      Epoch later,
      NoiseModel.Request request,
      ToDoubleFunction<Patch> alignment,
      Progress progress) {
    VoxelIndex index = new VoxelIndex(later, plan.cell(), progress.part(0, 0.1));
    List<SurfaceDifference> sample = sample(index, progress.part(0.1, 0.15));
    NoiseModel model =
        sample.isEmpty()
            ? null
            : new NoiseModel(request, sample, workers, progress.part(0.15, 0.3));
    NoiseAccount account = model == null ? null : model.account(workers, progress.part(0.3, 0.35));
    PatchNoise noise = model == null ? PatchNoise.WHITE : model.as(request.kind());
    List<Seen> seen =
        workers
            .map(
                layout.stacks(),
                stack -> pair(stack, index).stream().map(pairing -> see(pairing, noise)).toList(),
                "Testing " + later.name(),
                progress.part(0.35, 1))
            .stream()
            .flatMap(List::stream)
            .toList();
    boolean correlated = request.kind() == NoiseKind.FULL || request.kind() == NoiseKind.RANGE;
    double[] inflation =
        model != null && model.isEstimated() && correlated
            ? inflation(seen)
            : new double[] {1, 1, 1};
    return new EpochOutcome(
        judge(number, seen, alignment, change -> change.covariance().inflated(inflation)),
        judge(number, seen, alignment, PatchChange::whiteCovariance),
        account,
        inflation[0]);
  }

  private List<Pairing> pair(int stack, VoxelIndex later) {
    return layout.pair(stack, later, plan.maxDistance());
  }

  /** Returns the fits of patches from all over the scene, in a random but repeatable order. */
  private List<SurfaceDifference> sample(VoxelIndex later, Progress progress) {
    List<Integer> stacks = new ArrayList<>(IntStream.range(0, layout.stacks()).boxed().toList());
    Collections.shuffle(stacks, new Random(1));
    List<SurfaceDifference> fits = new ArrayList<>();
    long points = 0;
    for (int from = 0;
        from < stacks.size()
            && fits.size() < MOST_SAMPLE
            && (fits.size() < LEAST_SAMPLE || points < SAMPLE_POINTS);
        from += BATCH) {
      List<Integer> batch = stacks.subList(from, Math.min(stacks.size(), from + BATCH));
      double done = Math.min(1, (double) points / SAMPLE_POINTS);
      workers
          .map(
              batch,
              stack ->
                  pair(stack, later).stream().flatMap(pairing -> fit(pairing).stream()).toList(),
              "Sampling the noise",
              progress.part(done, done))
          .forEach(fits::addAll);
      points = fits.stream().mapToLong(fit -> fit.points(0).size()).sum();
    }
    return fits;
  }

  private static Optional<SurfaceDifference> fit(Pairing pairing) {
    return pairing instanceof Pairing.Matched matched
        ? SurfaceDifference.of(matched.reference(), matched.later())
        : Optional.empty();
  }

  private static Seen see(Pairing pairing, PatchNoise noise) {
    return new Seen(
        pairing.referencePoints(),
        pairing.laterPoints(),
        fit(pairing).map(fit -> PatchChange.of(fit, noise)).orElse(null),
        pairing instanceof Pairing.Unmatched unmatched
            ? unmatched.reason()
            : Reason.NO_COMMON_AREA);
  }

  private double[] inflation(List<Seen> seen) {
    Function<int[], List<PatchChange>> changes =
        row ->
            Arrays.stream(row)
                .boxed()
                .flatMap(patch -> Stream.ofNullable(seen.get(patch).change()))
                .toList();
    return NeighbourScatter.inflation(
        layout.rowsOfThree().stream()
            .map(
                direction ->
                    direction.stream().map(changes).filter(row -> row.size() == 3).toList())
            .toList());
  }

  private List<PatchResult> judge(
      int number,
      List<Seen> seen,
      ToDoubleFunction<Patch> alignment,
      Function<PatchChange, ChangeCovariance> covariance) {
    List<PatchResult> rows = new ArrayList<>(seen.size());
    for (Seen one : seen) {
      Patch patch = layout.patches().get(rows.size());
      PatchChange change = one.change();
      if (change == null) {
        rows.add(
            new PatchResult(
                number,
                patch,
                one.referencePoints(),
                one.laterPoints(),
                Verdict.UNTESTABLE,
                null,
                one.reason()));
      } else {
        double sign = Math.signum(patch.normal().dot(change.normal()));
        Measurement measurement =
            test.measure(
                Arrays.stream(change.change()).map(value -> sign * value).toArray(),
                covariance
                    .apply(change)
                    .plus(change.systematic())
                    .plusOffsetVariance(
                        Math.pow(plan.registrationSigma(), 2) + alignment.applyAsDouble(patch)));
        rows.add(
            new PatchResult(
                number,
                patch,
                one.referencePoints(),
                one.laterPoints(),
                Verdict.NOT_SIGNIFICANT,
                measurement,
                null));
      }
    }
    return MultipleTesting.judge(rows, plan.rule());
  }
}
