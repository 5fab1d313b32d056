package org.congruo.core.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.reliability.LinearModel;
import org.ejml.simple.SimpleMatrix;

/**
 * A levelling network. Lengths are metres.
 *
 * @param name the name of the network's file, for messages
 * @param covariance the covariance matrix of the observations
 * @param scalesSigmas whether the heights' variances are multiplied by the a posteriori variance
 *     factor
 */
public record Network(
    String name,
    List<Benchmark> benchmarks,
    List<Observation> observations,
    SimpleMatrix covariance,
    boolean scalesSigmas) {
  /** A benchmark's role in the datum. */
  public enum Role implements Keyword {
    FIXED,
    /** In a free network, the corrections of these benchmarks sum to zero. */
    DATUM,
    NEW
  }

  /**
   * A point of the network.
   *
   * @param height the given height, or NaN if none is given
   * @param place the east and north coordinates, or NaN if none are given
   */
  public record Benchmark(String id, Role role, double height, Vector3 place) {
    public static final Vector3 NOWHERE = new Vector3(Double.NaN, Double.NaN, 0);
  }

  /**
   * An observed height difference between two benchmarks, given by index, or an observed height if
   * {@code from} is -1.
   */
  public record Observation(int from, int to, double value) {}

  public String label(int observation) {
    Observation one = observations.get(observation);
    return (one.from() < 0 ? "height of " : benchmarks.get(one.from()).id() + " to ")
        + benchmarks.get(one.to()).id();
  }

  public boolean isFree() {
    return anchors().isEmpty();
  }

  /** Returns the design matrix, with one column per benchmark; zero for fixed ones. */
  public SimpleMatrix design() {
    SimpleMatrix design = new SimpleMatrix(observations.size(), benchmarks.size());
    for (int i = 0; i < observations.size(); i++) {
      Observation one = observations.get(i);
      design.set(i, one.to(), isFixed(one.to()) ? 0 : 1);
      if (one.from() >= 0 && !isFixed(one.from())) {
        design.set(i, one.from(), -1);
      }
    }
    return design;
  }

  public LinearModel model() {
    try {
      return LinearModel.of(design(), covariance);
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
  }

  /** Throws a {@link BadInputException} that names any disconnected benchmarks. */
  public void requireConnected() {
    roughHeights(new double[observations.size()]);
  }

  boolean isFixed(int benchmark) {
    return benchmarks.get(benchmark).role() == Role.FIXED;
  }

  /** Returns the misclosures: observed minus computed from these heights. */
  double[] misclosures(double[] heights) {
    return observations.stream()
        .mapToDouble(
            one -> one.value() - heights[one.to()] + (one.from() < 0 ? 0 : heights[one.from()]))
        .toArray();
  }

  /** Returns approximate heights, propagated from the known ones along the observations. */
  double[] roughHeights(double[] values) {
    double[] heights = new double[benchmarks.size()];
    Arrays.fill(heights, Double.NaN);
    (isFree() ? Map.of(0, 0.0) : anchors())
        .forEach((benchmark, height) -> heights[benchmark] = height);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (int i = 0; i < values.length; i++) {
        int from = observations.get(i).from();
        int to = observations.get(i).to();
        if (from >= 0 && Double.isNaN(heights[from]) != Double.isNaN(heights[to])) {
          boolean forwards = Double.isNaN(heights[to]);
          heights[forwards ? to : from] =
              forwards ? heights[from] + values[i] : heights[to] - values[i];
          grew = true;
        }
      }
    }
    List<String> loose =
        IntStream.range(0, heights.length)
            .filter(i -> Double.isNaN(heights[i]))
            .mapToObj(i -> benchmarks.get(i).id())
            .toList();
    if (!loose.isEmpty()) {
      throw new BadInputException(
          name
              + ": the network is disconnected. No line joins "
              + String.join(", ", loose.subList(0, Math.min(20, loose.size())))
              + (loose.size() > 20 ? " and others" : "")
              + " to "
              + (isFree() ? benchmarks.get(0).id() : "a known height")
              + ". Add a line, or check how the points are spelt.");
    }
    return heights;
  }

  private Map<Integer, Double> anchors() {
    Map<Integer, Double> anchors = new HashMap<>();
    observations.stream()
        .filter(one -> one.from() < 0)
        .forEach(one -> anchors.put(one.to(), one.value()));
    IntStream.range(0, benchmarks.size())
        .filter(this::isFixed)
        .forEach(i -> anchors.put(i, benchmarks.get(i).height()));
    return anchors;
  }
}
