package org.congruo.analysis.internal.displacement;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.compare.Ground;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.analysis.internal.stable.StableGround;
import org.congruo.analysis.internal.wording.MotionWording;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.volume.PoseError;
import org.congruo.core.displacement.Body;
import org.congruo.core.displacement.Displacement;
import org.congruo.core.displacement.DisplacementField;
import org.congruo.core.displacement.FieldError;
import org.congruo.core.displacement.StableField;
import org.congruo.core.displacement.VectorField;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.vector.NamedFace;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** Measures, aligns and tests the vectors of two loaded epochs. */
@SuppressWarnings("deprecation")
final class DisplacementRun {
  /** Warn if more than this fraction of the automatically chosen stable ground tests as moved. */
  private static final double MAX_ALARM_RATE = 0.2;

  /**
   * Suggest fitting a dome (the bowl-shaped error of photogrammetry) if it would reduce the
   * vectors' median sigma by more than this factor.
   */
  private static final double MIN_DOME_GAIN = 2;

  private final DisplacementSettings settings;
  private final EpochSet set;
  private final List<Notice> warnings = new ArrayList<>();
  private final DisplacementField measuring;
  private final Places places;
  private final List<StoredScan> epochs;
  private final VectorField field;
  private @Nullable Alignment alignment;
  private FieldError error = FieldError.NONE;

  /** The uncertainties of the epochs' positions and orientations. Each affects all vectors. */
  private final List<PoseError> poses = new ArrayList<>();

  DisplacementRun(DisplacementSettings settings, EpochSet set, Progress progress) {
    this.settings = settings;
    this.set = set;
    set.warningsByEpoch().forEach(warnings::addAll);
    Ground ground = settings.ground();
    Workers workers = new Workers(settings.threads());
    StoredScan reference = set.epochs().get(0);
    places = ground.read(set.frame(), reference.name(), reference.points().bounds(), warnings::add);
    epochs =
        set.epochs().stream()
            .map(epoch -> places.withoutExcluded(epoch, Stages.weightless(progress)))
            .toList();
    IntStream.range(0, 2).forEach(this::noteForm);
    double window =
        Objects.requireNonNullElseGet(
            settings.window(), () -> DisplacementField.defaultWindow(epochs));
    double range = Objects.requireNonNullElse(settings.range(), window);
    Require.that(
        range <= DisplacementSettings.MAX_RANGE_IN_WINDOWS * window,
        Message.of(
            Setting.MAX_DISTANCE,
            " may be up to three windows, which is "
                + Numbers.length(DisplacementSettings.MAX_RANGE_IN_WINDOWS * window)
                + ". Choose a larger ",
            Setting.WINDOW,
            ", or bring the scans together with congruo align."));
    Require.that(
        epoch(0).points().bounds().gapTo(epoch(1).points().bounds()) < range,
        Message.of(
            epoch(0).name()
                + " and "
                + epoch(1).name()
                + " do not overlap. If they are in different frames, congruo align finds the ",
            Setting.MATRIX,
            "."));
    measuring = new DisplacementField(window, range, workers);
    Optional<StableGround> stable =
        StableGround.of(
            places, NoiseWording.request(NoiseSettings.DEFAULT), settings.alpha(), workers);
    Predicate<Vector3> ofInterest = places.ofInterest();
    List<Displacement> measured =
        stable.isEmpty() || stable.get().hasTargets()
            ? measureWithoutStableGround(stable, progress)
            : measureOnStableGround(progress);
    for (PoseError pose : PoseError.of(epochs, stable.isPresent())) {
      measured = widened(measured, pose);
    }
    List<Displacement> tested =
        DisplacementField.test(
            widened(measured, PoseError.ofShift(settings.registrationSigma())).stream()
                .filter(one -> ofInterest.test(one.place()))
                .toList(),
            settings.alpha(),
            settings.correction());
    Require.that(
        !tested.isEmpty(),
        Message.of(
            "No window lies inside "
                + ground.area()
                + ". Check the place and the coordinate system of its polygons, or choose a smaller ",
            Setting.WINDOW,
            "."));
    field =
        new VectorField(
            tested,
            Body.in(
                tested,
                window,
                place ->
                    poses.stream()
                        .map(pose -> pose.at(place))
                        .map(
                            pose -> StableField.covarianceAt(place, pose.kind(), pose.covariance()))
                        .reduce(error.covariance(), SimpleMatrix::plus)),
            window,
            range,
            settings.alpha(),
            settings.years());
  }

  VectorField field() {
    return field;
  }

  FieldError error() {
    return error;
  }

  List<Face> stableGround() {
    return Stream.ofNullable(places.stable())
        .flatMap(stable -> stable.enclosing().stream())
        .map(NamedFace::face)
        .toList();
  }

  List<Notice> warnings() {
    return warnings;
  }

  Optional<Alignment> alignment() {
    return Optional.ofNullable(alignment);
  }

  private StoredScan epoch(int number) {
    return epochs.get(number);
  }

