package org.congruo.analysis.map;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.corridor.Chainages;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.layer.CorridorTables;
import org.congruo.render.chart.Chart;
import org.congruo.render.export.Dxf;
import org.congruo.render.export.FeatureSet;
import org.congruo.render.map.ShapeLayer;

/** The cross-sections of a corridor, as a table or as a drawing. */
public record CorridorFile(int epoch, List<Chainages.CrossSection> sections) {
  /**
   * Movements are exaggerated so that the largest is about this fraction of the cross-section's
   * width.
   */
  private static final double DRAWN_MOVEMENT_SHARE = 0.05;

  private static final int MAX_SECTIONS = 100_000;

  /**
   * Computes a cross-section every {@code interval} metres. Throws if the result has no corridor
   * axis.
   */
  public static CorridorFile of(StyledResult shown, double interval) {
    Chainages patches = require(shown);
    Require.that(
        patches.span().length() / interval <= MAX_SECTIONS,
        Message.of(
            Setting.INTERVAL,
            " gives over " + Numbers.count(MAX_SECTIONS) + " cross-sections. Give a larger one."));
    List<Chainages.CrossSection> sections =
        patches.crossSections(interval).stream().filter(one -> !one.patches().isEmpty()).toList();
    Require.that(
        !sections.isEmpty(),
        Message.of(
            "No multiple of ",
            Setting.INTERVAL,
            " cuts a patch. They lie from chainage "
                + Numbers.fixed(patches.span().from(), 1)
                + " to "
                + Numbers.fixed(patches.span().to(), 1)
                + " m."));
    return new CorridorFile(shown.laterEpoch(), sections);
  }

  static Chainages require(StyledResult shown) {
    return shown
        .chainages()
        .orElseThrow(
            () ->
                new BadInputException(
                    Message.of(
                        Setting.INTERVAL,
                        " is for a corridor, and "
                            + shown.stored().folder()
                            + (shown.stationing().exists()
                                ? " is a tube, whose rings are in rings.csv. It needs an "
                                : " is none. Compare again with an "),
                        Setting.AXIS,
                        " along an open road.")));
  }

  /** Writes DXF if the name ends in .dxf, and otherwise a table. */
  public void write(Path file, Path name) throws IOException {
    if (InputFiles.extension(name).equals("dxf")) {
      Dxf.write(file, List.of(), drawing(), 1);
    } else {
      CorridorTables.writeSections(
          file, sections.stream().map(one -> new CorridorTables.Of<>(epoch, one)).toList());
    }
  }

  /**
   * Returns the DXF layers of the cross-sections. The x coordinate is the offset from the corridor
   * axis. The cross-sections are stacked along y. In each one, heights are measured from a datum
   * height rounded to whole metres.
   */
  private List<FeatureSet> drawing() {
    List<Chainages.Located> all = sections.stream().flatMap(one -> one.patches().stream()).toList();
    double width =
        Span.of(all.stream().mapToDouble(one -> one.place().offset()).toArray()).length();
    double largest =
        all.stream()
            .filter(one -> one.row().verdict().isSignificant())
            .mapToDouble(one -> Math.abs(one.row().distance()))
            .max()
            .orElse(0);
    double enlarged =
        largest * width == 0
            ? 1
            : Math.max(1, Numbers.roundUp(DRAWN_MOVEMENT_SHARE * width / largest / 2, 1, 2, 5, 10));
    List<ShapeLayer.Shape> surface = new ArrayList<>();
    List<ShapeLayer.Shape> untestable = new ArrayList<>();
    List<ShapeLayer.Shape> moved = new ArrayList<>();
    List<ShapeLayer.Shape> labels = new ArrayList<>();
    double base = 0;
    for (Chainages.CrossSection section : sections) {
      Span heights =
          Span.of(
              section.patches().stream()
                  .mapToDouble(one -> one.row().patch().centre().z())
                  .toArray());
      double datum = Math.floor(heights.from()) - 1;
      for (Chainages.Located one : section.patches()) {
        Patch patch = one.row().patch();
        Vector3 centre = new Vector3(one.place().offset(), base + patch.centre().z() - datum, 0);
        Vector3 normal = new Vector3(patch.normal().dot(section.right()), patch.normal().z(), 0);
        Vector3 half = normal.cross(Vector3.UP).times(Math.sqrt(patch.face().area()) / 2);
        (one.row().measurement() == null ? untestable : surface)
            .add(line(centre, half, Chart.GREY));
        if (one.row().verdict().isSignificant()) {
          moved.add(
              line(
                  centre.plus(normal.times(enlarged * one.row().distance())),
                  half,
                  one.row().distance() > 0 ? Chart.BLUE : Chart.ORANGE));
        }
      }
      labels.add(
          new ShapeLayer.Shape(
              ShapeLayer.Kind.POINT,
              List.of(List.of(new Vector3(0, base, 0))),
              0,
              "Chainage "
                  + Numbers.significant(section.chainage(), 9)
                  + " m, height "
                  + Numbers.fixed(datum, 0)
                  + " m",
              0));
      base += Math.ceil(heights.to() - datum + 2 + 2 * DRAWN_MOVEMENT_SHARE * width);
    }
    return List.of(
        new FeatureSet("Reference surface", surface),
        new FeatureSet("Untestable", untestable),
        new FeatureSet("Movement x" + Numbers.significant(enlarged, 3), moved),
        new FeatureSet("Axis", labels));
  }

  private static ShapeLayer.Shape line(Vector3 middle, Vector3 half, int rgb) {
    return new ShapeLayer.Shape(
        ShapeLayer.Kind.LINE, List.of(List.of(middle.minus(half), middle.plus(half))), rgb, "", 0);
  }
}
