package org.congruo.analysis.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.analysis.internal.series.SeriesWalk;
import org.congruo.core.Progress;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.series.NewSurface;
import org.congruo.core.work.Stages;
import org.congruo.io.file.Scratch;

/**
 * Builds each patch's time series in a comparison of three or more epochs, and finds its events,
 * such as rockfalls.
 */
record SeriesBuilder(
    CompareSettings settings,
    List<EpochReport> reports,
    Optional<PartFiles> parts,
    RunResources resources) {
  /**
   * Builds the time series and finds the events.
   *
   * @param renews whether the epochs can be re-read on this machine, so that patches whose surface
   *     was replaced are measured from the new surface (see {@link NewSurface})
   */
  SeriesWalk.Result build(boolean renews, Progress progress) {
    EpochReport first = reports.get(0);
    SeriesWalk walk =
        new SeriesWalk(
            first.rows().stream().map(PatchResult::patch).toList(),
            first.cell() * parts.map(files -> files.pipeline().step()).orElse(1),
            when(0));
    Cutouts cutouts = new Cutouts(settings, first.cell(), walk.surface(), resources);
    Map<Integer, Path> bases = new HashMap<>();
    Stages stages = new Stages(progress);
    Progress walking = stages.add(9);
    Progress findingEvents = stages.add(1);
    for (int i = 0; i < reports.size(); i++) {
      int epoch = i + 1;
      EpochReport report = reports.get(i);
      Progress own = Stages.item(walking, i, reports.size());
      if (report.refusal() != null) {
        walk.setAside(when(epoch), report.refusal());
      } else {
        walk.add(
            when(epoch),
            report.findings(),
            base ->
                !renews || settings.ground().patches() != null
                    ? Optional.empty()
                    : cutouts.compare(
                        bases.computeIfAbsent(
                            base.epoch(), unused -> cut(cutouts, base, Stages.weightless(own))),
                        settings.pair(epoch),
                        report,
                        base,
                        own));
      }
    }
    bases.values().forEach(Scratch::remove);
    return walk.finish(
        settings.rule(),
        first.totals().patches(),
        parts.map(PartFiles::trends).orElse(BinnedPValues.NONE),
        resources.workers(),
        findingEvents);
  }

  private Path cut(Cutouts cutouts, NewSurface.Base base, Progress progress) {
    Path file =
        resources
            .output()
            .scratch(settings.scratch())
            .root()
            .resolve("base-" + base.epoch() + ".las");
    try {
      cutouts.write(
          file, settings.pair(base.epoch()), reports.get(base.epoch() - 1), base, progress);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  private SeriesWalk.When when(int epoch) {
    return SeriesWalk.When.of(settings.epochs().get(epoch).name(), settings.dates(), epoch);
  }
}
