package org.congruo.benchmarks;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.congruo.core.Bounds;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelTable;
import org.congruo.io.table.CsvWriter;
import org.congruo.render.picture.Png;
import org.hipparchus.util.KthSelector;

/** Times some of Congruo's routines against the equivalent routines of third-party libraries. */
final class LibraryBenchmark {
  private LibraryBenchmark() {}

  static void run(Path folder) throws IOException {
    selection();
    hashing();
    table(folder.resolve("table.csv"));
    picture();
  }

  private static void selection() {
    double[][] patches =
        Stream.generate(() -> new SplittableRandom().doubles(500).toArray())
            .limit(20_000)
            .toArray(double[][]::new);
    KthSelector selector = new KthSelector();
    compare(
        "Medians of patches",
        () ->
            Arrays.stream(patches)
                .mapToDouble(values -> Quantiles.select(values.clone(), 500, 250))
                .sum(),
        "Hipparchus",
        () ->
            Arrays.stream(patches)
                .mapToDouble(values -> selector.select(values.clone(), null, 250))
                .sum());
  }

  private static void hashing() {
    SplittableRandom random = new SplittableRandom(1);
    PointCloud cloud =
        PointCloud.of(
            random.doubles(2_000_000, 0, 50).toArray(),
            random.doubles(2_000_000, 0, 50).toArray(),
            random.doubles(2_000_000, 0, 1).toArray());
    Bounds box = cloud.bounds();
    compare(
        "Numbering voxels",
        () -> new VoxelTable(box, cloud.size(), 0.5).number(cloud)[1000],
        "HashMap",
        () -> {
          Map<Voxel, Integer> numbers = new HashMap<>();
          return IntStream.range(0, cloud.size())
              .map(
                  i ->
                      numbers.computeIfAbsent(
                          Voxel.containing(cloud.point(i), 0.5), unused -> numbers.size()))
              .toArray()[1000];
        });
  }

  private static void table(Path file) {
    List<double[]> rows =
        Stream.generate(() -> new SplittableRandom().doubles(20).toArray()).limit(50_000).toList();
    compare(
        "Writing a table",
        () -> {
          try (CsvWriter csv = new CsvWriter(file, List.of("a"))) {
            for (double[] row : rows) {
              csv.row(row);
            }
            return rows.size();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        "Double.toString",
        () -> {
          try (Writer out = Files.newBufferedWriter(file)) {
            for (double[] row : rows) {
              for (double value : row) {
                out.append(Double.toString(value)).append(',');
              }
            }
            return rows.size();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static void picture() throws IOException {
    BufferedImage read = ImageIO.read(new File("docs/images/export.png"));
    BufferedImage map =
        new BufferedImage(read.getWidth(), read.getHeight(), BufferedImage.TYPE_INT_RGB);
    map.createGraphics().drawImage(read, 0, 0, null);
    compare(
        "Writing a map as PNG",
        () -> Png.of(map).length,
        "ImageIO",
        () -> Png.withAlpha(map).length);
  }

  private static void compare(
      String what, DoubleSupplier ours, String library, DoubleSupplier theirs) {
    double own = Benchmarks.time(what, 9, ours);
    Benchmarks.ratio(
        what + ", " + library + " over ours",
        Benchmarks.time(what + ", " + library, 9, theirs) / own);
  }
}
