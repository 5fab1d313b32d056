package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  /**
   * The launcher ignores a failed training run, so without this test a failure would only show as a
   * slower start.
   */
  @Test
  void runsThrough() throws IOException {
    assertThat(Rehearsal.run()).isZero();
  }
}
