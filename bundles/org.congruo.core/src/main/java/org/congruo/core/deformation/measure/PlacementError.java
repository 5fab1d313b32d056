package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Placement;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.LinearFit;
import org.congruo.core.surface.PatchFit;
import org.ejml.data.DMatrix3x3;
import org.ejml.simple.SimpleMatrix;

/** What the uncertainty of geo-referencing adds to the change of a patch. */
final class PlacementError {
  /** Points further than this from the patch's median time, in seconds, belong to another pass. */
  private static final double MAX_PASS_SECONDS = 2;

  private PlacementError() {}

  /** Returns one epoch's covariance contribution; zero unless the epoch was geo-referenced. */
  static DMatrix3x3 of(LinearFit fit, int epoch) {
    DMatrix3x3 matrix = new DMatrix3x3();
    Placement placement = fit.points(epoch).epoch().placement();
    if (placement != null) {
      matrix.setTo(of(fit, epoch, placement).getDDRM());
    }
    return matrix;
  }

  /**
   * Propagates the geo-referencing error to the patch's change. The error is modelled as a constant
   * rigid motion. For a moving scanner, a second rigid motion is added that grows with time.
   */
  private static SimpleMatrix of(LinearFit fit, int epoch, Placement placement) {
    PatchPoints points = fit.points(epoch);
    Epoch scan = points.epoch();
    Vector3 normal = points.normal();
    double[] times = Arrays.stream(points.indices()).mapToDouble(scan::timeOf).toArray();
    double middle = Quantiles.select(times.clone(), times.length, times.length / 2);
    // After a scan adjustment, all passes over a place have the same error there. So use only the
    // points of one pass to model the drift.
    double reach = placement.adjusted() == null ? Double.POSITIVE_INFINITY : MAX_PASS_SECONDS;
    double share =
        Arrays.stream(times).filter(time -> Math.abs(time - middle) < reach).count()
            / (double) times.length;
    double[][] steady = new double[PatchFit.PARAMETERS][6];
    double[][] drifting = new double[PatchFit.PARAMETERS][6];
    for (int i = 0; i < points.size(); i++) {
      double time = times[i];
      double[] effect = placement.effect(scan.cloud().point(points.indices()[i]), time, normal);
      double drift =
          placement.moves() && Math.abs(time - middle) < reach
              ? Math.sqrt(2)
                  / share
                  * Math.max(-1, Math.min(1, (time - middle) / placement.errorSeconds()))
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
