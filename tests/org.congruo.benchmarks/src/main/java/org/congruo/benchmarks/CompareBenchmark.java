package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;

/** Times complete runs of the command line, with its default settings and all its outputs. */
final class CompareBenchmark {
  private static final int ROUNDS = 5;
  private static final String SMALL_HEAP = "-Xmx512m";

  private CompareBenchmark() {}

  /**
   * Times {@code compare} against CloudCompare, which only loads the two PLY files. The first round
   * is discarded, since the launcher builds its class data archive in it.
   */
  static void speed(Path folder) throws IOException, InterruptedException {
    Path before = folder.resolve("a.ply");
    Path after = folder.resolve("b.ply");
    againstLoading(
        "smooth", Clouds.ground(before, 5_000_000, 0), Clouds.ground(after, 5_000_000, 1), 0.5);
    againstLoading("cliff", Clouds.cliff(before, 0), Clouds.cliff(after, 1), 0.4);
    Path park =
        Path.of(System.getProperty("congruo.data", "data"), "epochs/toronto-tommy-thompson-park");
    if (Files.isDirectory(park)) {
      againstLoading(
          "town",
          Clouds.groundOf(park.resolve("TTP_2015.laz"), before),
          Clouds.groundOf(park.resolve("TTP_2019.laz"), after),
          2.5);
    } else {
      System.out.println(
          "The town is skipped: name its data as in JAVA_OPTS=-Dcongruo.data=FOLDER.");
    }
  }

  private static void againstLoading(String pair, Path before, Path after, double cell)
      throws IOException, InterruptedException {
    List<ProcessBuilder> programs =
        List.of(
            new ProcessBuilder(
                "CloudCompare",
                "-SILENT",
                "-AUTO_SAVE",
                "OFF",
                "-O",
                before.toString(),
                "-O",
                after.toString()),
            compare(before, after, cell),
            compare(before, after, cell));
    programs.get(0).environment().put("QT_QPA_PLATFORM", "offscreen");
    programs.get(2).command().addAll(List.of("--stable", "auto"));
    List<String> names = List.of("CloudCompare, loading", "compare", "compare --stable auto");
    double[][] seconds = new double[programs.size()][ROUNDS];
    for (int round = -1; round < ROUNDS; round++) {
      for (int i = 0; i < programs.size(); i++) {
        seconds[i][Math.max(0, round)] =
            Programs.measure(pair + ", " + names.get(i), programs.get(i));
      }
    }
    double[] medians = Arrays.stream(seconds).mapToDouble(Quantiles::median).toArray();
    for (int i = 0; i < programs.size(); i++) {
      Benchmarks.ratio(pair + ", " + names.get(i) + ", median seconds", medians[i]);
    }
    Benchmarks.ratio(pair + ", compare over loading", medians[1] / medians[0]);
    Benchmarks.ratio(pair + ", with stable ground over without", medians[2] / medians[1]);
  }

  /**
   * Times {@code compare} on 10 and 100 million points per epoch at equal density, in a heap of 512
   * MB. It needs 25 GB of disk.
   */
  static void large(Path folder) throws IOException, InterruptedException {
    double[] seconds = new double[2];
    for (int i = 0; i < 2; i++) {
      long points = i == 0 ? 10_000_000 : 100_000_000;
      // The larger result is in parts, and may not replace one that was written whole.
      Path site = Files.createDirectories(folder.resolve(String.valueOf(points)));
      ProcessBuilder program =
          compare(
              Clouds.ground(site.resolve("a.ply"), points, 0),
              Clouds.ground(site.resolve("b.ply"), points, 1),
              0.5);
      program.environment().put("JAVA_OPTS", SMALL_HEAP);
      seconds[i] = medianOfThree("compare, " + Numbers.count(points) + " points an epoch", program);
    }
    Benchmarks.ratio("Ratio of the times", seconds[1] / seconds[0]);
  }

  static void georeference(Path folder) throws IOException, InterruptedException {
    Path track =
        Files.write(
            folder.resolve("track.csv"),
            Stream.concat(
                    Stream.of("time,x,y,z,roll,pitch,heading"),
                    IntStream.rangeClosed(-10, Clouds.DRIVE + 10)
                        .mapToObj(
                            second ->
                                second
                                    + ","
                                    + (500_000 + second + 0.003 * Math.sin(second * 7.0))
                                    + ","
                                    + (5_800_000 + 0.003 * Math.sin(second * 5.0))
                                    + ","
                                    + (100 + 0.003 * Math.sin(second * 3.0))
                                    + ",0,0,90"))
                .toList());
    Path mount =
        Files.writeString(
            folder.resolve("mount.json"),
            "{\"format\": 1, \"kind\": \"kinematic\", \"leverArm\": [0.4, 0, -0.9], \"boresightDeg\": {\"roll\": 0, \"pitch\": 0, \"yaw\": 90}}");
    double[] seconds = new double[2];
    for (int i = 0; i < 2; i++) {
      long points = i == 0 ? 10_000_000 : 100_000_000;
      ProcessBuilder program =
          Programs.congruo(
              folder.resolve("cache"),
              "georeference",
              Clouds.profiles(folder.resolve("raw.ply"), points),
              "--trajectory",
              track,
              "--mount",
              mount,
              "--crs",
              "EPSG:25832",
              "--out",
              folder.resolve("placed.las"));
      program.environment().put("JAVA_OPTS", SMALL_HEAP);
      seconds[i] = Programs.measure("georeference, " + Numbers.count(points) + " points", program);
    }
    Benchmarks.ratio("Ratio of the times", seconds[1] / seconds[0]);
  }

  private static ProcessBuilder compare(Path before, Path after, double cell) {
    return Programs.congruo(
        before.resolveSibling("cache"),
        "compare",
        before,
        after,
        "--cell",
        cell,
        "--out",
        before.resolveSibling("result"));
  }

  private static double medianOfThree(String what, ProcessBuilder program)
      throws IOException, InterruptedException {
    return Quantiles.median(
        new double[] {
          Programs.measure(what, program),
          Programs.measure(what, program),
          Programs.measure(what, program)
        });
  }
}
