package org.congruo.core.sensor.model;

import java.util.List;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.adjustment.PolynomialShape;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;

/** Tells a rough patch from a flat one, by how alike the epochs' residuals from a quadric are. */
final class SharedShape {
  private SharedShape() {}

  /** Returns the covariance of the two epochs' heights at the same places, over their variance. */
  static double share(SurfaceDifference fit) {
    List<PatchPoints> epochs = List.of(fit.points(0), fit.points(1));
    Span u = Span.of(epochs.get(0).u()).union(Span.of(epochs.get(1).u()));
    Span v = Span.of(epochs.get(0).v()).union(Span.of(epochs.get(1).v()));
    int side = (int) Math.sqrt(Math.min(epochs.get(0).size(), epochs.get(1).size()));
    double[][] sums = new double[2][side * side];
    double[][] counts = new double[2][side * side];
    double variance = 0;
    for (int epoch = 0; epoch < 2; epoch++) {
      PatchPoints points = epochs.get(epoch);
      double[] residuals = PolynomialShape.residuals(points, true);
      for (int i = 0; i < residuals.length; i++) {
        int bin = side * bin(points.u()[i], u, side) + bin(points.v()[i], v, side);
        sums[epoch][bin] += residuals[i];
        counts[epoch][bin]++;
      }
      variance += Columns.variance(residuals) / 2;
    }
    double pairs = Columns.dot(counts[0], counts[1]);
    return pairs * variance > 0 ? Columns.dot(sums[0], sums[1]) / pairs / variance : 0;
  }

  private static int bin(double value, Span span, int side) {
    return Math.min(side - 1, (int) ((value - span.from()) / span.length() * side));
  }
}
