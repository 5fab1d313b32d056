package org.congruo.core.deformation.comparison;

import java.util.Arrays;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Placement;
import org.congruo.core.noise.ChangeCovariance;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.ejml.simple.SimpleMatrix;

/** What the uncertainty of geo-referencing adds to the change of a patch. */
final class PlacementError {
  private PlacementError() {}

  /** Returns the part of both epochs, which is zero for those that were not geo-referenced. */
  static ChangeCovariance of(SurfaceDifference fit) {
    DMatrix3x3 matrix = new DMatrix3x3();
    for (int epoch = 0; epoch < 2; epoch++) {
      Placement placement = fit.points(epoch).epoch().placement();
      if (placement != null) {
        DMatrix3x3 part = new DMatrix3x3();
        part.setTo(of(fit, epoch, placement).getDDRM());
        CommonOps_DDF3.addEquals(matrix, part);
      }
    }
    return new ChangeCovariance(matrix, Double.POSITIVE_INFINITY);
  }

  /** The error is one rigid motion, and for a moving scanner a second one that grows with time. */
  private static SimpleMatrix of(SurfaceDifference fit, int epoch, Placement placement) {
    PatchPoints points = fit.points(epoch);
    Epoch scan = points.epoch();
    Vector3 normal = points.normal();
    double middle =
        Quantiles.median(Arrays.stream(points.indices()).mapToDouble(scan::timeOf).toArray());
    double[][] steady = new double[SurfaceDifference.PARAMETERS][6];
    double[][] drifting = new double[SurfaceDifference.PARAMETERS][6];
    for (int i = 0; i < points.size(); i++) {
      double time = scan.timeOf(points.indices()[i]);
      double[] effect = placement.effect(scan.cloud().point(points.indices()[i]), time, normal);
      double drift =
          placement.moves()
              ? Math.sqrt(2) * Math.max(-1, Math.min(1, (time - middle) / placement.errorSeconds()))
              : 0;
      for (int k = 0; k < steady.length; k++) {
        double influence = fit.influence()[k][fit.firstRow(epoch) + i];
        Columns.add(steady[k], influence, effect);
        Columns.add(drifting[k], influence * drift, effect);
      }
    }
    SimpleMatrix covariance = placement.covarianceAt(middle);
    return Stream.of(steady, drifting)
        .map(SimpleMatrix::new)
        .map(effect -> effect.mult(covariance).mult(effect.transpose()))
        .reduce(SimpleMatrix::plus)
        .orElseThrow();
  }
}
