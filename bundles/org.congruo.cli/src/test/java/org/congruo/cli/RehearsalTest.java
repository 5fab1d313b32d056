package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  /** The launcher hides a failure, which would only show as a slower start. */
  @Test
  void runsThrough() throws IOException {
    assertThat(Rehearsal.run()).isZero();
  }
}
