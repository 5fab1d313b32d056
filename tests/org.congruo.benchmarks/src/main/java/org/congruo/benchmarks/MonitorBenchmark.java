package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.series.ListedScan;
import org.congruo.analysis.internal.series.MonitorStore;
import org.congruo.analysis.internal.series.ScanFindings;
import org.congruo.analysis.internal.series.ScanResult;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.map.ResultView;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.series.Distances;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.output.ResultCache;

/**
 * Times adding the tenth and the thousandth scan of 10,000 patches to a monitoring series, in a
 * heap of 512 MB. The results of the scans in between are simulated, since comparing them would
 * take hours.
 */
final class MonitorBenchmark {
  private static final int SIDE = 100;
  private static final int POINTS = 300_000;
  private static final int EPOCHS = 1000;
  private static final int ROUNDS = 3;

  private MonitorBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    for (int epoch = 0; epoch < 8; epoch++) {
      scan(folder, epoch);
    }
    add(folder, 8);
    double tenth = 0;
    for (int round = 0; round < ROUNDS; round++) {
      tenth += add(folder, 9 + round);
    }
    fill(folder.resolve("out"), 9 + ROUNDS, EPOCHS - ROUNDS);
    double last = 0;
    for (int round = ROUNDS; round > 0; round--) {
      last += add(folder, EPOCHS - round);
    }
    Benchmarks.ratio("the last over the tenth", last / tenth);
    long start = System.nanoTime();
    StoredResult stored = StoredResult.open(folder.resolve("out"));
    StyledResult shown = StyledResult.of(stored, ResultStyle.of(stored.layer()));
    ResultView.of(stored.layer());
    Benchmarks.ratio(
        "opening " + shown.laterEpochs().size() + " later epochs, s",
        (System.nanoTime() - start) / 1e9);
    Benchmarks.time(
        "showing another epoch", 3, () -> shown.at(500, shown.style()).tally().tested());
    Benchmarks.time(
        "a patch's series", 3, () -> shown.overTime(0).orElseThrow().caption().length());
  }

  private static double add(Path folder, int epoch) throws IOException, InterruptedException {
    scan(folder, epoch);
    ProcessBuilder program =
        Programs.congruo(
            folder.resolve("cache"),
            "monitor",
            folder.resolve("scans"),
            "--cell",
            1,
            "--out",
            folder.resolve("out"));
    program.environment().put("JAVA_OPTS", "-Xmx512m");
    return Programs.measure("adding scan " + (epoch + 1), program);
  }

  /**
   * Returns the simulated movement in metres. One corner, a twenty-fifth of the ground, creeps by
   * 0.05 mm per epoch.
   */
  private static double creepAt(Vector3 place, int epoch) {
    return place.x() < SIDE / 5.0 && place.y() < SIDE / 5.0 ? 5e-5 * epoch : 0;
  }

  private static Instant dateOf(int epoch) {
    return Instant.parse("2025-01-01T00:00:00Z").plus(epoch, ChronoUnit.HOURS);
  }

  private static String nameOf(int epoch) {
    return dateOf(epoch).toString().replace(":", "") + ".las";
  }

  private static void scan(Path folder, int epoch) throws IOException {
    SplittableRandom random = new SplittableRandom(epoch);
    Path file = Files.createDirectories(folder.resolve("scans")).resolve(nameOf(epoch));
    LasWriter.write(
        file,
        PointCloud.of(
            Stream.generate(() -> new Vector3(random.nextDouble(SIDE), random.nextDouble(SIDE), 0))
                .map(
                    place ->
                        place.plus(
                            Vector3.UP.times(
                                2 * Math.sin(place.x() / 20) * Math.cos(place.y() / 15)
                                    + creepAt(place, epoch)
                                    + 0.003 * random.nextGaussian())))
                .limit(POINTS)
                .toList()),
        null);
    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(60)));
  }

  /**
   * Stores simulated results for the epochs from {@code from} to {@code to - 1}, without writing
   * scans. A patch's simulated distance is its mean distance in the real comparisons, plus creep
   * and noise.
   */
  private static void fill(Path out, int from, int to) throws IOException {
    List<PatchResult> rows = StoredResult.open(out).layer().rows();
    try (MonitorStore store = new MonitorStore(out)) {
      MonitorStore.Index index = store.index();
      String lineage = ResultCache.key(index.options(), index.reference());
      List<ScanFindings> real =
          index.scans().stream()
              .skip(1)
              .map(
                  scan ->
                      Objects.requireNonNull(
                          store
                              .get(
                                  MonitorStore.nameOf("scan", lineage, scan.sha256()),
                                  ScanResult::read)
                              .orElseThrow()
                              .findings()))
              .toList();
      List<ListedScan> scans = new ArrayList<>(index.scans());
      SplittableRandom random = new SplittableRandom(1);
      for (int epoch = from; epoch < to; epoch++) {
        Distances like = real.get(0).distances();
        Distances made =
            new Distances(new float[rows.size()], like.sigmas(), like.referenceShares());
        for (int i = 0; i < rows.size(); i++) {
          int patch = i;
          made.values()[i] =
              (float)
                  (real.stream()
                          .mapToDouble(one -> one.distances().values()[patch])
                          .average()
                          .orElseThrow()
                      + creepAt(rows.get(i).patch().centre(), epoch - from / 2)
                      + like.sigmas()[i] * Math.sqrt(0.5) * random.nextGaussian());
        }
        store.put(
            MonitorStore.nameOf("scan", lineage, "made-" + epoch),
            file ->
                ScanResult.write(
                    file,
                    new ScanFindings(real.get(0).totals(), made, real.get(0).dof()),
                    rows,
                    List.of()));
        scans.add(
            new ListedScan(
                nameOf(epoch),
                1,
                1,
                "made-" + epoch,
                dateOf(epoch).toString(),
                System.currentTimeMillis(),
                true));
      }
      store.keep(index.options(), index.reference(), scans);
    }
  }
}
