package org.congruo.core.visibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.store.StoredScan;
import org.junit.jupiter.api.Test;

class RangeImageTest {
  private static final double NONE = Double.NaN;
  private static final List<Vector3> DOME = panorama((azimuth, elevation) -> 10);

  @Test
  void theBinsLeaveNoGapsOnAClosedSurface() {
    RangeImage image = imageOf(DOME);

    for (double azimuth = 0.1; azimuth < 360; azimuth += 0.25) {
      assertThat(image.at(place(azimuth, 5, 5))).isEqualTo(Sight.PASSED);
      assertThat(image.isOccluded(place(azimuth, 5, 15), place(azimuth, 5, -1))).isTrue();
    }
  }

  @Test
  void missingReturnsShowSkyOnlyUpwardsAndWithinTheFieldOfView() {
    RangeImage image =
        imageOf(
            panorama(
                (azimuth, elevation) ->
                    azimuth > 270 || (azimuth > 200 && Math.abs(elevation) < 26) ? NONE : 10));

    assertThat(image.at(place(235, 12, 5))).isEqualTo(Sight.NO_RETURN);
    assertThat(image.seemsEmpty(place(235, 12, 5))).isTrue();
    assertThat(image.at(place(235, -12, 5))).isEqualTo(Sight.NOT_PASSED);
    assertThat(List.of(place(235, 50, 5), place(235, -50, 5), place(315, 12, 5)))
        .noneMatch(image::seemsEmpty);
  }

  @Test
  void spaceBehindASmallHoleInASurfaceDoesNotSeemEmpty() {
    RangeImage image =
        imageOf(
            panorama(
                (azimuth, elevation) ->
                    Math.abs(azimuth - 91) < 2 && Math.abs(elevation - 11) < 2 ? NONE : 10));

    assertThat(image.seemsEmpty(place(91, 11, 15))).isFalse();
  }

  @Test
  void aPlaceNearASurfaceIsNeitherEmptyNorOccluded() {
    RangeImage image = imageOf(DOME);
    Vector3 inwards = place(90, 0, -1);

    assertThat(image.seemsEmpty(place(90, 0, 9.97))).isFalse();
    assertThat(image.isOccluded(place(90, 0, 10.3), inwards))
        .as("within one bin's width")
        .isFalse();
    assertThat(image.isOccluded(place(90, 0, 11), inwards)).isTrue();
    assertThat(image.isOccluded(place(90, 0, 11), inwards.times(-1))).as("a back").isFalse();
  }

  @Test
  void aMixedPixelNeedsAJumpThatIsNeitherNoiseNorAnObliqueSurface() {
    assertThat(mixedAtEdge(imageOf(edge(2)), 11)).isPositive();
    assertThat(mixedAtEdge(imageOf(edge(0.04)), 10.02)).isZero();

    List<Vector3> oblique = panorama((azimuth, elevation) -> 10 + 0.1 * elevation);
    assertThat(oblique).noneMatch(imageOf(oblique)::isMixedPixel);
  }

  @Test
  void aStationStaysCredibleWithAFewHiddenPoints() {
    List<Vector3> behind = panorama((azimuth, elevation) -> azimuth < 10 ? 15 : NONE);

    assertThat(imageOf(both(DOME, behind)).isCredible()).isTrue();
  }

  @Test
  void aStationStaysCredibleBeforeALayerAsDeepAsTwoBinsAreWide() {
    assertThat(imageOf(both(DOME, panorama((azimuth, elevation) -> 10.2))).isCredible()).isTrue();
  }

  @Test
  void aWrongStationGivesNeitherMixedPixelsNorAPath() {
    List<Vector3> points = both(edge(2), panorama((azimuth, elevation) -> 20));
    double[] times = new double[points.size()];
    PointCloud cloud = PointCloud.of(points);
    PointCloud timed = new PointCloud(cloud.x(), cloud.y(), cloud.z(), times, null, null, null);

    assertThat(mixedAtEdge(imageOf(points), 11)).isZero();
    assertThat(basisOf(timed, placed(0))).isEqualTo(Visibility.Basis.WRONG_STATIONS);
  }

  @Test
  void aStaticPlacementIsAStationAndAPathNeedsTimes() {
    Placement pivot =
        Placement.adjusted(
            new Timeline(new double[] {0}),
            List.of(Vector3.ZERO),
            null,
            new Placement.Adjusted(
                new Timeline(new double[] {0}), List.<double[][]>of(new double[6][6]), false));

    assertThat(basisOf(PointCloud.of(DOME), placed(0))).isEqualTo(Visibility.Basis.STATIONS);
    assertThat(basisOf(PointCloud.of(DOME), placed(0, 1))).isEqualTo(Visibility.Basis.ABOVE);
    assertThat(basisOf(PointCloud.of(DOME), pivot))
        .as("a mere pivot")
        .isEqualTo(Visibility.Basis.ABOVE);
  }

