package org.congruo.core.work;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeLeftTest {
  @Test
  void extrapolatesOnceTheStartIsOver() {
    assertThat(TimeLeft.words(1, 0.5)).isEmpty();
    assertThat(TimeLeft.words(60, 0.25)).isEqualTo(", about 3 min left");
    assertThat(TimeLeft.words(20, 0.5)).isEqualTo(", about 20 s left");
  }
}
