package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.junit.jupiter.api.Test;

class SurfacesTest {
  @Test
  void lawnAndSlabAreTwoSurfaces() {
    assertThat(sizes(at -> Prism.Kind.SMOOTH, at -> at.x() < 4 ? 1 : 10)).containsExactly(96, 48);
  }

  @Test
  void smallSpotsAndRoughPatchesJoinTheSurfaceAroundThem() {
    assertThat(
            sizes(
                at -> at.x() < 1 ? Prism.Kind.ROUGH : Prism.Kind.SMOOTH,
                at -> Math.hypot(at.x() - 6, at.y() - 6) < 1 ? 10 : 1))
        .containsExactly(144);
  }

  @Test
  void wallAndFloorAreSeparateSurfaces() {
    PatchLayout layout = Planes.WALLED.with(at -> Prism.Kind.SMOOTH, at -> 1);

    assertThat(Surfaces.of(layout, Planes.WALLED.all()))
        .allMatch(
            surface ->
                Arrays.stream(surface)
                        .mapToObj(i -> Planes.isWall(layout.patches().get(i)))
                        .distinct()
                        .count()
                    == 1);
  }

  private static List<Integer> sizes(
      Function<Vector3, Prism.Kind> kind, ToDoubleFunction<Vector3> relief) {
    return Surfaces.of(Planes.FLOOR.with(kind, relief), Planes.FLOOR.all()).stream()
        .map(surface -> surface.length)
        .toList();
  }
}
