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
 * @param reversed for each prism, whether its normal points the other way
 */
record Orientation(boolean[] reversed, Sides sides) {
  /** A station at a smaller cosine to a rough patch may well be behind its plane. */
  private static final double CLEAR_VIEW = 0.15;

  /** A surface whose mean normal rises by more than this has an upper side. */
  private static final double LEANING = 0.05;

  private static final int SAMPLE_PATCHES = 60;
  private static final int MOST_SAMPLE_POINTS = 20_000;

  /** The normals of a lone wall have a mean that is longer than this. */
  private static final double ONE_SIDED = 0.8;

  /** The normals of a room or a tunnel cancel to less than this mean length. */
  private static final double CLOSED = 0.3;

  /** Even the highest patch has a small say. */
  private static final double LEAST_WEIGHT = 0.02;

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
            .filter(prism -> prism.size() >= 2 * ColumnSurface.LEAST_POINTS)
            .filter(prism -> prism.size() <= MOST_SAMPLE_POINTS)
            .toList();
    List<EpochResiduals> sample = new ArrayList<>();
    for (int pick : Sampling.scattered(usable.size(), SAMPLE_PATCHES)) {
      PatchPoints points = facets.surfaceOf(usable.get(pick));
      if (points.size() >= ColumnSurface.LEAST_POINTS) {
        sample.add(new EpochResiduals(0, points, points.height(), 1, points.size()));
      }
    }
    return sample;
  }

  /** Patches that their station sees edge on follow their neighbours. */
  private static Orientation towards(
      ToDoubleFunction<Prism> view, List<Prism> prisms, PatchGraph graph, Sides sides) {
    double[] views = prisms.stream().mapToDouble(view).toArray();
    boolean[] reversed = new boolean[views.length];
    for (int patch = 0; patch < views.length; patch++) {
      double vote = views[patch];
      for (int other : Math.abs(vote) < CLEAR_VIEW ? graph.neighbours(patch) : new int[0]) {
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

  /** The vote is below 0 if a surface faces the wrong way. */
  private record Choice(double vote, Sides sides) {}

  /** Decides for prisms that all face to the same side of one surface. */
  private static Choice choose(List<Prism> surface) {
    Bounds box = Bounds.of(surface.stream().map(Prism::centre).toList());
    double upwards = 0;
    double weights = 0;
    double outwards = 0;
    Vector3 mean = Vector3.ZERO;
    for (Prism prism : surface) {
      // What lies lowest counts most: that is the floor, under any overhang or roof.
      double depth = (box.max().z() - prism.centre().z()) / Math.max(box.size().z(), 1e-9);
      double weight = depth * depth + LEAST_WEIGHT;
      upwards += weight * prism.normal().z();
      weights += weight;
      outwards += prism.normal().dot(prism.centre().minus(box.centre()));
      mean = mean.plus(prism.normal().times(1.0 / surface.size()));
    }
    if (Math.abs(upwards) > LEANING * weights) {
      return new Choice(upwards, mean.length() < CLOSED ? Sides.INSIDE : Sides.GROUND);
    }
    return mean.length() < ONE_SIDED
        ? new Choice(outwards, Sides.OUTSIDE)
        : new Choice(Axis.leadingIn(mean).direction().dot(mean), Sides.AXIS);
  }
}
