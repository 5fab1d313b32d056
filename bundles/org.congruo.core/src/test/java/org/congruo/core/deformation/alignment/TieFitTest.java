package org.congruo.core.deformation.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.Measurements;
import org.congruo.core.geodesy.Dome;
import org.junit.jupiter.api.Test;

class TieFitTest {
  @Test
  void tiesThatScatterMoreThanTheyClaimWidenTheCovariance() {
    SplittableRandom random = new SplittableRandom(1);
    List<TieFit.Tie> ties =
        Measurements.level(15).stream()
            .map(
                patch ->
                    new TieFit.Tie(
                        patch.centre(), 1, Vector3.UP, new Estimate(3 * random.nextGaussian(), 1)))
            .toList();

    assertThat(Math.sqrt(TieFit.of(ties, Dome.NONE).covariance().get(2, 2)))
        .isCloseTo(3 / 15.0, withinPercentage(30));
  }

  @Test
  void domeOverAHillsideIsVertical() {
    Dome dome = domeOver(at -> new Vector3(2 * at.x(), at.y(), at.x()));

    assertThat(dome.u().cross(dome.v()).unit().z()).isCloseTo(1, within(1e-9));
  }

  @Test
  void domeOverAThinStripIsATwentiethAsWideAsLong() {
    Dome dome = domeOver(at -> new Vector3(100 * at.x(), at.y(), 0));

    assertThat(dome.u().length() / dome.v().length()).isCloseTo(20, withinPercentage(1));
  }

  private static Dome domeOver(UnaryOperator<Vector3> place) {
    return TieFit.domeOver(Measurements.level(10).stream().map(Patch::centre).map(place).toList());
  }
}
