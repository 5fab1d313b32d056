package org.congruo.core.deformation.alignment;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.reliability.LinearModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * The small rigid motion that explains the distances of the patches which did not move.
 *
 * @param centre about which it turns
 * @param motion three shifts in metres, then three turns in radians, from the reference to the
 *     later epoch
 * @param covariance of the motion
 * @param open motions that slide the surface in itself; they do not show, and are left alone
 * @param stable the rows, by their place in the list, that agree with the motion
 */
public record Alignment(
    Vector3 centre, double[] motion, SimpleMatrix covariance, List<double[]> open, int[] stable) {
  public static final int LEAST_PATCHES = 12;

  /**
   * A motion of which less than this share of the squared displacement runs along the normals is
   * open.
   */
  private static final double LEAST_SHOWN = 1e-3;

  private static final int MOST_BLOCKS = 25;

  /** Returns nothing if too few patches were tested. */
  public static Optional<Alignment> of(List<PatchResult> rows) {
    int[] tested =
        IntStream.range(0, rows.size()).filter(i -> rows.get(i).measurement() != null).toArray();
    if (tested.length < LEAST_PATCHES) {
      return Optional.empty();
    }
    List<Patch> patches = Arrays.stream(tested).mapToObj(i -> rows.get(i).patch()).toList();
    Vector3 centre =
        patches.stream()
            .map(Patch::centre)
            .reduce(Vector3.ZERO, Vector3::plus)
            .times(1.0 / tested.length);
    SimpleMatrix effects =
        new SimpleMatrix(
            patches.stream()
                .map(patch -> effect(patch.centre().minus(centre), patch.normal()))
                .toArray(double[][]::new));
    SimpleMatrix whitening = LinearModel.whitening(displacements(patches, centre));
    SimpleSVD<SimpleMatrix> shown =
        whitening.mult(effects.transpose().mult(effects)).mult(whitening.transpose()).svd();
    SimpleMatrix motions = whitening.transpose().mult(shown.getV());
    int rank =
        (int) Arrays.stream(shown.getSingularValues()).filter(share -> share > LEAST_SHOWN).count();
    SimpleMatrix basis = motions.cols(0, rank);

    double[][] design = effects.mult(basis).toArray2();
    double[] distances = new double[tested.length];
    for (int i = 0; i < tested.length; i++) {
      Measurement measured = Objects.requireNonNull(rows.get(tested[i]).measurement());
      double[] row = design[i];
      Arrays.setAll(row, k -> row[k] / measured.sigma());
      distances[i] = measured.distance() / measured.sigma();
    }
    Consensus consensus = Consensus.of(design, distances);
    SimpleMatrix covariance = consensus.covariance(blocks(patches, centre), MOST_BLOCKS);
    return Optional.of(
        new Alignment(
            centre,
            basis.mult(new SimpleMatrix(consensus.solution())).getDDRM().getData(),
            basis.mult(covariance).mult(basis.transpose()),
            IntStream.range(rank, 6)
                .mapToObj(k -> motions.getColumn(k).getDDRM().getData())
                .toList(),
            Arrays.stream(consensus.members()).map(i -> tested[i]).toArray()));
  }

  public Vector3 shift() {
    return Vector3.of(motion);
  }

  public Vector3 turn() {
    return new Vector3(motion[3], motion[4], motion[5]);
  }

  /** Returns the map that takes the motion out of a later epoch. */
  public UnaryOperator<Vector3> undoing() {
    Rotation back =
        turn().length() == 0 ? Rotation.NONE : Rotation.about(turn().unit(), -turn().length());
    Vector3 moved = centre.plus(shift());
    return point -> centre.plus(back.apply(point.minus(moved)));
  }

  /** Returns this alignment with the motion of an earlier, rougher one added. */
  public Alignment after(Alignment earlier) {
    Vector3 shift =
        shift().plus(earlier.shift()).plus(earlier.turn().cross(centre.minus(earlier.centre)));
    Vector3 turn = turn().plus(earlier.turn());
    return new Alignment(
        centre,
        new double[] {shift.x(), shift.y(), shift.z(), turn.x(), turn.y(), turn.z()},
        covariance,
        open,
        stable);
  }

  /**
   * Returns what the motion's uncertainty adds to a patch's distance. It grows away from the stable
   * ground.
   */
  public double varianceAt(Patch patch) {
    SimpleMatrix effect = new SimpleMatrix(effect(patch.centre().minus(centre), patch.normal()));
    return Math.max(0, effect.dot(covariance.mult(effect)));
  }

  private static double[] effect(Vector3 lever, Vector3 direction) {
    Vector3 moment = lever.cross(direction);
    return new double[] {
      direction.x(), direction.y(), direction.z(), moment.x(), moment.y(), moment.z()
    };
  }

  /**
   * Returns the quadratic form of a motion's squared displacements, summed over the patches'
   * corners.
   */
  private static SimpleMatrix displacements(List<Patch> patches, Vector3 centre) {
    DMatrixRMaj sums = new DMatrixRMaj(6, 6);
    for (Patch patch : patches) {
      for (Vector3 corner : patch.outline()) {
        for (Vector3 axis : List.of(new Vector3(1, 0, 0), Vector3.NORTH, Vector3.UP)) {
          DMatrixRMaj effect = new DMatrixRMaj(effect(corner.minus(centre), axis));
          VectorVectorMult_DDRM.addOuterProd(1.0 / patch.outline().size(), effect, effect, sums);
        }
      }
    }
    return SimpleMatrix.wrap(sums);
  }

  /** Returns for each patch the nearest of some patches that lie far apart. */
  private static int[] blocks(List<Patch> patches, Vector3 centre) {
    int[] blocks = new int[patches.size()];
    double[] gaps =
        patches.stream().mapToDouble(patch -> patch.centre().minus(centre).length()).toArray();
    for (int block = 1; block < MOST_BLOCKS; block++) {
      Vector3 seed =
          patches
              .get(
                  IntStream.range(0, gaps.length)
                      .reduce((a, b) -> gaps[b] > gaps[a] ? b : a)
                      .orElseThrow())
              .centre();
      for (int i = 0; i < gaps.length; i++) {
        double gap = patches.get(i).centre().minus(seed).length();
        if (gap < gaps[i]) {
          gaps[i] = gap;
          blocks[i] = block;
        }
      }
    }
    return blocks;
  }
}
