package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ConfidenceEllipsoid;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.work.Numbers;

/**
 * The lines for drawing a network's movement arrows and ellipses. With one epoch, the ellipses show
 * the uncertainty of the coordinates. With several epochs, they show the uncertainty of the
 * movements.
 *
 * @param enlarged the factor by which arrows and ellipses are magnified
 */
public record NetworkDrawing(NetworkEpochs epochs, double alpha, double enlarged) {
  /** Target length of the longest arrow, as a share of the median sight length. */
  private static final double ARROW_TO_SIGHT_RATIO = 0.25;

  /** Length of an arrowhead, as a share of the arrow's length. */
  private static final double BARB_LENGTH = 0.25;

  /** Half-width of an arrowhead, as a share of the arrow's length. */
  private static final double BARB_WIDTH = 0.1;

  /** An arrow or an ellipse. Epochs are counted from 0. */
  public record Figure(int epoch, String id, String verdict, List<Vector3> corners) {}

  /** A line between two points that are joined by observations. */
  public record Link(
      int epoch, String from, String to, int observations, boolean wrong, List<Vector3> ends) {}

  public static NetworkDrawing of(NetworkEpochs epochs, double alpha) {
    NetworkDrawing plain = new NetworkDrawing(epochs, alpha, 1);
    double sight =
        Quantiles.median(
            plain.links().stream()
                .mapToDouble(link -> link.ends().get(1).minus(link.ends().get(0)).length())
                .toArray());
    Map<String, Vector3> places =
        IntStream.range(0, epochs.first().network().marks().size())
            .boxed()
            .collect(Collectors.toMap(epochs.first().network()::idOf, plain::placeOf));
    double largest =
        Stream.concat(plain.ellipses().stream(), plain.arrows().stream())
            .flatMapToDouble(
                one ->
                    one.corners().stream()
                        .mapToDouble(
                            corner -> corner.minus(places.getOrDefault(one.id(), corner)).length()))
            .max()
            .orElse(0);
    double fitting = ARROW_TO_SIGHT_RATIO * sight / largest;
    return new NetworkDrawing(
        epochs,
        alpha,
        Double.isFinite(fitting)
            ? Math.max(1, Numbers.roundUp(Math.max(1, fitting / 2), 1, 2, 5, 10))
            : 1);
  }

  /** Returns a point's position in the first epoch, with 0 for unknown coordinates. */
  public Vector3 placeOf(int point) {
    return known(epochs.first().placeOf(point));
  }

  /** Returns a point's verdict in the last epoch; empty if there is only one epoch. */
  public String verdictOf(int point) {
    return epochs.later().isEmpty()
        ? ""
        : lastOf(point).map(Movements.Moved::verdict).orElse("untestable");
  }

  public Optional<Movements.Moved> lastOf(int point) {
    return epochs.later().stream()
        .skip(Math.max(0, epochs.later().size() - 1))
        .flatMap(last -> last.points().stream())
        .filter(one -> one.point() == point)
        .findFirst();
  }

  public List<Link> links() {
    List<Link> links = new ArrayList<>();
    for (int epoch = 0; epoch < epochs.adjustments().size(); epoch++) {
      SpatialAdjustment one = epochs.adjustments().get(epoch);
      Set<Integer> wrong =
          one.outliers().stream().map(Snooping.Step::observation).collect(Collectors.toSet());
      Map<List<Integer>, List<Integer>> pairs = new LinkedHashMap<>();
      IntStream.range(0, one.network().observations().size())
          .forEach(
              i -> {
                Observed observed = one.network().observations().get(i);
                observed
                    .points()
                    .filter(end -> observed.from() >= 0 && end != observed.from())
                    .forEach(
                        end ->
                            pairs
                                .computeIfAbsent(
                                    List.of(
                                        Math.min(end, observed.from()),
                                        Math.max(end, observed.from())),
                                    added -> new ArrayList<>())
                                .add(i));
              });
      int number = epoch;
      pairs.forEach(
          (ends, all) ->
              links.add(
                  new Link(
                      number,
                      one.network().idOf(ends.get(0)),
                      one.network().idOf(ends.get(1)),
                      all.size(),
                      all.stream().anyMatch(wrong::contains),
                      ends.stream().map(end -> known(one.placeOf(end))).toList())));
    }
    return links;
  }

  public List<Figure> arrows() {
    return ofMovements(this::arrowOf);
  }

  /** Returns an arrow as a polyline: the shaft, then the two barbs. */
  public List<Vector3> arrowOf(Movements.Moved moved) {
    Vector3 shaft = known(moved.movement()).times(enlarged);
    Vector3 tip = placeOf(moved.point()).plus(shaft);
    Vector3 neck = tip.minus(shaft.times(BARB_LENGTH));
    Vector3 side = shaft.cross(Vector3.UP).times(BARB_WIDTH);
    return List.of(placeOf(moved.point()), tip, neck.plus(side), tip, neck.minus(side));
  }

  public List<Figure> ellipses() {
    SpatialAdjustment first = epochs.first();
    double critical = new QuadraticFormTest(2, Double.POSITIVE_INFINITY).criticalValue(alpha);
    Stream<Figure> all =
        epochs.later().isEmpty()
            ? IntStream.range(0, first.network().marks().size())
                .mapToObj(
                    point ->
                        new Figure(
                            0,
                            first.network().idOf(point),
                            "",
                            rim(
                                ConfidenceEllipsoid.of(first.covarianceOf(point), critical),
                                placeOf(point))))
            : ofMovements(
                moved ->
                    rim(
                        moved.ellipsoid(alpha),
                        placeOf(moved.point()).plus(known(moved.movement()).times(enlarged))))
                .stream();
    return all.filter(
            one -> one.corners().stream().allMatch(corner -> Double.isFinite(corner.length())))
        .toList();
  }

  private List<Figure> ofMovements(Function<Movements.Moved, List<Vector3>> shape) {
    return IntStream.range(0, epochs.later().size())
        .boxed()
        .flatMap(
            later ->
                epochs.later().get(later).points().stream()
                    .filter(moved -> moved.dimensions() > 0)
                    .map(
                        moved ->
                            new Figure(
                                later + 1,
                                epochs.first().network().idOf(moved.point()),
                                moved.verdict(),
                                shape.apply(moved))))
        .toList();
  }

  private List<Vector3> rim(ConfidenceEllipsoid region, Vector3 centre) {
    return region.outline().stream().map(corner -> centre.plus(corner.times(enlarged))).toList();
  }

  static Vector3 known(Vector3 place) {
    return Mark.orElse(place, Vector3.ZERO);
  }
}
