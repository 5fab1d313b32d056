package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.io.layer.LayerCsv;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.LayerRaster;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.layer.RasterGrid;
import org.congruo.io.output.StagedFolder;
import org.congruo.io.storage.SharedFolder;

/**
 * Writes the layers and the table of one part.
 *
 * @param name the number that the part has in the result
 * @param regions the whole region of each of its pieces
 */
record WriteTask(Part part, int name, List<Region> regions) implements Task<PartIndex.Entry> {
  static final String STYLE = "style.json";

  @Override
  public PartIndex.Entry run(Workspace workspace) throws IOException {
    SharedFolder shared = workspace.shared(part.scratch());
    PartComparison.Style style = shared.value(STYLE, PartComparison.Style.class);
    JudgeTask.Kept kept = shared.value(part.fileOf(JudgeTask.ROWS), JudgeTask.Kept.class);
    DeformationLayer layer = Layers.withRows(style.layer(), kept.rows());
    List<Region> outlined =
        IntStream.range(0, regions.size())
            .mapToObj(
                i ->
                    RegionPieces.withFaces(
                        regions.get(i), kept.pieces().pieces().get(i).region().faces()))
            .sorted(Comparator.comparingInt(Region::number))
            .toList();
    Path local = Files.createDirectory(workspace.folder().resolve("result"));
    Progress progress = workspace.progress();
    LayerGeoPackage.write(
        local.resolve("deformation.gpkg"),
        new LayerGeoPackage.Content(
            layer, style.crs(), Layers.withRegions(style.campaign(), outlined), style.warnings()),
        style.legends(),
        progress);
    RasterGrid grid =
        LayerRaster.write(local.resolve("deformation.tif"), layer, style.crs(), progress);
    LayerCsv.write(local.resolve("patches.csv"), layer, progress);
    String folder = String.format(Locale.ROOT, "%s/%05d/", PartIndex.FOLDER, name);
    workspace.shared(style.staging()).putAll(StagedFolder.RESULT + folder, local);
    PatchTotals tally = PatchTotals.of(kept.rows(), layer.cell());
    return new PartIndex.Entry(
        name,
        folder + "deformation.gpkg",
        folder + "deformation.tif",
        grid,
        kept.rows().stream()
            .map(row -> Bounds.of(row.patch().outline()))
            .reduce(Bounds::union)
            .orElseThrow(),
        tally.patches(),
        tally.tested(),
        tally.significant());
  }
}
