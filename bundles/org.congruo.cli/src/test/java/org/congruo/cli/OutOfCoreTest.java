package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.BadInputException;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.comparison.Scope;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.simulation.RockFace;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.DiskSpillSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutOfCoreTest {
  private static final ComparisonPlan PLAN =
      new ComparisonPlan(0.25, Double.POSITIVE_INFINITY, 0, TestRule.DEFAULT);

  private static final int WHOLE = 1 << 20;

  @TempDir Path folder;

  @Test
  void resultsDoNotDependOnTilesChunksThreadsOrSpilling() throws IOException {
    List<Path> scans =
        List.of(
            Scans.wall(folder.resolve("a.las"), 5, 1, SensorProfile.TYPICAL),
            Scans.wall(folder.resolve("b.las"), 5.004, 2, SensorProfile.TYPICAL));
    assertSameHoweverStored(scans);
  }

  @Test
  void norDoThoseOfARockfall() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    RockFace face = RockFace.random(3, 3, random);
    RockFace fallen = face.after(List.of(new RockFace.Fall(1.5, 1.5, 1, 0.9)));
    List<Path> scans = List.of(folder.resolve("a.las"), folder.resolve("b.las"));
    LasWriter.write(scans.get(0), face.scan(new Vector3(-30, 4, 2), 0.035, 0.004, random), null);
    LasWriter.write(scans.get(1), fallen.scan(new Vector3(-30, 0, 2), 0.035, 0.004, random), null);

    assertSameHoweverStored(scans);
  }

  private void assertSameHoweverStored(List<Path> scans) throws IOException {
    Found inHeap = compare(scans, SpillSpace.HEAP, 1, WHOLE);
    assertThat(Tally.of(inHeap.rows()).significant()).isGreaterThan(30);
    for (int tile : new int[] {1, 700, 1 << 20}) {
      for (long room : new long[] {0, 1L << 30}) {
        try (DiskSpillSpace spillSpace = new DiskSpillSpace(folder, room, tile)) {
          assertThat(compare(scans, spillSpace, 2, tile == 1 ? WHOLE : 997)).isEqualTo(inHeap);
        }
      }
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.las", "b.las");
  }

  @Test
  void scratchFolderThatTakesNothingIsNamedWithTheRemedy() throws IOException {
    Path scan = Scans.wall(folder.resolve("a.las"), 5, 1);
    try (DiskSpillSpace spillSpace = new DiskSpillSpace(folder.resolve("absent"), 0, 700)) {
      assertThatThrownBy(() -> compare(List.of(scan, scan), spillSpace, 2, WHOLE))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("absent", "--scratch");
    }
  }

  private record Found(List<PatchResult> rows, ChangedVolumes volumes) {}

  private static Found compare(List<Path> scans, SpillSpace spillSpace, int threads, int chunk) {
    try (VoxelStore later = sorted(scans.get(1), spillSpace, chunk);
        EpochComparison comparison =
            new EpochComparison(
                PreparedEpoch.of(sorted(scans.get(0), spillSpace, chunk), Progress.NONE),
                PLAN,
                Scope.WHOLE,
                new Workers(threads),
                Progress.NONE)) {
      EpochChanges changes =
          comparison.measure(later, NoiseModel.Request.of(NoiseKind.FULL, null), Progress.NONE);
      EpochOutcome outcome = comparison.judge(changes, later, 1, Realignment.NONE, Progress.NONE);
      return new Found(outcome.rows(), outcome.volumes());
    }
  }

  private static VoxelStore sorted(Path file, SpillSpace spillSpace, int chunk) {
    PointStore points = new PointStore(spillSpace);
    CloudFacts facts =
        CloudReader.read(
            file, ReadOptions.DEFAULT, read -> cut(read, chunk, points), Progress.NONE);
    return VoxelStore.taking(
        new StoredScan("scan", points, facts.resolution(), List.of(), null),
        PLAN.cell(),
        Progress.NONE);
  }

  private static void cut(PointCloud cloud, int chunk, PointStore into) {
    for (int from = 0; from < cloud.size(); from += chunk) {
      into.accept(cloud.select(Ranking.range(from, Math.min(cloud.size(), from + chunk))));
    }
  }
}
