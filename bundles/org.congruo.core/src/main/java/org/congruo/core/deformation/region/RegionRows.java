package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.congruo.core.numeric.Ranking;

/**
 * The rows of one region, each kind ascending.
 *
 * @param core those that moved significantly
 * @param holes those among them that did not, or were not tested
 * @param fringe rings around both that moved the same way, taken together
 * @param border the first ring that did not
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
