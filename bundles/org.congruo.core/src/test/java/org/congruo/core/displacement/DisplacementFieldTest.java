package org.congruo.core.displacement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Correction;
import org.congruo.core.geodesy.SmallMotion;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DisplacementFieldTest {
  private static final double WINDOW = 6;
  private static final double SIDE = 24;

  private final Random random = new Random(5);

  @Test
  void aLandslideComesBackAsOneBody() {
    List<Displacement> field = landslide();
    List<Displacement> clear =
        field.stream().filter(DisplacementFieldTest::isClearOfTheRim).toList();

    assertThat(share(clear, one -> one.isTested() && one.shift().dimensions() == 3))
        .isGreaterThan(0.9);
    assertThat(rms(clear)).isLessThan(0.01);
    Body body =
        Body.in(
                DisplacementField.test(field, 0.05, Correction.FDR),
                WINDOW,
                place -> new SimpleMatrix(3, 3))
            .get(0);
    assertThat(body.windows().size()).isBetween(12, 24);
    assertThat(body.fit().motion().shift().minus(Hillside.SLIDE).length()).isLessThan(0.01);
    assertThat(body.fit().motion().turn().length()).isLessThan(1e-3);
  }

  @Test
  @Tag("long")
  void ellipsoidsCoverInTwentyLandslides() {
    List<Displacement> clear =
        Stream.generate(this::landslide)
            .limit(20)
            .flatMap(List::stream)
            .filter(one -> one.isTested() && isClearOfTheRim(one))
            .toList();

    assertThat(share(clear, one -> Hillside.covers(one, truth(one)))).isBetween(0.9, 0.98);
    assertThat(
            share(
                clear.stream().filter(one -> truth(one).length() == 0).toList(),
                Displacement::moved))
        .isBetween(0.02, 0.08);
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0, 6", "0.2, 0, 6", "0.02, 0, 2", "0.002, 0.02, 6"})
  void aNoisyPlaneGivesItsNormalOnly(double noise, double correlated, double window) {
    DoubleBinaryOperator first = Hillside.relief(correlated, random);
    DoubleBinaryOperator second = Hillside.relief(correlated, random);
    List<Displacement> field =
        Hillside.measure(
            Hillside.survey(
                SIDE,
                (x, y) -> first.applyAsDouble(4 * x, 4 * y) - x,
                UnaryOperator.identity(),
                noise,
                random),
            Hillside.survey(
                SIDE,
                (x, y) -> second.applyAsDouble(4 * x, 4 * y) - x,
                Hillside.SLIDE::plus,
                noise,
                random),
            window);

    assertThat(field.stream().filter(Displacement::isTested))
        .allSatisfy(
            one -> {
              assertThat(one.reason()).isEqualTo("normal_only");
              assertThat(one.shift().vector().z()).isCloseTo(-0.12, within(0.06));
            });
    assertThat(share(field, Displacement::isTested))
        .isGreaterThanOrEqualTo(correlated == 0 ? 0.9 : 0);
  }

  @Test
  void anUnmovedTunnelDoesNotSlideRound() {
    List<Displacement> field = unmovedTunnel();

    assertThat(share(field, one -> one.isTested() && one.shift().vector().length() < 0.005))
        .isGreaterThan(0.9);
    // Five of these 32 windows are flagged. One tunnel is too few to estimate the false-alarm rate,
    // so the bound is loose.
    assertThat(share(field, Displacement::moved)).isLessThan(0.16);
  }

  /**
   * The confidence ellipsoids are slightly too small in a tunnel: 7.3% of the windows are flagged
   * at a significance level of 5%.
   */
  @Test
  @Tag("long")
  void fewWindowsAreFlaggedInTwentyUnmovedTunnels() {
    List<Displacement> tested =
        Stream.generate(this::unmovedTunnel)
            .limit(20)
            .flatMap(List::stream)
            .filter(Displacement::isTested)
            .toList();

    assertThat(share(tested, Displacement::moved)).isBetween(0.03, 0.08);
    assertThat(tested).allMatch(one -> one.shift().vector().length() < 0.002);
  }

  @ParameterizedTest
  @CsvSource({"0.25, 0.25", "0.25, 0.05"})
  void pixelsAndScanLinesDoNotPull(double across, double along) {
    DoubleBinaryOperator ground = Hillside.relief(0.5, random);
    DoubleFunction<PointCloud> survey =
        offset ->
            PointCloud.of(
                DoubleStream.iterate(offset, x -> x < SIDE, x -> x + across)
                    .boxed()
                    .flatMap(
                        x ->
                            DoubleStream.iterate(0, y -> y < SIDE, y -> y + along)
                                .mapToObj(
                                    y ->
                                        new Vector3(
                                            x,
                                            y,
                                            ground.applyAsDouble(x, y)
                                                + 0.005 * random.nextGaussian())))
                    .toList());

    List<Displacement> field = Hillside.measure(survey.apply(0), survey.apply(0.08), WINDOW);

    assertThat(field.stream().mapToDouble(one -> one.shift().vector().x()).average().orElseThrow())
        .isCloseTo(0, within(0.002));
  }

  @Test
  void aRidgeLeavesItsLengthOpen() {
    DoubleBinaryOperator relief = Hillside.relief(0.5, random);
    List<Displacement> field = moved((x, y) -> relief.applyAsDouble(x, 0), Hillside.SLIDE::plus);

    assertThat(
            share(
                field,
                one ->
                    one.reason().equals("one_direction_open")
                        && one.shift().vector().minus(new Vector3(-0.5, 0, -0.12)).length() < 0.03))
        .isGreaterThan(0.85);
  }

  @Test
  void sleepersFitInTwoPlaces() {
    assertThat(moved((x, y) -> 0.1 * Math.sin(3 * x), Hillside.SLIDE::plus))
        .extracting(Displacement::reason)
        .containsOnly("ambiguous");
  }

  @Test
  void aNewShapeGetsNoVector() {
    List<Displacement> field =
        Hillside.measure(
            Hillside.survey(
                SIDE, Hillside.relief(0.8, random), UnaryOperator.identity(), 0.01, random),
            Hillside.survey(
                SIDE, Hillside.relief(0.8, random), UnaryOperator.identity(), 0.01, random),
            WINDOW);

    assertThat(field).noneMatch(Displacement::isTested);
  }

  @Test
  void aShiftOfNearlyAWindowIsFound() {
    Vector3 far = new Vector3(4.5, -3, 1.5);
    List<Displacement> field = moved(Hillside.relief(0.5, random), far::plus);

    assertThat(
            share(field, one -> one.isTested() && one.shift().vector().minus(far).length() < 0.03))
        .isGreaterThan(0.9);
  }

  @Test
  void aToppledSlopeIsOneBodyWithItsTurn() {
    SmallMotion topple =
        new SmallMotion(new Vector3(0, 0, 0), Vector3.ZERO, new Vector3(0.02, -0.04, 0.03));
    List<Displacement> field =
        DisplacementField.test(
            moved(Hillside.relief(0.5, random), topple.applying()), 0.05, Correction.FDR);

    List<Body> bodies = Body.in(field, WINDOW, place -> new SimpleMatrix(3, 3));

    assertThat(bodies.get(0).windows().size()).isGreaterThan(field.size() - 3);
    assertThat(bodies.get(0).fit().motion().turn().minus(topple.turn()).length()).isLessThan(0.003);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void paintGripsAPlaneButTheFallOfIntensityDoesNot(boolean painted) {
    DoubleBinaryOperator paint = Hillside.relief(painted ? 40 : 0, random);
    List<PointCloud> epochs =
        Stream.of(Vector3.ZERO, Hillside.SLIDE)
            .map(
                shift -> {
                  PointCloud cloud = Hillside.survey(SIDE, (x, y) -> 0, shift::plus, 0.005, random);
                  float[] intensity = new float[cloud.size()];
                  for (int i = 0; i < intensity.length; i++) {
                    Vector3 origin = cloud.point(i).minus(shift);
                    intensity[i] =
                        (float)
                            ((200
                                        + paint.applyAsDouble(5 * origin.x(), 5 * origin.y())
                                        - 1.25 * origin.x())
                                    / (1
                                        + Math.pow(
                                            cloud.point(i).minus(new Vector3(12, 12, 0)).length()
                                                / 15,
                                            2))
                                + random.nextGaussian());
                  }
                  return new PointCloud(
                      cloud.x(), cloud.y(), cloud.z(), null, intensity, null, null);
                })
            .toList();

    List<Displacement> field = Hillside.measure(epochs.get(0), epochs.get(1), WINDOW);

    assertThat(
            share(
                field,
                one ->
                    painted
                        ? one.isTested()
                            && one.shift().vector().minus(Hillside.SLIDE).length() < 0.04
                        : one.reason().equals("normal_only")))
        .isGreaterThan(0.85);
  }

  @Test
  void stableGroundTakesAMotionAndADomeOut() {
    DoubleBinaryOperator ground = Hillside.relief(0.5, random);
    SmallMotion error =
        new SmallMotion(
            new Vector3(30, 30, 7), new Vector3(0.3, -0.1, 0.2), new Vector3(0.001, 0, 0.002));
    List<Displacement> raw =
        Hillside.measure(
            Hillside.survey(Hillside.SIDE, ground, UnaryOperator.identity(), 0.02, random),
            Hillside.survey(
                Hillside.SIDE,
                ground,
                place ->
                    error
                        .applying()
                        .apply(Hillside.slid(place))
                        .plus(
                            Vector3.UP.times(0.15 * Math.pow(Hillside.fromMiddle(place) / 42, 2))),
                0.02,
                random),
            WINDOW);

    StableField stable = StableField.of(raw, place -> true, false, true, WINDOW).orElseThrow();

    List<Displacement> clear =
        stable.field().stream().filter(one -> one.isTested() && isClearOfTheRim(one)).toList();
    assertThat(rms(clear)).isLessThan(0.012);
    assertThat(share(clear, one -> Hillside.covers(one, truth(one)))).isGreaterThan(0.85);
  }

  private List<Displacement> moved(DoubleBinaryOperator ground, UnaryOperator<Vector3> movement) {
    return Hillside.measure(
        Hillside.survey(SIDE, ground, UnaryOperator.identity(), 0.01, random),
        Hillside.survey(SIDE, ground, movement, 0.01, random),
        WINDOW);
  }

  private List<Displacement> unmovedTunnel() {
    UnaryOperator<Vector3> rolled =
        place ->
            new Vector3(
                place.x(),
                (3 + place.z()) * Math.cos(place.y() / 4),
                (3 + place.z()) * Math.sin(place.y() / 4));
    List<Displacement> field =
        Hillside.measure(
            Hillside.survey(SIDE, (x, y) -> 0.002 * random.nextGaussian(), rolled, 0, random),
            Hillside.survey(SIDE, (x, y) -> 0.002 * random.nextGaussian(), rolled, 0, random),
            3);
    return DisplacementField.test(field, 0.05, Correction.NONE);
  }

  private List<Displacement> landslide() {
    DoubleBinaryOperator ground = Hillside.relief(0.5, random);
    List<Displacement> field =
        Hillside.measure(
            Hillside.survey(Hillside.SIDE, ground, UnaryOperator.identity(), 0.02, random),
            Hillside.survey(Hillside.SIDE, ground, Hillside::slid, 0.02, random),
            WINDOW);
    return DisplacementField.test(
        FieldError.betweenNeighbours(field, WINDOW).addTo(field), 0.05, Correction.NONE);
  }

  private static boolean isClearOfTheRim(Displacement one) {
    return Math.abs(Hillside.fromMiddle(one.place()) - Hillside.RADIUS) > 0.8 * WINDOW;
  }

  private static Vector3 truth(Displacement one) {
    return Hillside.slid(one.place()).minus(one.place());
  }

  private static double rms(List<Displacement> field) {
    return Math.sqrt(
        field.stream()
            .filter(Displacement::isTested)
            .mapToDouble(one -> Math.pow(one.shift().vector().minus(truth(one)).length(), 2))
            .average()
            .orElseThrow());
  }

  private static double share(List<Displacement> field, Predicate<Displacement> wanted) {
    return (double) field.stream().filter(wanted).count() / field.size();
  }
}