  @Test
  void pointsThatWereGivenToTheNearestStationEndTheBeamsOfAll() {
    // The screen hides part of the first station's view. Its points are nevertheless assigned to
    // the second station, which is nearer to them.
    List<Vector3> screen = panorama((azimuth, elevation) -> azimuth < 20 ? 5 : NONE);
    List<Vector3> points =
        both(both(edge(2), screen), panorama((azimuth, elevation) -> azimuth > 200 ? 20 : NONE));
    short[] sources = new short[points.size()];
    IntStream.range(0, sources.length)
        .forEach(i -> sources[i] = (short) (points.get(i).x() > 4 ? 1 : 0));
    RangeImage first = imagesOf(points, sources).get(0);

    assertThat(first.isOccluded(place(10, 0, 8), place(10, 0, -1))).isTrue();
    assertThat(first.isCredible()).isTrue();
    assertThat(mixedAtEdge(first, 11)).isZero();
    assertThat(first.gapAt(place(90, 0, 1)))
        .as("wider than two stations' mean spacing")
        .isGreaterThan(Math.toRadians(2) * Math.sqrt(2));
  }

  @Test
  void pointsOfAKnownStationDoNotEndTheBeamsOfAnother() {
    List<Vector3> points = both(DOME, panorama((azimuth, elevation) -> azimuth < 20 ? 5 : NONE));
    short[] sources = new short[points.size()];
    Arrays.fill(sources, DOME.size(), sources.length, (short) 1);

    assertThat(imagesOf(points, sources).get(0).at(place(10, 0, 8))).isEqualTo(Sight.PASSED);
  }

  private static List<RangeImage> imagesOf(List<Vector3> points, short[] sources) {
    return RangeImage.of(
        StoredScan.of(
            new Epoch(
                "scan",
                PointCloud.of(points).withSources(sources),
                0,
                List.of(Vector3.ZERO, new Vector3(8, 0, 0)))),
        Progress.NONE);
  }

  private static Placement placed(double... times) {
    List<Vector3> places = Arrays.stream(times).mapToObj(Vector3.EAST::times).toList();
    return new Placement(
        new Timeline(times),
        places,
        Collections.nCopies(times.length, Vector3.ZERO),
        new double[6][6],
        List.of(),
        Placement.SLOW_ERROR);
  }

  private static Visibility.Basis basisOf(PointCloud cloud, Placement placement) {
    return Visibility.of(
            StoredScan.of(new Epoch("scan", cloud, 0, List.of(), placement)), 0.5, Progress.NONE)
        .basis();
  }

  private static List<Vector3> edge(double jump) {
    return panorama((azimuth, elevation) -> azimuth < 120 ? 10 : 10 + jump);
  }

  private static long mixedAtEdge(RangeImage image, double range) {
    return IntStream.range(115, 125)
        .filter(azimuth -> image.isMixedPixel(place(azimuth, 0, range)))
        .count();
  }

  private static List<Vector3> both(List<Vector3> first, List<Vector3> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static RangeImage imageOf(List<Vector3> points) {
    return RangeImage.of(
            StoredScan.of(new Epoch("scan", PointCloud.of(points), 0, List.of(Vector3.ZERO))),
            Progress.NONE)
        .get(0);
  }

  /** Scans from the origin in steps of 2 degrees, up to 30 degrees over and under the horizon. */
  private static List<Vector3> panorama(DoubleBinaryOperator range) {
    List<Vector3> points = new ArrayList<>();
    for (double azimuth = 0.3; azimuth < 360; azimuth += 2) {
      for (double elevation = -29.7; elevation < 31; elevation += 2) {
        points.add(place(azimuth, elevation, range.applyAsDouble(azimuth, elevation)));
      }
    }
    return points.stream().filter(point -> !Double.isNaN(point.x())).toList();
  }

  private static Vector3 place(double azimuthDeg, double elevationDeg, double range) {
    double azimuth = Math.toRadians(azimuthDeg);
    double elevation = Math.toRadians(elevationDeg);
    return new Vector3(
            Math.cos(elevation) * Math.cos(azimuth),
            Math.cos(elevation) * Math.sin(azimuth),
            Math.sin(elevation))
        .times(range);
  }
}
