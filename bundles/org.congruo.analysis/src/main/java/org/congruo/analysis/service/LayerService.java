package org.congruo.analysis.service;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Bounds;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.PatchResult;

/**
 * An OSGi service that gives Congruo's results to a host's own map. Its methods take time, and may
 * be called from any thread.
 */
public interface LayerService {
  /**
   * Returns the layers of a comparison: the movement of each later epoch, then any velocity, then
   * what could be detected.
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

    /** Draws the plan on a transparent image, from its top left corner, with square pixels. */
    BufferedImage render(double west, double north, double metresPerPixel, int width, int height);
  }
}
