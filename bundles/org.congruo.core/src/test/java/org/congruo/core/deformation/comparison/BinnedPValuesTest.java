package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.significance.QValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BinnedPValuesTest {
  @ParameterizedTest
  @EnumSource(Correction.class)
  void partsGiveTheExactCorrectionOrSlightlyMore(Correction correction) {
    SplittableRandom random = new SplittableRandom(1);
    double[] all =
        random.doubles(6000).map(p -> p < 0.1 ? Math.pow(p, 6) : random.nextDouble()).toArray();
    all[0] = Double.NaN;
    all[1] = 1;
    BinnedPValues family =
        IntStream.range(0, 6)
            .mapToObj(
                part -> BinnedPValues.of(Arrays.copyOfRange(all, 1000 * part, 1000 * part + 1000)))
            .reduce(BinnedPValues.NONE, BinnedPValues::plus);
    double[] exact = QValues.of(all, correction);
    double[] binned = Arrays.stream(all).map(family.adjusting(correction)).toArray();

    assertThat(family.tests()).isEqualTo(6000);
    for (int i = 0; i < all.length; i++) {
      assertThat(binned[i]).isBetween(exact[i] * (1 - 1e-12), 1.002 * exact[i] + 1e-19);
    }
    long significant = Arrays.stream(exact).filter(q -> q <= 0.05).count();
    assertThat(significant).isGreaterThan(500);
    assertThat(family.significant(new TestRule(TestKind.PLANE, 0.05, correction)))
        .isBetween(significant - 1, significant);
  }

  @Test
  void familyMayOutnumberAnInt() {
    int[] bins = BinnedPValues.of(new double[] {1e-12, 0.5}).bins();
    BinnedPValues family = new BinnedPValues(bins, new long[] {1, 10_000_000_000L});

    assertThat(family.adjusting(Correction.FDR).applyAsDouble(1e-12))
        .isCloseTo(0.01, withinPercentage(0.1));
    assertThat(family.adjusting(Correction.FWER).applyAsDouble(1e-12))
        .isCloseTo(0.01, withinPercentage(0.1));
  }
}