  private void noteForm(int epoch) {
    if (set.formOf(epoch) instanceof EpochForm.Triangles) {
      warnings.add(
          Notice.caution(
              epoch(epoch).name()
                  + ": it is a mesh, whose vertices were taken as measured points."));
    } else if (set.formOf(epoch) instanceof EpochForm.Pixels) {
      warnings.add(
          Notice.caution(
              epoch(epoch).name()
                  + ": it is a terrain model, whose pixels were taken as points, with the correlation that their scatter within and between windows shows."));
    }
  }

  private List<Displacement> measureWithoutStableGround(
      Optional<StableGround> stable, Progress progress) {
    Stages stages = new Stages(progress);
    Progress aligning = stages.add(stable.isPresent() ? 1 : 0);
    Progress matching = stages.add(9);
    Alignment targets =
        stable
            .map(ground -> ground.onTargets(epoch(0), epoch(1), warnings::add, aligning))
            .orElse(null);
    alignment = targets;
    List<Displacement> measured =
        measuring.measure(
            epoch(0),
            targets == null ? epoch(1) : epoch(1).moved(targets.motion().undoing()),
            matching);
    error = FieldError.betweenNeighbours(measured, measuring.window());
    measured = error.addTo(measured);
    return targets == null
        ? measured
        : widened(measured, new PoseError(targets.motion(), targets.covariance()));
  }

  private List<Displacement> measureOnStableGround(Progress progress) {
    boolean declared = Objects.requireNonNull(places.stable()).declared();
    List<Displacement> measured = measuring.measure(epoch(0), epoch(1), progress);
    Function<Boolean, Optional<StableField>> fitting =
        bowed ->
            StableField.of(measured, places.mayBeStable(), declared, bowed, measuring.window());
    StableField found =
        fitting
            .apply(settings.ground().dome())
            .orElseThrow(
                () ->
                    new BadInputException(
                        Message.of(
                            epoch(1).name()
                                + " has too few windows with a vector on stable ground to be aligned: it needs "
                                + StableField.MIN_WINDOWS
                                + ", and three times as many for a dome. Give ",
                            Setting.STABLE,
                            " more ground, or choose another ",
                            Setting.WINDOW,
                            " than " + Numbers.length(measuring.window()) + ".")));
    Alignment fit = found.alignment();
    alignment = fit;
    error = found.error();
    poses.add(new PoseError(fit.motion(), fit.covariance()));
    Optional<StableField> other = fitting.apply(!settings.ground().dome());
    if (settings.ground().dome()) {
      Require.that(
          !fit.leavesDomeOpen(),
          Message.of(
              "The stable ground does not show the dome. Add some in the middle and on all sides, or leave out ",
              Setting.DOME,
              "."));
      MotionWording.doubtAboutDome(fit.motion().dome(), declared).ifPresent(warnings::add);
    } else if (other
        .filter(bowed -> MIN_DOME_GAIN * usualSigma(bowed) < usualSigma(found))
        .isPresent()) {
      warnings.add(
          Notice.caution("A scale and a dome explain most of the survey error.")
              .withRemedy("If a survey is photogrammetric, {} takes them out.", Setting.DOME));
    }
    if (fit.used() < Alignment.CLEAR_MAJORITY * fit.candidates()
        || (!declared && fit.alarmRate() > MAX_ALARM_RATE)) {
      warnings.add(
          Notice.serious(
                  "No clear majority of the windows that were taken for stable agree, so the alignment may rest on ground that moved.")
              .withRemedy(
                  "Give {} polygons around ground that surely stood still.", Setting.STABLE));
    }
    if (!fit.open().isEmpty()
        && found.field().stream()
            .anyMatch(
                one ->
                    one.isTested()
                        && one.shift().axes().stream()
                            .anyMatch(axis -> fit.leavesOpen(one.place(), axis.unit())))) {
      warnings.add(
          Notice.serious(
              "The stable ground does not fix every direction in which vectors are measured, so these still hold the error of registration. Add stable ground with relief."));
    }
    if (error.isFound() && liesMostlyBeyond(found.field())) {
      warnings.add(
          Notice.caution(
              "Much of the scene lies beyond the stable ground, where the alignment is extrapolated. If a survey is bent, its error there is larger than stated. Add stable ground on the far side."));
    }
    return found.field();
  }

  private static double usualSigma(StableField aligned) {
    return Quantiles.median(
        aligned.field().stream()
            .filter(Displacement::isTested)
            .map(one -> one.shift().axes())
            .mapToDouble(axes -> axes.get(axes.size() - 1).length())
            .toArray());
  }

  private boolean liesMostlyBeyond(List<Displacement> windows) {
    Map<Boolean, List<Vector3>> byStability =
        windows.stream()
            .filter(Displacement::isTested)
            .map(Displacement::place)
            .collect(Collectors.partitioningBy(places.mayBeStable()));
    Bounds box = Bounds.of(byStability.getOrDefault(true, List.of()));
    List<Vector3> others = byStability.getOrDefault(false, List.of());
    return others.stream()
            .filter(place -> box.gapTo(new Bounds(place, place)) > measuring.window())
            .count()
        > others.size() / 3;
  }

  private List<Displacement> widened(List<Displacement> field, PoseError pose) {
    poses.add(pose);
    return field.stream()
        .flatMap(
            one -> {
              PoseError here = pose.at(one.place());
              return StableField.widened(List.of(one), here.kind(), here.covariance()).stream();
            })
        .toList();
  }
}
