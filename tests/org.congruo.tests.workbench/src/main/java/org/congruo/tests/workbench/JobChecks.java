package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every job through its dialog, and again through the command line that the dialog copied. */
final class JobChecks extends Visit {
  /** The system property that names the folder with the {@code congruo} script. */
  static final String ROOT = "congruo.root";

  @TempDir Path folder;

  @Test
  void comparingAndExporting() throws Exception {
    Scans scans = Scans.writeInto(folder);
    fillCompareDialog(scans);
    screen.type("Result folder", out().toString());
    assertSameAsCommandLine("patches.csv", "regions.csv", "summary.json");
    Path result = Files.move(out(), folder.resolve("result"));
    ask("export", Map.of("Result", result, "File", out().resolve("strict.csv"), "Alpha", "0.5"));
    assertSameAsCommandLine("strict.csv");
  }

  @Test
  void adjusting() throws Exception {
    Scans scans = Scans.writeInto(folder);
    ask("adjust", Map.of("Epoch", scans.before() + "," + scans.after(), "Result folder", out()));
    assertSameAsCommandLine("scans.csv");
    screen.awaitText("Control points");
  }

  @Test
  void classifying() throws Exception {
    ask(
        "classify",
        Map.of(
            "Cloud",
            Scans.writeInto(folder).withShedAndBush().after(),
            "Classified cloud",
            out().resolve("classes.las")));
    assertSameAsCommandLine("classes.las");
    screen.awaitText("are ground or rock");
  }

  @Test
  void convertingAndChecking() throws Exception {
    Path cloud = Scans.writeInto(folder).after();
    ask("convert", Map.of("Cloud", cloud, "New cloud", out().resolve("copy.laz")));
    assertSameAsCommandLine("copy.laz");
    screen.awaitText("were written in their local frame");

    Path points =
        Files.writeString(
            folder.resolve("rtk.csv"), "id,x,y,z\nA,1002,2002,50.45\nB,1003,2007,50.45\n");
    ask(
        "check",
        Map.of("Cloud", cloud, "Check points", points, "Result folder", out().resolve("check")));
    assertSameAsCommandLine("check/checkpoints.csv");
    screen.awaitText("At 2 of 2 check points");
  }

  @Test
  void theCommandLineUsesWhatTheWorkbenchCached() throws Exception {
    compare(folder);
    screen.await("the save end", screen.command("saveProjectAs", folder.resolve("site.congruo")));
    String printed = shell("congruo run site.congruo");
    assertTrue(printed.contains("no epoch; all were unchanged"), printed);
  }

  @Test
  void fittingAndTesting() throws Exception {
    Path before = spheres("a.xyz", 0);
    Path after = spheres("b.xyz", 0.003);
    ask(
        "targets",
        Map.of(
            "Epochs",
            before + "\n" + after,
            "Positions",
            Files.writeString(folder.resolve("places.csv"), "id,x,y,z\nT1,0,0,0\n"),
            "Result folder",
            out()));
    assertSameAsCommandLine("targets.csv");
    screen.awaitText("Moved");

    Scans scans = Scans.writeInto(folder);
    ask("fit", Map.of("Points", scans.before(), "Autoregression order", 0, "Result folder", out()));
    assertSameAsCommandLine("fit.json");

    ask("congruency", Map.of("First patch", before, "Second patch", after));
    screen.choose("Shape", "sphere");
    String line = copiedLine();
    screen.press("Run");
    screen.awaitText(
        shell(line)
            .lines()
            .filter(printed -> !printed.startsWith("warning") && !printed.matches(" *\\d+% .*"))
            .findFirst()
            .orElseThrow());
  }

  @Test
  void volumes() throws Exception {
    Scans scans = Scans.writeInto(folder);
    ask(
        "volume",
        Map.of(
            "Reference epoch",
            scans.before(),
            "Later epochs",
            scans.after(),
            "Result folder",
            out()));
    assertSameAsCommandLine("volumes.csv", "summary.json");
    screen.awaitText("has a net");
  }

  @Test
  void displacement() throws Exception {
    Scans scans = Scans.writeInto(folder);
    ask(
        "displacement",
        Map.of(
            "Reference epoch",
            scans.before(),
            "Later epoch",
            scans.after(),
            "Result folder",
            out()));
    assertSameAsCommandLine("vectors.csv", "summary.json");
    screen.awaitText("tested windows");
  }

  @Test
  void levelling() throws Exception {
    Path lines =
        Files.writeString(
            folder.resolve("net.csv"),
            "from,to,dh,sigma\nA,B,1.001,0.001\nB,C,2.002,0.001\nA,C,3.001,0.001\nC,D,1,0.001\nA,D,4.003,0.001\nB,D,3.001,0.001\n");
    importFile(lines);
    ask(
        "network",
        Map.of(
            "Known points",
            "A=100",
            "Result folder",
            out(),
            "Places",
            Files.writeString(
                folder.resolve("points.csv"),
                "id,x,y,z\nA,0,0,100\nB,50,0,101\nC,50,50,103\nD,0,50,104\n")));
    assertSameAsCommandLine("heights.csv", "summary.json");
    screen.awaitText("Features");
    ask("reliability", Map.of("Known points", "A=100", "Trials", 20_000, "Result folder", out()));
    assertSameAsCommandLine("rates.csv", "summary.json");
  }

