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
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.SurfaceDifference;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Estimates noise models from samples of patches: one for the whole scene, and a separate one for
 * each large surface whose residuals contradict the scene's model.
 */
record NoisePlanning(
    EpochPair epochs,
    PatchLayout grid,
    List<DrawnPatch> drawn,
    double maxDistance,
    NoiseModel.Request request,
    Workers workers) {
  /** Number of patches sampled to estimate the noise of rough ground. */
  private static final int ROUGH_SAMPLE = 200;

  /** Number of patches per surface tested against the scene's noise model. */
  private static final int CHECKED_PATCHES = 24;

  private static final int MIN_CHECKED_PATCHES = 10;

  /**
   * Assigns a noise model to each patch in {@code wanted}. Patches on one surface get the same
   * model.
   */
  NoisePlan plan(int[] wanted, List<int[]> surfaces, Progress progress) {
    Stages stages = new Stages(progress);
    Progress sampling = stages.add(1);
    Progress estimating = stages.add(2);
    Progress perKind = stages.add(2);
    List<SurfaceDifference> sample = sample(wanted, sampling);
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
    NoiseModel whole = new NoiseModel(request, sample, workers, estimating);
    List<int[]> odd =
        surfaces.size() < 2 || !whole.isEstimated()
            ? List.of()
            : surfaces.stream()
                .filter(one -> contradicts(one, whole, Stages.weightless(perKind)))
                .toList();
    if (odd.isEmpty()) {
      return new NoisePlan(List.of(kind(wanted, sample, whole, perKind)));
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
      Progress still = Stages.weightless(Stages.item(perKind, kinds.size(), parts.size()));
      List<SurfaceDifference> own = sample(part, still);
      kinds.add(
          own.size() < MIN_CHECKED_PATCHES
              ? kind(part, sample, whole, still)
              : kind(part, own, new NoiseModel(request, own, workers, still), still));
    }
    return new NoisePlan(kinds);
  }

  private boolean contradicts(int[] surface, NoiseModel model, Progress progress) {
    int[] smooth = smooth(surface).toArray();
    List<SurfaceDifference> some =
        sample(
            PointCloud.pick(smooth, Sampling.scattered(smooth.length, CHECKED_PATCHES)), progress);
    return some.size() >= MIN_CHECKED_PATCHES && !model.explains(some, workers, progress);
  }

  private SurfaceKind kind(
      int[] patches, List<SurfaceDifference> sample, NoiseModel model, Progress progress) {
    Stages stages = new Stages(progress);
    Progress accounting = stages.add(2);
    Progress onRoughGround = stages.add(3);
    NoiseAccount account = model.account(workers, accounting);
    ScenePlan smooth = ScenePlan.of(maxDistance, sample, model, request.kind());
    return (smooth.rough() && model.isEstimated()
            ? roughNoise(patches, smooth, onRoughGround)
            : Optional.<RoughNoise>empty())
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
