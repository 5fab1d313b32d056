package org.congruo.core.deformation.alignment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.reliability.LinearModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * Splits the small motions into those the observations constrain and those they do not.
 *
 * @param none the zero motion of the fitted model
 * @param basis one row per motion parameter, one column per constrained motion
 * @param open unconstrained motions, which slide the surface along itself
 */
record Motions(SmallMotion none, SimpleMatrix basis, List<double[]> open) {
  /**
   * A motion is unconstrained if less than this share of its squared displacement is along the
   * normals.
   */
  private static final double MIN_NORMAL_SHARE = 1e-3;

  /**
   * An observation of the displacement of a piece of surface along a unit direction. {@code
   * corners} outlines that piece of surface.
   */
  record Tie(Vector3 place, Vector3 direction, List<Vector3> corners) {
    static Tie of(Patch patch) {
      return new Tie(patch.centre(), patch.normal(), patch.outline());
    }

    /** Returns an observation whose extent is a sphere of the given radius. */
    static Tie around(Vector3 place, Vector3 direction, double radius) {
      return new Tie(
          place,
          direction,
          Stream.of(Vector3.EAST, Vector3.NORTH, Vector3.UP)
              .flatMap(axis -> Stream.of(radius, -radius).map(step -> place.plus(axis.times(step))))
              .toList());
    }
  }

  static Motions of(List<Tie> ties, Dome dome) {
    Vector3 first = ties.get(0).place();
    Vector3 centre =
        first.plus(
            ties.stream()
                .map(tie -> tie.place().minus(first))
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / ties.size()));
    SmallMotion none = new SmallMotion(centre, Vector3.ZERO, Vector3.ZERO, dome);
    DMatrixRMaj shown = new DMatrixRMaj(none.size(), none.size());
    DMatrixRMaj displaced = shown.createLike();
    for (Tie tie : ties) {
      addSquare(shown, 1, none.effect(tie.place(), tie.direction()));
      for (Vector3 corner : tie.corners()) {
        for (Vector3 axis : List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP)) {
          addSquare(displaced, 1.0 / tie.corners().size(), none.effect(corner, axis));
        }
      }
    }
    SimpleMatrix whitening = LinearModel.whitening(SimpleMatrix.wrap(displaced));
    SimpleSVD<SimpleMatrix> shares =
        whitening.mult(SimpleMatrix.wrap(shown)).mult(whitening.transpose()).svd();
    SimpleMatrix motions = whitening.transpose().mult(shares.getV());
    int rank =
        (int)
            Arrays.stream(shares.getSingularValues())
                .filter(share -> share > MIN_NORMAL_SHARE)
                .count();
    // Scale each unconstrained motion to an RMS displacement of 1 m over the observed points.
    return new Motions(
        none,
        motions.cols(0, rank),
        IntStream.range(rank, none.size())
            .mapToObj(k -> motions.getColumn(k).scale(Math.sqrt(ties.size())).getDDRM().getData())
            .toList());
  }

  Vector3 centre() {
    return none.centre();
  }

  /** Returns an observation's row of the design matrix, divided by its standard deviation. */
  double[] row(Tie tie, double sigma) {
    return new SimpleMatrix(none.effect(tie.place(), tie.direction()))
        .transpose()
        .mult(basis)
        .divide(sigma)
        .getDDRM()
        .getData();
  }

  SmallMotion motion(double[] solution) {
    return none.with(basis.mult(new SimpleMatrix(solution)).getDDRM().getData());
  }

  SimpleMatrix covariance(SimpleMatrix ofSolution) {
    return basis.mult(ofSolution).mult(basis.transpose());
  }

  private static void addSquare(DMatrixRMaj sums, double weight, double[] values) {
    DMatrixRMaj effect = new DMatrixRMaj(values);
    VectorVectorMult_DDRM.addOuterProd(weight, effect, effect, sums);
  }
}
