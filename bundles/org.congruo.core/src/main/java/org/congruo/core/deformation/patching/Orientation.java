package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.voxel.Axis;

/**
 * The positive side of each patch: towards open air, so that positive is gain.
 *
 * @param reversed for each prism, whether its normal must be flipped
 */
record Orientation(boolean[] reversed, Sides sides) {
  /**
   * A patch counts as scanned at grazing incidence if the absolute cosine between its normal and
   * the line of sight is below this value. The neighbouring patches then help decide which way the
   * normal points.
   */
  private static final double MIN_VIEW_COSINE = 0.15;

  /**
   * A surface counts as vertical unless the weighted mean of its normals has a z component larger
   * than this in magnitude. The normals of a surface that is not vertical are turned upwards.
   */
  private static final double MIN_UPWARD_NORMAL_Z = 0.05;

  private static final int SAMPLE_PATCHES = 60;
  private static final int MAX_SAMPLE_POINTS = 20_000;

  /**
   * A vertical surface counts as one flat wall if the mean of its unit normals is at least this
   * long.
   */
  private static final double MIN_WALL_MEAN_NORMAL = 0.8;

  /**
   * A surface counts as closed, like a room or tunnel, if the mean of its unit normals is shorter
   * than this.
   */
  private static final double MAX_CLOSED_MEAN_NORMAL = 0.3;

  /**
   * The smallest weight of a patch in the vote on which side of a surface is up. The highest patch
   * gets this weight, and the weight grows with depth below that patch.
   */
  private static final double MIN_WEIGHT = 0.02;

  static Orientation of(Facets facets, List<Prism> prisms, PatchGraph graph) {
    if (facets.reference().epoch().knowsStation()) {
      return towards(Prism::view, prisms, graph, Sides.STATION);
    }
    return ScanSetup.sidedStation(sample(facets, prisms))
        .map(
            station ->
                towards(
                    prism -> station.minus(prism.centre()).unit().dot(prism.normal()),
                    prisms,
                    graph,
                    Sides.FOUND_STATION))
        .orElseGet(() -> fromGround(prisms, graph));
  }

  private static List<EpochResiduals> sample(Facets facets, List<Prism> prisms) {
    List<Prism> usable =
        prisms.stream()
            .filter(prism -> prism.size() >= 2 * ColumnSurface.MIN_POINTS)
            .filter(prism -> prism.size() <= MAX_SAMPLE_POINTS)
            .toList();
    List<EpochResiduals> sample = new ArrayList<>();
    for (int pick : Sampling.scattered(usable.size(), SAMPLE_PATCHES)) {
      PatchPoints points = facets.surfaceOf(usable.get(pick));
      if (points.size() >= ColumnSurface.MIN_POINTS) {
        sample.add(new EpochResiduals(0, points, points.height(), 1, points.size()));
      }
    }
    return sample;
  }

  /**
   * Turns each patch's normal towards its station. At grazing incidence, the neighbouring patches
   * help decide.
   */
  private static Orientation towards(
      ToDoubleFunction<Prism> view, List<Prism> prisms, PatchGraph graph, Sides sides) {
    double[] views = prisms.stream().mapToDouble(view).toArray();
    boolean[] reversed = new boolean[views.length];
    for (int patch = 0; patch < views.length; patch++) {
      double vote = views[patch];
      for (int other : Math.abs(vote) < MIN_VIEW_COSINE ? graph.neighbours(patch) : new int[0]) {
        vote += views[other] * SideSpreading.agreement(prisms.get(patch), prisms.get(other));
      }
      reversed[patch] = vote < 0;
    }
    return new Orientation(reversed, sides);
  }

  private static Orientation fromGround(List<Prism> prisms, PatchGraph graph) {
    SideSpreading spreading = new SideSpreading(prisms, graph);
    boolean[] reversed = new boolean[prisms.size()];
    Sides sides = Sides.GROUND;
    int largest = 0;
    for (int[] surface : spreading.surfaces()) {
      List<Prism> alike =
          Arrays.stream(surface)
              .mapToObj(i -> spreading.isReversed(i) ? prisms.get(i).reversed() : prisms.get(i))
              .toList();
      Choice choice = choose(alike);
      for (int patch : surface) {
        reversed[patch] = spreading.isReversed(patch) != choice.vote() < 0;
      }
      sides = surface.length > largest ? choice.sides() : sides;
      largest = Math.max(largest, surface.length);
    }
    return new Orientation(reversed, sides);
  }

  /** A surface's orientation; a negative vote means that its normals must be flipped. */
  private record Choice(double vote, Sides sides) {}

  /**
   * Decides which way the normals of one connected surface should point. Its patches must already
   * be oriented consistently.
   */
  private static Choice choose(List<Prism> surface) {
    Bounds box = Bounds.of(surface.stream().map(Prism::centre).toList());
    double upwards = 0;
    double weights = 0;
    double outwards = 0;
    Vector3 mean = Vector3.ZERO;
    for (Prism prism : surface) {
      // Weight low patches most: they are the floor under any overhang or roof.
      double depth = (box.max().z() - prism.centre().z()) / Math.max(box.size().z(), 1e-9);
      double weight = depth * depth + MIN_WEIGHT;
      upwards += weight * prism.normal().z();
      weights += weight;
      outwards += prism.normal().dot(prism.centre().minus(box.centre()));
      mean = mean.plus(prism.normal().times(1.0 / surface.size()));
    }
    if (Math.abs(upwards) > MIN_UPWARD_NORMAL_Z * weights) {
      return new Choice(
          upwards, mean.length() < MAX_CLOSED_MEAN_NORMAL ? Sides.INSIDE : Sides.GROUND);
    }
    return mean.length() < MIN_WALL_MEAN_NORMAL
        ? new Choice(outwards, Sides.OUTSIDE)
        : new Choice(Axis.leadingIn(mean).direction().dot(mean), Sides.AXIS);
  }
}
