package org.congruo.analysis.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.congruo.analysis.Fixtures.assertRefused;
import static org.congruo.analysis.Fixtures.patchAt;
import static org.congruo.analysis.Fixtures.untestable;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanResultTest {
  private static final List<Patch> PATCHES = List.of(patchAt(0, 0), patchAt(1, 0));

  /**
   * Result rows for a round trip through a file. All their numbers differ from each other, and a
   * float represents each number exactly.
   */
  private static final List<PatchResult> ROWS =
      List.of(
          new PatchResult(
              1,
              PATCHES.get(0),
              70_000,
              31,
              Verdict.NEGATIVE,
              new Measurement(
                  -0.5, 0.125, 0.25, 16, 0.015625, 0.03125, 0.375, 12, DistanceMethod.SHARED_SHAPE),
              null),
          untestable(PATCHES.get(1), Reason.HIDDEN));

  @TempDir Path result;

  private static ScanFindings findings(double answered) {
    Estimate none = new Estimate(0, 0);
    return ScanFindings.of(
        ROWS,
        new double[] {0.75, 0.5},
        answered,
        new ChangedVolumes(List.of(), new VolumeTotals(none, none, none)),
        List.of());
  }

  private static byte[] bytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ScanResult.write(new DataOutputStream(bytes), findings(0.5), ROWS, List.of());
    return bytes.toByteArray();
  }

  private static ScanResult.Mapped map(byte[] bytes, int length, List<Patch> patches)
      throws IOException {
    return ScanResult.readMap(
        new DataInputStream(new ByteArrayInputStream(bytes, 0, length)), patches);
  }

  @Test
  void rowsComeBackAsTheyWereWritten() throws IOException {
    byte[] bytes = bytes();

    assertThat(map(bytes, bytes.length, PATCHES).rows()).isEqualTo(ROWS);
  }

  @Test
  void fileThatIsCutAnywhereOrHasOtherPatchesIsNotRead() throws IOException {
    byte[] bytes = bytes();

    IntStream.range(0, bytes.length)
        .forEach(
            length ->
                assertThatThrownBy(() -> map(bytes, length, PATCHES))
                    .isInstanceOf(IOException.class));
    assertThatThrownBy(() -> map(bytes, bytes.length, PATCHES.subList(0, 1)))
        .isInstanceOf(IOException.class);
  }

  @Test
  void storedScansAreReadFromTheStoreAlone() throws IOException {
    Files.write(
        Files.createDirectory(result.resolve(MonitorStore.FOLDER)).resolve("a.scan"), bytes());
    Files.write(result.resolve("b.scan"), bytes());
    StoredScans scans = new StoredScans(1, List.of("a.scan", "", "../b.scan"));

    assertThat(scans.distancesOf(result, new int[] {1, 0}))
        .extracting(one -> one.values()[1])
        .containsExactly(-0.5f, Float.NaN, Float.NaN);
    assertThat(scans.mapOf(result, 2, PATCHES).rows())
        .extracting(PatchResult::verdict)
        .containsExactly(Verdict.UNTESTABLE, Verdict.UNTESTABLE);
    assertRefused(() -> scans.mapOf(result, 3, PATCHES), result.toString());
  }
}
