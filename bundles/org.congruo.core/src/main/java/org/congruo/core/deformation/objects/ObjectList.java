package org.congruo.core.deformation.objects;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.DisjointSets;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Builds the numbered list of a scene's objects. If an object disappeared and another of the same
 * size appeared, the two are paired as one moved object.
 */
public final class ObjectList {
  /** Tolerance in metres for matching the length, width and height of a moved object. */
  private static final double SIZE_ERROR = 0.03;

  /**
   * Uncertain volumes widen the tolerance for matching an object's dimensions, by at most this
   * share of each dimension.
   */
  private static final double MAX_SIZE_SHARE = 0.1;

  private ObjectList() {}

  /** Merges the objects of all blocks, joining pieces that cross a block border. */
  public static List<ChangedObject> of(List<List<ChangedObject>> blocks) {
    List<ChangedObject> all =
        joined(blocks).stream()
            .sorted(Comparator.comparingDouble(one -> -one.volume().value()))
            .toList();
    int[] nearest = new int[all.size()];
    Arrays.setAll(
        nearest,
        i ->
            IntStream.range(0, all.size())
                .filter(k -> areAlike(all.get(i), all.get(k)))
                .boxed()
                .min(
                    Comparator.comparingDouble(
                        k -> all.get(k).centre().minus(all.get(i).centre()).length()))
                .orElse(-1));
    return IntStream.range(0, all.size())
        .mapToObj(
            i ->
                all.get(i)
                    .numbered(
                        1, i + 1, nearest[i] >= 0 && nearest[nearest[i]] == i ? nearest[i] + 1 : 0))
        .toList();
  }

  private static boolean areAlike(ChangedObject first, ChangedObject second) {
    double volume = (first.volume().value() + second.volume().value()) / 2;
    double doubt = 2 * Math.hypot(first.volume().sigma(), second.volume().sigma());
    double share = volume > 0 ? Math.min(MAX_SIZE_SHARE, doubt / volume / 2) : 0;
    return first.kind() != second.kind()
        && Math.abs(first.volume().value() - second.volume().value()) <= doubt
        && Stream.<ToDoubleFunction<ChangedObject>>of(
                ChangedObject::length, ChangedObject::width, ChangedObject::height)
            .allMatch(
                size ->
                    Math.abs(size.applyAsDouble(first) - size.applyAsDouble(second))
                        < SIZE_ERROR
                            + share * (size.applyAsDouble(first) + size.applyAsDouble(second)) / 2);
  }

  private static List<ChangedObject> joined(List<List<ChangedObject>> blocks) {
    List<ChangedObject> pieces = blocks.stream().flatMap(List::stream).toList();
    int[] owners =
        IntStream.range(0, blocks.size())
            .flatMap(block -> blocks.get(block).stream().mapToInt(piece -> block))
            .toArray();
    List<Polygon> plans = pieces.stream().map(piece -> Flat.PLAN.project(piece.outline())).toList();
    STRtree index = new STRtree();
    IntStream.range(0, plans.size())
        .forEach(i -> index.insert(plans.get(i).getEnvelopeInternal(), i));
    DisjointSets objects = new DisjointSets(pieces.size());
    for (int i = 0; i < pieces.size(); i++) {
      List<?> near = index.query(plans.get(i).getEnvelopeInternal());
      for (int k : near.stream().map(Integer.class::cast).toList()) {
        if (owners[i] != owners[k]
            && pieces.get(i).kind() == pieces.get(k).kind()
            && plans.get(i).intersects(plans.get(k))) {
          objects.join(i, k);
        }
      }
    }
    return objects.sets().stream()
        .map(set -> Arrays.stream(set).mapToObj(pieces::get).reduce(ObjectList::sum).orElseThrow())
        .toList();
  }

  private static ChangedObject sum(ChangedObject first, ChangedObject second) {
    Rectangle box =
        Rectangle.around(
            PointCloud.of(
                Stream.of(first, second)
                    .flatMap(one -> one.outline().outline().stream())
                    .toList()));
    Span heights = heightsOf(first).union(heightsOf(second));
    return new ChangedObject(
        0,
        0,
        first.kind(),
        box.place(box.first().centre(), box.second().centre(), heights.centre()),
        first.points() + second.points(),
        new Estimate(
            first.volume().value() + second.volume().value(),
            first.volume().sigma() + second.volume().sigma()),
        first.leastVolume() + second.leastVolume(),
        first.greatestVolume() + second.greatestVolume(),
        box.length(),
        box.width(),
        heights.length(),
        box.at(heights.from()),
        0);
  }

  private static Span heightsOf(ChangedObject object) {
    return new Span(object.centre().z(), object.centre().z()).widened(object.height() / 2);
  }
}
