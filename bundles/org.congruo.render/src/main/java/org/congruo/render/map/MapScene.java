package org.congruo.render.map;

import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Vector3;

/**
 * A stack of map layers, with the viewpoint and viewport from which they are drawn.
 *
 * @param layers in drawing order, the bottom layer first
 * @param origin the horizontal map position, in metres, that the axis labels as 0. It is used only
 *     in the elevation of a wall that is parallel to neither x nor y.
 */
public record MapScene(
    List<Stacked> layers, Viewpoint viewpoint, Viewport viewport, double origin, Clip clip) {
  /** Maximum image pixels per viewport pixel in print. */
  private static final double PRINT_DENSITY = 2.5;

  /** Maximum total pixel count of a printed image. */
  private static final double MAX_PRINT_PIXELS = 6e6;

  /** Image pixels per viewport pixel in a 3-D draft. */
  private static final double DRAFT_DENSITY = 0.7;

  public MapScene(List<Stacked> layers, Viewpoint viewpoint, Viewport viewport, double origin) {
    this(layers, viewpoint, viewport, origin, Clip.NONE);
  }

  /**
   * A map layer with its name and opacity.
   *
   * @param opacity from 0 to 1
   * @param attribution a credit line entered by the user, shown in addition to the layer's own; may
   *     be empty
   */
  public record Stacked(String name, MapLayer layer, double opacity, String attribution) {
    public Stacked(String name, MapLayer layer, double opacity) {
      this(name, layer, opacity, "");
    }
  }

  /**
   * A rendered map. {@code image} includes the margins, and {@code surface} holds the patch index
   * and depth of each pixel.
   */
  public record Picture(BufferedImage image, Surface surface) {}

  /**
   * Returns the viewport of this size in pixels that fits the given points, ignoring distant
   * outliers.
   */
  public static Viewport fit(List<Vector3> landmarks, Viewpoint viewpoint, int width, int height) {
    return Viewport.fitting(extentOf(landmarks, viewpoint), width, height);
  }

  private static Extent extentOf(List<Vector3> landmarks, Viewpoint viewpoint) {
    return Extent.withoutStrays(
        landmarks.stream()
            .filter(place -> viewpoint.isPlan() || !Double.isNaN(place.z()))
            .map(Viewpoint::withHeight)
            .map(
                place ->
                    new Extent(
                        viewpoint.u(place),
                        viewpoint.v(place),
                        viewpoint.u(place),
                        viewpoint.v(place)))
            .toList(),
        1);
  }

  /**
   * Returns a scene whose viewport fits the given points and has the aspect ratio of their extent.
   */
  public static MapScene around(
      List<Stacked> layers, Viewpoint viewpoint, List<Vector3> landmarks) {
    return around(layers, viewpoint, extentOf(landmarks, viewpoint));
  }

  static MapScene around(List<Stacked> layers, Viewpoint viewpoint, Extent extent) {
    double longest = Math.max(1e-6, Math.max(extent.width(), extent.height()));
    return new MapScene(
        layers,
        viewpoint,
        Viewport.fitting(
            extent,
            1 + (int) (1000 * extent.width() / longest),
            1 + (int) (1000 * extent.height() / longest)),
        extent.minU());
  }

  public MapScene with(List<Stacked> others) {
    return new MapScene(others, viewpoint, viewport, origin, clip);
  }

  public MapScene in(Viewport other) {
    return new MapScene(layers, viewpoint, other, origin, clip);
  }

  /**
   * Prints the map with its margins. The origin of {@code graphics} must be the viewport's top left
   * corner.
   */
  public void print(Graphics2D graphics) {
    MapPanel.around(
        graphics,
        this,
        () -> {
          if (viewpoint.isOblique()) {
            flatten(printDensity(), Detail.FULL).printOn(graphics);
            return;
          }
          for (Stacked stacked : layers) {
            Graphics2D own = (Graphics2D) graphics.create();
            own.clipRect(0, 0, viewport.width(), viewport.height());
            own.setComposite(AlphaComposite.SrcOver.derive((float) stacked.opacity()));
            stacked.layer().print(own, this);
            own.dispose();
          }
        });
  }

  /** Draws the map in its frame. The density is image pixels per viewport pixel. */
  public Picture render(double density, Detail detail) {
    // A 3-D draft is redrawn at every step of a rotation, so it uses coarser pixels.
    Surface all =
        flatten(detail.draft() && viewpoint.isOblique() ? DRAFT_DENSITY : density, detail);
    return new Picture(MapPanel.frame(all, this, density), all);
  }

  /** Renders only the layers, on a transparent background. */
  public BufferedImage bare(double density) {
    return flatten(density, Detail.FULL).image();
  }

  /** Returns the attributions of all layers as one line; empty unless the view is a plan. */
  String credits() {
    return viewpoint.isPlan()
        ? layers.stream()
            .flatMap(stacked -> Stream.of(stacked.layer().credit(), stacked.attribution()))
            .filter(credit -> !credit.isEmpty())
            .distinct()
            .collect(Collectors.joining("; "))
        : "";
  }

  double printDensity() {
    double pixels = Math.min(MAX_PRINT_PIXELS, Runtime.getRuntime().maxMemory() / 120.0);
    return Math.min(PRINT_DENSITY, Math.sqrt(pixels / viewport.width() / viewport.height()));
  }

  /**
   * Composites the layers into one image. In 3-D, opaque layers share a z-buffer and occlude each
   * other.
   */
  private Surface flatten(double density, Detail detail) {
    Surface all = new Surface(this, density, detail);
    Surface own = null;
    for (int i = 0; i < layers.size(); i++) {
      Stacked stacked = layers.get(i);
      if (stacked.opacity() == 1
          && (i == 0 || viewpoint.isOblique() || stacked.layer() instanceof ShapeLayer)) {
        stacked.layer().paint(all);
        continue;
      }
      if (own == null) {
        own = new Surface(this, density, detail);
      } else {
        own.clear();
      }
      stacked.layer().paint(own);
      all.cover(own, stacked.opacity());
    }
    return all;
  }

  /** Returns the world coordinates of the viewport's corners, anticlockwise from the lower left. */
  public List<Vector3> corners() {
    Extent shown = viewport.extent();
    return List.of(
        viewpoint.place(shown.minU(), shown.minV(), 0),
        viewpoint.place(shown.maxU(), shown.minV(), 0),
        viewpoint.place(shown.maxU(), shown.maxV(), 0),
        viewpoint.place(shown.minU(), shown.maxV(), 0));
  }
}
