package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.ejml.simple.SimpleMatrix;

/**
 * A geodetic network in 2-D or 3-D: its points, its observations and their covariances.
 *
 * @param name the name of the network's file, for messages
 * @param covariances the diagonal blocks of the observations' covariance matrix
 * @param scalesSigmas whether the points' covariances are multiplied by the a posteriori variance
 *     factor
 * @param axes the directions of the file's x and y, in which results are reported
 */
public record SpatialNetwork(
    String name,
    List<Mark> marks,
    List<Observed> observations,
    List<SimpleMatrix> covariances,
    boolean scalesSigmas,
    List<Vector3> axes,
    Reduction reduction) {
  public static final int MAX_POINTS = 5000;
  public static final int MAX_OBSERVATIONS = 50_000;
  public static final List<Vector3> EAST_NORTH = List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP);

  public String label(int observation) {
    Observed one = observations.get(observation);
    return one.kind().inWords()
        + partOf(observation)
        + (one.from() < 0
            ? " of "
            : one.kind() == Observed.Kind.ANGLE
                ? " at " + idOf(one.from()) + " from " + idOf(one.back()) + " to "
                : " " + idOf(one.from()) + " to ")
        + idOf(one.to());
  }

  /**
   * Returns the suffix of an observation's label: " x", " y" or " z" for a baseline component or a
   * coordinate, and otherwise "".
   */
  public String partOf(int observation) {
    Observed one = observations.get(observation);
    return one.kind() == Observed.Kind.BASELINE || one.kind() == Observed.Kind.COORDINATE
        ? " "
            + "xyz"
                .charAt(
                    IntStream.range(0, 3)
                        .filter(k -> axes.get(k).dot(one.axis()) != 0)
                        .findFirst()
                        .orElse(0))
        : "";
  }

  /** Converts east, north and up to the file's axes. Unknown coordinates stay NaN. */
  public Vector3 inAxes(Vector3 place) {
    Vector3 level = new Vector3(place.x(), place.y(), 0);
    return new Vector3(level.dot(axes.get(0)), level.dot(axes.get(1)), place.z());
  }

  /** Rotates a covariance of east, north and up into the given axes. */
  public static SimpleMatrix turned(SimpleMatrix covariance, List<Vector3> axes) {
    SimpleMatrix turn =
        new SimpleMatrix(axes.stream().map(Vector3::toArray).toArray(double[][]::new));
    return turn.mult(covariance).mult(turn.transpose());
  }

  /** Returns the sigmas along the given axes; NaN along those that are not known. */
  static Vector3 sigmaOf(SimpleMatrix covariance, List<Vector3> axes, IntPredicate known) {
    SimpleMatrix own = turned(covariance, axes);
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToDouble(
                axis -> known.test(axis) ? Math.sqrt(Math.max(0, own.get(axis, axis))) : Double.NaN)
            .toArray());
  }

  /**
   * Returns the centroid of the points, axis by axis over the known coordinates; 0 on an axis that
   * has none.
   */
  public Vector3 centre() {
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToDouble(
                axis ->
                    marks.stream()
                        .mapToDouble(mark -> mark.place().get(axis))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
            .toArray());
  }

  public String idOf(int point) {
    return marks.get(point).id();
  }

  /** Returns the ids of the given points, for a message. */
  public String idsOf(IntStream points) {
    List<String> ids = points.mapToObj(this::idOf).toList();
    int named = 20;
    return String.join(", ", ids.subList(0, Math.min(named, ids.size())))
        + (ids.size() > named ? " and others" : "");
  }

  /**
   * Returns whether two given points, an azimuth or a GNSS observation fix the direction of north.
   */
  public boolean isOriented() {
    return marks.stream().filter(mark -> !Double.isNaN(mark.place().x())).count() > 1
        || observations.stream()
            .map(Observed::kind)
            .anyMatch(
                EnumSet.of(Observed.Kind.AZIMUTH, Observed.Kind.BASELINE, Observed.Kind.COORDINATE)
                    ::contains);
  }

  /**
   * Returns which coordinates are observed. The bit of a coordinate is {@code 3 * point + axis}.
   */
  public BitSet measured() {
    BitSet all = new BitSet();
    observations.forEach(
        one ->
            one.points()
                .forEach(
                    point ->
                        IntStream.range(0, 3)
                            .filter(one::dependsOn)
                            .forEach(axis -> all.set(3 * point + axis))));
    return all;
  }

  /**
   * Returns the points that are targets, not just instrument stations. Both ends of a baseline or a
   * horizontal distance count as targets.
   */
  BitSet aimedAt() {
    BitSet all = new BitSet();
    observations.forEach(
        one ->
            one.points()
                .filter(
                    point ->
                        point != one.from()
                            || one.kind() == Observed.Kind.BASELINE
                            || one.kind() == Observed.Kind.DISTANCE)
                .forEach(all::set));
    return all;
  }

  /**
   * Returns whether a change of the network's scale also scales the heights. This is the case if
   * the network has zenith angles, which link heights to distances.
   */
  boolean scalesHeights() {
    return observations.stream().anyMatch(one -> one.kind() == Observed.Kind.ZENITH);
  }

  public double[] sigmas() {
    return covariances.stream()
        .flatMapToDouble(
            block ->
                IntStream.range(0, block.getNumRows()).mapToDouble(i -> Math.sqrt(block.get(i, i))))
        .toArray();
  }

  public SpatialNetwork with(List<Mark> others) {
    return new SpatialNetwork(
        name, others, observations, covariances, scalesSigmas, axes, reduction);
  }

  public SpatialNetwork with(Reduction other) {
    return new SpatialNetwork(name, marks, observations, covariances, scalesSigmas, axes, other);
  }

  /**
   * Returns the network as a design for pre-analysis, with all observed values set to NaN. Missing
   * approximate coordinates are first computed from those values.
   */
  public SpatialNetwork asPlanned() {
    return new SpatialNetwork(
        name,
        Approximations.completing(this).marks(),
        observations.stream()
            .map(
                one ->
                    new Observed(
                        one.kind(),
                        one.from(),
                        one.to(),
                        one.back(),
                        Double.NaN,
                        one.instrumentHeight(),
                        one.targetHeight(),
                        one.axis()))
            .toList(),
        covariances,
        false,
        axes,
        reduction);
  }

  /** Returns a copy with the variances of each kind of observation multiplied by its factor. */
  SpatialNetwork weighted(Map<Observed.Kind, Double> factors) {
    List<SimpleMatrix> scaled = new ArrayList<>();
    int first = 0;
    for (SimpleMatrix block : covariances) {
      SimpleMatrix roots =
          new SimpleMatrix(
              observations.subList(first, first + block.getNumRows()).stream()
                  .mapToDouble(one -> Math.sqrt(factors.getOrDefault(one.kind(), 1.0)))
                  .toArray());
      scaled.add(block.elementMult(roots.mult(roots.transpose())));
      first += block.getNumRows();
    }
    return new SpatialNetwork(name, marks, observations, scaled, scalesSigmas, axes, reduction);
  }
}
