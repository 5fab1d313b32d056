package org.congruo.core.deformation.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.core.deformation.objects.Lattice.GROUND;
import static org.congruo.core.deformation.objects.Lattice.block;
import static org.congruo.core.deformation.objects.Lattice.both;
import static org.congruo.core.deformation.objects.Lattice.storeOf;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.voxel.Voxel;
import org.junit.jupiter.api.Test;

class FootingTest {
  @Test
  void aStepIsSheerFromTwoFifthsOfTheHeightWithinFixedBounds() {
    assertThat(on(GROUND, block(0, 0, 2, 9, 9, 3)).sheer()).as("a low slab").isFalse();
    assertThat(on(GROUND, tower(6, 25)).sheer()).isFalse();
    assertThat(on(GROUND, tower(11, 25)).sheer()).isTrue();
    assertThat(on(GROUND, tower(15, 60)).sheer()).as("a mast on a hut").isTrue();
  }

  @Test
  void withoutSurroundingsTheHeightAloneDecides() {
    List<Vector3> far = block(30, 30, 0, 35, 35, 0);

    assertThat(on(far, block(0, 0, 2, 9, 9, 4)).sheer()).isFalse();
    assertThat(on(far, block(0, 0, 2, 9, 9, 10)).sheer()).isTrue();
  }

  @Test
  void neitherACeilingNorASurfaceOfOneEpochIsALedge() {
    List<Vector3> box = block(0, 0, 2, 9, 9, 15);

    assertThat(on(both(GROUND, block(-5, -5, 18, 14, 14, 18)), box).sheer()).isTrue();
    assertThat(
            Footing.of(
                    bodyOf(box), cubes(both(GROUND, block(-5, -5, 15, 14, 14, 15))), cubes(GROUND))
                .sheer())
        .isTrue();
  }

  @Test
  void aVanWithoutWheelsStandsAndHigherOrFlatterThingsHang() {
    assertThat(on(GROUND, block(0, 0, 9, 19, 9, 22)).stands()).isTrue();
    assertThat(on(GROUND, block(0, 0, 20, 19, 9, 33)).stands()).isFalse();
    assertThat(on(GROUND, block(0, 0, 9, 19, 9, 14)).stands()).isFalse();
  }

  @Test
  void aRoofThatHidesTheGroundStands() {
    assertThat(on(Lattice.groundAround(2), block(0, 0, 40, 19, 19, 40)).stands()).isTrue();
  }

  @Test
  void theTopOfAWallBesideABodyIsNotItsGround() {
    assertThat(on(both(GROUND, block(11, 0, 1, 11, 9, 30)), block(0, 0, 2, 9, 9, 30)).ground())
        .isNotEmpty()
        .allMatch(at -> at.z() < 0.1);
  }

  @Test
  void theSpaceOfABodyTakesInItsFootAndOneCubeAround() {
    Predicate<Vector3> outside =
        ObjectSpace.of(List.of(bodyOf(block(0, 0, 3, 9, 9, 15))), 0.1).outside();

    assertThat(
            List.of(
                new Vector3(0.05, 0.5, 0.05),
                new Vector3(-0.05, 0.5, 1),
                new Vector3(0.5, 0.5, 1.65)))
        .noneMatch(outside);
    assertThat(
            List.of(
                new Vector3(0.05, 0.5, -0.2),
                new Vector3(-0.15, 0.5, 1),
                new Vector3(0.5, 0.5, 1.9)))
        .allMatch(outside);
  }

  private static List<Vector3> tower(int base, int top) {
    return both(block(0, 0, 2, 19, 19, base), block(8, 8, base, 11, 11, top));
  }

  private static Footing on(List<Vector3> still, List<Vector3> body) {
    return Footing.of(bodyOf(body), cubes(both(still, body)), cubes(still));
  }

  private static Body bodyOf(List<Vector3> points) {
    return Body.of(
        points.stream().map(at -> new Occupancy.Cube(Voxel.containing(at, 0.1), at, 1)).toList(),
        points.size());
  }

  private static Occupancy cubes(List<Vector3> points) {
    return new Occupancy(storeOf(points, 0.5), 0.1);
  }
}
