package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.core.Progress;
import org.congruo.io.layer.EventFiles;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorTest {
  private static final Slope.Lift STILL = (x, y, day) -> 0;

  @TempDir Path folder;

  @Test
  void scansThatComeOneByOneLateOrSpoiltTellTheStoryOfOneRun() throws IOException {
    Slope slope = new Slope(folder.resolve("scans"), 8000);
    for (int day : new int[] {0, 1, 3, 4, 5, 6, 2, 7, 8}) {
      slope.scan(day, Slope.STORY);
      if (day > 3) {
        monitor(0, "out");
      }
    }
    JsonNode creep = eventOf(monitor(3, "out", "--alarm-velocity", 0.005), "creep");
    assertThat("2025-06-10T00:00:00Z")
        .isBetween(creep.get("failureEarliest").asText(), creep.get("failureLatest").asText());
    assertThat(folder.resolve("out/alarms.json")).content().contains("\"velocity\"");
    slope.scan(9, Slope.STORY);
    JsonNode all = monitor(3, "out", "--alarm-volume", 1);
    assertThat(all.get("computed").asInt()).isEqualTo(1);
    assertThat(all.get("events")).hasSize(3);
    assertThat(eventOf(all, "creep").get("event")).isEqualTo(creep.get("event"));
    assertThat(eventOf(all, "transient").get("end").asText()).isEqualTo("2025-06-05T12:00:00Z");
    assertThat(eventOf(all, "transient").get("volume").asDouble())
        .isCloseTo(0.15 * Math.PI, withinPercentage(5));
    assertThat(eventOf(all, "step").get("volume").asDouble())
        .isCloseTo(-4 * (0.5 + 0.012 * Math.log(17)), withinPercentage(5));
    assertThat(
            monitor(0, "out", "--alarm-volume", 1, "--acknowledge", "2025-06-11")
                .get("computed")
                .asInt())
        .isZero();
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("Rockfall inventory", "no safety guarantee", "2025-06-03");

    Run.json(
        Stream.of(
                Stream.of("compare"),
                IntStream.range(0, 10).mapToObj(slope::fileOf),
                Stream.of(
                    "--cell",
                    0.4,
                    "--out",
                    folder.resolve("whole"),
                    "--dates",
                    IntStream.range(1, 11)
                        .mapToObj(day -> "2025-06-" + day + "T12:00")
                        .collect(Collectors.joining(","))))
            .flatMap(Function.identity())
            .toArray());
    assertThat(folder.resolve("out/events.csv"))
        .hasSameTextualContentAs(folder.resolve("whole/events.csv"));
    Run.json("export", folder.resolve("out"), "--epoch", 3, "--out", folder.resolve("third.csv"));
    assertThat(
            Files.readAllLines(folder.resolve("third.csv")).stream()
                .filter(line -> line.contains(",positive,"))
                .count())
        .isEqualTo(
            Files.readAllLines(folder.resolve("whole/patches.csv")).stream()
                .filter(line -> line.startsWith("3,") && line.contains(",positive,"))
                .count())
        .isGreaterThan(20);
  }

  @Test
  void millimetresShowAgainOnAFreshScarAlsoOnceItsScansAreGone() throws IOException {
    Slope slope = new Slope(folder.resolve("scans"), 12_000);
    Slope.Lift twice =
        (x, y, day) ->
            !Slope.isBlock(x, y) || day < 2
                ? 0
                : -0.4 + 0.1 * Math.sin(5 * x) * Math.sin(4 * y) - (day < 5 ? 0 : 0.006);
    for (int day = 0; day < 7; day++) {
      slope.scan(day, twice);
      if (day == 3) {
        monitor(0, "out");
        Files.delete(slope.fileOf(2));
      }
    }
    JsonNode events = monitor(0, "out").get("events");
    assertThat(events)
        .extracting(event -> event.get("kind").asText() + event.get("firstEpoch"))
        .containsExactly("step2", "step5");
    assertThat(events.at("/1/volume").asDouble()).isCloseTo(-0.024, within(0.006));
    Run.of("monitor", slope.folder(), "--cell", 1, "--out", folder.resolve("out"))
        .assertRefused("other options", "--cell=0.4");
  }

  @Test
  void spoiltScansAreNamedAndAScannerThatIsBlindOrSilentRaisesAnAlarm() throws IOException {
    Slope slope = new Slope(folder.resolve("scans"), 4000);
    Slope fog = new Slope(slope.folder(), 60);
    fog.scan(0, STILL);
    for (int day = 1; day < 4; day++) {
      slope.scan(day, STILL);
    }
    Files.setLastModifiedTime(Files.writeString(slope.fileOf(4), ""), FileTime.fromMillis(0));
    JsonNode one = monitor(0, "out");
    assertThat(one.get("warnings").toString()).contains("scan_20250601_1200.xyz: it was set aside");
    assertThat(one.at("/setAside/0/name").asText()).isEqualTo("scan_20250605_1200.xyz");
    fog.scan(5, STILL);
    assertThat(monitor(3, "out").at("/alarms/0/kind").asText()).isEqualTo("blind");
    slope.scan(4, STILL);
    slope.scan(6, STILL);
    assertThat(monitor(0, "out").get("events")).isEmpty();
    assertThat(monitor(3, "out", "--alarm-silence", 86_400).at("/alarms/0/kind").asText())
        .isEqualTo("silent");

    Path far = slope.scan(7, (x, y, day) -> 500);
    JsonNode with =
        Run.json(
            "compare",
            slope.fileOf(1),
            slope.fileOf(2),
            slope.fileOf(5),
            far,
            slope.fileOf(3),
            "--out",
            folder.resolve("with"));
    JsonNode without =
        Run.json(
            "compare",
            slope.fileOf(1),
            slope.fileOf(2),
            slope.fileOf(3),
            "--out",
            folder.resolve("without"));
    assertThat(with.get("tested")).isEqualTo(without.get("tested"));
    assertThat(with.get("warnings").toString())
        .contains("scan_20250606_1200.xyz: untestable", "scan_20250608_1200.xyz: untestable");
  }

  @Test
  void aRunThatIsStoppedAnywhereLosesNothing() throws IOException {
    Slope slope = new Slope(folder.resolve("scans"), 3000);
    for (int day = 0; day < 4; day++) {
      slope.scan(day, Slope.STORY);
    }
    JsonNode whole = monitor(0, "whole");
    for (double stop = 0.04; stop < 1; stop += 0.19) {
      Progress stopping = stoppingAt(stop);
      assertThatThrownBy(() -> task("out", false).run(Optional.empty(), stopping))
          .isInstanceOf(CancellationException.class);
    }
    try (Stream<Path> files = Files.list(folder.resolve("out/store"))) {
      Files.write(
          files.filter(file -> file.toString().endsWith(".scan")).findFirst().orElseThrow(),
          new byte[] {67, 71, 83, 49, 99});
    }
    JsonNode resumed = monitor(0, "out");
    assertThat(resumed.get("computed").asInt()).isEqualTo(1);
    assertThat(resumed.get("events")).isEqualTo(whole.get("events")).isNotEmpty();
  }

  @Test
  void aWatchWakesForANewScan() throws IOException {
    Slope slope = new Slope(folder.resolve("scans"), 2000);
    slope.scan(0, STILL);
    JobKind.Task watch = task("out", true);
    assertThat(watch.run(Optional.empty(), Progress.NONE).answer()).contains("only the reference");
    slope.scan(1, STILL);
    assertThat(watch.awaitNews(Progress.NONE)).isTrue();
    assertThat(watch.run(Optional.empty(), Progress.NONE).answer()).contains("no event");
    assertThatThrownBy(() -> watch.awaitNews(stoppingAt(0)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aStoreOfFormat1OpensAndGoesOn() throws IOException, URISyntaxException {
    Path frozen = Path.of(MonitorTest.class.getResource("monitor-format-1").toURI());
    try (Stream<Path> files = Files.walk(frozen)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve("out").resolve(frozen.relativize(file).toString()));
      }
    }
    assertThat(EventFiles.read(folder.resolve("out")).orElseThrow().events())
        .extracting(event -> event.period().first())
        .contains(2);
    Slope slope = new Slope(folder.resolve("scans"), 3000);
    slope.scan(0, Slope.STORY);
    slope.scan(5, Slope.STORY);
    JsonNode next =
        Run.json("monitor", slope.folder(), "--cell", 1, "--out", folder.resolve("out"));
    assertThat(List.of(next.get("epochs").asInt(), next.get("computed").asInt()))
        .containsExactly(5, 1);
    assertThat(eventOf(next, "transient").get("firstEpoch").asInt()).isEqualTo(2);
  }

  @Test
  void theBeachGivesItsVolumesOverTime() throws IOException {
    Path shore = RealData.file("epochs/marengo-beach/shoremasks.gpkg");
    Run.json("monitor", shore.getParent(), "--area", shore, "--out", folder.resolve("beach"));
    double[] byGdal = {-8691, -589, -7763, 2163, -3067, 2326, 11_558, -6158};
    List<String> lines = Files.readAllLines(folder.resolve("beach/epochs.csv"));
    assertThat(lines).hasSize(10);
    for (int epoch = 1; epoch < 9; epoch++) {
      String[] cells = lines.get(epoch + 1).split(",", -1);
      assertThat(Double.parseDouble(cells[8]))
          .isCloseTo(byGdal[epoch - 1], within(1.96 * Double.parseDouble(cells[9])));
    }
  }

  @Test
  void creepThatGoesOutOfSightRaisesAnAlarm() throws IOException {
    Slope slope = new Slope(folder.resolve("scans"), 6000);
    for (int day = 0; day < 7; day++) {
      Path scan = slope.scan(day, (x, y, when) -> Slope.isBlock(x, y) ? 0.004 * when : 0);
      if (day > 4) {
        Files.setLastModifiedTime(
            Files.write(
                scan,
                Files.readAllLines(scan).stream()
                    .filter(line -> Double.parseDouble(line.split(" ")[0]) > 4)
                    .toList()),
            FileTime.from(Instant.now().minusSeconds(60)));
      }
    }
    assertThat(monitor(3, "out", "--alarm-velocity", 0.1).get("alarms"))
        .singleElement()
        .satisfies(
            alarm ->
                assertThat(alarm.get("message").asText())
                    .isEqualTo("Most of event 1 was hidden from the last 2 scans."));
  }

  private JsonNode monitor(int status, String out, Object... options) throws IOException {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of(
                        "monitor",
                        folder.resolve("scans"),
                        "--cell",
                        0.4,
                        "--json",
                        "--out",
                        folder.resolve(out)),
                    Stream.of(options))
                .toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    return new ObjectMapper().readTree(run.out());
  }

  @Test
  void progressNamesEachScanAndGivesEachTheSameShare() throws IOException {
    Slope slope = new Slope(folder.resolve("scans"), 3000);
    for (int day = 0; day < 5; day++) {
      slope.scan(day, STILL);
    }
    Map<String, DoubleSummaryStatistics> spans = new ConcurrentHashMap<>();
    Progress recorder =
        new Progress() {
          @Override
          public synchronized void report(String stage, double fraction) {
            spans.computeIfAbsent(stage, unused -> new DoubleSummaryStatistics()).accept(fraction);
          }

          @Override
          public boolean isCancelled() {
            return false;
          }
        };

    task("out", false).run(Optional.empty(), recorder);

    for (int day = 1; day < 5; day++) {
      DoubleSummaryStatistics span =
          spans.get(
              "Comparing " + slope.fileOf(day).getFileName() + ", scan " + (day + 1) + " of 5");
      assertThat(span.getMax() - span.getMin()).as("day %d", day).isGreaterThan(0.1);
    }
  }

  private JobKind.Task task(String out, boolean watch) {
    JobKind kind = JobKind.named("monitor").orElseThrow();
    Answers answers = Answers.NONE;
    for (Map.Entry<String, ?> option :
        Map.of(
                "folder",
                folder.resolve("scans"),
                "out",
                folder.resolve(out),
                "cell",
                0.4,
                "watch",
                watch)
            .entrySet()) {
      answers =
          answers.with(
              kind.parameter(option.getKey()).orElseThrow(), List.of(option.getValue().toString()));
    }
    return kind.prepare(answers);
  }

  private static Progress stoppingAt(double share) {
    AtomicBoolean reached = new AtomicBoolean();
    return new Progress() {
      @Override
      public void report(String stage, double fraction) {
        reached.compareAndSet(false, fraction >= share);
      }

      @Override
      public boolean isCancelled() {
        return reached.get();
      }
    };
  }

  private static JsonNode eventOf(JsonNode summary, String kind) {
    return StreamSupport.stream(summary.get("events").spliterator(), false)
        .filter(event -> event.get("kind").asText().equals(kind))
        .findFirst()
        .orElseThrow();
  }
}
