package org.congruo.render.map;

import java.util.Arrays;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;

/**
 * Computes relief shading from a depth buffer alone. It combines hillshading from the upper left
 * with eye-dome lighting, which darkens pixels behind an edge.
 */
final class Relief {
  static final int OPAQUE = 0xFF000000;

  /**
   * Rightward component of the direction to the light source, scaled so that the component towards
   * the viewer is 1.
   */
  private static final float LIGHT_RIGHT = -0.62f;

  /** Upward component of the direction to the light source, scaled like {@link #LIGHT_RIGHT}. */
  private static final float LIGHT_UP = 0.78f;

  private static final float AMBIENT = 0.42f;
  private static final float MIN_LIGHT = 0.4f;
  private static final float MAX_LIGHT = 1.14f;
  private static final float MAX_SLOPE = 2;

  /**
   * Threshold for edges in eye-dome lighting. A pixel is darkened if the slope of the depth buffer
   * changes by more than this across the pixel.
   */
  private static final float EDGE_FROM = 0.6f;

  /**
   * Strength of the darkening at edges. A pixel's brightness is divided by {@code 1 + EDGE_STRENGTH
   * * excess}, where the excess is the change of slope beyond {@link #EDGE_FROM}.
   */
  private static final float EDGE_STRENGTH = 0.12f;

  /**
   * In a plan or elevation, gentle relief is exaggerated until the 90th percentile of its slopes
   * reaches this value.
   */
  private static final double TARGET_SLOPE = 0.45;

  /** Maximum factor by which slopes are exaggerated. */
  private static final double MAX_EXAGGERATION = 5;

  private static final int SLOPE_SAMPLE = 4000;

  private final float[] depths;
  private final int width;
  private final int step;
  private final float[] light;

  /**
   * Computes the shading.
   *
   * @param depths each pixel's depth in metres towards the viewer, relative to the focal depth; NaN
   *     for an empty pixel
   * @param grain the size of one point or patch in pixels; finer detail is smoothed away
   */
  Relief(float[] depths, Surface surface, double grain) {
    this.depths = depths;
    width = surface.viewport().width();
    step = (int) Math.max(Math.round(surface.density()), Math.max(1, Math.round(0.6 * grain)));
    light = new float[depths.length];
    Viewpoint.Eye eye = surface.viewpoint().eye();
    float perMetre = (float) (surface.viewport().scale() / (2 * step));
    float gain = surface.viewpoint().isOblique() ? 1 : exaggeration(perMetre);
    float inverseEyeDistance = eye == null ? 0 : (float) (1 / eye.distance());
    for (int start = 0; start < depths.length; start += width) {
      lightRow(start, perMetre, gain, inverseEyeDistance);
    }
    if (step > 1) {
      blur(step / 2);
    }
  }

  /**
   * Returns a pixel's brightness factor: 1 for a surface that faces the viewer, less in shadow, and
   * slightly more towards the light.
   */
  float at(int pixel) {
    return light[pixel];
  }

  /**
   * Multiplies an ARGB colour by a brightness factor. A translucent colour becomes more opaque in
   * shadow.
   */
  static int lit(int argb, float light) {
    int factor = (int) (256 * light);
    int alpha = argb >>> 24;
    int shown = light < 1 ? 255 - (255 - alpha) * factor / 256 : alpha;
    factor = alpha == 255 ? factor : factor * alpha / Math.max(1, shown);
    return shown << 24
        | Math.min(255, (argb >> 16 & 255) * factor / 256) << 16
        | Math.min(255, (argb >> 8 & 255) * factor / 256) << 8
        | Math.min(255, (argb & 255) * factor / 256);
  }

  /**
   * Returns an ARGB overlay colour for a brightness factor: translucent black to darken the layers
   * beneath, or translucent white to brighten them.
   */
  static int veil(float light) {
    return light < 1 ? (int) (255 * (1 - light)) << 24 : (int) (255 * (light - 1)) << 24 | 0xFFFFFF;
  }

  private void lightRow(int start, float perMetre, float gain, float inverseEyeDistance) {
    int down = step * width;
    for (int column = 0; column < width; column++) {
      int at = start + column;
      float own = depths[at];
      if (Float.isNaN(own)) {
        light[at] = 1;
        continue;
      }
      float scale = perMetre / (1 - own * inverseEyeDistance);
      float left = riseTo(column >= step ? at - step : at, own) * scale;
      float right = riseTo(column + step < width ? at + step : at, own) * scale;
      float above = riseTo(at >= down ? at - down : at, own) * scale;
      float below = riseTo(at + down < depths.length ? at + down : at, own) * scale;
      float across = limited(gain * (right - left), MAX_SLOPE);
      float upward = limited(gain * (above - below), MAX_SLOPE);
      float direct =
          (1 - across * LIGHT_RIGHT - upward * LIGHT_UP)
              / (float) Math.sqrt(1 + across * across + upward * upward);
      float edges = positive(left + right - EDGE_FROM) + positive(above + below - EDGE_FROM);
      float all = (AMBIENT + (1 - AMBIENT) * direct) / (1 + EDGE_STRENGTH * edges);
      light[at] = all < MIN_LIGHT ? MIN_LIGHT : all > MAX_LIGHT ? MAX_LIGHT : all;
    }
  }

  private float riseTo(int pixel, float own) {
    float other = depths[pixel];
    return Float.isNaN(other) ? 0 : other - own;
  }

  // Clamps by comparisons, since Math.min and Math.max take several times as long on floats.
  private static float limited(float value, float most) {
    return value < -most ? -most : value > most ? most : value;
  }

  private static float positive(float value) {
    return value > 0 ? value : 0;
  }

  private float exaggeration(float perMetre) {
    int reach = 2 * step * (width + 1);
    double[] slopes =
        Arrays.stream(Sampling.scattered(Math.max(0, depths.length - reach), SLOPE_SAMPLE))
            .mapToDouble(at -> Math.abs(depths[at + reach] - depths[at]) * perMetre)
            .filter(Double::isFinite)
            .toArray();
    return slopes.length == 0
        ? 1
        : (float) Math.max(1, Math.min(MAX_EXAGGERATION, TARGET_SLOPE / Quantiles.of(slopes, 0.9)));
  }

  /**
   * Blurs the light with a box filter, using running sums along the rows and then down the columns.
   */
  private void blur(int radius) {
    int height = light.length / width;
    float share = 1f / (2 * radius + 1);
    float[] across = new float[light.length];
    for (int start = 0; start < light.length; start += width) {
      float sum = 0;
      for (int column = -radius; column < radius; column++) {
        sum += light[start + Math.max(0, Math.min(width - 1, column))];
      }
      for (int column = 0; column < width; column++) {
        sum += light[start + Math.min(width - 1, column + radius)];
        across[start + column] = sum * share;
        sum -= light[start + Math.max(0, column - radius)];
      }
    }
    float[] sums = new float[width];
    for (int row = -2 * radius; row < height; row++) {
      int entering = width * Math.max(0, Math.min(height - 1, row + radius));
      int leaving = width * Math.max(0, row - radius);
      for (int column = 0; column < width; column++) {
        sums[column] += across[entering + column];
        if (row >= 0) {
          light[row * width + column] = sums[column] * share;
          sums[column] -= across[leaving + column];
        }
      }
    }
  }
}
