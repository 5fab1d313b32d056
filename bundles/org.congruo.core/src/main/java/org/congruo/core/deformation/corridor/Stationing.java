package org.congruo.core.deformation.corridor;

import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Corridor;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.tube.Tube;
import org.congruo.core.work.Numbers;

/** Converts positions to chainage and offset along the axis of a corridor or a tube. */
public interface Stationing {
  /** Stationing for a result without an axis; chainage and offset are NaN. */
  Stationing NONE = point -> new Place(Double.NaN, Double.NaN);

  /**
   * A chainage and an offset, in metres. The offset is positive to the right, looking along the
   * axis.
   */
  record Place(double chainage, double offset) {
    /** Formats the position, such as "51.2 m, 3.4 m left". */
    public String describe() {
      return Numbers.fixed(chainage, 1) + " m, " + sideways();
    }

    public String sideways() {
      return Numbers.fixed(Math.abs(offset), 1) + (offset < 0 ? " m left" : " m right");
    }
  }

  Place locate(Vector3 point);

  static Stationing of(DeformationLayer layer) {
    Corridor corridor = layer.corridor();
    if (corridor != null) {
      return new Centreline(corridor)::locate;
    }
    if (layer.axis().isEmpty()) {
      return NONE;
    }
    Tube tube = new Tube(layer.axis());
    return point -> {
      Tube.Place place = tube.locate(point);
      return new Place(place.chainage(), place.outwards().dot(place.right()));
    };
  }

  default boolean exists() {
    return !equals(NONE);
  }

  /** Returns the chainages that a region's outline reaches. */
  default Span spanOf(Region region) {
    return Span.of(
        Stream.concat(
                Stream.of(region.centre()),
                region.faces().stream().flatMap(face -> face.outline().stream()))
            .mapToDouble(corner -> locate(corner).chainage())
            .toArray());
  }
}
