package org.congruo.analysis;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.work.Numbers;

/**
 * The outliers that data snooping removed from a cloud or a series.
 *
 * @param removed the numbers of the removed points or rows, counted from 1, in the order of removal
 * @param w the w-test statistic of each outlier
 * @param finished false if outliers may remain. Snooping stops early if several observations have
 *     indistinguishable w-test statistics, or if there are too many outliers.
 */
public record SnoopingSummary(
    double criticalValue, List<Integer> removed, List<Double> w, boolean finished) {
  /** Returns the summary as one display line. The wording may change. */
  public Fact fact() {
    return new Fact(
        "Snooping",
        "removed "
            + removed.size()
            + " with |w| over "
            + Numbers.fixed(criticalValue, 2)
            + (finished ? "" : "; outliers remain, so check the noise model"));
  }
}
