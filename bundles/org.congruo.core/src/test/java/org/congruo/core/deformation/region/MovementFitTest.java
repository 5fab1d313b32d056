package org.congruo.core.deformation.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.volume.PoseError;
import org.junit.jupiter.api.Test;

class MovementFitTest {
  private static MovementFit mean(List<PatchResult> rows, MovementFit.Errors errors) {
    return new MovementFit(rows, Vector3.UP, place -> new double[] {1}, errors);
  }

  @Test
  void aMisfitWidensTheFunctionButNotTheMean() {
    MovementFit fit = mean(PatchMaps.level("++.."), MovementFit.Errors.INDEPENDENT);

    assertThat(fit.of(1).value()).isCloseTo(0.005, within(1e-12));
    assertThat(fit.of(1).sigma()).isCloseTo(0.0005 * Math.sqrt(100 / 3.0), within(1e-12));
    assertThat(fit.meanOf(1).sigma()).isCloseTo(0.0005, within(1e-12));
  }

  @Test
  void bothFacesOfASlabCountToOneSideWithTheErrorThatTheyShare() {
    List<PatchResult> rows =
        List.of(
            PatchMaps.row(0, 0, 0, Vector3.UP, 0.01),
            PatchMaps.row(2, 0, 0, Vector3.UP.times(-1), -0.01));

    Estimate found = mean(rows, new MovementFit.Errors(0.6, 2, Optional.empty())).of(1);

    assertThat(found.value()).isCloseTo(0.01, within(1e-12));
    assertThat(found.sigma()).isCloseTo(0.001 * Math.sqrt((1 + 0.6 / Math.E) / 2), within(1e-12));
  }

  @Test
  void theErrorOfTheAlignmentDoesNotAverageOutNorExceedThatOfAPatch() {
    assertThat(sigmaAlignedTo(0.0006)).isCloseTo(0.001 * Math.sqrt(0.36 + 0.64 / 4), within(1e-12));
    assertThat(sigmaAlignedTo(0.005)).isCloseTo(0.001 * Math.sqrt(1 + 0.1 / 4), within(1e-12));
  }

  private static double sigmaAlignedTo(double sigma) {
    return mean(
            PatchMaps.level("++++"),
            new MovementFit.Errors(0, 1, Optional.of(PoseError.ofShift(sigma))))
        .of(1)
        .sigma();
  }
}
