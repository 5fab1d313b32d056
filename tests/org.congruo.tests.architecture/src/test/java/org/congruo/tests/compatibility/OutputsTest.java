package org.congruo.tests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.calibrate.CalibratedProfile;
import org.congruo.analysis.compare.CompareSummary;
import org.congruo.analysis.congruency.CongruencySummary;
import org.congruo.analysis.fit.FitSummary;
import org.congruo.analysis.georeference.GeoreferenceSummary;
import org.congruo.analysis.info.FileInfo;
import org.congruo.analysis.internal.accuracy.CheckSummary;
import org.congruo.analysis.internal.adjust.AdjustSummary;
import org.congruo.analysis.internal.align.AlignSummary;
import org.congruo.analysis.internal.classify.ClassifySummary;
import org.congruo.analysis.internal.convert.ConvertSummary;
import org.congruo.analysis.internal.displacement.DisplacementSummary;
import org.congruo.analysis.internal.series.MonitorSummary;
import org.congruo.analysis.network.NetworkSummary;
import org.congruo.analysis.network.ReliabilitySummary;
import org.congruo.analysis.network.SpatialSummary;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.analysis.simulate.CampaignStudyJob;
import org.congruo.analysis.simulate.CircleStudyJob;
import org.congruo.analysis.simulate.PaperChecksJob;
import org.congruo.analysis.simulate.ScanJob;
import org.congruo.analysis.simulate.StudyJob;
import org.congruo.analysis.targets.TargetsSummary;
import org.congruo.analysis.trajectory.TrajectorySummary;
import org.congruo.analysis.volume.VolumeSummary;
import org.congruo.cli.Main;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the commands, and checks the JSON keys, columns and bands of their output. Values are not
 * checked.
 */
class OutputsTest {
  private static final List<String> KEYS = new ArrayList<>();
  private static final List<String> COLUMNS = new ArrayList<>();

  @TempDir static Path folder;

  @BeforeAll
  static void runTheCommands() throws IOException, SQLException {
    new Inputs(folder).write();
    String pair = "@ground0.csv @ground1.csv";
    run("compare", CompareSummary.class, "compare " + pair + " --cell 1 --white-noise-map --out @");
    run("compare-3", CompareSummary.class, "compare " + pair + " @ground2.csv --cell 1 --out @");
    run(
        "compare-parts",
        CompareSummary.class,
        "compare " + pair + " --cell 1 --part-size 500 --out @");
    run("monitor", MonitorSummary.class, "monitor @series --cell 1 --out @");
    run("export-csv", Object.class, "export @compare --out @/table.csv");
    run("export-tif", Object.class, "export @compare --out @/raster.tif");
    run("volume", VolumeSummary.class, "volume " + pair + " --out @");
    run("displacement", DisplacementSummary.class, "displacement " + pair + " --out @");
    run(
        "align",
        AlignSummary.class,
        "align @ground0.csv @ground0.csv --pairs @pairs.csv --out @/placed.las");
    run("adjust", AdjustSummary.class, "adjust @ground0.csv --out @");
    run("classify", ClassifySummary.class, "classify @ground0.csv --out @/classified.las");
    run("convert", ConvertSummary.class, "convert @ground0.csv --out @/converted.laz");
    run("check", CheckSummary.class, "check @ground0.csv --points @checks.csv --out @");
    run("congruency", CongruencySummary.class, "congruency " + pair);
    run(
        "targets",
        TargetsSummary.class,
        "targets @ball0.csv @ball1.csv --positions @targets.csv --radius 0.07 --out @");
    for (String shape :
        List.of(
            "plane @ground0", "sphere @ball0", "circle @ring", "cylinder @pipe", "drift @drift")) {
      run(
          "fit-" + shape.split(" ")[0],
          FitSummary.class,
          "fit " + shape + ".csv --var-order 0 --out @");
    }
    run("trajectory-local", TrajectorySummary.class, "trajectory @local.csv --out @/track.csv");
    run("trajectory", TrajectorySummary.class, "trajectory @drive.csv --out @/track.csv");
    run(
        "georeference",
        GeoreferenceSummary.class,
        "georeference @raw.csv --trajectory @drive.csv --mount @mount.json --out @/cloud.las");
    run("network", NetworkSummary.class, "network @levels.csv --free --points @places.csv --out @");
    run(
        "network-2",
        NetworkSummary.class,
        "network @levels.csv @again.csv --free --points @places.csv --out @");
    run(
        "network-3d",
        SpatialSummary.class,
        "network @baselines.csv @later-baselines.csv --points @places.csv --out @");
    run("reliability", ReliabilitySummary.class, "reliability @levels.csv --trials 2000 --out @");
    run("run", ProjectRun.Summary.class, "run @site.congruo");
    run("info", FileInfo.class, "info @ground0.csv");
    run("info-trajectory", FileInfo.class, "info @drive.csv");
    run("simulate-scan", ScanJob.Truth.class, "simulate scan --patches 4 --out @/wall.csv");
    run(
        "calibrate",
        CalibratedProfile.class,
        "calibrate @simulate-scan/wall.csv --out @/sensor.json");
    run(
        "simulate-study",
        StudyJob.Rates.class,
        "simulate study --pairs 2 --patches 2 --points 100");
    run("simulate-campaign", CampaignStudyJob.Figures.class, "simulate campaign --campaigns 1");
    run("simulate-circle", CircleStudyJob.Figures.class, "simulate circle --runs 2");
    // "simulate checks" and "demo" are not run, since each takes seconds even on its smallest
    // input. The keys of "simulate checks" are taken from its Java record. "demo" prints the same
    // keys as "compare".
    addKeys("simulate-checks --json", "", PaperChecksJob.Checks.class);
  }

  @Test
  void summariesKeepTheirKeys() throws IOException {
    Released.assertKept("json.txt", KEYS);
  }

  @Test
  void filesKeepTheirColumnsAndBandsInOrder() throws IOException {
    Released.assertKept("columns.txt", COLUMNS);
  }

  /**
   * Runs a command line, and collects the keys and columns of its output. In {@code line}, "@NAME"
   * is an input file, and "@" alone or before a slash is this run's output folder.
   */
  private static void run(String name, Class<?> summary, String line)
      throws IOException, SQLException {
    Path own = Files.createDirectory(folder.resolve(name));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.of((line + " --json").split(" "))
            .map(word -> word.replaceFirst("^@(?=/|$)", "@" + name))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    assertThat(status).as("%s%n%s", line, err).isZero();
    assertThat(out.toString()).as(line).startsWith("{");
    addKeys(name + " --json", out.toString(), summary);
    for (String file : filesIn(own)) {
      String source = name + " " + file;
      COLUMNS.add(source);
      FileColumns.of(own.resolve(file)).forEach(column -> COLUMNS.add(source + " " + column));
      if (file.endsWith(".json")) {
        Class<?> content =
            file.endsWith(".georef.json")
                    || (name.equals("monitor") && !file.equals("monitor.json"))
                ? Object.class
                : summary;
        addKeys(source, Files.readString(own.resolve(file)), content);
      }
    }
  }

  private static List<String> filesIn(Path own) throws IOException {
    try (Stream<Path> all = Files.walk(own)) {
      return all.filter(
              file -> Files.isRegularFile(file) && !own.relativize(file).startsWith("store"))
          .map(file -> own.relativize(file).toString().replace('\\', '/'))
          .toList();
    }
  }

  private static void addKeys(String source, String json, Class<?> record) throws IOException {
    JsonKeys.of(json, record).forEach(key -> KEYS.add(source + " " + key));
  }
}
