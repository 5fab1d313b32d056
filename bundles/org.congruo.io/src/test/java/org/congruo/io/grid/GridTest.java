package org.congruo.io.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.testkit.Damage;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
  @TempDir Path folder;

  /**
   * Writes a geoid grid around the globe, with nodes every 90° of longitude from 0° E, at latitudes
   * 0° and 10° N.
   */
  private Path worldGeoid() throws IOException {
    ByteBuffer out =
        ByteBuffer.allocate(72)
            .putDouble(0)
            .putDouble(0)
            .putDouble(10)
            .putDouble(90)
            .putInt(2)
            .putInt(4);
    for (float value : new float[] {10, 20, 30, 40, 12, 22, -88.8888f, 42}) {
      out.putFloat(value);
    }
    return Files.write(folder.resolve("world.gtx"), out.array());
  }

  @Test
  void aWorldGridClosesAroundTheEarthAndLeavesOutMissingNodes() throws IOException {
    Grid grid = Grid.open(worldGeoid());

    assertThat(grid.undulationAt(new Vector3(45, 5, 0))).isCloseTo(16, within(1e-9));
    assertThat(grid.undulationAt(new Vector3(-45, 5, 0))).isCloseTo(26, within(1e-9));
    assertThat(grid.undulationAt(new Vector3(135, 5, 0))).isCloseTo(24, within(1e-9));
    assertThatThrownBy(() -> grid.undulationAt(new Vector3(45, 10.1, 0)))
        .hasMessageContaining("outside the grid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BETA2007.gsb", "de_adv_BETA2007.tif", "de_bkg_gcg2016.tif", "world.gtx"})
  void aDamagedGridGivesAValueOrAnErrorThatNamesIt(String name) throws IOException {
    byte[] whole =
        Files.readAllBytes(
            name.endsWith("gtx") ? worldGeoid() : RealData.file("reference/grids/" + name));
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] damaged = trial % 2 == 0 ? Damage.of(whole, random) : whole.clone();
      if (trial % 2 == 1) {
        damaged[random.nextInt(Math.min(whole.length, 1200))] = (byte) random.nextInt(256);
      }
      Path file = Files.write(folder.resolve("damaged-" + name), damaged);
      try {
        Grid grid = Grid.open(file);
        Vector3 place = new Vector3(11, name.endsWith("gtx") ? 5 : 50, 0);
        assertThat(grid.kind() == Grid.Kind.GEOID ? grid.undulationAt(place) : grid.back(place).x())
            .isFinite();
      } catch (BadInputException fault) {
        assertThat(fault).hasMessageContaining(file.toString());
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
