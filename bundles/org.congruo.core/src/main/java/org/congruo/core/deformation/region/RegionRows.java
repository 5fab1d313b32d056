package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.congruo.core.numeric.Ranking;

/**
 * The patches of one region, as sorted arrays of indices into the result rows.
 *
 * @param core patches that moved significantly
 * @param holes enclosed patches that are not significant or not tested
 * @param fringe rings of patches around the core; each ring, taken as a whole, moved in the same
 *     direction as the core
 * @param border the first ring of patches outside the fringe
 */
record RegionRows(int[] core, int[] holes, int[] fringe, int[] border) {

  int[] all() {
    return union(core, holes, fringe, border);
  }

  RegionRows keeping(IntPredicate kept) {
    UnaryOperator<int[]> some = rows -> Ranking.where(rows, kept);
    return new RegionRows(
        some.apply(core), some.apply(holes), some.apply(fringe), some.apply(border));
  }

  static int[] union(int[]... parts) {
    return Arrays.stream(parts).flatMapToInt(Arrays::stream).sorted().toArray();
  }
}
