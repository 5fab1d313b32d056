package org.congruo.analysis.volume;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.analysis.compare.Ground;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.volume.Base;
import org.congruo.core.deformation.volume.Judging;
import org.congruo.core.deformation.volume.PoseError;
import org.congruo.core.deformation.volume.Site;
import org.congruo.core.deformation.volume.Terrain;
import org.congruo.core.deformation.volume.VolumeSurvey;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Aligns the loaded epochs, and measures each one's volumes on every site. The height differences
 * stay in the scratch storage until they are written.
 */
@SuppressWarnings("deprecation")
final class VolumeRun {
  private final VolumeSettings settings;
  private final List<Notice> warnings = new ArrayList<>();
  private final List<Terrain> terrains = new ArrayList<>();
  private final List<Optional<Alignment>> alignments = new ArrayList<>();
  private final List<Measured> sites = new ArrayList<>();

  VolumeRun(VolumeSettings settings, EpochSet set, Progress progress) {
    this.settings = settings;
    set.warningsByEpoch().forEach(warnings::addAll);
    set.frame()
        .distortionAt(set.epochs().get(0).points().bounds().centre())
        .ifPresent(
            fault -> {
              throw new BadInputException(set.epochs().get(0).name() + ": " + fault);
            });
    StoredScan first = set.epochs().get(0);
    Places places =
        settings.ground().read(set.frame(), first.name(), first.points().bounds(), warnings::add);
    for (int epoch = 0; epoch < set.epochs().size(); epoch++) {
      StoredScan scan = set.epochs().get(epoch);
      EpochForm form = set.formOf(epoch);
      terrains.add(
          new Terrain(
              form instanceof EpochForm.Triangles
                  ? scan
                  : places.withoutExcluded(scan, Stages.weightless(progress)),
              form,
              settings.ground().keepVegetation() ? Terrain.Points.KEPT : Terrain.Points.RAW));
    }
    Stages stages = new Stages(progress);
    Progress aligning = stages.add(places.stable() == null ? 0 : 3);
    Progress measuring = stages.add(2);
    align(places, aligning);
    List<Sites.Drawn> drawn =
        new Sites(settings, terrains, places, warnings::add)
            .of(places.area(), Stages.weightless(measuring));
    for (Sites.Drawn site : drawn) {
      sites.add(measure(site, Stages.item(measuring, sites.size(), drawn.size())));
    }
    // Drop sites that have no user polygon and no overlap between the surfaces, unless that would
    // drop every site.
    Predicate<Measured> empty =
        site ->
            site.site().areas().isEmpty()
                && site.epochs().stream().noneMatch(epoch -> epoch.total().isMeasured());
    if (!sites.stream().allMatch(empty)) {
      sites.removeIf(empty);
    }
  }

  List<Measured> sites() {
    return sites;
  }

  List<Terrain> terrains() {
    return terrains;
  }

  /** Returns the alignment of each measured epoch. */
  List<Optional<Alignment>> alignments() {
    return alignments;
  }

  List<Notice> warnings() {
    return warnings;
  }

  private void align(Places places, Progress progress) {
    Aligner aligner = new Aligner(settings, places, terrains.get(0));
    for (int epoch = settings.firstMeasured(); epoch < terrains.size(); epoch++) {
      Terrain later = terrains.get(epoch);
      Alignment found =
          settings.ground().stable() == null
              ? null
              : aligner.align(
                  later,
                  message -> warnings.add(message.about(later.epoch().name())),
                  Stages.item(
                      progress,
                      epoch - settings.firstMeasured(),
                      terrains.size() - settings.firstMeasured()));
      alignments.add(Optional.ofNullable(found));
      terrains.set(epoch, found == null ? later : later.moved(found.motion().undoing()));
    }
  }

  private Measured measure(Sites.Drawn drawn, Progress progress) {
    List<Terrain> measured = terrains.subList(settings.firstMeasured(), terrains.size());
    Base base =
        switch (settings.base()) {
          case REFERENCE -> new Base.Reference(terrains.get(0));
          case RIM -> new Base.Rim();
          case LEVEL -> new Base.Level(settings.baseHeight());
        };
    Require.that(
        settings.base() != VolumeSettings.Base.LEVEL || drawn.site().flat().equals(Flat.PLAN),
        Message.of(
            "A height cannot be the base for an upright polygon. Give ",
            Setting.BASE,
            " rim, or a reference epoch."));
    Stages stages = new Stages(progress);
    Progress outlining = stages.add(1);
    Progress measuring = stages.add(9);
    try (VolumeSurvey survey =
        new VolumeSurvey(
            drawn.site(),
            base,
            measured,
            settings.cell(),
            new Workers(settings.threads()),
            outlining)) {
      if (survey.isCoarsened()) {
        warnings.add(
            Notice.serious(
                    "The ground fills so little of its grid that the squares had to be larger than "
                        + (settings.cell() == null ? "the points allow" : "was asked for")
                        + ", which blurs small heaps and edges.")
                .withRemedy(
                    "Give smaller polygons as {}, or a larger {}.", Setting.AREA, Setting.CELL));
      }
      return new Measured(
          drawn,
          IntStream.range(0, measured.size())
              .mapToObj(
                  epoch ->
                      survey.measure(
                          epoch,
                          judging(epoch, drawn.site()),
                          Stages.item(measuring, epoch, measured.size())))
              .toList(),
          survey.outlines(),
          survey.sharedParts());
    }
  }

  private Judging judging(int epoch, Site site) {
    List<PoseError> poses = new ArrayList<>();
    // Add the registration and geo-referencing errors. They cancel for a rim base, because that
    // base is interpolated from the same epoch as the measured surface.
    if (settings.base() != VolumeSettings.Base.RIM) {
      poses.add(PoseError.ofShift(settings.registrationSigma()));
      poses.addAll(
          PoseError.of(
              IntStream.of(0, epoch + settings.firstMeasured())
                  .skip(1 - settings.firstMeasured())
                  .mapToObj(i -> terrains.get(i).epoch())
                  .toList(),
              settings.ground().stable() != null));
    }
    return new Judging(
        stableOn(site),
        poses,
        alignments.get(epoch).map(found -> new PoseError(found.motion(), found.covariance())),
        settings.rule(),
        Objects.requireNonNullElse(settings.tolerance(), Double.POSITIVE_INFINITY));
  }

  private Judging.Stable stableOn(Site site) {
    Path stable = settings.ground().stable();
    // A mesh is taken to be a design model. Differences from a design are as-built deviations, so
    // no survey error is estimated from them unless the user names stable ground.
    boolean design =
        terrains.stream().anyMatch(terrain -> terrain.form() instanceof EpochForm.Triangles);
    if (settings.base() != VolumeSettings.Base.REFERENCE || (design && stable == null)) {
      return Judging.Stable.NO_SURVEY;
    }
    if (Ground.ALL.equals(stable) || !site.stable().isEmpty()) {
      return Judging.Stable.DECLARED;
    }
    // Assume that most of the ground is stable only on a grid in plan. On the grid of a vertical
    // polygon, most of the surface may have moved.
    return Ground.AUTO.equals(stable) && site.flat().equals(Flat.PLAN)
        ? Judging.Stable.MAJORITY
        : Judging.Stable.UNKNOWN;
  }
}
