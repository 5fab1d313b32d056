package org.congruo.core.georeference;

import java.util.function.Function;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.geodesy.TangentFrame;

/** The frame of metres in which geo-referencing is done, and its way onto the map. */
public interface World {
  /** A local frame with x east, y north and z up, which is its own map. */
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
   * Returns the earth, projected last: the meridians of a map are up to 3 degrees off true north.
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
