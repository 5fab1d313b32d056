package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.stable.StableGround;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.deformation.region.JoinedRegions;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.core.deformation.tube.Convergence;
import org.congruo.core.deformation.tube.Ring;
import org.congruo.core.deformation.tube.Tube;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.layer.PartIndex;

/**
 * Runs the stages of a comparison over the blocks of a scene, for one later epoch after another.
 */
public final class Pipeline {
  /**
   * Maximum number of patch results in the overview if the heap is small. A large heap allows up to
   * five times as many.
   */
  private static final int MIN_OVERVIEW_ROWS = 10_000;

  /** Bytes of heap needed for each {@link #MIN_OVERVIEW_ROWS} rows of the overview. */
  private static final long HEAP_PER_OVERVIEW = 96L << 20;

  private final Scene scene;
  private final Survey survey;
  private final boolean inParts;
  private final boolean design;
  private final List<Plot> plots;

  /**
   * The number of result patches in each block, omitting blocks with none. It depends on the
   * reference only.
   */
  private final Map<Plot, Integer> shown = new LinkedHashMap<>();

  private final List<JoinedRegions> regions = new ArrayList<>();

  /**
   * Creates a pipeline.
   *
   * @param inParts whether the blocks write their own rows, so that only a sample is kept in memory
   * @param design whether the reference is a mesh
   */
  public Pipeline(Scene scene, boolean inParts, boolean design) {
    this.scene = scene;
    this.inParts = inParts;
    this.design = design;
    survey = scene.survey();
    plots = Plot.of(scene.blocks(), survey).stream().filter(plot -> plot.isNeeded(survey)).toList();
  }

  /**
   * Compares the epoch with this index to the reference. {@code axisOf} returns the tunnel or shaft
   * axis for the patches, or an empty list.
   */
  public Findings compare(
      int epoch, Function<List<Patch>, List<Vector3>> axisOf, Progress progress) {
    List<Notice> warnings = new ArrayList<>();
    Consumer<Notice> warn = notice -> warnings.add(notice.about(survey.names().get(epoch)));
    Optional<StableGround> stable =
        StableGround.of(
            survey.places(), survey.request(), survey.plan().rule().alpha(), Workers.ONE);
    Aligner aligner = new Aligner(scene, epoch);
    Stages stages = new Stages(progress);
    Progress coarseAlignment = stages.add(stable.isPresent() ? 35 : 0);
    Progress measuring = stages.add(50);
    Progress fineAlignment = stages.add(3);
    Progress counting = stages.add(2);
    Progress judging = stages.add(8);
    Progress joiningSeams = stages.add(1);
    Progress fittingRings = stages.add(1);

    Pass pass =
        stable
            .map(ground -> aligner.rough(ground, warn, coarseAlignment))
            .orElse(new Pass(epoch, List.of()));
    List<Measure.Measured> all = measure(pass, measuring);
    Alignment alignment = aligner.fine(pass, plots, all, fineAlignment);
    count(pass, counting);
    List<Judge.Judged> judged =
        runOnResultBlocks(
            pass, i -> new Judge(step(), inParts), Judge.Judged.class, "Merging regions", judging);
    JoinedRegions joined =
        JoinedRegions.of(
            judged.stream().map(Judge.Judged::pieces).toList(),
            seams -> Seams.measure(seams, List.copyOf(shown.keySet()), scene, pass, joiningSeams));
    Overview overview =
        Overview.joined(judged.stream().map(Judge.Judged::overview).toList(), survey.plan().rule());
    List<Patch> patches = overview.rows().stream().map(PatchResult::patch).toList();
    List<Vector3> axis = axisOf.apply(patches);
    List<Ring> rings = axis.isEmpty() ? List.of() : rings(pass, axis, patches, fittingRings);
    scene.shelf().drop(pass.folder());
    regions.add(joined);

    BlockFigures figures =
        new BlockFigures(all.stream().filter(one -> one.shown() > 0).toList(), judged, design);
    if (alignment != null) {
      stable.orElseThrow().check(alignment, overview.rows(), figures.totals().patches(), warn);
    }
    figures.warn(joined, warnings::add, warn);
    return new Findings(
        figures.totals(),
        figures.white().significant(survey.plan().rule()),
        figures.conformity(),
        new ChangedVolumes(joined.regions(), joined.totals()),
        OcclusionResult.joined(all.stream().map(Measure.Measured::sighted).toList()),
        overview,
        figures.sides(),
        figures.noise(),
        figures.inflation(),
        alignment,
        axis,
        rings,
        warnings);
  }

