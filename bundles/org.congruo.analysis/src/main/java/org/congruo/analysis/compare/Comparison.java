package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.MeshEpoch;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.pipeline.Findings;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.analysis.internal.pipeline.Pipeline;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.analysis.internal.pipeline.Scene;
import org.congruo.analysis.internal.pipeline.Survey;
import org.congruo.analysis.internal.pipeline.TileIntake;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.scans.ScanMotion;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;
import org.congruo.io.crs.FrameMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Sets up the {@link Pipeline} for a set of epochs, and compares each later epoch with the
 * reference on request.
 */
@SuppressWarnings("deprecation")
final class Comparison implements AutoCloseable {
  /** Minimum number of vertices of a mesh that serves as a later epoch. */
  private static final int MIN_VERTICES = 500;

  private final CompareSettings settings;
  private final Intake intake;
  private final ComparisonPlan plan;
  private final Scene scene;
  private final boolean inParts;
  private final boolean pair;
  private final Pipeline pipeline;
  private final List<Notice> commonWarnings;
  private @Nullable Axes axes;

  /**
   * How the result will be used.
   *
   * @param series whether the patch results may be used to fit velocities
   * @param pair true if there is only one later epoch. The scan adjustment may then also correct
   *     the reference.
   * @param inParts given the number of patch results, returns whether the output is split into
   *     parts
   */
  record Purpose(boolean series, boolean pair, LongPredicate inParts) {}

  private Comparison(
      CompareSettings settings,
      Intake intake,
      double cell,
      NoiseSettings noise,
      Purpose purpose,
      Function<Survey, Scene> sceneOf) {
    this.settings = settings;
    this.intake = intake;
    plan = settings.planFor(cell);
    Intake.Entry reference = intake.epochs().get(0);
    commonWarnings = new ArrayList<>(reference.warnings());
    pair = purpose.pair();
    if (pair) {
      Overlap.requireNear(reference, intake.epochs().get(1), plan);
    }
    scene =
        sceneOf.apply(
            new Survey(
                intake.epochs().stream().map(Intake.Entry::name).toList(),
                plan,
                noise,
                NoiseWording.request(noise),
                settings
                    .ground()
                    .read(
                        intake.frame(), reference.name(), reference.bounds(), commonWarnings::add),
                settings.tolerance(),
                settings.whiteNoiseMap(),
                purpose.series(),
                new Survey.Scans(
                    intake.epochs().stream().anyMatch(epoch -> epoch.leftOut().count() > 0),
                    !intake.design())));
    inParts = purpose.inParts().test(scene.size() * (settings.epochs().size() - 1));
    pipeline = new Pipeline(scene, inParts, intake.design());
  }

  /** Creates a comparison of epochs already loaded on this machine. */
  static Comparison of(
      CompareSettings settings,
      EpochSet set,
      double cell,
      Purpose purpose,
      RunResources resources,
      Progress progress) {
    List<StoredScan> epochs = new ArrayList<>(set.epochs());
    if (set.formOf(0) instanceof EpochForm.Triangles own) {
      Bounds scans =
          epochs.stream()
              .skip(1)
              .map(later -> later.points().bounds())
              .reduce(Bounds::union)
              .orElseThrow();
      epochs.set(0, MeshEpoch.near(epochs.get(0), own.mesh(), scans, cell));
    }
    Intake intake =
        new Intake(
            set.frame(),
            IntStream.range(0, epochs.size())
                .mapToObj(
                    place ->
                        new Intake.Entry(
                            epochs.get(place).name(),
                            epochs.get(place).points().bounds(),
                            contentsOf(set, place),
                            set.leftOut().get(place),
                            Stream.concat(
                                    set.warningsByEpoch().get(place).stream(),
                                    aboutForm(set, place).stream())
                                .toList()))
                .toList(),
            set.formOf(0) instanceof EpochForm.Triangles);
    return new Comparison(
        settings,
        intake,
        cell,
        settings.noise(),
        purpose,
        survey -> Scene.of(epochs, survey, resources, progress));
  }

