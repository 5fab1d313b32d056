package org.congruo.io.qgis;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.work.Markup;
import org.congruo.io.file.InputFiles;

/**
 * Builds QGIS style (QML) files. QGIS uses a QML file with the same base name as a raster as that
 * raster's default style. Without such a file, QGIS shows three bands as RGB.
 */
public final class Qml {
  private Qml() {}

  /** Returns the path of a raster's QML style file. */
  public static Path beside(Path raster) {
    return raster.resolveSibling(InputFiles.stem(raster) + ".qml");
  }

  /**
   * Returns the QML for a band of classes, in which the value 1 stands for the first legend entry.
   * Bands count from 1.
   */
  public static String ofClasses(int band, List<LegendEntry> legend) {
    return raster(
        "paletted",
        band,
        IntStream.range(0, legend.size())
            .mapToObj(i -> item("paletteEntry", String.valueOf(i + 1), legend.get(i)))
            .collect(Collectors.joining("", "<colorPalette>\n", "</colorPalette>\n")));
  }

  /**
   * Returns the QML that colours a band by value ranges. The legend must list the ranges in
   * ascending order.
   */
  public static String ofValues(int band, List<LegendEntry> legend) {
    return raster(
        "singlebandpseudocolor",
        band,
        legend.stream()
            .map(
                entry ->
                    item(
                        "item",
                        Double.isFinite(entry.to())
                            ? BigDecimal.valueOf(entry.to()).toPlainString()
                            : "inf",
                        entry))
            .collect(
                Collectors.joining(
                    "",
                    "<rastershader><colorrampshader colorRampType=\"DISCRETE\" classificationMode=\"2\" clip=\"0\">\n",
                    "</colorrampshader></rastershader>\n")));
  }

  static String document(String attributes, String body) {
    return "<!-- Written by Congruo -->\n<qgis version=\"3.22.0\" "
        + attributes
        + ">\n"
        + body
        + "</qgis>\n";
  }

  private static String raster(String type, int band, String body) {
    return document(
        "styleCategories=\"Symbology\"",
        "<pipe><rasterrenderer type=\"%s\" band=\"%s\" opacity=\"1\" alphaBand=\"-1\">\n%s</rasterrenderer></pipe>\n"
            .formatted(type, band, body));
  }

  private static String item(String tag, String value, LegendEntry entry) {
    return "<%s value=\"%s\" color=\"#%06x\" alpha=\"255\" label=\"%s\"/>\n"
        .formatted(tag, value, entry.rgb(), Markup.escape(entry.label()));
  }
}
