package org.congruo.core.deformation.corridor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Corridor;
import org.congruo.core.deformation.zone.Flat;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;

class CentrelineTest {
  private static final List<Vector3> BENT =
      List.of(at(0, 0), at(40, 0), at(40, 0), at(45, 30), at(10, 35));

  @Test
  void placesAreThoseOfLinearReferencing() {
    Centreline line = new Centreline(new Corridor(BENT, 1000));
    LineString plain =
        Flat.GEOMETRY.createLineString(
            BENT.stream().map(Flat.PLAN::project).toArray(Coordinate[]::new));
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Coordinate point =
          new Coordinate(12 + 50 * random.nextDouble(), 60 * random.nextDouble() - 15);
      Stationing.Place place = line.locate(new Vector3(point.x, point.y, 77));
      assertThat(place.chainage())
          .isCloseTo(1000 + new LengthIndexedLine(plain).project(point), within(1e-9));
      assertThat(Math.abs(place.offset()))
          .isCloseTo(plain.distance(Flat.GEOMETRY.createPoint(point)), within(1e-9));
    }
  }

  @Test
  void rightIsPositiveAlsoAroundACornerAndBeyondTheStart() {
    Centreline line = new Centreline(new Corridor(BENT, 0));
    assertThat(line.locate(at(20, 3))).isEqualTo(new Stationing.Place(20, -3));
    assertThat(line.locate(at(43, -4))).isEqualTo(new Stationing.Place(40, 5));
    assertThat(line.locate(at(-10, -2))).isEqualTo(new Stationing.Place(-10, 2));
  }

  @Test
  void aDriveOutAndBackWithAStopGivesItsWayOut() {
    Random random = new Random(2);
    List<Vector3> path = new ArrayList<>();
    IntStream.range(0, 1000).forEach(i -> path.add(at(i / 10.0, 0)));
    IntStream.range(0, 3000)
        .forEach(
            i -> path.add(at(100 + 0.05 * random.nextGaussian(), 0.05 * random.nextGaussian())));
    IntStream.range(0, 1000).forEach(i -> path.add(at(100, i / 10.0)));
    IntStream.range(0, 1000).forEach(i -> path.add(at(96, 100 - i / 10.0)));
    List<Vector3> axis = Legs.longest(path);
    assertThat(axis.get(0)).isEqualTo(at(0, 0));
    assertThat(new Centreline(new Corridor(axis, 0)).span().to()).isBetween(198.0, 205.0);
  }

  private static Vector3 at(double x, double y) {
    return new Vector3(x, y, 0);
  }
}
