package org.congruo.core.deformation.tube;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.region.DistanceSums;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;
import org.ejml.simple.SimpleMatrix;

/**
 * The convergence of a tube, ring by ring. Each section's movement is fitted as a translation plus
 * a homogeneous strain, so a pure translation gives no convergence.
 */
public record Convergence(Tube tube, List<PatchResult> rows, DistanceSums sums) {
  private static final int MAX_RINGS = 500;
  private static final int MIN_PATCHES = 8;

  /** Fitted parameters per ring: three strains and two translations. */
  private static final int TERMS = 5;

  /**
   * A ring gets no result if its tested patches leave a gap wider than this, in radians:
   * translation and strain could not be separated.
   */
  private static final double MAX_GAP_ANGLE = Math.toRadians(150);

  /**
   * Below this angular gap, in radians, a ring's measured height and width are used; otherwise it
   * is taken as circular.
   */
  private static final double MAX_CLOSED_GAP_ANGLE = Math.toRadians(30);

  /**
   * A patch is used only if the cosine between its normal and the radial direction exceeds this,
   * which excludes end faces and installations.
   */
  private static final double MIN_RADIAL_COSINE = 0.5;

  /**
   * Returns a default ring width in metres: at least one cell, and rounded up to 1, 2 or 5 times a
   * power of ten.
   */
  public static double widthFor(Tube tube, List<Patch> patches, double cell) {
    double length =
        Span.of(
                patches.stream()
                    .mapToDouble(patch -> tube.locate(patch.centre()).chainage())
                    .toArray())
            .length();
    return Numbers.roundUp(Math.max(cell, length / MAX_RINGS), 1, 2, 5, 10);
  }

  /** Returns the rings of the given width, in metres. */
  public List<Ring> rings(double width) {
    List<Tube.Place> places = rows.stream().map(row -> tube.locate(row.patch().centre())).toList();
    return IntStream.range(0, rows.size())
        .filter(i -> Math.abs(inwards(i, places.get(i))) > MIN_RADIAL_COSINE)
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> Math.floor(places.get(i).chainage() / width),
                TreeMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            ring ->
                ring(
                    (ring.getKey() + 0.5) * width,
                    ring.getValue().stream().mapToInt(Integer::intValue).toArray(),
                    places))
        .toList();
  }

  private Ring ring(double chainage, int[] members, List<Tube.Place> places) {
    int[] tested = Arrays.stream(members).filter(i -> rows.get(i).measurement() != null).toArray();
    double radius =
        Quantiles.median(
            Arrays.stream(members).mapToDouble(i -> places.get(i).outwards().length()).toArray());
    double coverage =
        Arrays.stream(tested).mapToDouble(this::areaOf).sum()
            / Arrays.stream(members).mapToDouble(this::areaOf).sum();
    double gap = Tube.widestGap(Arrays.stream(tested).mapToDouble(i -> places.get(i).angle()));
    if (tested.length < MIN_PATCHES || gap > MAX_GAP_ANGLE) {
      return new Ring(
          chainage, tube.pointAt(chainage), radius, tested.length, coverage, null, null, null);
    }
    // Coordinates of each patch in the cross-section: to the right, and towards the crown (north in
    // a shaft).
    double[] right =
        Arrays.stream(tested)
            .mapToObj(places::get)
            .mapToDouble(place -> place.outwards().dot(place.right()))
            .toArray();
    double[] up =
        Arrays.stream(tested)
            .mapToObj(places::get)
            .mapToDouble(place -> place.outwards().dot(place.up()))
            .toArray();
    SimpleMatrix design = new SimpleMatrix(tested.length, TERMS);
    SimpleMatrix weighted = new SimpleMatrix(TERMS, tested.length);
    for (int k = 0; k < tested.length; k++) {
      Vector3 normal = rows.get(tested[k]).patch().normal();
      double across = normal.dot(places.get(tested[k]).right());
      double upwards = normal.dot(places.get(tested[k]).up());
      double[] terms = {
        -upwards * up[k], -across * right[k], across * up[k] + upwards * right[k], across, upwards
      };
      design.setRow(k, 0, terms);
      weighted.setColumn(k, 0, Columns.times(areaOf(tested[k]), terms));
    }
    SimpleMatrix gains = weighted.mult(design).pseudoInverse().mult(weighted);
    BiFunction<Double, Double, Estimate> sum =
        (ofHeight, ofWidth) -> {
          double[] weights = new double[tested.length];
          Arrays.setAll(weights, k -> ofHeight * gains.get(0, k) + ofWidth * gains.get(1, k));
          return new Estimate(
              Columns.dot(
                  weights,
                  Arrays.stream(tested).mapToDouble(i -> rows.get(i).distance()).toArray()),
              Math.sqrt(sums.variance(tested, weights)));
        };
    double height = gap < MAX_CLOSED_GAP_ANGLE ? Span.of(up).length() : 2 * radius;
    double width = gap < MAX_CLOSED_GAP_ANGLE ? Span.of(right).length() : 2 * radius;
    return new Ring(
        chainage,
        tube.pointAt(chainage),
        radius,
        tested.length,
        coverage,
        sum.apply(height / 4, width / 4),
        sum.apply(height, 0.0),
        sum.apply(0.0, width));
  }

  private double inwards(int row, Tube.Place place) {
    return -place.outwards().unit().dot(rows.get(row).patch().normal());
  }

  private double areaOf(int row) {
    return rows.get(row).patch().face().area();
  }
}
