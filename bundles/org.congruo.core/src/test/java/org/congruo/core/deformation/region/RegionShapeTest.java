package org.congruo.core.deformation.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.junit.jupiter.api.Test;

class RegionShapeTest {
  private static Vector3 onVault(double x, double y) {
    return new Vector3(x, y, -x * x / 20);
  }

  @Test
  void anOutlineLiesOnItsCurvedSurface() {
    List<Patch> patches = new ArrayList<>();
    for (int y = 0; y < 3; y++) {
      for (int x = -6; x < 6; x++) {
        Vector3 centre = onVault(x + 0.5, y + 0.5);
        patches.add(
            new Patch(
                centre,
                new Vector3(centre.x() / 10, 0, 1).unit(),
                List.of(
                    onVault(x, y), onVault(x + 1, y), onVault(x + 1, y + 1), onVault(x, y + 1))));
      }
    }

    assertThat(RegionShape.of(patches, 1).stream().flatMap(face -> face.outline().stream()))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            corner ->
                assertThat(corner.minus(onVault(corner.x(), corner.y())).length())
                    .isLessThan(0.02));
  }

  @Test
  void patchesOfOneGridMakeOneFaceThoughSomeAreSteep() {
    List<Patch> patches = new ArrayList<>();
    for (int x = 6; x < 14; x++) {
      Vector3 centre = onVault(x + 0.5, 0.5);
      patches.add(
          new Patch(
              centre,
              new Vector3(centre.x() / 10, 0, 1).unit(),
              List.of(onVault(x, 0), onVault(x + 1, 0), onVault(x + 1, 1), onVault(x, 1))));
    }

    assertThat(RegionShape.of(patches, 1)).hasSize(1);
  }
}