  @Test
  void aNetworkInThePlane() throws Exception {
    String sides = "from,to,hd\nA,B,100\nB,C,100\nC,D,100\nD,A,100\nA,C,141.421\nB,D,141.421\n";
    Path places =
        Files.writeString(
            folder.resolve("points.csv"), "id,x,y\nA,0,0\nB,100,0\nC,100,100\nD,0,100\n");
    ask(
        "network",
        Map.of(
            "Network",
            Files.writeString(folder.resolve("net.csv"), sides),
            "Places",
            places,
            "Result folder",
            out()));
    assertSameAsCommandLine("coordinates.csv", "summary.json");
    screen.awaitText("4 points were adjusted");
    screen.awaitText("times enlarged");
  }

  @Test
  void monitoring() throws Exception {
    Path scans = Files.createDirectories(folder.resolve("scans"));
    Scans.writeSeries(scans);
    ask("monitor", Map.of("Folder of scans", scans, "Result folder", out()));
    assertSameAsCommandLine("events.csv");
    screen.awaitText("1 event since");
  }

  @Test
  void theDemoAndItsRawData() throws Exception {
    screen.press("Open Demo");
    screen.awaitText(COMPARED);
    Combo views = screen.find(Combo.class, combo -> combo.getText().contains("patches"));
    assertTrue(screen.read(views::getItemCount) > 7);

    ask("trajectory", Map.of("Rate", 2, "Table", out().resolve("track.csv")));
    assertSameAsCommandLine("track.csv");
    screen.awaitText("95% uncertainty");

    ask(
        "georeference",
        Map.of(
            "Scan",
            "raw/before-scan.las",
            "Trajectories",
            "before-antenna-1\nbefore-antenna-2",
            "Mount",
            "raw/mount.json",
            "Head angles",
            "raw/before-profiles.csv",
            "Cloud",
            out().resolve("placed.las")));
    assertSameAsCommandLine("placed.georef.json");

    shell("congruo simulate scan --out wall.las");
    ask(
        "calibrate",
        Map.of("Scan", folder.resolve("wall.las"), "Profile", out().resolve("sensor.json")));
    assertSameAsCommandLine("sensor.json");
    screen.awaitText("Sensors");
  }

  private Path out() {
    return folder.resolve("out");
  }

  private void ask(String command, Map<String, Object> fields) {
    screen.command(command);
    screen.button("Run");
    fields.forEach((label, value) -> screen.type(label, value.toString()));
  }

  private String copiedLine() {
    screen.press("Copy Command Line");
    return screen.clipboard();
  }

  private void assertSameAsCommandLine(String... files) throws IOException, InterruptedException {
    String line = copiedLine();
    if (Files.exists(out())) {
      Files.move(out(), Files.createTempDirectory(folder, "earlier").resolve("out"));
    }
    shell(line);
    Path direct = Files.move(out(), Files.createTempDirectory(folder, "direct").resolve("out"));
    screen.press("Run");
    screen.await(
        "the result of " + line,
        () -> Stream.of(files).map(out()::resolve).allMatch(Files::exists));
    awaitJobs();
    for (String file : files) {
      assertEquals(
          Files.readString(direct.resolve(file), StandardCharsets.ISO_8859_1),
          Files.readString(out().resolve(file), StandardCharsets.ISO_8859_1),
          file);
    }
  }

  private String shell(String line) throws IOException, InterruptedException {
    Path root = Path.of(System.getProperty(ROOT));
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", "congruo() { sh \"$LAUNCHER\" \"$@\"; }; " + line)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder
        .environment()
        .put("LAUNCHER", root.resolve("features/org.congruo.product/launchers/congruo").toString());
    builder
        .environment()
        .put(
            "CONGRUO_CLASSPATH",
            root.resolve("bundles/org.congruo.cli/target/*")
                + ":"
                + root.resolve("bundles/org.congruo.cli/target/lib/*"));
    builder.environment().put("CONGRUO_CACHE", "");
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), line + "\n" + printed);
    return printed;
  }

  private Path spheres(String name, double shift) throws IOException {
    Random random = new Random(name.hashCode());
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      double y = random.nextDouble(-0.045, 0.045);
      double z = random.nextDouble(-0.045, 0.045);
      lines.add(
          (shift + Math.sqrt(0.0049 - y * y - z * z) + 0.0003 * random.nextGaussian())
              + " "
              + y
              + " "
              + z);
    }
    return Files.write(folder.resolve(name), lines);
  }
}
