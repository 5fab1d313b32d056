package org.congruo.io.cloud;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.congruo.core.BadInputException;
import org.congruo.io.cloud.internal.ForeignFormats;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PtsCloud;
import org.congruo.io.cloud.internal.PtxCloud;
import org.congruo.io.cloud.internal.TextCloud;
import org.congruo.io.cloud.internal.TiledCloud;
import org.congruo.io.cloud.internal.e57.E57Cloud;
import org.congruo.io.cloud.internal.las.LasCloud;
import org.congruo.io.cloud.internal.mesh.LandXmlMesh;
import org.congruo.io.cloud.internal.mesh.ObjMesh;
import org.congruo.io.cloud.internal.mesh.StlMesh;
import org.congruo.io.cloud.internal.pcd.PcdCloud;
import org.congruo.io.cloud.internal.ply.PlyCloud;
import org.congruo.io.cloud.internal.raster.AsciiGrid;
import org.congruo.io.cloud.internal.raster.TiffTerrain;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.picture.GeoTiff;

/** Chooses the reader for a cloud file, mainly by the file's content. */
final class CloudFormats {
  private static final String READABLE =
      " Give a LAS, LAZ, E57, PLY, PCD, PTX, PTS, VPC or XYZ text file, a GeoTIFF or ASCII grid, or an OBJ, STL or LandXML mesh.";

  private CloudFormats() {}

  static PointFile open(Path file, ReadOptions options) {
    InputFiles.require(file);
    String start = new String(InputFiles.head(file, 8), StandardCharsets.ISO_8859_1);
    String extension = InputFiles.extension(file);
    if (start.startsWith("LASF")) {
      return new LasCloud(file);
    }
    if (start.matches("(?s)(\u00EF\u00BB\u00BF)?ply\\s.*")) {
      return new PlyCloud(file);
    }
    if (start.equals("ASTM-E57")) {
      return new E57Cloud(file);
    }
    if (PcdCloud.recognises(file)) {
      return new PcdCloud(file);
    }
    if (GeoTiff.recognises(file)) {
      return new TiffTerrain(file);
    }
    if (AsciiGrid.recognises(file)) {
      return new AsciiGrid(file);
    }
    if (LandXmlMesh.recognises(file)) {
      return new LandXmlMesh(file);
    }
    if (StlMesh.recognises(file)) {
      return new StlMesh(file);
    }
    if (ObjMesh.recognises(file)) {
      return new ObjMesh(file);
    }
    if (VirtualCloud.is(file)) {
      return openTiles(file, options);
    }
    if (List.of("las", "laz", "ply", "e57", "pcd", "tif", "tiff", "obj").contains(extension)) {
      throw new BadInputException(
          file
              + (extension.matches("e57|obj") ? " is not an " : " is not a ")
              + extension.toUpperCase(Locale.ROOT)
              + " file: it does not start with that format's signature. Export it again, or give it its true extension.");
    }
    return openText(file, options);
  }

  private static PointFile openTiles(Path file, ReadOptions options) {
    List<PointFile> tiles = new ArrayList<>();
    List<CrsTag> systems = new ArrayList<>();
    for (Path path : VirtualCloud.tiles(file)) {
      PointFile tile = open(path, options);
      tiles.add(tile);
      systems.add(tile.crs().equals(CrsTag.NONE) ? CrsTag.beside(path) : tile.crs());
    }
    return new TiledCloud(file, tiles, systems, options.crs());
  }

  private static PointFile openText(Path file, ReadOptions options) {
    Optional<String> foreign = ForeignFormats.nameOf(file);
    if (foreign.isPresent() || !TextLines.isText(file)) {
      throw new BadInputException(
          file
              + foreign.map(name -> " is " + name + ", and").orElse(" is")
              + " not a point cloud in a format that Congruo reads."
              + READABLE);
    }
    if (PtxCloud.recognises(file)) {
      return new PtxCloud(file);
    }
    if (options.columns().isEmpty() && PtsCloud.recognises(file)) {
      return new PtsCloud(file);
    }
    return new TextCloud(file, options.columns(), options.flat() ? 2 : 3);
  }
}
