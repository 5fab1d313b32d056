package org.congruo.core.deformation.volume;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class IslandsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aStrayPointIsLeftOutAndASecondSiteGetsItsOwnWindow() {
    List<Vector3> points =
        Stream.of(
                site(0, 0, 6000), site(7000, 7000, 3000), Stream.of(new Vector3(70_000, 70_000, 0)))
            .flatMap(Function.identity())
            .toList();

    Islands islands = Islands.of(List.of(Yard.scan(points).epoch()), Progress.NONE);

    assertThat(islands.strays()).isEqualTo(1);
    assertThat(islands.windows()).hasSize(2).allMatch(window -> window.getWidth() < 35);
    assertThat(islands.windows().get(0).contains(new Envelope(0, 20, 0, 20))).isTrue();
    assertThat(islands.windows().get(1).contains(new Envelope(7000, 7020, 7000, 7020))).isTrue();
  }

  @Test
  void aLongDiagonalRoadIsCutIntoWindowsThatHoldEachPointOnce() {
    List<Vector3> points =
        Stream.generate(() -> random.nextDouble(10_000))
            .limit(400_000)
            .map(along -> new Vector3(along, along + random.nextDouble(10), 0))
            .toList();

    List<Envelope> windows =
        Islands.of(List.of(Yard.scan(points).epoch()), Progress.NONE).windows();

    assertThat(windows.stream().mapToDouble(Envelope::getArea).sum())
        .isLessThan(0.6 * 10_000 * 10_000);
    assertThat(points)
        .allMatch(
            point ->
                windows.stream().filter(window -> window.contains(point.x(), point.y())).count()
                    == 1);
  }

  private Stream<Vector3> site(double x, double y, int points) {
    return Stream.generate(
            () -> new Vector3(x + random.nextDouble(20), y + random.nextDouble(20), 0))
        .limit(points);
  }
}
