package org.congruo.render.map;

/**
 * The visible part of a map. Pixels count right and down from its top left corner.
 *
 * @param centreU the horizontal map position of the viewport's centre, in metres
 * @param scale pixels per metre
 */
public record Viewport(double centreU, double centreV, double scale, int width, int height) {
  /** Fraction of the width or height that fitted content fills. */
  public static final double FILLED_SHARE = 0.94;

  static Viewport fitting(Extent extent, int width, int height) {
    double metresPerPixel = Math.max(extent.width() / width, extent.height() / height);
    double scale = FILLED_SHARE / (metresPerPixel > 0 ? metresPerPixel : 0.01);
    return new Viewport(extent.centreU(), extent.centreV(), scale, width, height);
  }

  public double x(double u) {
    return width / 2.0 + (u - centreU) * scale;
  }

  public double y(double v) {
    return height / 2.0 - (v - centreV) * scale;
  }

  public double u(double x) {
    return centreU + (x - width / 2.0) / scale;
  }

  public double v(double y) {
    return centreV - (y - height / 2.0) / scale;
  }

  /** Pans the map by a number of pixels. */
  public Viewport dragged(double right, double down) {
    return new Viewport(centreU - right / scale, centreV + down / scale, scale, width, height);
  }

  /** Zooms by a factor, keeping the map position under pixel (x, y) fixed. */
  public Viewport zoomed(double factor, double x, double y) {
    return new Viewport(
        u(x) + (centreU - u(x)) / factor,
        v(y) + (centreV - v(y)) / factor,
        scale * factor,
        width,
        height);
  }

  /**
   * Returns a viewport of another pixel size, scaled so that it still shows this one's whole
   * extent.
   */
  public Viewport fittedInto(int newWidth, int newHeight) {
    return new Viewport(
        centreU,
        centreV,
        scale * Math.min((double) newWidth / width, (double) newHeight / height),
        newWidth,
        newHeight);
  }

  public Viewport resized(int newWidth, int newHeight) {
    return new Viewport(centreU, centreV, scale, newWidth, newHeight);
  }

  Extent extent() {
    return new Extent(u(0), v(height), u(width), v(0));
  }
}
