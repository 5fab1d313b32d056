package org.congruo.io.qgis;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.work.Markup;

/**
 * One rule of a QGIS vector style, and how its features are drawn.
 *
 * @param filter a QGIS expression
 * @param pass QGIS's rendering pass; higher passes are drawn on top
 */
record Symbol(String label, String filter, Form form, int rgb, int pass) {
  enum Form {
    /**
     * A filled polygon with an outline of the same colour. The outline keeps vertical walls visible
     * in plan view.
     */
    FILL,
    HATCH,
    OUTLINE,
    LINE,
    MARK
  }

  String rule(int number) {
    return "<rule key=\"class%s\" symbol=\"%s\" label=\"%s\" filter=\"%s\"/>\n"
        .formatted(number, number, Markup.escape(label), Markup.escape(filter));
  }

  String xml(int number) {
    String colour = (rgb >> 16) + "," + ((rgb >> 8) & 0xFF) + "," + (rgb & 0xFF) + ",255";
    String layers =
        switch (form) {
          case FILL -> fill(colour, "solid", "0.1");
          case HATCH -> fill("255,255,255,255", "solid", "0.1") + fill(colour, "b_diagonal", "0.2");
          case OUTLINE -> fill(colour, "no", "0.4");
          case LINE -> layer("SimpleLine", "line_color", colour, "line_width", "0.4");
          case MARK ->
              layer(
                  "SimpleMarker", "color", colour, "size", "2", "outline_color", "255,255,255,255");
        };
    String type = form == Form.LINE ? "line" : form == Form.MARK ? "marker" : "fill";
    return "<symbol name=\"%s\" type=\"%s\" alpha=\"1\">\n%s</symbol>\n"
        .formatted(number, type, layers);
  }

  private String fill(String colour, String style, String width) {
    return layer(
        "SimpleFill",
        "color",
        colour,
        "style",
        style,
        "outline_color",
        colour,
        "outline_width",
        width);
  }

  /** Returns a symbol layer, given alternating option names and values. */
  private String layer(String kind, String... options) {
    return IntStream.range(0, options.length / 2)
        .mapToObj(
            i ->
                "<Option type=\"QString\" name=\"%s\" value=\"%s\"/>\n"
                    .formatted(options[2 * i], options[2 * i + 1]))
        .collect(
            Collectors.joining(
                "",
                "<layer class=\""
                    + kind
                    + "\" pass=\""
                    + pass
                    + "\" enabled=\"1\"><Option type=\"Map\">\n",
                "</Option></layer>\n"));
  }
}
