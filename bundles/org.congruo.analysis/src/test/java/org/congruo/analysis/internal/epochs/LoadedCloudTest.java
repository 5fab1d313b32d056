package org.congruo.analysis.internal.epochs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.scanOf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.congruo.analysis.Fixtures;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.StoredScan;
import org.junit.jupiter.api.Test;

class LoadedCloudTest {
  private final List<Notice> warnings = new ArrayList<>();

  private byte[] steadyAmong(int... codes) {
    byte[] classes = new byte[codes.length];
    Map<Integer, Long> counts = new TreeMap<>();
    for (int i = 0; i < codes.length; i++) {
      classes[i] = (byte) codes[i];
      counts.put(codes[i], 1L);
    }
    StoredScan scan =
        scanOf(
            "a",
            PointCloud.of(Collections.nCopies(codes.length, Vector3.ZERO)).withClasses(classes));
    return new LoadedCloud(
            Path.of("a.las"), scan.points(), Fixtures.factsOf(scan, counts, EpochForm.SCAN))
        .withoutUnsteadyClasses(warnings::add, Progress.NONE)
        .toCloud()
        .classification();
  }

  @Test
  void vegetationWaterAndNoiseOfTheAsprsClassesAreLeftOut() {
    assertThat(steadyAmong(0, 1, 2, 3, 4, 5, 6, 7, 9, 11, 17, 18, 131))
        .containsExactly(0, 1, 2, 6, 11, 17, 131);
    assertThat(warnings).flatExtracting(Notice::settings).containsExactly(Setting.CLASSES);
  }

  @Test
  void fileOfVegetationAloneStaysWhole() {
    assertThat(steadyAmong(3, 5)).containsExactly(3, 5);
    assertThat(warnings).isEmpty();
  }
}
