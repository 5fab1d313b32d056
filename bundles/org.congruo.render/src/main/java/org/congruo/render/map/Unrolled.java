package org.congruo.render.map;

import java.util.List;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.tube.Tube;
import org.congruo.core.numeric.Quantiles;

/**
 * Unrolls a tunnel or shaft into a flat map, as seen from above its crown. Chainage runs to the
 * right, and the left wall is at the top.
 */
final class Unrolled {
  /** Approximate length of each view of a long tunnel, as a multiple of its circumference. */
  private static final double STRETCH = 4;

  private static final int MAX_STRETCHES = 6;

  private Unrolled() {}

  static List<FaceOnView> views(DeformationLayer layer, int epoch) {
    Tube tube = new Tube(layer.axis());
    List<PatchResult> rows = layer.rowsOf(epoch);
    List<Tube.Place> places = rows.stream().map(row -> tube.locate(row.patch().centre())).toList();
    double radius =
        Quantiles.median(places.stream().mapToDouble(place -> place.outwards().length()).toArray());
    double outwards =
        IntStream.range(0, rows.size())
            .mapToDouble(i -> places.get(i).outwards().unit().dot(rows.get(i).patch().normal()))
            .sum();
    Viewpoint side = Viewpoint.unrolled(new Viewpoint.Lining(radius, tube.isShaft(), outwards < 0));
    Span along = Span.of(places.stream().mapToDouble(Tube.Place::chainage).toArray());
    int stretches =
        (int)
            Math.max(
                1,
                Math.min(
                    MAX_STRETCHES, Math.round(along.length() / (STRETCH * 2 * Math.PI * radius))));
    return IntStream.range(0, rows.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i ->
                    Math.min(
                        stretches - 1,
                        (int)
                            (stretches
                                * (places.get(i).chainage() - along.from())
                                / along.length())),
                TreeMap::new,
                Collectors.mapping(
                    i -> flat(rows.get(i), places.get(i), tube, radius), Collectors.toList())))
        .values()
        .stream()
        .map(stretch -> new FaceOnView(side, 0, stretch, layer.cell()))
        .toList();
  }

  private static PatchResult flat(PatchResult row, Tube.Place middle, Tube tube, double radius) {
    // Take each corner's angle relative to the patch centre, so that a patch on the cut line of the
    // unrolled surface is not torn apart.
    UnaryOperator<Vector3> unroll =
        corner -> {
          Tube.Place place = tube.locate(corner);
          return new Vector3(
              place.chainage(),
              -radius
                  * (middle.angle()
                      + Math.IEEEremainder(place.angle() - middle.angle(), 2 * Math.PI)),
              0);
        };
    Patch patch = row.patch();
    return new PatchResult(
        row.epoch(),
        new Patch(
            unroll.apply(patch.centre()),
            // Do not unroll the normal. The legend needs the real normal to choose words such as
            // "up" or "out" for the sign of a distance.
            patch.normal(),
            patch.face().map(unroll).facing(Vector3.UP),
            patch.name()),
        row.referencePoints(),
        row.epochPoints(),
        row.verdict(),
        row.measurement(),
        row.reason());
  }
}
