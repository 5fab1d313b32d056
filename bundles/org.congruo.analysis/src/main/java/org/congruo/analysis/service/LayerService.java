package org.congruo.analysis.service;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Bounds;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.PatchResult;

/**
 * An OSGi service with which a host application shows Congruo's results on its own map. Its methods
 * are slow, and may be called from any thread.
 */
public interface LayerService {
  /**
   * Returns the layers of a comparison: the movement of each later epoch, then any velocity, then
   * the minimal detectable movement.
   *
   * @param result a folder that {@code compare} wrote, or its GeoPackage
   * @throws BadInputException if it cannot be read
   */
  List<Layer> open(Path result);

  /** One line of a legend, with its colour as 0xRRGGBB. */
  record LegendItem(String label, int rgb, boolean hatched) {}

  /** One layer. Coordinates are easting and northing in metres. */
  interface Layer {
    String name();

    /** Returns the coordinate system, or nothing for a local frame. */
    Optional<SpatialReference> crs();

    Bounds bounds();

    List<LegendItem> legend();

    /** Returns the patches with their outlines and numbers, for a host that draws them itself. */
    List<PatchResult> patches();

    /**
     * Renders the layer in plan view on a transparent image. {@code west} and {@code north} are the
     * map coordinates of its top left corner.
     */
    BufferedImage render(double west, double north, double metresPerPixel, int width, int height);
  }
}
