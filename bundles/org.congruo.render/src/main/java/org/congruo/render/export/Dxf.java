package org.congruo.render.export;

import java.awt.Color;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;

/** Writes 3-D shapes as an AutoCAD R12 DXF file, which every CAD program reads. */
public final class Dxf {
  /** Maximum length of a layer name in DXF R12. */
  private static final int MAX_NAME = 31;

  /** The five brightness levels of each hue in the AutoCAD Color Index, from 0 to 255. */
  private static final int[] VALUES = {255, 204, 153, 127, 76};

  /** The grey levels of colour indices 250 to 254. */
  private static final int[] GREYS = {51, 91, 132, 173, 214};

  /** AutoCAD's foreground colour index: black on paper, white on a dark screen. */
  private static final int FOREGROUND = 7;

  private final Writer out;
  private final double unit;
  private final double textHeight;
  private final Map<Integer, Integer> colours = new HashMap<>();

  private Dxf(Writer out, double unit, double textHeight) {
    this.out = out;
    this.unit = unit;
    this.textHeight = textHeight;
  }

  /**
   * Writes a DXF file with one layer per feature set. Areas with up to four corners and no holes
   * become filled faces; other areas and the outlines become polylines.
   *
   * @param unit the length in metres of the drawing's unit
   */
  public static void write(
      Path file, List<FeatureSet> areas, List<FeatureSet> outlines, double unit)
      throws IOException {
    List<FeatureSet> sets = Stream.concat(areas.stream(), outlines.stream()).toList();
    Bounds box =
        sets.stream()
            .flatMap(set -> set.shapes().stream())
            .map(
                shape ->
                    Bounds.of(shape.rings().get(0).stream().map(Viewpoint::withHeight).toList()))
            .reduce(Bounds::union)
            .orElse(new Bounds(Vector3.ZERO, Vector3.ZERO));
    List<String> names = new ArrayList<>();
    for (FeatureSet set : sets) {
      String name = nameOf(set.name());
      names.add(names.contains(name) ? nameOf(names.size() + "_" + name) : name);
    }
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.US_ASCII)) {
      Dxf dxf = new Dxf(out, unit, box.size().length() / 120);
      dxf.head(box, sets, names);
      dxf.groups(0, "SECTION", 2, "ENTITIES");
      for (int i = 0; i < sets.size(); i++) {
        for (ShapeLayer.Shape shape : sets.get(i).shapes()) {
          dxf.add(shape, names.get(i), i < areas.size());
        }
      }
      dxf.groups(0, "ENDSEC", 0, "EOF");
    }
  }

  /** Returns the AutoCAD Color Index that is nearest to an RGB colour. */
  static int indexOf(int rgb) {
    Color wanted = new Color(rgb);
    ToDoubleFunction<Integer> apart =
        index -> {
          Color own = colourAt(index);
          return Math.pow(own.getRed() - wanted.getRed(), 2)
              + Math.pow(own.getGreen() - wanted.getGreen(), 2)
              + Math.pow(own.getBlue() - wanted.getBlue(), 2);
        };
    int nearest =
        Collections.min(
            IntStream.range(10, 255).boxed().toList(), Comparator.comparingDouble(apart));
    return nearest == 250 ? FOREGROUND : nearest;
  }

  private static Color colourAt(int index) {
    int hue = index / 10 - 1;
    return index >= 250
        ? new Color(0x010101 * GREYS[index - 250])
        : Color.getHSBColor(hue / 24f, index % 2 == 0 ? 1 : 0.5f, VALUES[index % 10 / 2] / 255f);
  }

  private static String nameOf(String label) {
    String name =
        label
            .toUpperCase(Locale.ROOT)
            .replaceAll("(?<=\\d)\\.(?=\\d)", "P")
            .replaceAll("[^A-Z0-9]+", "_")
            .replaceAll("^_|_$", "");
    return name.isEmpty() ? "LAYER" : name.substring(0, Math.min(MAX_NAME, name.length()));
  }

  private void head(Bounds box, List<FeatureSet> sets, List<String> names) throws IOException {
    groups(
        999,
        "Written by Congruo",
        0,
        "SECTION",
        2,
        "HEADER",
        9,
        "$ACADVER",
        1,
        "AC1009",
        9,
        "$EXTMIN");
    place(0, box.min());
    groups(9, "$EXTMAX");
    place(0, box.max());
    groups(0, "ENDSEC", 0, "SECTION", 2, "TABLES", 0, "TABLE", 2, "LTYPE", 70, 1);
    groups(
        0, "LTYPE", 2, "CONTINUOUS", 70, 0, 3, "Solid line", 72, 65, 73, 0, 40, 0.0, 0, "ENDTAB");
    groups(0, "TABLE", 2, "LAYER", 70, sets.size());
    for (int i = 0; i < sets.size(); i++) {
      groups(
          0,
          "LAYER",
          2,
          names.get(i),
          70,
          0,
          62,
          sets.get(i).shapes().stream()
              .findFirst()
              .map(shape -> indexOf(shape.rgb()))
              .orElse(FOREGROUND),
          6,
          "CONTINUOUS");
    }
    groups(0, "ENDTAB", 0, "ENDSEC");
  }

  private void add(ShapeLayer.Shape shape, String layer, boolean filled) throws IOException {
    int colour = colours.computeIfAbsent(shape.rgb(), Dxf::indexOf);
    List<Vector3> outline = shape.rings().get(0);
    if (shape.kind() == ShapeLayer.Kind.POINT) {
      groups(0, "POINT", 8, layer, 62, colour);
      place(0, outline.get(0));
    } else if (filled && outline.size() <= 4 && shape.rings().size() == 1) {
      groups(0, "3DFACE", 8, layer, 62, colour);
      for (int corner = 0; corner < 4; corner++) {
        place(corner, outline.get(Math.min(corner, outline.size() - 1)));
      }
    } else {
      for (List<Vector3> ring : shape.rings()) {
        // Flag 8 marks a 3-D polyline, and flag 1 closes it.
        groups(
            0,
            "POLYLINE",
            8,
            layer,
            62,
            colour,
            66,
            1,
            70,
            shape.kind() == ShapeLayer.Kind.POLYGON ? 9 : 8);
        place(0, Vector3.ZERO);
        for (Vector3 corner : ring) {
          groups(0, "VERTEX", 8, layer, 70, 32);
          place(0, corner);
        }
        groups(0, "SEQEND", 8, layer);
      }
    }
    if (!shape.label().isEmpty()) {
      groups(
          0,
          "TEXT",
          8,
          layer,
          62,
          colour,
          40,
          Numbers.fixed(textHeight / unit, 4),
          1,
          escaped(shape.label()));
      place(0, outline.get(0));
    }
  }

  /**
   * Escapes non-ASCII characters, and the percent signs, carets and backslashes that start DXF
   * control codes. The text is cut at 200 characters.
   */
  private static String escaped(String text) {
    return text.chars()
        .limit(200)
        .mapToObj(
            letter ->
                letter < ' '
                    ? " "
                    : letter > '~' || "%^\\".indexOf(letter) >= 0
                        ? String.format(Locale.ROOT, "\\U+%04X", letter)
                        : Character.toString(letter))
        .collect(Collectors.joining());
  }

  private void place(int corner, Vector3 metres) throws IOException {
    for (int axis = 0; axis < 3; axis++) {
      groups(
          10 * (axis + 1) + corner,
          Numbers.fixed(Viewpoint.withHeight(metres).get(axis) / unit, 5));
    }
  }

  /** Writes alternating group codes and values. */
  private void groups(Object... lines) throws IOException {
    for (Object line : lines) {
      out.append(line.toString()).append("\r\n");
    }
  }
}
