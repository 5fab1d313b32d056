package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.scanOf;
import static org.congruo.analysis.Fixtures.surface;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Workers;
import org.congruo.io.output.StagedOutput;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tests surfaces 16 m wide that are split into blocks, with a block border through their middle.
 */
class TiledSceneTest {
  /** A cone with a radius and a depth of 3 m. */
  private static final DoubleBinaryOperator PIT =
      (x, y) -> -Math.max(0, 3 - Math.hypot(x - 8, y - 8));

  private static final double PIT_VOLUME = 9 * Math.PI;

  @TempDir Path folder;

  private StagedOutput output;

  @BeforeEach
  void open() {
    output = StagedOutput.into(folder.resolve("result"));
  }

  @AfterEach
  void close() {
    output.close();
  }

  private Scene tiled(List<Vector3> before, List<Vector3> after) {
    RunResources resources = new RunResources(output, null, folder, SpillSpace.HEAP, Workers.ONE);
    return Scene.of(
        Tiles.ofEpochs(
            List.of(scanOf("before", before), scanOf("after", after)),
            new BlockGrid(1, 90),
            resources,
            Progress.NONE),
        Surveys.of(Surveys.ANYWHERE),
        resources);
  }

  private static List<Vector3> ground(long seed, DoubleBinaryOperator change) {
    Random random = new Random(seed);
    return surface(
        80, 0.2, (x, y) -> 0.5 + change.applyAsDouble(x, y) + 0.002 * random.nextGaussian());
  }

  @Test
  void pointsAroundAPlaceComeFromTheirOwnEpochAndAreComplete() {
    List<Vector3> after = ground(2, (x, y) -> 5);
    Predicate<Vector3> near = point -> Math.hypot(point.x() - 7, point.y() - 9) < 3;
    try (Scene scene = tiled(ground(1, (x, y) -> 0), after)) {
      PointCloud found = scene.around(1, at(7, 9), 3).orElseThrow().points().collect(near);

      assertThat(found.size()).isEqualTo(after.stream().filter(near).count());
      assertThat(found.bounds().min().z()).isGreaterThan(5);
      assertThat(scene.around(1, at(500, 9), 3)).isEmpty();
    }
  }

  @Test
  void everyPatchIsReportedOnceAndAPitOnTheSeamsIsOneRegion() {
    try (Scene scene = tiled(ground(1, (x, y) -> 0), ground(2, PIT))) {
      Findings found =
          new Pipeline(scene, false, false).compare(1, patches -> List.of(), Progress.NONE);

      assertThat(scene.blocks()).hasSizeGreaterThanOrEqualTo(4);
      assertThat(found.overview().rows())
          .extracting(row -> Voxel.containing(row.patch().centre(), 1))
          .hasSize(16 * 16)
          .doesNotHaveDuplicates();
      assertThat(found.totals().patches()).isEqualTo(16 * 16);
      assertThat(found.volumes().regions())
          .filteredOn(region -> Math.abs(region.volume().value()) > 0.1)
          .singleElement()
          .satisfies(
              region ->
                  assertThat(region.volume().value()).isCloseTo(-PIT_VOLUME, withinPercentage(2)));
    }
  }

  @Test
  void scarInAWallAcrossASeamIsMeasuredWhole() {
    UnaryOperator<List<Vector3>> upright =
        points ->
            points.stream()
                .filter(point -> Math.abs(point.y() - 8) < 4)
                .map(point -> new Vector3(point.z() + 4, point.x(), point.y()))
                .toList();
    try (Scene scene =
        tiled(upright.apply(ground(1, (x, y) -> 0)), upright.apply(ground(2, PIT)))) {
      Findings found =
          new Pipeline(scene, false, false).compare(1, patches -> List.of(), Progress.NONE);
      Estimate volume = found.volumes().regions().get(0).volume();

      assertThat(scene.blocks()).hasSize(2);
      assertThat(Math.abs(volume.value())).isCloseTo(PIT_VOLUME, withinPercentage(2));
      // A small sigma shows that the scar was measured as a whole. Adding up one piece per block
      // would put half of the volume into the sigma.
      assertThat(volume.sigma()).isLessThan(0.1 * PIT_VOLUME);
    }
  }
}
