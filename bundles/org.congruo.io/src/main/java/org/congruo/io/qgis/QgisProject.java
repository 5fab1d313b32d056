package org.congruo.io.qgis;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.congruo.core.SpatialReference;
import org.congruo.core.work.Markup;
import org.congruo.io.file.InputFiles;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A QGIS project, which refers to its files by relative paths.
 *
 * @param layers the topmost first
 * @param extent what it shows on opening, in metres
 */
public record QgisProject(
    String title, @Nullable SpatialReference crs, Envelope extent, List<Layer> layers) {
  /**
   * One layer of the QGIS project.
   *
   * @param source the data source string, in the syntax of the QGIS provider
   * @param crs a code such as EPSG:3857, or WKT; empty to use the project's coordinate system
   * @param qml the layer's style; empty for QGIS's default
   */
  public record Layer(
      String name, String provider, String source, String crs, String qml, boolean visible) {
    /**
     * A value for {@code crs} that tells QGIS to use the coordinate system declared in the layer's
     * file.
     */
    public static final String OWN_SYSTEM = "own";

    /**
     * Returns a layer for a user's vector file. {@code table} is the layer's name within the file,
     * and may be empty.
     */
    public static Layer ofVector(Path folder, Path file, String table) {
      return new Layer(
          table.isEmpty() ? InputFiles.stem(file) : table,
          "ogr",
          relativePath(folder, file) + (table.isEmpty() ? "" : "|layername=" + table),
          OWN_SYSTEM,
          "",
          true);
    }

    /** Returns a layer for a GeoPackage table. {@code folder} is the project's folder. */
    public static Layer ofTable(
        String name, Path folder, Path file, String table, String qml, boolean visible) {
      return new Layer(
          name, "ogr", relativePath(folder, file) + "|layername=" + table, "", qml, visible);
    }

    public static Layer ofRaster(
        String name, Path folder, Path file, String crs, String qml, boolean visible) {
      return new Layer(name, "gdal", relativePath(folder, file), crs, qml, visible);
    }

    private static String relativePath(Path folder, Path file) {
      String way = InputFiles.relative(folder, file);
      return way.startsWith("../") || Path.of(way).isAbsolute() ? way : "./" + way;
    }
  }

  public void write(Path file) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("project.qgs"));
      zip.write(xml().getBytes(StandardCharsets.UTF_8));
    }
  }

  private String xml() {
    double unit = crs == null ? 1 : crs.metresPerUnit();
    String own = crs == null ? "" : crs.epsg() == null ? crs.wkt() : crs.identifier();
    String box =
        "<xmin>%s</xmin><ymin>%s</ymin><xmax>%s</xmax><ymax>%s</ymax>"
            .formatted(
                extent.getMinX() / unit,
                extent.getMinY() / unit,
                extent.getMaxX() / unit,
                extent.getMaxY() / unit);
    StringBuilder tree = new StringBuilder();
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      String id = "congruo_layer_" + (i + 1);
      tree.append(
          "<layer-tree-layer id=\"%s\" name=\"%s\" checked=\"Qt::%s\" expanded=\"%s\"/>\n"
              .formatted(
                  id,
                  Markup.escape(layer.name()),
                  layer.visible() ? "Checked" : "Unchecked",
                  layer.visible() ? 1 : 0));
      all.append(xmlOf(layer, id, layer.crs().isEmpty() ? own : layer.crs()));
    }
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <qgis version="3.22.0" projectname="%1$s">
        <title>%1$s</title>
        <projectCrs>%2$s</projectCrs>
        <layer-tree-group>
        %3$s</layer-tree-group>
        <mapcanvas name="theMapCanvas"><extent>%4$s</extent><destinationsrs>%2$s</destinationsrs></mapcanvas>
        <projectlayers>
        %5$s</projectlayers>
        <properties>
        <Paths><Absolute type="bool">false</Absolute></Paths>
        <SpatialRefSys><ProjectionsEnabled type="int">1</ProjectionsEnabled></SpatialRefSys>
        </properties>
        </qgis>
        """
        .formatted(Markup.escape(title), systemOf(own), tree, box, all);
  }

  private static String xmlOf(Layer layer, String id, String crs) {
    String qml = layer.qml();
    // Embed the content of the QML's root element directly in the map layer.
    String style =
        qml.isEmpty()
            ? ""
            : qml.substring(qml.indexOf('>', qml.indexOf("<qgis")) + 1, qml.lastIndexOf("</qgis>"));
    return """
        <maplayer type="%s" labelsEnabled="%s">
        <id>%s</id><layername>%s</layername><datasource>%s</datasource><provider>%s</provider><srs>%s</srs>%s</maplayer>
        """
        .formatted(
            layer.provider().equals("ogr") ? "vector" : "raster",
            style.contains("<labeling") ? 1 : 0,
            id,
            Markup.escape(layer.name()),
            Markup.escape(layer.source()),
            layer.provider(),
            systemOf(crs),
            style);
  }

  private static String systemOf(String codeOrWkt) {
    String tag = codeOrWkt.startsWith("EPSG:") ? "authid" : "wkt";
    return codeOrWkt.isEmpty() || codeOrWkt.equals(Layer.OWN_SYSTEM)
        ? ""
        : "<spatialrefsys><%1$s>%2$s</%1$s></spatialrefsys>"
            .formatted(tag, Markup.escape(codeOrWkt));
  }
}
