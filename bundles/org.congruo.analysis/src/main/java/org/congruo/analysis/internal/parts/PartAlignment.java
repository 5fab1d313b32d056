package org.congruo.analysis.internal.parts;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.alignment.GroundAlignment;
import org.congruo.core.deformation.alignment.Stability;
import org.congruo.core.deformation.alignment.TieFit;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Sampling;
import org.congruo.io.storage.PlanBox;

/** Aligns the later epoch on samples of patches from all over the scene. */
final class PartAlignment {
  /** So many blocks give the rough steps. */
  private static final int SKETCHED_BLOCKS = 32;

  /** So many patches give the fine motion and the survey error. */
  private static final int SAMPLED_PATCHES = 30_000;

  private static final int SAMPLED_PARTS = 128;

  private final Tiles tiles;
  private final Survey survey;
  private final Tasks tasks;
  private final GroundAlignment ground;
  private final List<SmallMotion> steps;

  /** Finds the rough steps. */
  PartAlignment(Tiles tiles, Survey survey, Stability stable, Tasks tasks, Progress progress) {
    this.tiles = tiles;
    this.survey = survey;
    this.tasks = tasks;
    List<PlanBox> blocks = tiles.blocks().spread(survey.mayBeStable(), SKETCHED_BLOCKS);
    EpochChanges first = sketch(blocks, List.of(), progress.part(0, 0.4));
    Dome dome =
        stable.bowed() && !first.patches().isEmpty()
            ? TieFit.domeOver(first.patches().stream().map(Patch::centre).toList())
            : Dome.NONE;
    ground = new GroundAlignment(stable, dome, survey.grid().cell(), survey.names().get(1));
    steps =
        ground.rough(
            (takenOut, own) -> takenOut.isEmpty() ? first : sketch(blocks, takenOut, own),
            progress.part(0.4, 1));
  }

  List<SmallMotion> steps() {
    return steps;
  }

  /** Takes the measured parts, and how many patches of each may be stable. */
  GroundAlignment.Fine fine(List<Part> parts, int[] candidates, Progress progress) {
    int[] useful = IntStream.range(0, parts.size()).filter(part -> candidates[part] > 0).toArray();
    int[] chosen =
        PointCloud.pick(
            useful, Sampling.thinned(useful.length, Math.min(SAMPLED_PARTS, useful.length)));
    double share =
        SAMPLED_PATCHES / Arrays.stream(chosen).mapToDouble(part -> candidates[part]).sum();
    return ground.fine(
        gather(
            Arrays.stream(chosen).mapToObj(part -> new SampleTask(parts.get(part), share)).toList(),
            progress),
        steps);
  }

  private EpochChanges sketch(List<PlanBox> blocks, List<SmallMotion> takenOut, Progress progress) {
    return gather(
        blocks.stream()
            .map(block -> new SketchTask(Part.of(0, block, tiles, survey, takenOut)))
            .toList(),
        progress);
  }

  private EpochChanges gather(List<? extends Task<StoredChanges>> samples, Progress progress) {
    return StoredChanges.joined(
            tasks.map(samples, StoredChanges.class, "Aligning " + survey.names().get(1), progress))
        .restore(survey.plan(), survey.middle());
  }
}
