package org.congruo.core.deformation.measure;

import org.congruo.core.cloud.PatchPoints;

/** The mean and covariance of point positions in a patch's (u, v) coordinates. */
record Spread(double u, double v, double uu, double uv, double vv) {
  static Spread of(PatchPoints points) {
    double[] us = points.u();
    double[] vs = points.v();
    double u = 0;
    double v = 0;
    double uu = 0;
    double uv = 0;
    double vv = 0;
    for (int i = 0; i < us.length; i++) {
      u += us[i];
      v += vs[i];
      uu += us[i] * us[i];
      uv += us[i] * vs[i];
      vv += vs[i] * vs[i];
    }
    int n = us.length;
    return new Spread(
        u / n, v / n, (uu - u * u / n) / n, (uv - u * v / n) / n, (vv - v * v / n) / n);
  }

  /** Returns the standard deviation along a direction, times that direction's length. */
  double along(double du, double dv) {
    return Math.sqrt(Math.max(0, du * du * uu + 2 * du * dv * uv + dv * dv * vv));
  }

  /** Returns the least standard deviation in any direction. */
  double width() {
    return Math.sqrt(Math.max(0, (uu + vv) / 2 - Math.hypot((uu - vv) / 2, uv)));
  }
}
