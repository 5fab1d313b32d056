package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Vector3;

/** Something that a map can show from any side. Immutable, so any thread may draw it. */
public interface MapLayer {
  /** One line of a legend. */
  record Swatch(String label, int rgb, boolean hatched, String note) {
    public Swatch(String label, int rgb) {
      this(label, rgb, false, "");
    }
  }

  void paint(Surface surface);

  List<Swatch> legend();

  /** Returns some places from all over the layer, to which a view is fitted. Heights may be NaN. */
  List<Vector3> landmarks();
}
