package org.congruo.core.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;

/**
 * Finds the shift of a smooth window from its intensity pattern. The intensities are converted to
 * artificial heights, so that the geometric matching can be reused.
 */
record IntensityRelief(Window window, Vector3 normal, double range) {
  /**
   * Intensity is used for matching only if its detrended standard deviation exceeds this share of
   * its mean.
   */
  private static final double MIN_CONTRAST = 0.04;

  /**
   * Intensity is used for matching only if neighbouring points' detrended values correlate more
   * than this; less indicates noise.
   */
  private static final double MIN_CORRELATION = 0.5;

  /** Artificial height that represents one standard deviation of intensity, in point spacings. */
  private static final double HEIGHT = 0.25;

  /**
   * The cosine of 37 degrees. Points whose normal is further from the window's are left out, since
   * other faces differ in intensity anyway.
   */
  private static final double MIN_NORMAL_COSINE = 0.8;

  /** Number of points used to estimate the neighbour correlation. */
  private static final int PATTERN_SAMPLE = 200;

  /** Radius of the matched area, in window edges. */
  private static final double REACH = 0.6;

  /**
   * Returns the shift of the intensity pattern along the surface; empty unless the pattern
   * determines both in-plane directions.
   *
   * @param across the known shift along the surface normal
   */
  Optional<Match.Found> match(Vector3 across) {
    if (window.reference().points().intensity() == null
        || window.later().points().intensity() == null
        || !hasPattern()) {
      return Optional.empty();
    }
    double radius = window.size() + range;
    PointCloud before = relief(window.reference(), window.centre(), radius);
    PointCloud after = relief(window.later(), window.centre().plus(across), radius);
    double reach = REACH * window.size();
    OrientedCloud reference =
        OrientedCloud.of(
            before.select(
                before.filter(
                    Ranking.range(0, before.size()), place -> place.length() < window.size())));
    int[] points =
        reference
            .points()
            .filter(Ranking.range(0, reference.size()), place -> place.length() < reach);
    return points.length >= WindowMatcher.MIN_POINTS
            && new WindowFit(
                        Window.of(
                            reference,
                            points,
                            Vector3.ZERO,
                            window.size(),
                            OrientedCloud.of(after)),
                        range)
                    .run()
                instanceof Match.Found found
            && found.shift().dimensions() == 3
            && found.misfit() < WindowMatcher.MAX_MISFIT
        ? Optional.of(found)
        : Optional.empty();
  }

  private boolean hasPattern() {
    OrientedCloud cloud = window.reference();
    int[] points = window.points();
    double[] left = detrended(cloud, points);
    Map<Integer, Double> byPoint =
        IntStream.range(0, points.length)
            .boxed()
            .collect(Collectors.toMap(k -> points[k], k -> left[k]));
    double shared =
        Arrays.stream(points)
            .limit(PATTERN_SAMPLE)
            .mapToDouble(
                point ->
                    byPoint.getOrDefault(point, 0.0)
                        * byPoint.getOrDefault(
                            cloud.index().nearest(cloud.smoothed(point), 2)[1], 0.0))
            .average()
            .orElseThrow();
    double variance = Columns.variance(left);
    return shared > MIN_CORRELATION * variance
        && Math.sqrt(variance) > MIN_CONTRAST * Math.abs(Columns.mean(intensities(cloud, points)));
  }

  /**
   * Returns the points around a position, centred and flattened, with their intensity as height.
   */
  private PointCloud relief(OrientedCloud cloud, Vector3 centre, double radius) {
    int[] points =
        Arrays.stream(cloud.index().within(centre, radius))
            .filter(
                i ->
                    Math.abs(cloud.normal(i).dot(normal)) > MIN_NORMAL_COSINE
                        && Math.abs(cloud.point(i).minus(centre).dot(normal)) < window.size() / 4)
            .toArray();
    if (points.length < WindowMatcher.MIN_POINTS) {
      return PointCloud.of(List.of());
    }
    double[] left = detrended(cloud, points);
    double scale = HEIGHT * window.spacing() / Math.sqrt(Columns.variance(left) + 1e-30);
    return PointCloud.of(
        IntStream.range(0, points.length)
            .mapToObj(
                k -> {
                  Vector3 lever = cloud.point(points[k]).minus(centre);
                  return lever.plus(normal.times(scale * left[k] - lever.dot(normal)));
                })
            .toList());
  }

  /**
   * Removes a quadratic trend from the intensity: the fall-off with range and incidence does not
   * move with the surface.
   */
  private double[] detrended(OrientedCloud cloud, int[] points) {
    Flat flat = Flat.across(window.centre(), normal);
    SimpleMatrix design =
        new SimpleMatrix(
            Arrays.stream(points)
                .mapToObj(i -> flat.project(cloud.point(i)))
                .map(
                    at -> {
                      double u = at.x / window.size();
                      double v = at.y / window.size();
                      return new double[] {1, u, v, u * u, u * v, v * v};
                    })
                .toArray(double[][]::new));
    SimpleMatrix values = new SimpleMatrix(intensities(cloud, points));
    return values
        .minus(
            design.mult(
                design
                    .transpose()
                    .mult(design)
                    .pseudoInverse()
                    .mult(design.transpose().mult(values))))
        .getDDRM()
        .getData();
  }

  private static double[] intensities(OrientedCloud cloud, int[] points) {
    float[] intensity = Objects.requireNonNull(cloud.points().intensity());
    return Arrays.stream(points).mapToDouble(i -> intensity[i]).toArray();
  }
}
