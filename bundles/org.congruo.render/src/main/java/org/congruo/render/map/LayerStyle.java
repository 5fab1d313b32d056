package org.congruo.render.map;

import org.jspecify.annotations.Nullable;

/**
 * The user's style for a layer. A null keeps the layer's default.
 *
 * @param rgb the colour of shapes that are not coloured by a test result
 * @param width a size factor for lines, marks and points
 * @param label the attribute that labels shapes; empty for no labels
 * @param ramp the colour ramp of a scan or an image
 */
public record LayerStyle(
    @Nullable Integer rgb, double width, @Nullable String label, @Nullable Ramp ramp) {
  public static final LayerStyle USUAL = new LayerStyle(null, 1, null, null);

  public LayerStyle coloured(int other) {
    return new LayerStyle(other, width, label, ramp);
  }
}
