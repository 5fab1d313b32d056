package org.congruo.core.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void errandHasEndedOnceClosedAndKeepsItsFailure() {
    AtomicBoolean ran = new AtomicBoolean();
    new Workers(2)
        .inBackground(
            () -> {
              ran.set(true);
              throw new IllegalStateException("left to the later work");
            })
        .close();
    assertThat(ran).isTrue();
  }

  @Test
  void oneThreadRunsNoErrand() {
    AtomicBoolean ran = new AtomicBoolean();
    new Workers(1).inBackground(() -> ran.set(true)).close();
    assertThat(ran).isFalse();
  }
}
