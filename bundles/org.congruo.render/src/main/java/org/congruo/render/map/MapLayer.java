package org.congruo.render.map;

import java.awt.Graphics2D;
import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;

/**
 * A layer of a map, which can be drawn from any viewpoint. Immutable, so any thread may draw it.
 */
public interface MapLayer {
  /**
   * One line of a legend.
   *
   * @param outlined whether the colour sample is drawn as an outline instead of a filled box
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

  /**
   * Prints the layer: as vector graphics where possible, and otherwise as a high-resolution image.
   */
  default void print(Graphics2D graphics, MapScene scene) {
    Surface surface = new Surface(scene, scene.printDensity(), Detail.FULL);
    paint(surface);
    surface.printOn(graphics);
  }

  /**
   * Returns a copy of this layer drawn in the given style. Settings that do not apply to this kind
   * of layer are ignored. Implementations must be fast.
   */
  default MapLayer styled(LayerStyle style) {
    return this;
  }

  /** Returns the attribution that every map of this layer must show; empty if there is none. */
  default String credit() {
    return "";
  }

  /**
   * Returns the attributes of the feature within {@code reach} metres of a map position; empty if
   * there is none. May be slow.
   */
  default List<Fact> identify(Viewpoint viewpoint, Vector3 place, double reach) {
    return List.of();
  }

  List<Swatch> legend();

  /** Returns sample points spread over the layer, for fitting a view. Heights may be NaN. */
  List<Vector3> landmarks();
}
