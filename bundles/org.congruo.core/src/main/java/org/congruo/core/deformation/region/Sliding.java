package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Sampling;
import org.ejml.simple.SimpleMatrix;

/**
 * Detects a rough surface that slid along itself. Its distances correlate with the normals rather
 * than with position: gains on slopes facing one way, losses on the other.
 */
public final class Sliding {
  private static final int NEIGHBOURS = 20;
  private static final int MIN_SIGNIFICANT = 15;
  private static final int PROBES = 200;

  /**
   * Both a translation and a tilt are fitted to the distances of neighbouring patches. The patches
   * count as sliding only if the translation's sum of squared residuals is less than this share of
   * the tilt's.
   */
  private static final double MAX_RESIDUAL_RATIO = 0.5;

  /**
   * Sliding is reported if it is detected around more than this share of the significant patches.
   */
  private static final double MIN_PATTERN_SHARE = 0.3;

  /**
   * A distance counts as a large gain or loss if it exceeds this many times its level of detection.
   */
  private static final double MIN_LARGE_LODS = 4;

  /**
   * If more than this share of the patches is significant, gains next to losses are attributed to
   * survey error, not to sliding.
   */
  private static final double MAX_SIGNIFICANT_SHARE = 0.6;

  private Sliding() {}

  public static boolean showsIn(List<PatchResult> rows) {
    List<PatchResult> tested = rows.stream().filter(row -> row.measurement() != null).toList();
    List<PatchResult> significant =
        tested.stream().filter(row -> row.verdict().isSignificant()).toList();
    if (significant.size() < MIN_SIGNIFICANT || tested.size() < NEIGHBOURS) {
      return false;
    }
    boolean local = significant.size() < MAX_SIGNIFICANT_SHARE * tested.size();
    PlaceIndex index = new PlaceIndex(tested.stream().map(row -> row.patch().centre()).toList());
    int[] probes = Sampling.scattered(significant.size(), PROBES);
    return Arrays.stream(probes)
            .mapToObj(
                i ->
                    Arrays.stream(index.nearest(significant.get(i).patch().centre(), NEIGHBOURS))
                        .mapToObj(tested::get)
                        .toList())
            .filter(near -> slid(near) || (local && isChurned(near)))
            .count()
        > MIN_PATTERN_SHARE * probes.length;
  }

  /**
   * Returns whether large gains and losses lie side by side, as when relief slides further than its
   * bumps are wide.
   */
  private static boolean isChurned(List<PatchResult> near) {
    return Stream.of(1, -1)
        .allMatch(
            sign ->
                near.stream()
                        .filter(
                            row ->
                                sign * row.distance()
                                    > MIN_LARGE_LODS
                                        * Objects.requireNonNull(row.measurement()).lod())
                        .count()
                    >= near.size() / 5);
  }

  private static boolean slid(List<PatchResult> near) {
    Vector3 middle = near.get(0).patch().centre();
    Flat flat = Flat.across(middle, near.get(0).patch().normal());
    return near.stream().allMatch(row -> row.patch().normal().dot(flat.normal()) > 0)
        && runsAlong(fit(near, Patch::normal), flat.normal())
        && squaresLeft(near, Patch::normal)
            < MAX_RESIDUAL_RATIO
                * squaresLeft(
                    near,
                    patch ->
                        new Vector3(
                            1,
                            patch.centre().minus(middle).dot(flat.u()),
                            patch.centre().minus(middle).dot(flat.v())));
  }

  /**
   * Returns whether the shift is mainly tangential, which distinguishes a slide from a settlement.
   */
  private static boolean runsAlong(SimpleMatrix shift, Vector3 normal) {
    Vector3 vector = Vector3.of(shift.getDDRM().getData());
    return vector.cross(normal).length() > Math.abs(vector.dot(normal));
  }

  private static SimpleMatrix fit(List<PatchResult> near, Function<Patch, Vector3> terms) {
    return design(near, terms).pseudoInverse().mult(distances(near));
  }

  private static double squaresLeft(List<PatchResult> near, Function<Patch, Vector3> terms) {
    return Math.pow(distances(near).minus(design(near, terms).mult(fit(near, terms))).normF(), 2);
  }

  private static SimpleMatrix design(List<PatchResult> near, Function<Patch, Vector3> terms) {
    return new SimpleMatrix(
        near.stream()
            .map(row -> terms.apply(row.patch()))
            .map(row -> new double[] {row.x(), row.y(), row.z()})
            .toArray(double[][]::new));
  }

  private static SimpleMatrix distances(List<PatchResult> near) {
    return new SimpleMatrix(near.stream().mapToDouble(PatchResult::distance).toArray());
  }
}