  /** Creates a comparison that reads all epochs tile by tile. */
  static Comparison ofTiles(
      CompareSettings settings, Purpose purpose, RunResources resources, Progress progress) {
    Stages stages = new Stages(progress);
    Progress probing = stages.add(1);
    Progress loading = stages.add(9);
    TileIntake tiles =
        new TileIntake(
            new TileIntake.Input(
                settings.epochs(),
                settings.reading(),
                settings.matrices().stream().map(FrameMatrix::read).toList(),
                settings.noise(),
                settings.cell()),
            resources,
            probing);
    Intake intake =
        tiles.read(
            Polygons.read(settings.ground().exclude(), tiles.frame(), said -> {}),
            Screening.of(
                    settings.ground().keepVegetation(),
                    settings.ground().bare(),
                    settings.reading(),
                    tiles.frame())
                .orElse(null),
            settings.ground().adjust()
                ? (name, bounds) -> settings.ground().read(tiles.frame(), name, bounds, said -> {})
                : null,
            loading);
    return new Comparison(
        settings,
        intake,
        tiles.cell(),
        tiles.noise(),
        purpose,
        survey -> Scene.of(tiles.tiles(), survey, resources));
  }

  /**
   * Returns the pipeline that must write the result's parts; empty if the result is not split. The
   * pipeline stays usable after this comparison is closed.
   */
  Optional<Pipeline> inParts() {
    return Optional.of(pipeline).filter(unused -> inParts);
  }

  /**
   * Compares one later epoch with the reference. {@code place} is the epoch's index among the
   * loaded epochs.
   */
  EpochReport report(int place, Progress progress) {
    Intake.Entry reference = intake.epochs().get(0);
    Intake.Entry later = intake.epochs().get(place);
    Overlap.requireNear(reference, later, plan);
    Findings found = pipeline.compare(place, this::axisOf, progress);
    List<PatchResult> rows = found.overview().rows();
    List<Notice> warnings = new ArrayList<>(commonWarnings);
    warnings.addAll(later.warnings());
    warnings.addAll(found.warnings());
    Overlap.check(reference, later, plan, rows, found.totals(), warnings::add);
    SideWording.caution(
            found.sides(), rows.stream().map(PatchResult::patch).toList(), found.volumes())
        .ifPresent(warnings::add);
    if (!intake.design()) {
      SightWording.warnings(reference.name(), later.name(), found.sighted(), rows)
          .forEach(warnings::add);
    }
    Alignment alignment = found.alignment();
    return new EpochReport(
        plan.cell(),
        Overlap.reach(reference, later, plan),
        intake.frame().reference(),
        found.overview(),
        found.totals(),
        found.conformity(),
        found.whiteSignificant(),
        found.volumes(),
        found.sighted(),
        List.of(reference.leftOut(), later.leftOut()),
        found.sides(),
        found.noise(),
        found.inflation(),
        alignment == null
            ? null
            : AlignmentSummary.of(alignment, settings.ground().basis(), plan.rule().alpha()),
        reference.files(),
        later.files(),
        warnings,
        found.axis(),
        Objects.requireNonNull(axes).corridor(),
        found.rings(),
        pair
            && alignment != null
            && reference.files().stream()
                .anyMatch(file -> file.motions().stream().anyMatch(ScanMotion::varies)),
        null);
  }

  @Override
  public void close() {
    scene.close();
  }

  private List<Vector3> axisOf(List<Patch> patches) {
    if (axes == null) {
      axes =
          Axes.of(
              settings,
              intake.frame(),
              patches,
              pipeline.step() * plan.cell(),
              commonWarnings::add);
    }
    return axes.tube();
  }

  private static List<Intake.Content> contentsOf(EpochSet set, int place) {
    Iterator<FileCorrection> ofFilled = set.corrections().get(place).iterator();
    return set.facts().get(place).stream()
        .map(
            file ->
                Intake.Content.of(file)
                    .moved(file.points() == 0 ? List.of() : ofFilled.next().motions()))
        .toList();
  }

  /**
   * Returns a notice of the assumptions made if the epoch is a mesh or a terrain model. Throws for
   * a later epoch that is a mesh with too few vertices.
   */
  private static Optional<Notice> aboutForm(EpochSet set, int place) {
    EpochForm form = set.formOf(place);
    String name = set.epochs().get(place).name();
    if (form instanceof EpochForm.Triangles own) {
      Require.that(
          place == 0 || own.mesh().vertices().size() >= MIN_VERTICES,
          name
              + " is a mesh with too few vertices to stand for a scan. Give it first, as the reference, or use congruo volume.");
      return Optional.of(
          (place == 0
                  ? Notice.routine("it is a mesh, and was taken as exact.")
                  : Notice.caution("it is a mesh, whose vertices were taken as measured points."))
              .about(name));
    }
    return form instanceof EpochForm.Pixels
        ? Optional.of(NoiseWording.TERRAIN_MODEL.about(name))
        : Optional.empty();
  }
}
