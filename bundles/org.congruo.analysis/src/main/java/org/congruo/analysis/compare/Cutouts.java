package org.congruo.analysis.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.analysis.internal.output.StoredEpoch;
import org.congruo.analysis.internal.pipeline.Overview;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.series.Distances;
import org.congruo.core.deformation.series.NewSurface;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Scratch;

/**
 * Re-measures patches whose surface was replaced, for example by a rockfall. The points around
 * these patches are cut out of a later epoch and of the base epoch, and the two cut-outs are
 * compared. The base epoch is the latest epoch that had a large change (see {@link NewSurface}).
 */
record Cutouts(CompareSettings settings, double cell, NewSurface surface, RunResources resources) {
  /** Radius of a cut-out around a patch centre, in cells. */
  private static final double CUTOUT_RADIUS = 2;

  /**
   * Writes the points of the pair's later epoch that lie around the replaced patches to a LAS file,
   * with the epoch's alignment and corrections applied.
   */
  void write(
      Path file, CompareSettings pair, EpochReport report, NewSurface.Base base, Progress progress)
      throws IOException {
    PlaceIndex places = new PlaceIndex(surface.placesOn(base));
    StoredEpoch epoch =
        CurrentRunSources.lastOf(CampaignAssembly.ofPair(pair, report).result(List.of()), report);
    try (LasWriter out = new LasWriter(file, null, new LasWriter.Layout(0, false))) {
      epoch.read(
          chunk -> {
            PointCloud near =
                chunk.select(
                    chunk.filter(
                        Ranking.range(0, chunk.size()),
                        point -> places.nearestWithin(point, CUTOUT_RADIUS * cell) >= 0));
            try {
              out.append(near, new PointExtras(near.size()));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          },
          progress);
    }
  }

  /**
   * Returns the distances from the base epoch's cut-out to the later epoch's; empty if they overlap
   * too little.
   */
  Optional<Distances> compare(
      Path ofBase,
      CompareSettings pair,
      EpochReport report,
      NewSurface.Base base,
      Progress progress) {
    Path later = resources.output().scratch(settings.scratch()).root().resolve("cutout.las");
    Ground ground = settings.ground();
    CompareSettings small =
        CompareSettings.builder(ofBase, List.of(later))
            .cell(cell)
            .classes(settings.classes())
            .rule(settings.rule())
            .threads(settings.threads())
            .axis(CompareSettings.NO_AXIS)
            .noise(
                settings
                    .noise()
                    .withStations(
                        List.of(
                            settings.noise().stationsOf(base.epoch()), pair.noise().stationsOf(1))))
            .ground(
                new Ground(
                    null,
                    null,
                    null,
                    null,
                    false,
                    null,
                    false,
                    false,
                    ground.keepVegetation() || ground.bare() != null,
                    null))
            .build();
    try {
      Stages stages = new Stages(progress);
      Progress cutting = stages.add(3);
      Progress comparing = stages.add(7);
      write(later, pair, report, base, cutting);
      // The cut-outs are not recorded as inputs of the job.
      Overview found =
          InputRecord.unrecorded(
              () -> {
                try (InputRecord own = InputRecord.open()) {
                  return EpochReports.of(
                          small,
                          new EpochCache(small, own, null),
                          new Comparison.Purpose(true, false, rows -> false),
                          resources,
                          comparing)
                      .all()
                      .get(0)
                      .overview();
                }
              });
      return Optional.of(surface.assign(base, found.rows(), found.referenceShares()));
    } catch (BadInputException tooLittle) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Scratch.remove(later);
    }
  }
}
