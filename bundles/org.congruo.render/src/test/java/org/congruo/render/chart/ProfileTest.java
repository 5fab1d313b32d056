package org.congruo.render.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.region.MovementFit;
import org.congruo.render.map.Viewpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
  private static final double SIGMA = 0.001;
  private static final int LENGTH = 40;
  private static final Section ALONG =
      new Section(Viewpoint.ABOVE, Vector3.ZERO, new Vector3(LENGTH, 0, 0));

  private static PatchResult row(Vector3 centre, Vector3 normal, double distance) {
    Vector3 across = Vector3.EAST.times(0.5);
    Vector3 along = normal.cross(across);
    Patch patch =
        new Patch(
            centre,
            normal,
            Stream.of(
                    across.plus(along),
                    along.minus(across),
                    across.plus(along).times(-1),
                    across.minus(along))
                .map(centre::plus)
                .toList());
    return new PatchResult(
        1,
        patch,
        50,
        50,
        distance > 0 ? Verdict.POSITIVE : Verdict.NEGATIVE,
        new Measurement(distance, SIGMA, 2 * SIGMA, 64, 0, 0),
        null);
  }

  /**
   * Returns the patches of a beam that sags by 8 mm at mid-span, and also tilts down by 0.1 mm/m.
   */
  private static List<PatchResult> beam(double facing, IntToDoubleFunction error) {
    return IntStream.range(0, LENGTH)
        .mapToObj(
            i ->
                row(
                    new Vector3(i + 0.5, 0, 0),
                    Vector3.UP.times(facing),
                    facing
                        * (-0.032 * i / (LENGTH - 1) * (1 - i / (LENGTH - 1.0))
                            - 1e-4 * i
                            + error.applyAsDouble(i))))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void aSagIsDownFromEitherSide(double facing) {
    Profile profile =
        Profile.of(ALONG, beam(facing, i -> 0), "", MovementFit.Errors.INDEPENDENT).orElseThrow();

    assertThat(profile.deflection().value()).isCloseTo(-0.008, within(1e-9));
    assertThat(profile.gradient().value()).isCloseTo(-1e-4, within(1e-9));
    assertThat(profile.chart().model().series().get(1).y()[20]).isCloseTo(-10, within(0.01));
    assertThat(profile.figures())
        .anySatisfy(fact -> assertThat(fact.value()).matches("8.00 ± .* mm down at the middle.*"));
  }

  @Test
  void theIntervalsCoverUnderCorrelatedErrorsOnlyIfTheyAllowForThem() {
    SplittableRandom random = new SplittableRandom(7);
    double share = 0.8;
    double range = 5;
    int trials = 600;
    int[] covered = new int[3];
    for (int trial = 0; trial < trials; trial++) {
      double step = Math.exp(-1 / range);
      double[] shared =
          DoubleStream.iterate(
                  random.nextGaussian(),
                  last -> step * last + Math.sqrt(1 - step * step) * random.nextGaussian())
              .limit(LENGTH)
              .toArray();
      List<PatchResult> rows =
          beam(
              1,
              i ->
                  SIGMA
                      * (Math.sqrt(share) * shared[i]
                          + Math.sqrt(1 - share) * random.nextGaussian()));
      Profile allowing =
          Profile.of(ALONG, rows, "", new MovementFit.Errors(share, range, Optional.empty()))
              .orElseThrow();
      covered[0] += covers(allowing.deflection(), -0.008);
      covered[1] += covers(allowing.gradient(), -1e-4);
      covered[2] +=
          covers(
              Profile.of(ALONG, rows, "", MovementFit.Errors.INDEPENDENT).orElseThrow().gradient(),
              -1e-4);
    }

    assertThat((double) covered[0] / trials).isBetween(0.925, 0.975);
    assertThat((double) covered[1] / trials).isBetween(0.925, 0.975);
    assertThat((double) covered[2] / trials).isLessThan(0.7);
  }

  @Test
  void aWallLeansByWhatItsTopMovedMore() {
    Viewpoint south = Viewpoint.facing(180);
    List<PatchResult> wall =
        IntStream.range(0, 60)
            .mapToObj(i -> new Vector3(i % 10 + 0.5, 0, Math.floor(i / 10.0) + 0.5))
            .map(place -> row(place, south.towardsViewer(), 0.002 * place.z()))
            .toList();
    List<Vector3> all =
        List.of(Vector3.ZERO, new Vector3(10, 0, 0), new Vector3(10, 0, 6), new Vector3(0, 0, 6));

    // The expected sigma of the lean is that of a regression slope: sigma(patch) / sqrt(sum((z -
    // mean z)^2)), where z is the height of each patch centre.
    assertThat(AreaFigures.of(south, all, wall, "", MovementFit.Errors.INDEPENDENT))
        .contains(
            new Fact("Mean", "6.00 ± 0.13 mm towards the south"),
            new Fact("Lean", "2.000 ± 0.076 mm/m, the top towards the south"));
    assertThat(
            Profile.of(
                    new Section(south, new Vector3(2.5, 0, 6), new Vector3(2.5, 0, 0)),
                    wall,
                    "",
                    MovementFit.Errors.INDEPENDENT)
                .orElseThrow()
                .figures())
        .contains(new Fact("Lean", "2.00 ± 0.24 mm/m, the top towards the south"));
  }

  private static int covers(Estimate estimate, double truth) {
    return Math.abs(estimate.value() - truth) < 1.96 * estimate.sigma() ? 1 : 0;
  }

  @Test
  void aRockfallHasNoDeflectionLine() {
    Profile profile =
        Profile.of(
                ALONG,
                beam(1, i -> i > 10 && i < 15 ? -0.5 : 0),
                "",
                MovementFit.Errors.INDEPENDENT)
            .orElseThrow();

    assertThat(profile.figures())
        .extracting(Fact::name)
        .containsExactly("Section", "Largest", "Deflection and tilt");
  }
}
