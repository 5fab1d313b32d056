package org.congruo.analysis.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.pipeline.Layers;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.PartIndex;
import org.jspecify.annotations.Nullable;

/**
 * A comparison's result, as read from its folder.
 *
 * @param crs null for a local frame
 */
public record StoredResult(
    Path folder,
    DeformationLayer layer,
    @Nullable SpatialReference crs,
    Campaign campaign,
    List<String> warnings,
    List<Notice> notices) {
  /** The file name of the GeoPackage in a result folder. */
  public static final String GEOPACKAGE = "deformation.gpkg";

  /** The name of the report in a result folder. */
  public static final String REPORT = "report.html";

  /** Creates an instance with plain-text warnings. */
  public StoredResult(
      Path folder,
      DeformationLayer layer,
      @Nullable SpatialReference crs,
      Campaign campaign,
      List<String> warnings) {
    this(folder, layer, crs, campaign, warnings, Notices.behind(warnings));
  }

  /**
   * Opens a result folder or its GeoPackage. If a result in parts is too large for the heap, opens
   * its overview with a warning.
   */
  public static StoredResult open(Path folderOrGeoPackage) {
    Path file = require(folderOrGeoPackage);
    LayerGeoPackage.Content content =
        file.endsWith(PartIndex.FILE) ? Layers.open(file) : LayerGeoPackage.read(file);
    return new StoredResult(
        Objects.requireNonNull(file.getParent()),
        content.layer(),
        content.crs(),
        content.campaign(),
        Notices.of(content.warnings()),
        Notices.ranked(content.warnings()));
  }

  /** Returns the GeoPackage of a result, or throws if there is none. */
  public static Path require(Path folderOrGeoPackage) {
    Path path = folderOrGeoPackage.toAbsolutePath().normalize();
    Path file = Files.isDirectory(path) ? layerIn(path).orElse(path.resolve(GEOPACKAGE)) : path;
    Require.that(
        Files.exists(file),
        folderOrGeoPackage
            + " holds no "
            + GEOPACKAGE
            + ", so it is not the result of a comparison. Name a folder that congruo compare wrote. The results of other jobs have their own report.html.");
    return file;
  }

  /**
   * Returns a comparison folder's GeoPackage, or its index GeoPackage if the result is split into
   * parts; empty if it has neither.
   */
  public static Optional<Path> layerIn(Path folder) {
    return Stream.of(GEOPACKAGE, PartIndex.FILE)
        .map(folder::resolve)
        .filter(Files::exists)
        .findFirst();
  }

  /**
   * Returns whether a file is named like a comparison's GeoPackage, or like the index or overview
   * of a result in parts.
   */
  public static boolean isLayer(Path file) {
    return Stream.of(GEOPACKAGE, PartIndex.FILE, PartIndex.OVERVIEW).anyMatch(file::endsWith);
  }

  /** Returns the path of the HTML report. */
  public Path report() {
    return folder.resolve(REPORT);
  }
}
