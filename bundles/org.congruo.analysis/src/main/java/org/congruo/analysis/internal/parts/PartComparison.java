package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.wording.ChangeWording;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.alignment.GroundAlignment;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.JoinedRegions;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.work.Numbers;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.storage.SharedFolder;
import org.jspecify.annotations.Nullable;

/** Runs the stages of a comparison over its parts: measure, adjust, count, judge, and write. */
public final class PartComparison {
  /**
   * The overview has about as many patches as a part, and so fits the same heap, within these
   * bounds.
   */
  private static final int LEAST_OVERVIEW = 10_000;

  private static final int MOST_OVERVIEW = 50_000;

  private final Tiles tiles;
  private final Survey survey;
  private final Tasks tasks;
  private final SharedFolder scratch;
  private final List<Notice> warnings = new ArrayList<>();

  /** The parts that hold reported patches, and what each told of its measuring. */
  private final List<Part> shown = new ArrayList<>();

  private final List<MeasureTask.Measured> measured = new ArrayList<>();

  /**
   * What the files of all parts have in common.
   *
   * @param layer without rows
   * @param campaign without regions
   * @param staging the shared folder into which they go
   */
  public record Style(
      DeformationLayer layer,
      @Nullable SpatialReference crs,
      Campaign campaign,
      List<Notice> warnings,
      LayerGeoPackage.Legends legends,
      Path staging) {}

  public PartComparison(Tiles tiles, Survey survey, Tasks tasks) {
    this.tiles = tiles;
    this.survey = survey;
    this.tasks = tasks;
    scratch = new SharedFolder(tasks.cluster().storage(), tiles.scratch());
  }

  /** Runs all stages but the last. */
  public Findings compare(Progress progress) throws IOException {
    scratch.putValue(Survey.FILE, survey);
    Alignment alignment = measure(progress.part(0, 0.75));
    long patches = measured.stream().mapToLong(MeasureTask.Measured::shown).sum();
    Require.that(
        patches > 0,
        "No patch lies inside --area. Check the place and the coordinate system of its polygons, or choose a smaller --cell.");
    AtomicReference<CountTask.Counts> counts = new AtomicReference<>(CountTask.Counts.NONE);
    tasks.forEach(
        shown.stream().map(CountTask::new).toList(),
        CountTask.Counts.class,
        (own, part) -> counts.accumulateAndGet(own, CountTask.Counts::plus),
        "Correcting over all patches",
        progress.part(0.75, 0.82));
    CountTask.Counts all = Objects.requireNonNull(counts.get());
    scratch.putValue(Verdicts.FAMILY, all.pValues());
    int step =
        (int)
            Math.ceil(
                Math.sqrt(
                    (double) patches
                        / Math.max(LEAST_OVERVIEW, Math.min(MOST_OVERVIEW, survey.grid().size()))));
    List<JudgeTask.Judged> judged =
        tasks.map(
            shown.stream().map(part -> new JudgeTask(part, step)).toList(),
            JudgeTask.Judged.class,
            "Merging regions",
            progress.part(0.82, 0.97));
    JoinedRegions regions = join(judged, progress.part(0.97, 1));
    List<PatchResult> overview = judged.stream().flatMap(part -> part.overview().stream()).toList();
    Consumer<Notice> warn = notice -> warnings.add(notice.about(survey.names().get(1)));
    if (alignment != null) {
      survey.ground().orElseThrow().check(alignment, overview, patches, warn);
    }
    if (judged.stream().anyMatch(JudgeTask.Judged::slides)) {
      warn.accept(ChangeWording.SLIDING);
    }
    if (2L * judged.stream().filter(JudgeTask.Judged::shifted).count()
        > judged.stream().filter(part -> part.totals().tested() > 0).count()) {
      warn.accept(ChangeWording.COMMON_SHIFT);
    }
    double inflation =
        measured.stream().mapToDouble(MeasureTask.Measured::inflation).max().orElse(1);
    ChangeWording.inflation(inflation).ifPresent(warn);
    List<NoiseSummary> noises =
        measured.stream()
            .flatMap(part -> Stream.ofNullable(part.noise()))
            .sorted(
                Comparator.comparingDouble(noise -> Objects.requireNonNullElse(noise.sigma(), 0.0)))
            .toList();
    double[] sigmas =
        noises.stream()
            .flatMap(noise -> Stream.ofNullable(noise.sigma()))
            .mapToDouble(Double::doubleValue)
            .toArray();
    return new Findings(
        shown.size(),
        judged.stream().map(JudgeTask.Judged::totals).reduce(PatchTotals.NONE, PatchTotals::plus),
        all.white().significant(survey.plan().rule()),
        judged.stream().map(JudgeTask.Judged::conformity).reduce(Map.of(), PatchTotals::sum),
        regions,
        overview,
        step,
        sides(),
        noises.isEmpty() ? null : noises.get(noises.size() / 2),
        sigmas.length == 0 ? null : Span.of(sigmas),
        inflation,
        alignment,
        List.copyOf(warnings));
  }

