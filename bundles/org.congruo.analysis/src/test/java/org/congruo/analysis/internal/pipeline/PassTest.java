package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.at;

import java.util.List;
import java.util.Random;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.io.storage.PlanBox;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class PassTest {
  private static final PlanBox BOX = new PlanBox(0, 0, 10, 10);
  private static final Survey UNLIMITED = Surveys.of(Surveys.ANYWHERE);

  @Test
  void searchLimitWidensTheLaterEpochAlone() {
    Survey survey = Surveys.of(Surveys.ANYWHERE, 24);

    assertThat(Pass.REFERENCE.toRead(BOX, survey)).isEqualTo(BOX.widened(1));
    assertThat(new Pass(1, List.of()).toRead(BOX, survey)).isEqualTo(BOX.widened(1 + 3));
    assertThat(new Pass(1, List.of()).toRead(BOX, UNLIMITED)).isEqualTo(BOX.widened(1));
  }

  @Test
  void smallOrVerticalShiftReadsNoMoreSquares() {
    SmallMotion shift = new SmallMotion(Vector3.ZERO, new Vector3(0.3, 0.4, 50), Vector3.ZERO);

    assertThat(new Pass(1, List.of(shift)).toRead(BOX, UNLIMITED)).isEqualTo(BOX.widened(1));
  }

  @Test
  void everyPointThatMovesIntoTheBoxIsRead() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      // Even-numbered trials only rotate about the centre of the box. Odd-numbered trials also add
      // a random shift and move the centre of rotation.
      double far = trial % 2 * 60;
      SmallMotion motion =
          new SmallMotion(
              at(40 + far * random.nextGaussian(), 40),
              at(far * random.nextGaussian(), far * random.nextGaussian()),
              Vector3.UP.times(random.nextDouble(-0.3, 0.3)));
      Envelope read = new Pass(1, List.of(motion)).toRead(BOX, UNLIMITED).times(8);
      for (Vector3 corner : List.of(at(0, 0), at(80, 0), at(80, 80), at(0, 80))) {
        Vector3 stored = motion.applying().apply(corner);
        assertThat(read.contains(stored.x(), stored.y())).as("%s", motion).isTrue();
      }
    }
  }
}
