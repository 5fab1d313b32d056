package org.congruo.core.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.junit.jupiter.api.Test;

/**
 * Tests the adjustment of static scans that have no time stamps. The scene is the corner of a yard.
 */
class StationsTest {
  private static final Vector3 SITE = new Vector3(500_000, 5_800_000, 100);
  private static final double CELL = 1;
  private static final Vector3 BALL = new Vector3(6, 6, 1);

  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void oneStationAmongManyIsBroughtBackAndTheOthersStay() {
    Vector3 error = new Vector3(0.02, -0.01, 0.015);
    List<PointCloud> clouds =
        IntStream.range(0, 8).mapToObj(scan -> yard(scan == 5 ? error : Vector3.ZERO)).toList();

    ScanAdjustment adjusted = adjust(clouds, List.of());

    for (int scan = 1; scan < clouds.size(); scan++) {
      assertThat(
              shiftOf(adjusted, scan)
                  .minus(shiftOf(adjusted, 0))
                  .plus(scan == 5 ? error : Vector3.ZERO)
                  .length())
          .isLessThan(0.0005);
    }
    assertThat(shiftOf(adjusted, 0).length()).isLessThan(0.001);
    assertThat(adjusted.sigmaOf(0, 0).z()).isLessThan(0.001);
  }

  @Test
  void whereHalfOfTheStationsAreOffNeitherHalfIsTrusted() {
    ScanAdjustment adjusted =
        adjust(
            IntStream.range(0, 8)
                .mapToObj(scan -> yard(Vector3.UP.times(scan < 4 ? 0 : 0.02)))
                .toList(),
            List.of());

    assertThat(shiftOf(adjusted, 0).z() - shiftOf(adjusted, 7).z()).isCloseTo(0.02, within(0.0005));
    assertThat(adjusted.sigmaOf(0, 0).z()).isGreaterThan(0.003);
  }

  @Test
  void scansThatAgreeAreLeftAsTheyAre() {
    ScanAdjustment adjusted = adjust(List.of(yard(Vector3.ZERO), yard(Vector3.ZERO)), List.of());

    assertThat(adjusted.isApplied()).isFalse();
    assertThat(adjusted.agreement(tie -> true).before()).isBetween(0.0002, 0.0012);
  }

  @Test
  void aScanThatOverlapsNoneIsNotMoved() {
    ScanAdjustment adjusted =
        adjust(
            List.of(yard(Vector3.ZERO), yard(Vector3.UP.times(0.01)), yard(Vector3.EAST.times(40))),
            List.of());

    assertThat(adjusted.isTied(2)).isFalse();
    assertThat(shiftOf(adjusted, 2).length()).isLessThan(1e-9);
    assertThat(shiftOf(adjusted, 0).z() - shiftOf(adjusted, 1).z()).isCloseTo(0.01, within(0.0005));
  }

  @Test
  void groundThatMovedBetweenTwoScansIsRejected() {
    PointCloud lifted =
        yard(Vector3.UP.times(0.005))
            .moved(place -> place.minus(SITE).x() > 9 ? place.plus(Vector3.UP.times(0.03)) : place);

    ScanAdjustment adjusted = adjust(List.of(yard(Vector3.ZERO), lifted), List.of());

    assertThat(shiftOf(adjusted, 0).z() - shiftOf(adjusted, 1).z())
        .isCloseTo(0.005, within(0.0005));
    assertThat(adjusted.residuals())
        .filteredOn(one -> one.tie().place().minus(SITE).x() > 10 && one.tie().normal().z() > 0.99)
        .isNotEmpty()
        .noneMatch(ScanAdjustment.Residual::used);
  }

  @Test
  void heightsAndASphereTakeOutACommonOffsetAndTheWrongOneIsNamed() {
    Vector3 offset = new Vector3(0.04, -0.03, 0.05);
    List<ControlPoint> control =
        new ArrayList<>(
            List.of(
                new ControlPoint("ball", SITE.plus(BALL), ControlPoint.Kind.SPHERE, 0.001, 0.07)));
    for (int i = 0; i < 9; i++) {
      control.add(
          new ControlPoint(
              "h" + i,
              SITE.plus(new Vector3(2 + 4 * (i % 3), 2 + 4 * (i / 3), i == 7 ? 0.06 : 0)),
              ControlPoint.Kind.AUTO,
              0.001,
              null));
    }

    ScanAdjustment adjusted = adjust(List.of(yard(offset), yard(offset)), control);

    assertThat(adjusted.checks())
        .filteredOn(ScanAdjustment.Check::wrong)
        .extracting(check -> check.control().point().id())
        .containsExactly("h7");
    assertThat(
            adjusted
                .correctionOf(0)
                .correct(PointCloud.of(List.of(SITE.plus(BALL).plus(offset))))
                .point(0)
                .minus(SITE.plus(BALL))
                .length())
        .isLessThan(0.002);
  }

  private static Vector3 shiftOf(ScanAdjustment adjusted, int file) {
    Vector3 middle = SITE.plus(new Vector3(4, 4, 1));
    return adjusted
        .correctionOf(file)
        .correct(PointCloud.of(List.of(middle)))
        .point(0)
        .minus(middle);
  }

  private static ScanAdjustment adjust(List<PointCloud> clouds, List<ControlPoint> control) {
    ScanList list =
        new ScanList(
            clouds.stream()
                .map(
                    cloud ->
                        new ScanFile(
                            "scan",
                            cloud.bounds(),
                            ScanSums.of(
                                PointStore.of(cloud), CELL, ScanSums.MAX_VISITS, Progress.NONE),
                            null,
                            true))
                .toList());
    List<Control> found =
        control.stream()
            .map(
                point ->
                    Control.find(
                        point,
                        list,
                        clouds.stream()
                            .map(
                                cloud ->
                                    ControlSearch.gather(
                                            PointStore.of(cloud), List.of(point.place()), CELL)
                                        .get(0))
                            .toList()))
            .toList();
    return new ScanAdjustment(
        list,
        new ScanAdjustment.Task(CELL, place -> true, Ties.Reference.NONE, found),
        Progress.NONE);
  }

  /** A floor of 12 m with two walls and a sphere, scanned with 2 mm of noise. */
  private PointCloud yard(Vector3 error) {
    List<Vector3> points = new ArrayList<>();
    for (int i = 0; i < 8000; i++) {
      double a = random.nextDouble(12);
      points.add(new Vector3(a, random.nextDouble(12), 0));
      points.add(
          i % 2 == 0
              ? new Vector3(a, 0, random.nextDouble(5))
              : new Vector3(0, a, random.nextDouble(5)));
      if (i < 400) {
        Vector3 way = noise().unit();
        points.add(BALL.plus(way.times(way.x() < 0 ? 0.07 : -0.07)));
      }
    }
    return PointCloud.of(
        points.stream()
            .map(point -> SITE.plus(point).plus(error).plus(noise().times(0.002)))
            .toList());
  }

  private Vector3 noise() {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }
}
