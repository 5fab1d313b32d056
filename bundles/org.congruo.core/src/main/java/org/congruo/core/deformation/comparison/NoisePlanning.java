package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.measure.DrawnPatch;
import org.congruo.core.deformation.measure.EpochPair;
import org.congruo.core.deformation.measure.RoughNoise;
import org.congruo.core.deformation.measure.ScenePlan;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.SurfaceDifference;
import org.congruo.core.work.Workers;

/**
 * Estimates the noise from samples of patches: first for the whole scene, and then for each large
 * surface whose residuals contradict that.
 */
record NoisePlanning(
    EpochPair epochs,
    PatchLayout grid,
    List<DrawnPatch> drawn,
    double maxDistance,
    NoiseModel.Request request,
    Workers workers) {
  private static final int ROUGH_SAMPLE = 200;

  /** So many patches of a surface are held against the scene's model. */
  private static final int CHECKED = 24;

  private static final int LEAST_CHECKED = 10;

  /** With fewer points to a patch, a shared shape cannot tell relief from noise. */
  private static final int SPARSE = 50;

  /** Local distances overrule the shared shapes if their noise is less than this share. */
  private static final double CLEARLY_QUIETER = 0.75;

  /** Shares out some patches, which lie on the given surfaces. */
  NoisePlan plan(int[] wanted, List<int[]> surfaces, Progress progress) {
    List<SurfaceDifference> sample = sample(wanted, progress.part(0, 0.2));
    if (sample.isEmpty()) {
      sample =
          drawn.stream()
              .flatMap(patch -> patch.sharedShape(epochs.later(), maxDistance).stream())
              .limit(NoiseSample.USUAL_PATCHES)
              .toList();
    }
    if (sample.isEmpty()) {
      return NoisePlan.white(wanted, maxDistance);
    }
    NoiseModel whole = new NoiseModel(request, sample, workers, progress.part(0.2, 0.6));
    List<int[]> odd =
        surfaces.size() < 2 || !whole.isEstimated()
            ? List.of()
            : surfaces.stream()
                .filter(one -> contradicts(one, whole, progress.part(0.6, 0.6)))
                .toList();
    if (odd.isEmpty()) {
      return new NoisePlan(List.of(kind(wanted, sample, whole, progress.part(0.6, 1))));
    }
    List<int[]> parts = new ArrayList<>(odd);
    parts.add(
        surfaces.stream()
            .filter(one -> !odd.contains(one))
            .flatMapToInt(Arrays::stream)
            .sorted()
            .toArray());
    parts.removeIf(part -> part.length == 0);
    parts.sort(Comparator.comparingInt(part -> -part.length));
    List<SurfaceKind> kinds = new ArrayList<>();
    for (int[] part : parts) {
      double done = 0.6 + 0.4 * kinds.size() / parts.size();
      Progress still = progress.part(done, done);
      List<SurfaceDifference> own = sample(part, still);
      kinds.add(
          own.size() < LEAST_CHECKED
              ? kind(part, sample, whole, still)
              : kind(part, own, new NoiseModel(request, own, workers, still), still));
    }
    return new NoisePlan(kinds);
  }

  private boolean contradicts(int[] surface, NoiseModel model, Progress progress) {
    int[] smooth = smooth(surface).toArray();
    List<SurfaceDifference> some =
        sample(PointCloud.pick(smooth, Sampling.scattered(smooth.length, CHECKED)), progress);
    return some.size() >= LEAST_CHECKED && !model.explains(some, workers, progress);
  }

  private SurfaceKind kind(
      int[] patches, List<SurfaceDifference> sample, NoiseModel model, Progress progress) {
    NoiseAccount account = model.account(workers, progress.part(0, 0.4));
    ScenePlan smooth = ScenePlan.of(maxDistance, sample, model, request.kind());
    // Sparse points cannot show relief within a patch, but local distances then beat its shape.
    boolean sparse =
        Quantiles.median(sample.stream().mapToDouble(fit -> fit.points(0).size()).toArray())
            < SPARSE;
    return ((smooth.rough() || sparse) && model.isEstimated()
            ? roughNoise(patches, smooth, progress.part(0.4, 1))
            : Optional.<RoughNoise>empty())
        .filter(rough -> smooth.rough() || rough.sigma() < CLEARLY_QUIETER * smooth.usualSigma())
        .map(rough -> new SurfaceKind(patches, smooth.with(rough), rough.amend(account)))
        .orElse(new SurfaceKind(patches, smooth, account));
  }

  private Optional<RoughNoise> roughNoise(int[] patches, ScenePlan scene, Progress progress) {
    int[] some = PointCloud.pick(patches, Sampling.scattered(patches.length, ROUGH_SAMPLE));
    return RoughNoise.of(
        workers
            .map(
                some.length,
                i -> epochs.roughSample(grid.prisms().get(some[i]), scene),
                "Sampling the noise",
                progress)
            .stream()
            .flatMap(Optional::stream)
            .toList(),
        scene.usualSigma());
  }

  private IntStream smooth(int[] patches) {
    return Arrays.stream(patches)
        .filter(patch -> grid.prisms().get(patch).kind() == Prism.Kind.SMOOTH);
  }

  private List<SurfaceDifference> sample(int[] patches, Progress progress) {
    return new NoiseSample(
            smooth(patches).boxed().toList(), patch -> grid.prisms().get(patch).size())
        .draw(
            patch -> epochs.sharedShape(grid.prisms().get(patch), maxDistance).stream().toList(),
            fit -> fit.points(0).size(),
            workers,
            progress);
  }
}
