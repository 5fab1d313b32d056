package org.congruo.render.map;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.locationtech.jts.geom.Envelope;

/** A tiled background map, drawn in plan views only. */
public record BasemapLayer(Source source) implements MapLayer {
  /**
   * Maximum number of tile pixels per viewport pixel. At a higher resolution, the lettering on the
   * tiles would be too small to read in print.
   */
  private static final double MAX_DENSITY = 1.5;

  /** A thread-safe source of tiles. */
  public interface Source {
    /** Returns the available imagery of an area, with pixels of about {@code pixel} metres. */
    Optional<PictureLayer> over(Envelope area, double pixel, Detail detail);

    /** Returns the attribution of the tiles, and the reason if some are missing. */
    String credit();

    /** Returns the reason why tiles were missing from the last image; empty if none were. */
    Optional<String> fault();

    /** Returns the corners of the covered area; empty if it is unknown. */
    List<Vector3> corners();
  }

  @Override
  public void paint(Surface surface) {
    if (surface.viewpoint().isPlan() && surface.viewpoint().lining() == null) {

      source
          .over(
              surface.viewpoint().groundOf(surface.viewport().extent()),
              Math.max(1, surface.density() / MAX_DENSITY) / surface.viewport().scale(),
              surface.detail())
          .ifPresent(picture -> picture.paint(surface));
    }
  }

  @Override
  public MapLayer styled(LayerStyle style) {
    Ramp ramp = style.ramp();
    return ramp == null ? this : new Recoloured(this, ramp);
  }

  @Override
  public String credit() {
    return source.credit();
  }

  @Override
  public List<Swatch> legend() {
    return List.of();
  }

  @Override
  public List<Vector3> landmarks() {
    return source.corners();
  }
}
