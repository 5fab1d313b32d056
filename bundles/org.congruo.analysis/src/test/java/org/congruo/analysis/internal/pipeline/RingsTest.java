package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.tube.Ring;
import org.junit.jupiter.api.Test;

class RingsTest {
  private static Ring ring(double chainage, int tested) {
    return new Ring(chainage, Vector3.ZERO, 3, tested, 1, null, null, null);
  }

  @Test
  void ringOnABorderIsTakenFromTheBlockThatSawMostOfIt() {
    assertThat(
            Rings.joined(
                List.of(
                    new Rings.Fitted(List.of(ring(3, 40), ring(2, 10))),
                    new Rings.Fitted(List.of(ring(1, 30), ring(2, 35), ring(3, 5))))))
        .containsExactly(ring(1, 30), ring(2, 35), ring(3, 40));
  }
}
