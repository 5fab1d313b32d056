package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.significance.QValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MultipleTestingTest {
  /** The example in section 4 of Benjamini and Hochberg (1995), shuffled. */
  private static final double[] P_VALUES = {
    0.0459, 0.0001, 0.7590, 0.0019, 0.0095, 0.0201, 0.0278, 1.0, 0.0298, 0.0344, 0.3240, 0.4262,
    0.0004, 0.5719, 0.6528
  };

  @ParameterizedTest
  @CsvSource({"FDR, 4", "FWER, 3", "NONE, 9"})
  void rejectsAsManyAsThePublishedExample(Correction correction, int rejected) {
    assertThat(DoubleStream.of(QValues.of(P_VALUES, correction)).filter(q -> q <= 0.05))
        .hasSize(rejected);
  }

  @Test
  void adjustedValuesKeepTheOrderOfTheRawOnes() {
    double[] raw = {0.04, 0.01, 0.03};
    assertThat(QValues.of(raw, Correction.FDR))
        .containsExactly(new double[] {0.04, 0.03, 0.04}, within(1e-12));
    assertThat(QValues.of(raw, Correction.FWER))
        .containsExactly(new double[] {0.06, 0.03, 0.06}, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(Correction.class)
  void missingValueMakesNothingSignificant(Correction correction) {
    assertThat(DoubleStream.of(QValues.of(new double[] {0.4, Double.NaN, 0.9, 0.001}, correction)))
        .map(q -> q <= 0.05)
        .containsExactly(false, false, false, true);
  }
}
