package org.congruo.core.deformation.comparison;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;

/**
 * Segments a scene into large surfaces that may each have their own noise: a wall, a floor, a lawn.
 * A surface is connected, with similar normals and scatter between neighbours.
 */
final class Surfaces {
  private static final int MAX_SURFACES = 6;
  private static final int MIN_PATCHES = 16;

  /** The cosine of 26 degrees, within which neighbours belong to one surface. */
  private static final double MIN_NORMAL_COSINE = 0.9;

  /** Largest ratio of point scatter between neighbours on one surface. */
  private static final double MAX_SCATTER_RATIO = 3;

  private Surfaces() {}

  /** Divides sorted patch indices into the largest surfaces, plus one group for any remainder. */
  static List<int[]> of(PatchLayout layout, int[] patches) {
    List<Prism> prisms = layout.prisms();
    List<int[]> large =
        layout
            .graph()
            .groups(
                patch ->
                    prisms.get(patch).kind() == Prism.Kind.SMOOTH
                        && Arrays.binarySearch(patches, patch) >= 0,
                (first, second) -> areAlike(prisms.get(first), prisms.get(second)))
            .stream()
            .filter(group -> group.length >= MIN_PATCHES)
            .sorted(Comparator.comparingInt(group -> -group.length))
            .limit(MAX_SURFACES)
            .toList();
    int[] owners = new int[prisms.size()];
    Arrays.fill(owners, large.size());
    for (int surface = 0; surface < large.size(); surface++) {
      for (int patch : large.get(surface)) {
        owners[patch] = surface;
      }
    }
    int[] joined = owners.clone();
    for (int patch : patches) {
      // Assign each leftover patch to the large surface of a neighbour with a similar normal.
      for (int other :
          owners[patch] == large.size() ? layout.graph().neighbours(patch) : new int[0]) {
        if (prisms.get(patch).normal().dot(prisms.get(other).normal()) > MIN_NORMAL_COSINE) {
          joined[patch] = Math.min(joined[patch], owners[other]);
        }
      }
    }
    return IntStream.rangeClosed(0, large.size())
        .mapToObj(surface -> Arrays.stream(patches).filter(p -> joined[p] == surface).toArray())
        .filter(members -> members.length > 0)
        .toList();
  }

  private static boolean areAlike(Prism first, Prism second) {
    double one = first.relief().length();
    double other = second.relief().length();
    return first.normal().dot(second.normal()) > MIN_NORMAL_COSINE
        && Math.max(one, other) <= MAX_SCATTER_RATIO * Math.min(one, other);
  }
}
