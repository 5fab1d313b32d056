package org.congruo.analysis.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.MeshEpoch;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.analysis.internal.stable.StableGround;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.Scope;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.deformation.volume.Terrain;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Envelope;

/**
 * Aligns later epochs to the reference with the method of the {@code compare} command, using a
 * sample of the stable ground.
 */
record Aligner(VolumeSettings settings, Places places, Terrain reference) {
  /**
   * Maximum number of points sampled per epoch. The sample only has to give the lateral shift,
   * since the final plane fit uses all points.
   */
  private static final int MAX_POINTS = 400_000;

  Alignment align(Terrain later, Consumer<Notice> warn, Progress progress) {
    Workers workers = new Workers(settings.threads());
    StableGround stable =
        StableGround.of(places, NoiseWording.request(settings.noise()), settings.alpha(), workers)
            .orElseThrow();
    if (stable.hasTargets()) {
      return stable.onTargets(reference.epoch(), later.epoch(), warn, progress);
    }
    List<Zone> polygons = Polygons.zones(Objects.requireNonNull(places.stable()).enclosing());
    List<Terrain> pair = List.of(reference, later);
    Require.that(
        !pair.stream().allMatch(Aligner::isMesh),
        Message.of(
            "Two meshes are both exact, and cannot be aligned. Leave out ", Setting.STABLE, "."));
    List<Envelope> boxes =
        polygons.stream()
            .map(zone -> zone.planBox(zone.polygon().getEnvelopeInternal().getDiameter() / 10))
            .toList();
    Stages stages = new Stages(progress);
    Progress thinning = stages.add(1);
    Progress layingOut = stages.add(2);
    Progress aligning = stages.add(7);
    List<StoredScan> samples =
        new ArrayList<>(
            pair.stream()
                .map(
                    terrain ->
                        Thinning.of(
                            terrain.epoch().unplaced(),
                            place ->
                                isMesh(terrain)
                                    || boxes.isEmpty()
                                    || boxes.stream()
                                        .anyMatch(box -> box.contains(place.x(), place.y())),
                            MAX_POINTS,
                            thinning))
                .toList());
    samples.forEach(
        sample ->
            Require.that(
                sample.points().size() > 0,
                Message.of(
                    sample.name()
                        + " has no points in the polygons of "
                        + settings.ground().stable()
                        + ". Give ",
                    Setting.STABLE,
                    " other ground.")));
    double cell =
        IntStream.range(0, 2)
            .filter(i -> !isMesh(pair.get(i)))
            .mapToDouble(i -> DefaultCell.of(samples.get(i).points()))
            .max()
            .orElseThrow();
    for (int i = 0; i < 2; i++) {
      if (pair.get(i).form() instanceof EpochForm.Triangles own) {
        samples.set(
            i,
            MeshEpoch.near(samples.get(i), own.mesh(), samples.get(1 - i).points().bounds(), cell));
      }
    }
    ComparisonPlan plan = new ComparisonPlan(cell, Double.POSITIVE_INFINITY, 0, settings.rule());
    try (EpochComparison comparison =
        new EpochComparison(
            samples.get(0),
            plan,
            new Scope(polygons, List.of(), stable.stability().candidate()),
            workers,
            layingOut)) {
      return stable.align(comparison, samples.get(1), warn, aligning);
    } finally {
      samples.forEach(sample -> sample.points().close());
    }
  }

  private static boolean isMesh(Terrain terrain) {
    return terrain.form() instanceof EpochForm.Triangles;
  }
}
