package org.congruo.render.map;

import java.awt.Graphics2D;
import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;

/** Something that a map can show from any side. Immutable, so any thread may draw it. */
public interface MapLayer {
  /**
   * One line of a legend.
   *
   * @param outlined whether the colour is that of a line
   */
  record Swatch(String label, int rgb, boolean hatched, String note, boolean outlined) {
    public Swatch(String label, int rgb, boolean hatched, String note) {
      this(label, rgb, hatched, note, false);
    }

    public Swatch(String label, int rgb) {
      this(label, rgb, false, "");
    }

    public static Swatch ofOutline(String label, int rgb, String note) {
      return new Swatch(label, rgb, false, note, true);
    }
  }

  void paint(Surface surface);

  /** Draws the layer on paper: as lines and areas where it has such, and else as a fine picture. */
  default void print(Graphics2D graphics, MapScene scene) {
    Surface surface = new Surface(scene, scene.printDensity(), Detail.FULL);
    paint(surface);
    surface.printOn(graphics);
  }

  /** Returns the layer in a style, as far as that applies to it. It takes no time. */
  default MapLayer styled(LayerStyle style) {
    return this;
  }

  /** Returns the attribution that must stand on every map of it, or nothing. */
  default String credit() {
    return "";
  }

  /**
   * Returns what lies at a place on the map, or within so many metres of it; nothing for nothing.
   * It may take a while.
   */
  default List<Fact> identify(Viewpoint viewpoint, Vector3 place, double reach) {
    return List.of();
  }

  List<Swatch> legend();

  /** Returns some places from all over the layer, to which a view is fitted. Heights may be NaN. */
  List<Vector3> landmarks();
}
