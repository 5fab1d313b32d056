package org.congruo.analysis.compare;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.core.Progress;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.map.CloudSample;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.ComparisonMaps;
import org.congruo.render.map.EventLayer;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.ScanPoints;
import org.jspecify.annotations.Nullable;

/** Draws the maps of a comparison's report, and also saves each as a PNG in the result folder. */
final class ReportMaps {
  /**
   * The scan is drawn under the map only if there are fewer patches than this. With more, each
   * patch is about one pixel in size.
   */
  private static final int MAX_PATCHES_ON_SCAN = 60_000;

  /** Maximum number of points of a scan that is re-read to shade the map. */
  private static final long MAX_POINTS_READ = 10_000_000;

  private static final int MAX_POINTS_DRAWN = 1_200_000;

  private final StoredResult stored;
  private final DeformationLayer layer;
  private final EpochReport last;
  private final StagedOutput output;
  private final @Nullable ScanPoints scan;

  ReportMaps(
      CompareResult result, List<EpochReport> reports, StagedOutput output, Progress progress) {
    stored = result.stored();
    layer = stored.layer();
    last = reports.get(reports.size() - 1);
    this.output = output;
    CompareSummary summary = result.summary();
    boolean worthReading =
        summary.parts() == null
            && layer.axis().isEmpty()
            && last.rows().size() < MAX_PATCHES_ON_SCAN
            && last.files().stream().mapToLong(Intake.Content::points).sum() <= MAX_POINTS_READ;
    scan =
        !worthReading
            ? null
            : CurrentRunSources.lastOf(result, last)
                .toDraw(new CloudSample(MAX_POINTS_DRAWN), progress)
                .orElse(null);
  }

  /** Returns the map of the last epoch, with its regions and objects, and any events. */
  byte[] movement(Optional<Chronicle> chronicle) {
    int epoch = layer.laterEpochs();
    ComparisonMaps maps =
        mapsOf(layer, ColourScale.of(layer))
            .outlining(stored.campaign().regionsOf(epoch), stored.campaign().objectsOf(epoch))
            .between(
                List.of(),
                chronicle
                    .filter(found -> !found.events().isEmpty())
                    .map(
                        found ->
                            new MapScene.Stacked(
                                "Events",
                                EventLayer.of(found, found.epochs().size(), event -> List.of()),
                                1))
                    .stream()
                    .toList());
    return write(
        "map.png",
        layer.cell() > last.cell() ? maps.sampling(last.totals(), last.cell()) : maps,
        "Deformation from " + layer.epochNames().get(0) + " to " + layer.epochNames().get(epoch));
  }

  byte[] velocity() {
    DeformationLayer velocities = stored.campaign().velocities(layer);
    return write(
        "velocity-map.png",
        mapsOf(velocities, ColourScale.of(velocities, "/" + stored.campaign().timeUnit())),
        "Velocity from "
            + layer.epochNames().get(0)
            + " to "
            + layer.epochNames().get(layer.laterEpochs()));
  }

  byte[] tolerance(double limit) {
    return write(
        "tolerance-map.png",
        mapsOf(layer, ColourScale.ofTolerance(limit)),
        "In or out of tolerance");
  }

  /**
   * Returns the PNG of what a test assuming independent errors would flag. The rows are the last
   * epoch's, renumbered as epoch 1.
   */
  byte[] whiteNoise(List<PatchResult> rows) {
    DeformationLayer white =
        new DeformationLayer(
            List.of(layer.epochNames().get(0), layer.epochNames().get(layer.laterEpochs())),
            layer.cell(),
            layer.rule(),
            rows);
    return write(
        "white-noise-map.png",
        mapsOf(white, ColourScale.of(white)),
        "Not the result: what a white-noise test would claim");
  }

  private ComparisonMaps mapsOf(DeformationLayer shown, ColourScale scale) {
    return new ComparisonMaps(shown, shown.laterEpochs(), stored.crs(), scale).on(scan);
  }

  private byte[] write(String name, ComparisonMaps maps, String title) {
    byte[] png = maps.sheet(title).toPng();
    output.write(name, file -> Files.write(file, png));
    return png;
  }
}
