package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;

/** An image layer recoloured by mapping each pixel's brightness to a colour ramp. */
record Recoloured(MapLayer picture, Ramp ramp) implements MapLayer {
  @Override
  public void paint(Surface surface) {
    if (!surface.viewpoint().isPlan()) {
      return;
    }
    picture.paint(surface);
    int[] colours = ramp.table();
    int[] pixels = surface.pixels();
    for (int at = 0; at < pixels.length; at++) {
      int argb = pixels[at];
      int brightness = (77 * (argb >> 16 & 255) + 150 * (argb >> 8 & 255) + 29 * (argb & 255)) >> 8;
      pixels[at] = (argb | 0xFFFFFF) & colours[brightness];
    }
  }

  @Override
  public List<Fact> identify(Viewpoint viewpoint, Vector3 place, double reach) {
    return picture.identify(viewpoint, place, reach);
  }

  @Override
  public List<Swatch> legend() {
    return picture.legend();
  }

  @Override
  public List<Vector3> landmarks() {
    return picture.landmarks();
  }

  @Override
  public String credit() {
    return picture.credit();
  }
}
