package org.congruo.render.map;

import org.jspecify.annotations.Nullable;

/**
 * How the user wants a layer drawn. A null leaves that as the layer has it.
 *
 * @param rgb of shapes that have no verdict of their own
 * @param width multiplies that of lines, marks and points
 * @param label the attribute that labels shapes; empty for no labels
 * @param ramp of a scan or a picture
 */
public record LayerStyle(
    @Nullable Integer rgb, double width, @Nullable String label, @Nullable Ramp ramp) {
  public static final LayerStyle USUAL = new LayerStyle(null, 1, null, null);

  public LayerStyle coloured(int other) {
    return new LayerStyle(other, width, label, ramp);
  }
}
