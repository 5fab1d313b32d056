package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.congruo.core.numeric.Ranking;

/**
 * The row indices of one region; each array is sorted.
 *
 * @param core patches that moved significantly
 * @param holes enclosed patches that are not significant or not tested
 * @param fringe surrounding rings whose summed movement has the core's sign
 * @param border the first ring outside the fringe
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
