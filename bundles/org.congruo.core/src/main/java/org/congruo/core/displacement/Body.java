package org.congruo.core.displacement;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.alignment.TieFit;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.ejml.simple.SimpleMatrix;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * A rigid body: neighbouring windows that moved together.
 *
 * @param windows their indices in the field
 * @param fit the body's translation and rotation
 */
public record Body(List<Integer> windows, TieFit fit, Face outline) {
  private static final int MIN_WINDOWS = 2;

  /** Maximum distance between the centres of neighbouring windows, in window edges. */
  private static final double MAX_NEIGHBOUR_DISTANCE = 1.7;

  /**
   * Allowance for bodies that are not quite rigid. A window's displacement is tested against the
   * displacement that the body's motion predicts. The test includes an extra standard deviation of
   * this share of the predicted displacement.
   */
  private static final double NON_RIGID_SHARE = 0.05;

  private static final double CRITICAL =
      new QuadraticFormTest(3, Double.POSITIVE_INFINITY).criticalValue(1e-4);

  /** The motion is fitted again whenever a body has grown by this factor. */
  private static final double REFIT_GROWTH = 1.5;

  /**
   * Finds bodies by region growing from the most significant moved windows, and returns the largest
   * first. {@code shared} gives the covariance common to nearby windows, which does not average
   * out.
   */
  public static List<Body> in(
      List<Displacement> field, double window, Function<Vector3, SimpleMatrix> shared) {
    PlaceIndex index = new PlaceIndex(field.stream().map(Displacement::place).toList());
    BitSet free = new BitSet();
    IntStream.range(0, field.size()).filter(i -> field.get(i).moved()).forEach(free::set);
    List<Integer> seeds =
        free.stream()
            .boxed()
            .sorted(
                Comparator.comparingInt((Integer i) -> -field.get(i).shift().dimensions())
                    .thenComparingDouble(i -> -field.get(i).shift().statistic()))
            .toList();
    List<Body> bodies = new ArrayList<>();
    for (int seed : seeds) {
      List<Integer> members = free.get(seed) ? grow(seed, field, index, free, window) : List.of();
      if (members.size() >= MIN_WINDOWS) {
        bodies.add(
            new Body(
                members,
                fit(members, field, window).widened(shared),
                outlineOf(members.stream().map(i -> field.get(i).place()).toList(), window)));
      }
    }
    bodies.sort(Comparator.comparingInt(body -> -body.windows().size()));
    return bodies;
  }

  private static List<Integer> grow(
      int seed, List<Displacement> field, PlaceIndex index, BitSet free, double window) {
    List<Integer> members = new ArrayList<>(List.of(seed));
    free.clear(seed);
    Displacement first = field.get(seed);
    SmallMotion motion =
        new SmallMotion(first.place(), first.shift().vector(), first.found().orElseThrow().turn());
    SimpleMatrix doubt = first.shift().covariance();
    int fitted = 1;
    for (int next = 0; next < members.size(); next++) {
      if (members.size() >= Math.max(4, REFIT_GROWTH * fitted)) {
        motion = fit(members, field, window).motion();
        fitted = members.size();
      }
      for (int other :
          index.within(field.get(members.get(next)).place(), MAX_NEIGHBOUR_DISTANCE * window)) {
        if (free.get(other) && agrees(field.get(other), motion, doubt)) {
          free.clear(other);
          members.add(other);
        }
      }
    }
    return members;
  }

  private static boolean agrees(Displacement one, SmallMotion motion, SimpleMatrix doubt) {
    Vector3 expected = motion.displacementAt(one.place());
    return one.shift()
            .minus(expected)
            .widened(
                doubt.plus(
                    NON_RIGID_SHARE * NON_RIGID_SHARE * expected.dot(expected),
                    SimpleMatrix.identity(3)))
            .statistic()
        < CRITICAL;
  }

  private static TieFit fit(List<Integer> members, List<Displacement> field, double window) {
    return TieFit.of(members.stream().flatMap(i -> field.get(i).ties(window)).toList(), Dome.NONE);
  }

  private static Face outlineOf(List<Vector3> places, double window) {
    PrincipalAxes axes = PrincipalAxes.of(PointCloud.of(places), Ranking.range(0, places.size()));
    // Windows along one line define no plane, so draw the outline in the most nearly horizontal
    // plane through that line.
    Vector3 level = Vector3.UP.minus(axes.along().times(axes.along().z()));
    Flat flat =
        Flat.across(
            axes.centroid(),
            axes.width() < window / 4 && level.length() > 0.1 ? level.unit() : axes.normal());
    Geometry hull =
        Flat.GEOMETRY
            .createMultiPointFromCoords(
                places.stream().map(flat::project).toArray(Coordinate[]::new))
            .convexHull()
            .buffer(window / 2, 3);
    return Flat.faces(hull, flat::place).get(0);
  }
}
