package org.congruo.analysis.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.PartIndex;

/** Opens a result that is split into parts as one layer. */
public final class Layers {
  /** Approximate heap per patch on the map, in bytes. */
  private static final int BYTES_PER_PATCH = 2500;

  /** Maximum number of patches opened. More take too long to load and draw. */
  private static final long MAX_PATCHES = 1_000_000;

  static final Comparator<Region> REGION_ORDER =
      Comparator.comparingInt(Region::epoch).thenComparingInt(Region::number);

  private Layers() {}

  /** Returns whether a layer with this many rows fits the heap. */
  public static boolean fitsHeap(long rows) {
    return rows <= Runtime.getRuntime().maxMemory() / BYTES_PER_PATCH;
  }

  /**
   * Reads and merges all parts listed in an index file, or reads the overview if they hold too many
   * patches.
   */
  public static LayerGeoPackage.Content open(Path index) {
    return open(index, Math.min(MAX_PATCHES, Runtime.getRuntime().maxMemory() / BYTES_PER_PATCH));
  }

  static LayerGeoPackage.Content open(Path index, long mostPatches) {
    List<PartIndex.Listed> parts = PartIndex.read(index);

    if (parts.isEmpty()
        || parts.stream().mapToLong(PartIndex.Listed::patches).sum() > mostPatches) {
      return LayerGeoPackage.read(index.resolveSibling(PartIndex.OVERVIEW));
    }
    List<LayerGeoPackage.Content> all =
        parts.stream().map(part -> LayerGeoPackage.read(part.layer())).toList();
    SortedMap<Region, List<Face>> pieces = new TreeMap<>(REGION_ORDER);
    all.stream()
        .flatMap(part -> part.campaign().regions().stream())
        .forEach(
            piece ->
                pieces.computeIfAbsent(piece, unused -> new ArrayList<>()).addAll(piece.faces()));
    LayerGeoPackage.Content first = all.get(0);
    return new LayerGeoPackage.Content(
        withRows(
            first.layer(),
            all.stream()
                .flatMap(part -> part.layer().rows().stream())
                .sorted(Comparator.comparingInt(PatchResult::epoch))
                .toList()),
        first.crs(),
        new Campaign(
            first.campaign().times(),
            first.campaign().dated(),
            pieces.entrySet().stream()
                .map(region -> RegionPieces.withFaces(region.getKey(), region.getValue()))
                .toList(),
            all.stream().flatMap(part -> part.campaign().series().stream()).toList(),
            LayerGeoPackage.readObjects(index.resolveSibling(PartIndex.OVERVIEW))),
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
        layer.axis(),
        layer.corridor());
  }
}