  /** Has each part write its files, and returns them for the index. */
  public List<PartIndex.Entry> write(JoinedRegions regions, Style style, Progress progress)
      throws IOException {
    scratch.putValue(WriteTask.STYLE, style);
    return tasks.map(
        IntStream.range(0, shown.size())
            .mapToObj(
                i ->
                    new WriteTask(
                        shown.get(i),
                        i + 1,
                        Arrays.stream(regions.numbers().get(i))
                            .mapToObj(number -> regions.regions().get(number - 1))
                            .toList()))
            .toList(),
        PartIndex.Entry.class,
        "Writing the parts",
        progress);
  }

  /** Measures every part that is needed, and leaves the adjustment for the next stages. */
  private @Nullable Alignment measure(Progress progress) throws IOException {
    Optional<PartAlignment> aligning =
        survey
            .ground()
            .map(
                ground ->
                    new PartAlignment(
                        tiles, survey, ground.stability(), tasks, progress.part(0, 0.1)));
    List<SmallMotion> steps = aligning.map(PartAlignment::steps).orElse(List.of());
    List<Part> parts = new ArrayList<>();
    tiles.parts().stream()
        .filter(survey.mayBeShown().or(survey.mayBeStable()))
        .forEach(box -> parts.add(Part.of(parts.size(), box, tiles, survey, steps)));
    List<MeasureTask.Measured> all =
        tasks.map(
            parts.stream().map(MeasureTask::new).toList(),
            MeasureTask.Measured.class,
            "Testing " + survey.names().get(1),
            progress.part(0.1, 0.95));
    NoticeGroups notices = new NoticeGroups();
    for (int i = 0; i < parts.size(); i++) {
      if (all.get(i).shown() > 0) {
        shown.add(parts.get(i));
        measured.add(all.get(i));
        String name = "Part " + shown.size();
        notices.add(
            i, name, all.get(i).warnings().stream().map(notice -> notice.about(name)).toList());
      }
    }
    warnings.addAll(notices.among(shown.size(), "parts"));
    Optional<GroundAlignment.Fine> fine =
        aligning.map(
            rough ->
                rough.fine(
                    parts,
                    all.stream().mapToInt(MeasureTask.Measured::candidates).toArray(),
                    progress.part(0.95, 1)));
    scratch.putValue(
        Adjustment.FILE,
        fine.map(
                found ->
                    new Adjustment(
                        found.last().motion(),
                        found.whole().covariance().toArray2(),
                        Objects.requireNonNull(found.whole().agreement()).error()))
            .orElse(Adjustment.NONE));
    return fine.map(GroundAlignment.Fine::whole).orElse(null);
  }

  private JoinedRegions join(List<JudgeTask.Judged> judged, Progress progress) {
    JoinedRegions regions =
        JoinedRegions.of(
            judged.stream().map(JudgeTask.Judged::pieces).toList(),
            seams -> SeamTask.measure(seams, shown, tiles, survey, tasks, progress));
    if (!regions.doubtful().isEmpty()) {
      warnings.add(
          Notice.serious(
              "Steep regions that were too large to measure whole: "
                  + Numbers.count(regions.doubtful().size())
                  + ", of which the largest is number "
                  + regions.doubtful().get(0)
                  + ". Their volumes are sums over parts, which may count the same space twice, and their standard deviations were widened by half the volume. For a better figure, compare such an area by itself."));
    }
    return regions;
  }

  /**
   * Each part chooses its own sides, and only the ground or a station makes sure that they agree.
   */
  private Sides sides() {
    Map<Sides, Long> patches = new EnumMap<>(Sides.class);
    measured.forEach(part -> patches.merge(part.sides(), (long) part.shown(), Long::sum));
    long guessing =
        measured.stream()
            .filter(part -> part.sides() == Sides.AXIS || part.sides() == Sides.OUTSIDE)
            .count();
    if (guessing > 0 && measured.size() > 1) {
      warnings.add(
          Notice.serious(
                  "In "
                      + Numbers.count(guessing)
                      + " of the "
                      + Numbers.count(measured.size())
                      + " parts no ground shows the positive side, so gain and loss may be swapped from one part to the next.")
              .withRemedy("Give {} to choose the side.", Setting.STATION));
    }
    return Collections.max(patches.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
