package org.congruo.core.adjustment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadraticFormTestTest {
  @ParameterizedTest
  @CsvSource({"3, Infinity, 7.815", "1, Infinity, 3.841", "3, 10, 11.125", "1, 5, 6.608"})
  void matchesThePrintedTablesAtFivePercent(int dimensions, double dof, double critical) {
    QuadraticFormTest test = new QuadraticFormTest(dimensions, dof);
    assertThat(test.criticalValue(0.05)).isCloseTo(critical, within(0.002));
    assertThat(test.pValue(critical)).isCloseTo(0.05, within(1e-4));
  }
}
