package org.congruo.analysis.map;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.region.MovementFit;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.congruo.render.chart.Chart;
import org.congruo.render.chart.Profile;
import org.congruo.render.chart.Section;
import org.congruo.render.export.Dxf;
import org.congruo.render.export.FeatureSet;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.ViewFinder;
import org.congruo.render.map.Viewpoint;

/**
 * A section as a table or as a drawing.
 *
 * @param cuts each epoch's points along the section, by epoch name; empty if the scans are missing
 */
public record SectionFile(Profile profile, Map<String, List<Vector3>> cuts) {
  private static final int MAX_POINTS = 20_000;

  /**
   * Movements are exaggerated so that the largest is about this fraction of the section's length.
   */
  private static final double DRAWN_MOVEMENT_SHARE = 0.05;

  private static final List<Field<Profile.Station>> FIELDS =
      List.of(
          Field.number("along", Profile.Station::along),
          Field.number("x", one -> one.place().x()),
          Field.number("y", one -> one.place().y()),
          Field.number("z", one -> one.place().z()),
          Field.number("movement", one -> one.movement().value()),
          Field.number("sigma", one -> one.movement().sigma()),
          Field.number("lod", Profile.Station::lod),
          new Field<>("significant", "INTEGER", one -> one.verdict().isSignificant() ? 1 : 0),
          Field.number("fitted", one -> one.fitted().value()),
          Field.number("fitted_sigma", one -> one.fitted().sigma()));

  /**
   * Returns the profile along a line. If the line crosses several surfaces, the surface on which it
   * crosses the most patches is used. A significant patch counts five times in that choice. If the
   * end points have no heights, the line is taken to be drawn in plan view.
   */
  public static Profile profileAlong(StyledResult shown, Vector3 from, Vector3 to) {
    boolean inPlan = Double.isNaN(from.z());
    double reach = 3 * shown.judged().cell() + (inPlan ? 0 : 0.05 * to.minus(from).length());
    MovementFit.Errors errors = shown.sharedErrors();
    return ViewFinder.views(shown.shown(), shown.rows().get(0).epoch()).stream()
        .filter(view -> !inPlan || view.viewpoint().isPlan())
        .flatMap(
            view -> {
              Section section =
                  new Section(
                      view.viewpoint(), Viewpoint.withHeight(from), Viewpoint.withHeight(to));
              Predicate<PatchResult> near =
                  row ->
                      from.plus(
                                  to.minus(from)
                                      .times(
                                          section.along(row.patch().centre()) / section.length()))
                              .minus(row.patch().centre())
                              .length()
                          < reach;
              return Profile.of(
                  section,
                  view.rows().stream().filter(row -> inPlan || near.test(row)).toList(),
                  shown.perTime(),
                  errors)
                  .stream();
            })
        .max(
            Comparator.comparingInt(
                found ->
                    found.stations().stream()
                        .mapToInt(one -> one.verdict().isSignificant() ? 5 : 1)
                        .sum()))
        .orElseThrow(
            () ->
                new BadInputException(
                    Message.of(
                        Setting.SECTION,
                        " crosses no tested patch. The result lies around "
                            + Numbers.point(Bounds.of(shown.patches().landmarks()).centre())
                            + ", in metres. A line on a wall needs heights.")));
  }

  /** Writes DXF if the name ends in .dxf, and otherwise a table. */
  public void write(Path file, Path name) throws IOException {
    if (InputFiles.extension(name).equals("dxf")) {
      Dxf.write(file, List.of(), drawing(), 1);
    } else {
      CsvWriter.write(file, FIELDS, profile.stations());
    }
  }

  /**
   * Returns the DXF layers, with the distance along the section as x and the height as y, both in
   * metres.
   */
  private List<FeatureSet> drawing() {
    Section section = profile.section();
    List<Profile.Station> stations = profile.stations();
    double largest =
        stations.stream()
            .mapToDouble(one -> Math.abs(one.movement().value()) + one.lod())
            .max()
            .orElseThrow();
    double enlarged =
        Math.max(
            1, Numbers.roundUp(DRAWN_MOVEMENT_SHARE * section.length() / largest / 2, 1, 2, 5, 10));
    BiFunction<Integer, ToDoubleFunction<Profile.Station>, List<ShapeLayer.Shape>> line =
        (rgb, movement) ->
            List.of(
                new ShapeLayer.Shape(
                    ShapeLayer.Kind.LINE,
                    List.of(
                        stations.stream()
                            .map(
                                one ->
                                    new Vector3(
                                        one.along(),
                                        one.height() + enlarged * movement.applyAsDouble(one),
                                        0))
                            .toList()),
                    rgb,
                    "",
                    0));
    String times = " x" + Numbers.significant(enlarged, 3);
    List<FeatureSet> sets =
        new ArrayList<>(
            List.of(
                new FeatureSet("Reference surface", line.apply(Chart.GREY, one -> 0)),
                new FeatureSet(
                    "Movement" + times, line.apply(Chart.BLUE, one -> one.movement().value()))));
    if (profile.isSmooth()) {
      sets.add(
          new FeatureSet(
              "Deflection line" + times, line.apply(Chart.ORANGE, one -> one.fitted().value())));
    }
    cuts.forEach(
        (name, points) ->
            sets.add(
                new FeatureSet(
                    "Points " + name,
                    Arrays.stream(Sampling.scattered(points.size(), MAX_POINTS))
                        .mapToObj(points::get)
                        .map(
                            point ->
                                mark(
                                    section.along(point),
                                    section.heightOf(point),
                                    sets.size() % 2 == 0 ? Chart.GREEN : Chart.GREY,
                                    ""))
                        .toList())));
    double foot =
        Stream.concat(
                    stations.stream().map(Profile.Station::place),
                    cuts.values().stream().flatMap(List::stream))
                .mapToDouble(section::heightOf)
                .min()
                .orElseThrow()
            - enlarged * largest;
    List<Fact> figures = profile.figures();
    sets.add(
        new FeatureSet(
            "Figures",
            IntStream.range(0, figures.size())
                .mapToObj(
                    i ->
                        mark(
                            0,
                            foot - (i + 2) * section.length() / 50,
                            0,
                            figures.get(i).name() + ": " + figures.get(i).value()))
                .toList()));
    return sets;
  }

  private static ShapeLayer.Shape mark(double x, double y, int rgb, String label) {
    return new ShapeLayer.Shape(
        ShapeLayer.Kind.POINT, List.of(List.of(new Vector3(x, y, 0))), rgb, label, 0);
  }
}
