package org.congruo.tests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class ReleasedTest {
  private static final Set<String> FROZEN = Set.of("a", "a requires x", "b");

  @Test
  void lostOffersAndNewDemandsAreBreaks() {
    assertThat(Released.breaks(FROZEN, Set.of("a", "a requires x", "a requires y")))
        .containsExactly("gone: b", "new demand: a requires y");
  }

  @Test
  void newOffersAndDroppedDemandsAreNone() {
    assertThat(Released.breaks(FROZEN, Set.of("a", "b", "c", "c requires x"))).isEmpty();
  }
}