  /**
   * Returns n, where the overview keeps every n-th patch along each axis. Valid once an epoch is
   * measured.
   */
  public int step() {
    if (!inParts || shown.size() == 1 || !survey.places().drawn().isEmpty()) {
      return 1;
    }
    long most =
        MIN_OVERVIEW_ROWS
            * Math.max(1, Math.min(5, Runtime.getRuntime().maxMemory() / HEAP_PER_OVERVIEW));
    return (int)
        Math.ceil(
            Math.sqrt(
                shown.values().stream().mapToDouble(count -> count).sum()
                    * (survey.names().size() - 1)
                    / (double) most));
  }

  /** Returns the number of parts, for a maximum of {@code size} patches per part. */
  public int parts(int size) {
    return shown.values().stream().mapToInt(count -> WriteParts.count(count, size)).sum();
  }

  /**
   * Returns the velocity p-values of all blocks, for the multiple-testing correction. Empty unless
   * a time series of several blocks is written in parts.
   */
  public BinnedPValues trends(List<Double> times, Progress progress) {
    return inParts && times.size() > 2
        ? counted(Pass.REFERENCE, new WriteParts.CountTrends(times, patches()), progress)
        : BinnedPValues.NONE;
  }

  /**
   * Writes the parts of every block, and returns their index entries. Call it after all epochs are
   * compared.
   */
  public List<PartIndex.Entry> write(PartStyle style, Progress progress) {
    scene.shelf().put(WriteParts.STYLE, style);
    int[] counts =
        shown.values().stream().mapToInt(count -> WriteParts.count(count, style.size())).toArray();
    IntFunction<Stage<WriteParts.Written>> stage =
        block ->
            new WriteParts(
                1 + Arrays.stream(counts, 0, block).sum(),
                patches(),
                regions.stream()
                    .map(
                        epoch ->
                            Arrays.stream(epoch.numbers().get(block))
                                .mapToObj(
                                    number ->
                                        RegionPieces.withFaces(
                                            epoch.regions().get(number - 1), List.of()))
                                .toList())
                    .toList());
    return runOnResultBlocks(
            Pass.REFERENCE, stage, WriteParts.Written.class, "Writing the parts", progress)
        .stream()
        .flatMap(block -> block.parts().stream())
        .toList();
  }

  private long patches() {
    return shown.values().stream().mapToLong(count -> count).sum();
  }

  private List<Measure.Measured> measure(Pass pass, Progress progress) {
    List<Measure.Measured> all =
        scene.map(
            pass,
            plots,
            i -> new Measure(),
            Measure.Measured.class,
            "Testing " + survey.names().get(pass.epoch()),
            progress);
    IntStream.range(0, plots.size())
        .filter(i -> all.get(i).shown() > 0)
        .forEach(i -> shown.put(plots.get(i), all.get(i).shown()));
    Require.that(
        !shown.isEmpty(),
        Message.of(
            "No patch lies inside the polygons of ",
            Setting.AREA,
            ", and outside any of ",
            Setting.EXCLUDE,
            ". Check their place and coordinate system, or choose a smaller ",
            Setting.CELL,
            "."));
    return all;
  }

  private void count(Pass pass, Progress progress) {
    scene.shelf().put(Verdicts.familyOf(pass), counted(pass, new Count(), progress));
  }

  /** Counts p-values for the multiple-testing correction. A single-block scene needs no count. */
  private BinnedPValues counted(Pass pass, Stage<BinnedPValues> stage, Progress progress) {
    BinnedPValues[] family = {BinnedPValues.NONE};
    if (scene.size() > 0) {
      scene.forEach(
          pass,
          shown.keySet().stream().map(plot -> new Scene.Work<>(plot, stage)).toList(),
          BinnedPValues.class,
          (own, block) -> family[0] = family[0].plus(own),
          "Correcting over all patches",
          progress);
    }
    return family[0];
  }

  private List<Ring> rings(Pass pass, List<Vector3> axis, List<Patch> patches, Progress progress) {
    Rings stage =
        new Rings(axis, Convergence.widthFor(new Tube(axis), patches, survey.plan().cell()));
    return Rings.joined(
        runOnResultBlocks(pass, i -> stage, Rings.Fitted.class, "Fitting the rings", progress));
  }

  private <R extends Record> List<R> runOnResultBlocks(
      Pass pass, IntFunction<Stage<R>> stage, Class<R> type, String label, Progress progress) {
    return scene.map(pass, List.copyOf(shown.keySet()), stage, type, label, progress);
  }
}
