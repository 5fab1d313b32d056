package org.congruo.core.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Coarse registration without starting values. Points of the two clouds are matched by their shape
 * features. Two matches are compatible if they preserve distances and angles. Correct matches are
 * all compatible with each other, and therefore form a clique. The search grows such cliques by the
 * second-order compatibility of Chen and others (2022, SC2-PCR).
 *
 * @param side the sample spacing of both clouds, in metres
 */
record PoseSearch(OrientedCloud moving, OrientedCloud fixed, double side, Workers workers) {
  /** Radii of the shape features, in sample spacings. */
  private static final double[] FEATURE_RADII = {5, 9};

  /**
   * Two feature matches give a pair of points in each cloud. The matches are compatible only if the
   * two pairs' lengths differ by less than this many sample spacings.
   */
  private static final double MAX_LENGTH_DIFFERENCE = 1.2;

  /** Inlier threshold, in sample spacings. Poses within twice this distance count as one. */
  private static final double INLIER_DISTANCE = 2;

  /**
   * Two feature matches are compatible only if the sines of their corresponding angles differ by
   * less than this, about 17 degrees.
   */
  private static final double MAX_SINE_DIFFERENCE = 0.3;

  private static final int MAX_SEEDS = 1500;
  private static final int MAX_IN_CLIQUE = 12;
  private static final int MIN_IN_CLIQUE = 4;
  private static final int MAX_POSES = 20;

  /** Number of points at which two poses are compared. */
  private static final int LANDMARKS = 30;

  /** Returns distinct candidate poses: for each feature radius, the best first. */
  List<Pose> run(Progress progress) {
    List<Pose> poses = new ArrayList<>();
    for (int k = 0; k < FEATURE_RADII.length; k++) {
      Progress own = Stages.item(progress, k, FEATURE_RADII.length);
      ShapeFeatures features = ShapeFeatures.fitting(fixed, FEATURE_RADII[k] * side);
      Stages stages = new Stages(own);
      Progress describing = stages.add(2);
      Progress pairing = stages.add(3);
      Progress proposing = stages.add(5);
      List<float[]> known =
          workers.map(
              fixed.size(), i -> features.at(fixed, i), "Describing the surfaces", describing);
      int[] partners =
          workers
              .map(
                  moving.size(),
                  i -> ShapeFeatures.nearest(features.at(moving, i), known),
                  "Pairing points",
                  pairing)
              .stream()
              .mapToInt(Integer::intValue)
              .toArray();
      poses.addAll(posesOf(partners, proposing));
    }
    return poses;
  }

  private List<Pose> posesOf(int[] partners, Progress progress) {
    List<Vector3> from = IntStream.range(0, partners.length).mapToObj(moving::smoothed).toList();
    List<Vector3> to = Arrays.stream(partners).mapToObj(fixed::smoothed).toList();
    Stages stages = new Stages(progress);
    Progress checking = stages.add(2);
    Progress growingCliques = stages.add(3);
    List<long[]> compatible =
        workers.map(
            partners.length,
            i -> {
              long[] row = new long[(partners.length + 63) / 64];
              for (int j = 0; j < partners.length; j++) {
                double length = from.get(i).minus(from.get(j)).length();
                // Skip close points, whose matches are compatible even when wrong.
                if (length > 2 * INLIER_DISTANCE * side
                    && Math.abs(length - to.get(i).minus(to.get(j)).length())
                        < MAX_LENGTH_DIFFERENCE * side
                    && haveLikeAngles(i, j, partners)) {
                  row[j >> 6] |= 1L << j;
                }
              }
              return row;
            },
            "Checking the pairs",
            checking);
    record Proposal(Pose pose, long agreeing) {}
    int[] seeds = Sampling.scattered(partners.length, MAX_SEEDS);
    List<Proposal> proposals =
        workers
            .map(
                seeds.length,
                seed ->
                    Optional.of(clique(seeds[seed], compatible))
                        .filter(clique -> clique.size() >= MIN_IN_CLIQUE)
                        .map(
                            clique -> {
                              Pose pose =
                                  Pose.fit(
                                      clique.stream().map(from::get).toList(),
                                      clique.stream().map(to::get).toList());
                              return new Proposal(
                                  pose,
                                  IntStream.range(0, partners.length)
                                      .filter(
                                          i ->
                                              pose.apply(from.get(i)).minus(to.get(i)).length()
                                                  < INLIER_DISTANCE * side)
                                      .count());
                            }),
                "Seeking a consensus",
                growingCliques)
            .stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingLong(proposal -> -proposal.agreeing()))
            .toList();
    List<Vector3> probes =
        Arrays.stream(Sampling.scattered(from.size(), LANDMARKS)).mapToObj(from::get).toList();
    List<Pose> poses = new ArrayList<>();
    for (Proposal proposal : proposals) {
      if (poses.size() < MAX_POSES
          && poses.stream()
              .allMatch(
                  other ->
                      other.distanceTo(proposal.pose(), probes) > 2 * INLIER_DISTANCE * side)) {
        poses.add(proposal.pose());
      }
    }
    return poses;
  }

  private boolean haveLikeAngles(int one, int other, int[] partners) {
    double[] before = ShapeFeatures.sines(moving, one, other);
    double[] after = ShapeFeatures.sines(fixed, partners[one], partners[other]);
    return Math.abs(before[0] - after[0]) < MAX_SINE_DIFFERENCE
        && Math.abs(before[1] - after[1]) < MAX_SINE_DIFFERENCE
        && Math.abs(before[2] - after[2]) < MAX_SINE_DIFFERENCE;
  }

  /** Grows a clique greedily, by the match that keeps the most candidates compatible. */
  private static List<Integer> clique(int seed, List<long[]> compatible) {
    List<Integer> members = new ArrayList<>(List.of(seed));
    BitSet possible = BitSet.valueOf(compatible.get(seed));
    while (!possible.isEmpty() && members.size() < MAX_IN_CLIQUE) {
      long[] words = possible.toLongArray();
      int best = -1;
      int most = -1;
      for (int pair = possible.nextSetBit(0); pair >= 0; pair = possible.nextSetBit(pair + 1)) {
        long[] row = compatible.get(pair);
        int count = 0;
        for (int word = 0; word < words.length; word++) {
          count += Long.bitCount(words[word] & row[word]);
        }
        best = count > most ? pair : best;
        most = Math.max(most, count);
      }
      members.add(best);
      possible.and(BitSet.valueOf(compatible.get(best)));
    }
    return members;
  }
}
