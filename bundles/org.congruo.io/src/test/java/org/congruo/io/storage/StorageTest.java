package org.congruo.io.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;
import org.congruo.io.file.Remote;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StorageTest {
  private final Storage storage = new LocalStorage();

  @TempDir Path folder;

  @Test
  void boxGivesItsPointsInTheirFirstOrder() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int size = 600_000;
    short[] sources = new short[size];
    float[] intensities = new float[size];
    for (int i = 0; i < size; i++) {
      sources[i] = (short) i;
      intensities[i] = i / 2f;
    }
    PointCloud cloud =
        new PointCloud(
            random.doubles(size, -50, 50).toArray(),
            random.doubles(size, -50, 50).toArray(),
            random.doubles(size).toArray(),
            random.doubles(size).toArray(),
            intensities,
            null,
            sources);
    Path file = folder.resolve("points");
    SquaredPoints index;
    try (OutputStream out = storage.create(file)) {
      SquaredPoints.Writer writer = new SquaredPoints.Writer(out, 4);
      IntStream.range(0, 10)
          .forEach(
              i -> writer.accept(cloud.select(Ranking.range(i * size / 10, (i + 1) * size / 10))));
      index = writer.finish();
    }
    CloudCollector read = new CloudCollector();
    try (Storage.Source source = storage.openInPieces(file)) {
      index.read(source, new PlanBox(-2, -3, 1, 2), read);
    }

    assertThat(index.runs()).hasSize(2);
    assertThat(read.toCloud())
        .usingRecursiveComparison()
        .isEqualTo(
            cloud.select(
                cloud.filter(
                    Ranking.range(0, size),
                    p -> p.x() >= -8 && p.x() < 4 && p.y() >= -12 && p.y() < 8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"hdfs://host:8020/a b/c.laz", "hdfs:///tiles", "s3a://bucket", "viewfs://x/$1"})
  void addressSurvivesAsAPath(String address) {
    Path path = Remote.pathOf(address).toAbsolutePath().normalize();

    assertThat(Remote.textOf(path)).isEqualTo(address);
    assertThat(Remote.textOf(path.resolve("d"))).isEqualTo(address + "/d");
    assertThat(Remote.pathOf("file:///tiles")).isEqualTo(Path.of("/tiles"));
  }
}
