package org.congruo.core.adjustment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.ejml.simple.SimpleMatrix;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * The confidence ellipsoid of a point's movement.
 *
 * @param semiAxes the three semi-axes, the longest first; each vector has the direction and length
 *     of one semi-axis
 */
public record ConfidenceEllipsoid(List<Vector3> semiAxes) {

  /** Number of vertices of the outline polygon. */
  private static final int CORNERS = 48;

  /** Builds the ellipsoid from a covariance and the test's critical value. */
  public static ConfidenceEllipsoid of(SimpleMatrix covariance, double criticalValue) {
    var eigen =
        new EigenDecompositionSymmetric(
            new Array2DRowRealMatrix(
                covariance.plus(covariance.transpose()).scale(0.5).toArray2()));
    return new ConfidenceEllipsoid(
        IntStream.range(0, 3)
            .mapToObj(
                k ->
                    Vector3.of(eigen.getEigenvector(k).toArray())
                        .times(Math.sqrt(criticalValue * Math.max(0, eigen.getEigenvalue(k)))))
            .toList());
  }

  /** Returns the outline in plan, counter-clockwise and relative to the centre. */
  public List<Vector3> outline() {
    List<Vector3> rim = new ArrayList<>();
    for (int corner = 0; corner < CORNERS; corner++) {
      Vector3 outwards =
          new Vector3(
              Math.cos(2 * Math.PI * corner / CORNERS),
              Math.sin(2 * Math.PI * corner / CORNERS),
              0);
      Vector3 farthest =
          semiAxes.stream()
              .map(axis -> axis.times(axis.dot(outwards)))
              .reduce(Vector3.ZERO, Vector3::plus);
      rim.add(farthest.times(1 / Math.sqrt(farthest.dot(outwards))));
    }
    return rim;
  }
}
