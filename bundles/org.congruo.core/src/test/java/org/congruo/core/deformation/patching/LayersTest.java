package org.congruo.core.deformation.patching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.junit.jupiter.api.Test;

class LayersTest {
  /** Returns a horizontal facet that is half a cell wide, with an inlier band 2 cm thick. */
  private static Facet facet(double x, double z, int size, Prism.Kind kind, Vector3 sight) {
    Vector3 centre = new Vector3(x, 0.5, z);
    return new Facet(
        Voxel.containing(centre, 1),
        new PrincipalAxes(centre, Vector3.NORTH, Vector3.EAST, Vector3.UP, 0.29, 0.14, 0.004),
        Vector3.UP,
        new Span(-0.01, 0.01),
        size,
        kind,
        Axis.Z,
        sight);
  }

  private static Facet smooth(double x, double z, int size) {
    return facet(x, z, size, Prism.Kind.SMOOTH, Vector3.UP);
  }

  private static Facet clutter(double z) {
    return facet(0.25, z, 30, Prism.Kind.ROUGH, Vector3.UP);
  }

  private static int layers(Facet... run) {
    return Layers.of(List.of(run), 1).size();
  }

  @Test
  void planesOverEachOtherAreOneOnlyWithinTheirBands() {
    assertThat(layers(smooth(0.25, 0.5, 100), smooth(0.25, 0.515, 100))).isEqualTo(1);
    assertThat(layers(smooth(0.25, 0.5, 100), smooth(0.25, 0.525, 100))).isEqualTo(2);
  }

  @Test
  void aFewPointsJustBeyondTheBandAreItsTail() {
    assertThat(layers(smooth(0.25, 0.5, 1000), smooth(0.25, 0.525, 20))).isEqualTo(1);
    assertThat(layers(smooth(0.25, 0.5, 1000), smooth(0.25, 0.54, 20))).isEqualTo(2);
  }

  @Test
  void planesSideBySideAreOneOverALowStep() {
    assertThat(layers(smooth(0.25, 0.5, 100), smooth(0.75, 0.7, 100))).isEqualTo(1);
    assertThat(layers(smooth(0.25, 0.5, 100), smooth(0.75, 0.8, 100))).isEqualTo(2);
  }

  @Test
  void aSheetSeenFromBothSidesHasTwoLayers() {
    assertThat(
            layers(
                smooth(0.25, 0.5, 100),
                facet(0.25, 0.495, 100, Prism.Kind.SMOOTH, Vector3.UP.times(-1))))
        .isEqualTo(2);
  }

  @Test
  void clutterJoinsANearPlaneButTiesNoTwoTogether() {
    assertThat(layers(smooth(0.25, 0.3, 100), clutter(0.5))).isEqualTo(1);
    assertThat(layers(smooth(0.25, 0.3, 100), clutter(0.7))).isEqualTo(2);
    assertThat(layers(smooth(0.25, 0.3, 100), clutter(0.5), smooth(0.25, 0.7, 100))).isEqualTo(2);
  }
}
