package org.congruo.analysis.internal.parts;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.PartIndex;

/** Puts the parts of a stored result together again. */
public final class Layers {
  /** A patch on the map takes about so many bytes of the heap. */
  private static final int BYTES_PER_PATCH = 2500;

  /** More patches take too long to open and to draw. */
  private static final long MOST_PATCHES = 1_000_000;

  private Layers() {}

  /** Returns all patches of an index, or its overview if they are too many. */
  public static LayerGeoPackage.Content open(Path index) {
    return open(index, Math.min(MOST_PATCHES, Runtime.getRuntime().maxMemory() / BYTES_PER_PATCH));
  }

  static LayerGeoPackage.Content open(Path index, long mostPatches) {
    List<PartIndex.Listed> parts = PartIndex.read(index);

    if (parts.isEmpty()
        || parts.stream().mapToLong(PartIndex.Listed::patches).sum() > mostPatches) {
      return LayerGeoPackage.read(index.resolveSibling(PartIndex.OVERVIEW));
    }
    List<LayerGeoPackage.Content> all =
        parts.stream().map(part -> LayerGeoPackage.read(part.layer())).toList();
    SortedMap<Integer, List<Region>> pieces =
        all.stream()
            .flatMap(part -> part.campaign().regions().stream())
            .collect(Collectors.groupingBy(Region::number, TreeMap::new, Collectors.toList()));
    LayerGeoPackage.Content first = all.get(0);
    return new LayerGeoPackage.Content(
        withRows(
            first.layer(), all.stream().flatMap(part -> part.layer().rows().stream()).toList()),
        first.crs(),
        withRegions(
            first.campaign(),
            pieces.values().stream()
                .map(
                    region ->
                        RegionPieces.withFaces(
                            region.get(0),
                            region.stream().flatMap(piece -> piece.faces().stream()).toList()))
                .toList()),
        first.warnings());
  }

  static DeformationLayer withRows(DeformationLayer layer, List<PatchResult> rows) {
    return new DeformationLayer(
        layer.epochNames(),
        layer.cell(),
        layer.rule(),
        rows,
        layer.holdsSurveyError(),
        layer.tolerance(),
        layer.axis());
  }

  public static Campaign withRegions(Campaign campaign, List<Region> regions) {
    return new Campaign(campaign.times(), campaign.dated(), regions, campaign.series());
  }
}
