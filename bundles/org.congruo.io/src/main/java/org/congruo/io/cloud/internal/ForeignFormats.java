package org.congruo.io.cloud.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.io.file.InputFiles;

/** Formats that users may take for a point cloud, and that Congruo does not read as one. */
public final class ForeignFormats {
  /**
   * A format, recognised by its space-separated extensions or by a regular expression for the start
   * of the file.
   */
  private record Format(String name, String extensions, String start) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format("a GRASS ASCII grid", "", "\\s*north:\\s.*"),
          new Format("a Surfer grid", "", "DS(AA|BB|RB).*"),
          new Format("an OFF mesh", "off", "C?OFF\\s.*"),
          new Format("a glTF model", "gltf glb", "glTF.*"),
          new Format("a VTK file", "vtk", "# vtk DataFile.*"),
          new Format("a DXF or DWG drawing", "dxf dwg", "\\s*0\\s+SECTION\\s.*"),
          new Format("an XML file", "kml gpx", "\\W{0,3}<\\?xml.*"),
          new Format("a JSON or GeoJSON file", "json geojson", "\\s*\\{\\s*\".*"),
          new Format("a Shapefile", "shp", ""),
          new Format("a GeoPackage or SQLite database", "gpkg", "SQLite format.*"),
          new Format("a ZIP archive or a spreadsheet", "zip xlsx ods", "PK\3\4.*"),
          new Format("a compressed archive", "gz 7z rar", ""),
          new Format("an Autodesk ReCap file", "rcs rcp", ""),
          new Format("a scanner's own file", "fls fws zfs rxp rdbx lgs lgsx ptg tzf", ""),
          new Format("a CloudCompare file", "", "CCB[2\0].*"),
          new Format("an ESRI zLAS file", "zlas", ""),
          new Format("a Leica GSI file", "gsi", "\\*?11\\d{4}\\+\\d{8}.*"),
          new Format("a RINEX file", "", ".{60}RINEX VERSION.*"),
          new Format("a trajectory", "pos llh nmea ubx sbet", ""));

  private static final int HEAD_BYTES = 2048;

  private ForeignFormats() {}

  /** Returns the name of a file's format, such as "a Shapefile", if it is in {@link #FORMATS}. */
  public static Optional<String> nameOf(Path file) {
    String start = new String(InputFiles.head(file, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    String extension = InputFiles.extension(file);
    return FORMATS.stream()
        .filter(
            format ->
                (!extension.isEmpty()
                        && List.of(format.extensions().split(" ", -1)).contains(extension))
                    || (!format.start().isEmpty() && start.matches("(?s)" + format.start())))
        .map(Format::name)
        .findFirst();
  }
}
