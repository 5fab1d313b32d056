package org.congruo.analysis.internal.pipeline;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.cluster.Machine;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.core.deformation.series.Velocities;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.Voxel;
import org.congruo.io.layer.CampaignTables;
import org.congruo.io.layer.LayerCsv;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.LayerRaster;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.layer.RasterGrid;

/**
 * The stage that splits a block's patch results into parts, and writes the layers and tables of
 * each part.
 *
 * @param first the number, within the whole result, of this block's first part
 * @param patches the number of patches in the whole scene
 * @param regions the merged region to which each of this block's region pieces belongs, indexed by
 *     later epoch and then by piece
 */
record WriteParts(int first, long patches, List<List<Region>> regions)
    implements Stage<WriteParts.Written> {
  static final String STYLE = "style";

  record Written(List<PartIndex.Entry> parts) {}

  /** Counts the p-values of a block's velocities, for the correction over all blocks. */
  record CountTrends(List<Double> times, long patches) implements Stage<BinnedPValues> {
    @Override
    public BinnedPValues run(Block block) {
      return BinnedPValues.of(
          Velocities.pValues(visits(kept(block), times), block.survey().plan().rule(), patches));
    }
  }

  static int count(int patches, int size) {
    return (patches - 1) / size + 1;
  }

  @Override
  public Written run(Block block) {
    PartStyle style = block.shelf().get(STYLE, PartStyle.class);
    List<Judge.Kept> kept = kept(block);
    List<PatchSeries> series =
        kept.size() == 1
            ? List.of()
            : Velocities.of(
                visits(kept, style.campaign().times()),
                style.layer().rule(),
                style.trends(),
                patches);
    List<Vector3> centres = kept.get(0).rows().stream().map(row -> row.patch().centre()).toList();
    List<PartIndex.Entry> parts = new ArrayList<>();
    Set<Vector3> done = new HashSet<>();
    for (int[] own :
        split(
            Ranking.range(0, centres.size()),
            count(centres.size(), style.size()),
            centres,
            style.layer().cell())) {
      Set<Vector3> places =
          Arrays.stream(own).mapToObj(centres::get).filter(done::add).collect(Collectors.toSet());
      parts.add(
          write(
              first + parts.size(),
              block,
              style,
              Layers.withRows(
                  style.layer(),
                  kept.stream()
                      .flatMap(epoch -> Arrays.stream(own).mapToObj(epoch.rows()::get))
                      .toList()),
              new Campaign(
                  style.campaign().times(),
                  style.campaign().dated(),
                  regionsAt(places, kept),
                  series.isEmpty() ? series : Arrays.stream(own).mapToObj(series::get).toList())));
    }
    return new Written(parts);
  }

  /**
   * Splits patches into {@code parts} groups of equal size, by recursively cutting across the
   * longer side of their plan extent. {@code rows} holds their indices.
   */
  static List<int[]> split(int[] rows, int parts, List<Vector3> centres, double cell) {
    if (parts == 1) {
      return List.of(Arrays.stream(rows).sorted().toArray());
    }
    Vector3 size = Bounds.of(Arrays.stream(rows).mapToObj(centres::get).toList()).size();
    int along = size.x() >= size.y() ? 0 : 1;
    int[] sorted =
        Arrays.stream(rows)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(
                        row -> Voxel.step(centres.get(row).get(along), cell))
                    .thenComparingDouble(row -> centres.get(row).get(1 - along)))
            .mapToInt(Integer::intValue)
            .toArray();
    int cut = (int) ((long) rows.length * (parts / 2) / parts);
    List<int[]> all = new ArrayList<>(split(Arrays.copyOf(sorted, cut), parts / 2, centres, cell));
    all.addAll(
        split(Arrays.copyOfRange(sorted, cut, rows.length), parts - parts / 2, centres, cell));
    return all;
  }

  /**
   * Returns the regions of one part of the result. Each piece of a region is assigned to the part
   * that contains the piece's most displaced patch.
   */
  private List<Region> regionsAt(Set<Vector3> places, List<Judge.Kept> kept) {
    List<Region> found = new ArrayList<>();
    for (int epoch = 0; epoch < kept.size(); epoch++) {
      List<RegionPieces.Piece> pieces = kept.get(epoch).pieces().pieces();
      for (int i = 0; i < pieces.size(); i++) {
        Region whole = regions.get(epoch).get(i);
        if (places.contains(pieces.get(i).region().centre())) {
          found.add(
              RegionPieces.withFaces(
                  whole.numbered(epoch + 1, whole.number()), pieces.get(i).region().faces()));
        }
      }
    }
    found.sort(Layers.REGION_ORDER);
    return found;
  }

  private static PartIndex.Entry write(
      int number, Block block, PartStyle style, DeformationLayer layer, Campaign campaign) {
    String folder = String.format(Locale.ROOT, "%s/%05d/", PartIndex.FOLDER, number);
    Progress progress = Machine.silent(block.progress()::isCancelled);
    List<RasterGrid> grid = new ArrayList<>();
    block
        .files()
        .accept(
            folder + "deformation.gpkg",
            file ->
                LayerGeoPackage.write(
                    file,
                    new LayerGeoPackage.Content(layer, style.crs(), campaign, style.warnings()),
                    style.legends(),
                    progress));
    block
        .files()
        .accept(
            folder + "deformation.tif",
            file ->
                grid.add(
                    LayerRaster.write(
                        file,
                        layer,
                        style.crs(),
                        row -> LegendEntry.indexIn(style.legends().distance(), row),
                        progress)));
    block
        .files()
        .accept(
            folder + "deformation.qml",
            file ->
                Files.writeString(
                    file,
                    LayerRaster.styleOf(
                        layer.laterEpochs(), layer.laterEpochs(), style.legends().distance())));
    block.files().accept(folder + "patches.csv", file -> LayerCsv.write(file, layer, progress));
    if (!campaign.series().isEmpty()) {
      block
          .files()
          .accept(folder + "series.csv", file -> CampaignTables.writeSeries(file, layer, campaign));
    }
    PatchTotals tally = PatchTotals.of(layer.rows());
    return new PartIndex.Entry(
        number,
        folder + "deformation.gpkg",
        folder + "deformation.tif",
        grid.get(0),
        layer.rows().stream()
            .map(row -> Bounds.of(row.patch().outline()))
            .reduce(Bounds::union)
            .orElseThrow(),
        tally.patches(),
        tally.tested(),
        tally.significant());
  }

  private static List<Judge.Kept> kept(Block block) {
    return IntStream.range(1, block.survey().names().size())
        .mapToObj(epoch -> block.shelf().get(block.rowsFile(epoch), Judge.Kept.class))
        .toList();
  }

  private static List<Velocities.Visit> visits(List<Judge.Kept> kept, List<Double> times) {
    return IntStream.range(0, kept.size())
        .mapToObj(
            i ->
                new Velocities.Visit(
                    times.get(i + 1), kept.get(i).rows(), kept.get(i).referenceShares()))
        .toList();
  }
}
