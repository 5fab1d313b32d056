package org.congruo.core.matching;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.geodesy.SmallMotion;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** A rigid transformation: a rotation about the origin, then a translation. */
public record Pose(Rotation rotation, Vector3 shift) {
  /**
   * Returns the least-squares pose between corresponding points (Horn 1987, with unit quaternions).
   */
  public static Pose fit(List<Vector3> from, List<Vector3> to) {
    Vector3 start = middleOf(from);
    Vector3 end = middleOf(to);
    double[][] sums = new double[4][4];
    for (int i = 0; i < from.size(); i++) {
      Vector3 a = from.get(i).minus(start);
      Vector3 b = to.get(i).minus(end);
      sums[0][0] += a.dot(b);
      for (int row = 0; row < 3; row++) {
        sums[0][row + 1] += a.cross(b).get(row);
        sums[row + 1][0] = sums[0][row + 1];
        for (int column = 0; column < 3; column++) {
          sums[row + 1][column + 1] +=
              a.get(row) * b.get(column)
                  + b.get(row) * a.get(column)
                  - (row == column ? a.dot(b) : 0);
        }
      }
    }
    double[] best =
        new EigenDecompositionSymmetric(new Array2DRowRealMatrix(sums)).getEigenvector(0).toArray();
    Rotation rotation = new Rotation(best[0], new Vector3(best[1], best[2], best[3]));
    return new Pose(rotation, end.minus(rotation.apply(start)));
  }

  public Vector3 apply(Vector3 place) {
    return rotation.apply(place).plus(shift);
  }

  /** Returns this pose followed by a rigid motion. */
  Pose then(SmallMotion motion) {
    return new Pose(motion.rotation().after(rotation), motion.applying().apply(shift));
  }

  public Pose inverse() {
    return new Pose(rotation.inverse(), rotation.inverse().apply(shift).times(-1));
  }

  /** Returns the RMS distance between the given points under two poses. */
  public double distanceTo(Pose other, List<Vector3> places) {
    return Math.sqrt(
        places.stream()
            .mapToDouble(place -> Math.pow(apply(place).minus(other.apply(place)).length(), 2))
            .average()
            .orElseThrow());
  }

  private static Vector3 middleOf(List<Vector3> places) {
    return places.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / places.size());
  }
}
