package org.congruo.core.georeference;

import java.util.function.Function;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.geodesy.TangentFrame;

/** The Cartesian frame in which geo-referencing is done, with its projection onto the map. */
public interface World {
  /** A flat local frame with x east, y north and z up, without a projection. */
  World FLAT =
      new World() {
        @Override
        public Rotation levelAt(Vector3 place) {
          return Rotation.NONE;
        }

        @Override
        public Vector3 toMap(Vector3 place) {
          return place;
        }
      };

  /** Returns the rotation from true east, north and up at a place into the frame. */
  Rotation levelAt(Vector3 place);

  Vector3 toMap(Vector3 place);

  /**
   * Returns a frame tangent to the ellipsoid. The map projection is applied last, because grid
   * north differs from true north by up to 3 degrees.
   */
  static World curved(TangentFrame frame, Function<Geodetic, Vector3> projection) {
    return new World() {
      @Override
      public Rotation levelAt(Vector3 place) {
        return frame.levelAt(place);
      }

      @Override
      public Vector3 toMap(Vector3 place) {
        return projection.apply(frame.toGeodetic(place));
      }
    };
  }
}
