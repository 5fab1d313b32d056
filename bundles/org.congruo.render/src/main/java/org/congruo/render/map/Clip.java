package org.congruo.render.map;

import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;

/** A clipping box: the intersection of slabs. Without slabs, nothing is clipped. */
public record Clip(List<Slab> slabs) {
  public static final Clip NONE = new Clip(List.of());

  /**
   * The space between two parallel planes. A point is inside if its dot product with the unit
   * vector {@code direction} lies within {@code span}.
   */
  public record Slab(Vector3 direction, Span span) {}

  /** Returns this clip narrowed to a rectangle on the map, at any depth. */
  public Clip within(Viewpoint side, Vector3 corner, Vector3 opposite) {
    return new Clip(
        Stream.concat(
                slabs.stream(),
                Stream.of(side.right(), side.up())
                    .map(
                        axis ->
                            new Slab(
                                axis,
                                Span.of(new double[] {corner.dot(axis), opposite.dot(axis)}))))
            .toList());
  }

  public boolean holds(Vector3 point) {
    for (Slab slab : slabs) {
      if (!slab.span().contains(point.dot(slab.direction()))) {
        return false;
      }
    }
    return true;
  }
}
