package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;

/**
 * Chooses the positive side of each patch: towards the station if there is one, else up. Walls have
 * no up, so each connected wall gets one side: its upper one if it leans, the outer one if it
 * curves, else the one that faces along +x or +y.
 */
final class NormalOrientation {
  private static final double STEEP = 0.5;
  private static final double LEANING = 0.05;

  /** Neighbours at a sharper angle say nothing about each other's side. */
  private static final double LEAST_PARALLELISM = 0.5;

  private final List<Prism> prisms;
  private final double cell;
  private final boolean[] reversed;
  private final boolean[] visited;

  /** For each patch, the smoothest joint to it that waits to be crossed. */
  private final double[] bestJoint;

  private final Map<Voxel, List<Integer>> walls = new HashMap<>();

  private NormalOrientation(List<ReferencePatch> patches, double cell) {
    this.cell = cell;
    prisms = patches.stream().map(ReferencePatch::prism).toList();
    reversed = new boolean[prisms.size()];
    visited = new boolean[prisms.size()];
    bestJoint = new double[prisms.size()];
  }

  /** Returns, for each patch, whether its prism's normal must be reversed. */
  static boolean[] reversals(List<ReferencePatch> patches, double cell) {
    NormalOrientation orientation = new NormalOrientation(patches, cell);
    if (patches.stream().allMatch(patch -> patch.side() == 0)) {
      orientation.faceUp();
    } else {
      IntStream.range(0, patches.size())
          .forEach(i -> orientation.reversed[i] = patches.get(i).side() < 0);
    }
    return orientation.reversed;
  }

  private void faceUp() {
    for (int i = 0; i < reversed.length; i++) {
      Prism prism = prisms.get(i);
      reversed[i] = prism.normal().z() < 0;
      visited[i] = Math.abs(prism.normal().z()) >= STEEP;
      if (!visited[i]) {
        walls.computeIfAbsent(voxelOf(i), voxel -> new ArrayList<>()).add(i);
      }
    }
    for (int i = 0; i < reversed.length; i++) {
      if (!visited[i]) {
        List<Integer> wall = spreadFrom(i);
        if (facesWrongWay(wall)) {
          wall.forEach(member -> reversed[member] = !reversed[member]);
        }
      }
    }
  }

  /** Gives a connected wall the side of its first patch, crossing its smoothest joints first. */
  private List<Integer> spreadFrom(int first) {
    record Joint(int from, int to, double parallelism) {}
    PriorityQueue<Joint> joints =
        new PriorityQueue<>(Comparator.comparingDouble(joint -> -joint.parallelism()));
    joints.add(new Joint(first, first, 1));
    List<Integer> wall = new ArrayList<>();
    while (!joints.isEmpty()) {
      Joint joint = joints.remove();
      int patch = joint.to();
      if (visited[patch]) {
        continue;
      }
      visited[patch] = true;
      reversed[patch] = normal(joint.from()).dot(prisms.get(patch).normal()) < 0;
      wall.add(patch);
      for (int other : wallsAround(voxelOf(patch))) {
        double parallelism =
            visited[other]
                ? 0
                : Math.abs(prisms.get(patch).normal().dot(prisms.get(other).normal()));
        if (parallelism >= LEAST_PARALLELISM && parallelism > bestJoint[other]) {
          bestJoint[other] = parallelism;
          joints.add(new Joint(patch, other, parallelism));
        }
      }
    }
    return wall;
  }

  private int[] wallsAround(Voxel centre) {
    IntStream.Builder near = IntStream.builder();
    for (Voxel voxel : centre.neighbourhood()) {
      walls.getOrDefault(voxel, List.of()).forEach(near::add);
    }
    return near.build().toArray();
  }

  private boolean facesWrongWay(List<Integer> wall) {
    double share = 1.0 / wall.size();
    Vector3 meanNormal = Vector3.ZERO;
    Vector3 middle = Vector3.ZERO;
    for (int patch : wall) {
      meanNormal = meanNormal.plus(normal(patch).times(share));
      middle = middle.plus(prisms.get(patch).centre().times(share));
    }
    if (Math.abs(meanNormal.z()) > LEANING) {
      return meanNormal.z() < 0;
    }
    if (meanNormal.length() < 0.8) {
      double outward = 0;
      for (int patch : wall) {
        outward += normal(patch).dot(prisms.get(patch).centre().minus(middle));
      }
      return outward < 0;
    }
    return (Axis.X.dominance(meanNormal) >= 0.85 ? meanNormal.x() : meanNormal.y()) < 0;
  }

  private Vector3 normal(int patch) {
    return prisms.get(patch).normal().times(reversed[patch] ? -1 : 1);
  }

  /** Half again as large as a cell, so that neighbours on a slanting wall always touch. */
  private Voxel voxelOf(int patch) {
    return Voxel.containing(prisms.get(patch).centre(), 1.5 * cell);
  }
}
