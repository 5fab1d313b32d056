package org.congruo.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Progress;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Columns;
import org.congruo.core.shape.Shape;
import org.congruo.core.simulation.NoisyShapes;
import org.congruo.core.study.CircleStudy;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShapeFitTest {
  private static final Vector3 UTM = new Vector3(500_000, 5_800_000, 100);
  private static final Vector3 AXIS = new Vector3(0.3, 0.1, 0.9).unit();

  @Test
  void paperCircleIsUnbiasedAndCovered() {
    CircleStudy study = CircleStudy.run(30, 4, 1, Workers.allCores(), Progress.NONE);

    assertThat(study.converged()).isEqualTo(30);
    assertThat(study.nuBias()).isCloseTo(0, within(0.5));
    assertThat(study.scale().x()).isCloseTo(1e-6, withinPercentage(10));
    assertThat(study.scale().z()).isCloseTo(4e-6, withinPercentage(10));
    assertThat(study.scatter().z()).isLessThan(100e-6);
    assertThat(study.coverage().dot(new Vector3(1, 1, 1)) / 3).isBetween(0.88, 0.99);
  }

  @ParameterizedTest
  @EnumSource(value = ShapeKind.class, names = "DRIFT", mode = EnumSource.Mode.EXCLUDE)
  void shapeIsFoundAmongClutterAndAlikeInMapCoordinates(ShapeKind kind) {
    Fit near = fit(cloud(kind, 900, 300, 1, Vector3.ZERO), kind, null, ErrorSettings.DEFAULT);
    Fit far = fit(cloud(kind, 900, 300, 1, UTM), kind, null, ErrorSettings.DEFAULT);

    assertThat(near.converged()).isTrue();
    assertThat(near.used().length).isBetween(880, 930);
    String size = kind == ShapeKind.PLANE ? "d" : "r";
    assertThat(near.value(size))
        .isCloseTo(kind == ShapeKind.PLANE ? 0 : 0.2, within(4 * near.sigma(size)));
    for (String name : near.names()) {
      int axis = List.of("cx", "cy", "cz").indexOf(name);
      if (!name.equals("d")) {
        assertThat(far.value(name) - (axis < 0 ? 0 : UTM.get(axis)))
            .as(name)
            .isCloseTo(near.value(name), within(1e-6));
      }
    }
    if (kind != ShapeKind.SPHERE) {
      assertThat(
              new Vector3(near.value("nx"), near.value("ny"), near.value("nz"))
                  .minus(AXIS)
                  .length())
          .isLessThan(0.003);
    }
  }

  @ParameterizedTest
  @CsvSource({"PLANE, d", "SPHERE, r", "CYLINDER, r"})
  void intervalsCoverUnderCorrelationWhereWhiteOnesDoNot(ShapeKind kind, String name) {
    ToLongFunction<ErrorSettings> covered =
        settings ->
            Workers.allCores()
                .map(
                    IntStream.range(0, 60).boxed().toList(),
                    seed -> fit(cloud(kind, 500, 0, seed, Vector3.ZERO), kind, null, settings),
                    "",
                    Progress.NONE)
                .stream()
                .filter(
                    fit ->
                        Math.abs(fit.value(name) - (name.equals("r") ? 0.2 : 0))
                            < 1.96 * fit.sigma(name))
                .count();

    assertThat(covered.applyAsLong(new ErrorSettings(true, 1, true))).isGreaterThan(51);
    assertThat(covered.applyAsLong(ErrorSettings.WHITE)).isLessThan(48);
  }

  @Test
  void whitePlaneEqualsTheSingularValueDecomposition() {
    PointCloud cloud = cloud(ShapeKind.PLANE, 400, 0, 2, Vector3.ZERO);
    Fit fit = fit(cloud, ShapeKind.PLANE, null, ErrorSettings.WHITE);
    SimpleMatrix centred =
        new SimpleMatrix(
            Stream.of(cloud.x(), cloud.y(), cloud.z())
                .map(axis -> Arrays.stream(fit.used()).mapToDouble(i -> axis[i]).toArray())
                .map(axis -> Arrays.stream(axis).map(value -> value - Columns.mean(axis)).toArray())
                .toArray(double[][]::new));

    assertThat(Math.abs(centred.transpose().svd(true).getV().get(0, 2)))
        .isCloseTo(fit.value("nx"), within(1e-10));
  }

  @Test
  void flatCapIsRefusedUnlessItsRadiusIsKnown() {
    SplittableRandom random = new SplittableRandom(3);
    PointCloud cap =
        PointCloud.of(
            Stream.generate(
                    () ->
                        new Vector3(
                                random.nextDouble(-0.03, 0.03), random.nextDouble(-0.03, 0.03), 1)
                            .unit()
                            .times(1 + 0.001 * random.nextGaussian()))
                .limit(300)
                .toList());

    assertThatThrownBy(() -> fit(cap, ShapeKind.SPHERE, null, ErrorSettings.DEFAULT))
        .hasMessageContaining("too flat")
        .hasMessageContaining("--radius");
    assertThat(
            fit(
                    cloud(ShapeKind.SPHERE, 300, 50, 1, UTM),
                    ShapeKind.SPHERE,
                    0.2,
                    ErrorSettings.DEFAULT)
                .value("cz"))
        .isCloseTo(UTM.z(), within(5e-4));
  }

  @ParameterizedTest
  @EnumSource(value = ShapeKind.class, names = "DRIFT", mode = EnumSource.Mode.EXCLUDE)
  void pointsThatFixNothingAreRefused(ShapeKind kind) {
    IntFunction<PointCloud> line =
        count -> PointCloud.of(IntStream.range(0, count).mapToObj(i -> AXIS.times(i)).toList());

    assertThatThrownBy(() -> fit(line.apply(3), kind, null, ErrorSettings.DEFAULT))
        .hasMessageContaining("too few");
    assertThatThrownBy(() -> fit(line.apply(90), kind, null, ErrorSettings.DEFAULT))
        .hasMessageContaining("collinear");
  }

  @Test
  void driftHasTheOrderOfItsErrorsAndCovers() {
    double[] times = IntStream.range(0, 600).mapToDouble(t -> 1000 + 0.1 * t).toArray();
    List<double[][]> lags =
        List.of(new double[][] {{0.4, 0.2}, {0, 0.3}}, new double[][] {{0.3, 0}, {-0.1, 0.4}});
    List<Fit> fits =
        IntStream.range(0, 100)
            .mapToObj(
                seed -> {
                  double[][] errors =
                      NoisyShapes.errors(
                          times.length,
                          lags,
                          new double[][] {{1, 0}, {0.02, 0.1}},
                          5,
                          new SplittableRandom(seed));
                  double[][] values =
                      IntStream.range(0, 2)
                          .mapToObj(
                              axis ->
                                  IntStream.range(0, times.length)
                                      .mapToDouble(t -> 3 + 0.05 * t + errors[t][axis])
                                      .toArray())
                          .toArray(double[][]::new);
                  return DriftFit.of(
                      List.of("a", "b"), times, values, ErrorSettings.DEFAULT, Progress.NONE);
                })
            .toList();

    assertThat(fits.stream().filter(fit -> fit.process().order() == 2).count()).isGreaterThan(85);
    assertThat(
            fits.stream()
                .filter(fit -> Math.abs(fit.value("drift_a") - 0.5) < 1.96 * fit.sigma("drift_a"))
                .count())
        .isBetween(88L, 99L);
    assertThat(
            fits.stream()
                .filter(fit -> Math.abs(fit.value("offset_b") - 3) < 1.96 * fit.sigma("offset_b"))
                .count())
        .isBetween(88L, 99L);
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "2, 2", "0.05, 300"})
  void cylinderIsFoundFromRingsAndAsAThinPipe(double radius, int rings) {
    SplittableRandom random = new SplittableRandom(1);
    PointCloud cloud =
        PointCloud.of(
            IntStream.range(0, 600)
                .mapToObj(
                    i ->
                        new Vector3(Math.cos(i), Math.sin(i), 0)
                            .times(radius)
                            .plus(Vector3.UP.times(10.0 * (i * rings / 600) / (rings - 1)))
                            .plus(
                                Vector3.of(
                                        DoubleStream.generate(random::nextGaussian)
                                            .limit(3)
                                            .toArray())
                                    .times(0.001)))
                .toList());

    assertThat(fit(cloud, ShapeKind.CYLINDER, null, ErrorSettings.DEFAULT).value("r"))
        .isCloseTo(radius, within(0.0003));
  }

  @Test
  void radiusThatThePointsContradictOrCannotShowIsRefused() {
    assertThatThrownBy(
            () ->
                fit(
                    cloud(ShapeKind.SPHERE, 300, 0, 1, UTM),
                    ShapeKind.SPHERE,
                    0.21,
                    ErrorSettings.DEFAULT))
        .hasMessageContaining("of 0.2 m")
        .hasMessageContaining("--radius");
    assertThatThrownBy(
            () ->
                fit(
                    cloud(ShapeKind.CIRCLE, 300, 0, 1, UTM),
                    ShapeKind.SPHERE,
                    null,
                    ErrorSettings.DEFAULT))
        .hasMessageContaining("too flat");
  }

  private static Fit fit(PointCloud cloud, ShapeKind kind, Double radius, ErrorSettings settings) {
    return ShapeFit.of(
        new Epoch("cloud", cloud, 0, List.of()), kind, radius, settings, Progress.NONE);
  }

  /**
   * Returns points on a shape of radius 0.2 about an origin, followed by clutter points. The errors
   * are a first-order autoregression.
   */
  private static PointCloud cloud(
      ShapeKind kind, int count, int clutter, long seed, Vector3 origin) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] errors =
        NoisyShapes.errors(
            count,
            List.<double[][]>of(SimpleMatrix.identity(3).scale(0.7).toArray2()),
            SimpleMatrix.identity(3).scale(2e-4).toArray2(),
            6,
            random);
    Stream<Vector3> shape =
        IntStream.range(0, count)
            .mapToObj(
                t -> {
                  Vector3 ring =
                      Shape.across(AXIS)
                          .times(Math.cos(0.06 * t))
                          .plus(AXIS.cross(Shape.across(AXIS)).times(Math.sin(0.06 * t)))
                          .times(0.2);
                  double share = (double) t / count;
                  return Vector3.of(errors[t])
                      .plus(
                          switch (kind) {
                            case PLANE -> ring.times(2 * Math.sqrt(share));
                            case SPHERE ->
                                ring.times(Math.sqrt(1 - share * share))
                                    .plus(AXIS.times(0.2 * share));
                            case CYLINDER -> ring.plus(AXIS.times(0.6 * share - 0.3));
                            case CIRCLE, DRIFT -> ring;
                          });
                });
    return PointCloud.of(
        Stream.concat(
                shape,
                Stream.generate(() -> Vector3.of(random.doubles(3, -0.4, 0.4).toArray()))
                    .limit(clutter))
            .map(origin::plus)
            .toList());
  }
}
