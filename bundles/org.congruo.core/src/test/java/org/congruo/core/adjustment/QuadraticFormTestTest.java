package org.congruo.core.adjustment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadraticFormTestTest {
  @Test
  void noncentralityIsThatOfTheTables() {
    assertThat(new QuadraticFormTest(1, Double.POSITIVE_INFINITY).noncentrality(0.001, 0.8))
        .isCloseTo(17.075, within(0.001));
    assertThat(new QuadraticFormTest(3, Double.POSITIVE_INFINITY).noncentrality(0.05, 0.8))
        .isCloseTo(10.903, within(0.001));
    // The expected value was computed with SciPy's noncentral F distribution.
    assertThat(new QuadraticFormTest(3, 10).noncentrality(0.05, 0.8))
        .isCloseTo(16.2222, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({"3, Infinity, 7.815", "1, Infinity, 3.841", "3, 10, 11.125", "1, 5, 6.608"})
  void matchesThePrintedTablesAtFivePercent(int dimensions, double dof, double critical) {
    QuadraticFormTest test = new QuadraticFormTest(dimensions, dof);
    assertThat(test.criticalValue(0.05)).isCloseTo(critical, within(0.002));
    assertThat(test.pValue(critical)).isCloseTo(0.05, within(1e-4));
  }
}
