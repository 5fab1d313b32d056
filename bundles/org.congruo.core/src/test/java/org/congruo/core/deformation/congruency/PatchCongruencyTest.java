package org.congruo.core.deformation.congruency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.GaussHelmert;
import org.congruo.core.adjustment.ObservationErrors;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.shape.Plane;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.Scene;
import org.congruo.core.simulation.Wall;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PatchCongruencyTest {
  private static final Vector3 SITE = new Vector3(500_000, 5_800_000, 100);
  private static final Workers ONE = new Workers(1);

  private final SplittableRandom random = new SplittableRandom(6);

  @ParameterizedTest
  @CsvSource({"PLANE, 3, true", "SPHERE, 4, true", "PLANE, 3, false"})
  void statisticOfUnmovedShapesIsChiSquare(ShapeKind kind, int dof, boolean withProfile) {
    ScanPattern pattern = pattern(kind);
    ScanNoise noise = new ScanNoise(SensorProfile.TYPICAL, pattern);
    int runs = withProfile ? 200 : 100;
    double[] full = new double[runs];
    double[] white = new double[runs];
    for (int run = 0; run < runs; run++) {
      PatchCongruency patches =
          congruency(
              kind,
              scan(scene(kind, 0), pattern, noise),
              scan(scene(kind, 0), pattern, noise),
              withProfile);
      PatchCongruency.Outcome outcome =
          patches.test(NoiseKind.FULL, TestRule.DEFAULT, 0, Progress.NONE);
      assertThat(outcome.dof()).isEqualTo(dof);
      assertThat(outcome.converged()).isTrue();
      full[run] = outcome.statistic();
      white[run] = patches.test(NoiseKind.DIAGONAL, TestRule.DEFAULT, 0, Progress.NONE).statistic();
    }
    assertThat(Columns.mean(full)).isCloseTo(dof, withinPercentage(withProfile ? 15 : 30));
    assertThat(Columns.mean(white)).isGreaterThan(3.0 * dof);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLANE", "SPHERE"})
  void shiftIsMeasuredAndSignificant(ShapeKind kind) {
    ScanPattern pattern = pattern(kind);
    ScanNoise noise = new ScanNoise(SensorProfile.TYPICAL, pattern);
    PatchCongruency patches =
        congruency(
            kind,
            scan(scene(kind, 0), pattern, noise),
            scan(scene(kind, 0.006), pattern, noise),
            true);
    PatchCongruency.Outcome outcome =
        patches.test(NoiseKind.FULL, TestRule.DEFAULT, 0, Progress.NONE);
    assertThat(outcome.distance()).isCloseTo(0.006, within(3 * outcome.sigma()));
    assertThat(outcome.sigma()).isLessThan(0.001);
    assertThat(outcome.pValue()).isLessThan(1e-6);
    assertThat(outcome.varianceFactors())
        .allSatisfy(factor -> assertThat(factor).isBetween(0.7, 1.3));
  }

  /**
   * With equal errors in all directions, the Gauss-Helmert adjustment must give the same plane as
   * orthogonal regression.
   */
  @Test
  void adjustmentWithIsotropicErrorsEqualsThePrincipalPlane() {
    Vector3[] points =
        Stream.generate(() -> new Vector3(random.nextDouble(), random.nextDouble(), 0))
            .map(p -> p.plus(Vector3.UP.times(0.8 * p.x() + 0.05 * random.nextGaussian())))
            .limit(200)
            .toArray(Vector3[]::new);
    PointCloud cloud = PointCloud.of(List.of(points));
    Plane shape = new Plane(Vector3.EAST, Vector3.NORTH, Vector3.UP);
    GaussHelmert fit =
        GaussHelmert.adjust(
            shape, new double[3], points, ObservationErrors.isotropic(0.0025), Progress.NONE);
    Vector3 principal = PrincipalAxes.of(cloud, IntStream.range(0, 200).toArray()).normal();
    assertThat(shape.normal(fit.parameters(), Vector3.ZERO).cross(principal).length())
        .isLessThan(1e-7);
  }

  private static PatchCongruency congruency(
      ShapeKind kind, Epoch first, Epoch second, boolean withProfile) {
    return new PatchCongruency(
        kind,
        null,
        first,
        second,
        NoiseModel.Request.of(NoiseKind.FULL, withProfile ? SensorProfile.TYPICAL : null),
        ONE,
        Progress.NONE);
  }

  private static ScanPattern pattern(ShapeKind kind) {
    return ScanPattern.covering(
        new Vector3(8, 3, 0.3),
        new Bounds(new Vector3(4.9, 0, 0), new Vector3(5.1, 0.3, 0.3)),
        kind == ShapeKind.PLANE ? 0.004 : 0.0028);
  }

  private static Scene scene(ShapeKind kind, double shift) {
    if (kind == ShapeKind.PLANE) {
      return Wall.flat(5 + shift, 0.3, 0.3);
    }
    return (origin, direction) -> {
      Vector3 toCentre = new Vector3(5 + shift, 0.15, 0.15).minus(origin);
      double miss = toCentre.cross(direction).length();
      return miss < 0.09
          ? toCentre.dot(direction) - Math.sqrt(0.01 - miss * miss)
          : Double.POSITIVE_INFINITY;
    };
  }

  private Epoch scan(Scene scene, ScanPattern nominal, ScanNoise noise) {
    ScanPattern pattern = nominal.jittered(random);
    return new Epoch(
        "patch",
        Scanner.scan(scene, pattern, noise.draw(pattern, random), SITE),
        0,
        List.of(SITE.plus(pattern.station())));
  }
}
