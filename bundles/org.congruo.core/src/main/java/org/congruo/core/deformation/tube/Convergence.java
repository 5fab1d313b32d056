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
 * The convergence of a tube, ring by ring. The movement is fitted as a shift and an even strain of
 * the section, whatever its shape, so that a ring which only shifted does not converge.
 */
public record Convergence(Tube tube, List<PatchResult> rows, DistanceSums sums) {
  private static final int MOST_RINGS = 500;
  private static final int LEAST_PATCHES = 8;
  private static final int TERMS = 5;

  /** With a wider gap, the terms cannot be told apart. */
  private static final double WIDEST_GAP = Math.toRadians(150);

  /** With a narrower gap, a ring shows its own height and width. Otherwise it is taken as round. */
  private static final double CLOSED = Math.toRadians(30);

  /** A patch with a smaller cosine to the radius is an end face, or furniture. */
  private static final double FACING = 0.5;

  /** Returns a round width for the rings over some patches, which is at least one cell. */
  public static double widthFor(Tube tube, List<Patch> patches, double cell) {
    double length =
        Span.of(
                patches.stream()
                    .mapToDouble(patch -> tube.locate(patch.centre()).chainage())
                    .toArray())
            .length();
    return Numbers.roundUp(Math.max(cell, length / MOST_RINGS), 1, 2, 5, 10);
  }

  /** Returns rings of some width in metres. */
  public List<Ring> rings(double width) {
    List<Tube.Place> places = rows.stream().map(row -> tube.locate(row.patch().centre())).toList();
    return IntStream.range(0, rows.size())
        .filter(i -> Math.abs(inwards(i, places.get(i))) > FACING)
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
    if (tested.length < LEAST_PATCHES || gap > WIDEST_GAP) {
      return new Ring(
          chainage, tube.pointAt(chainage), radius, tested.length, coverage, null, null, null);
    }
    // Each place in the section: to the right, and towards the angle 0.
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
    double height = gap < CLOSED ? Span.of(up).length() : 2 * radius;
    double width = gap < CLOSED ? Span.of(right).length() : 2 * radius;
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
