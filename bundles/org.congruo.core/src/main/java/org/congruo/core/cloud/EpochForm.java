package org.congruo.core.cloud;

import java.util.List;
import org.congruo.core.Vector3;

/** The kind of data in an epoch: scan, raster or mesh. */
public sealed interface EpochForm {
  EpochForm SCAN = new Scan();

  /** A raw scan, with noise, stray points and vegetation. */
  record Scan() implements EpochForm {}

  /**
   * An epoch whose points are the pixel centres of a raster terrain model.
   *
   * @param size the longer edge of a pixel, in metres
   * @param centre the centre of an arbitrary pixel, which fixes the raster's position
   * @param square whether the pixels are square and aligned with the x and y axes
   */
  record Pixels(double size, Vector3 centre, boolean square) implements EpochForm {
    private static final double RELATIVE_TOLERANCE = 1e-6;

    /**
     * Derives the pixel geometry from the centres of a pixel and of its row and column neighbours.
     */
    public static Pixels of(List<Vector3> centres) {
      Vector3 across = centres.get(1).minus(centres.get(0));
      Vector3 down = centres.get(2).minus(centres.get(0));
      double size = Math.max(across.length(), down.length());
      return new Pixels(
          size,
          centres.get(0),
          Math.min(Math.abs(across.x()), Math.abs(down.y())) > (1 - RELATIVE_TOLERANCE) * size);
    }
  }

  /** The vertices of a mesh. */
  record Triangles(Mesh mesh) implements EpochForm {}
}
