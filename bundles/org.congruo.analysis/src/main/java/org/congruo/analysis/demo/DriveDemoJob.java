package org.congruo.analysis.demo;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.georeference.GeoreferenceJob;
import org.congruo.analysis.georeference.GeoreferenceSettings;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.scans.DriveFiles;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectFile;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.simulation.Drive;
import org.congruo.core.simulation.Street;
import org.congruo.core.work.Stages;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.CsvWriter;

/**
 * Simulates two mobile surveys of a street, each driven out and back, then geo-references and
 * compares them. It writes the raw scans and trajectories, and also adjusts the later survey to
 * control points to produce a quality report.
 */
public record DriveDemoJob(Path out, long seed) {

  /** Length of the drive, in metres. */
  private static final double LENGTH = 120;

  /** Settlement between the two surveys, in metres. */
  private static final double SETTLEMENT = 0.025;

  private static final List<String> EPOCHS = List.of("spring", "autumn");
  private static final String CONTROL = "control.csv";

  /**
   * Runs the demo, writing all files below {@code out}. If it is cancelled, the files of the
   * finished steps remain.
   */
  public JobOutcome run(Progress progress) {
    Project project = project();
    DemoJob.requireRoom(
        project, EPOCHS.stream().flatMap(epoch -> cloudsOf(epoch).stream()).toList(), out);
    Stages stages = new Stages(progress);
    Progress simulating = stages.add(2);
    Progress placing = stages.add(4);
    Progress adjusting = stages.add(1);
    Progress comparing = stages.add(3);
    try (StagedOutput output = ResultFolder.SIMULATED_STREET.stage(raw())) {
      simulate(output, simulating);
      output.commit();
    }
    for (int i = 0; i < 2 * EPOCHS.size(); i++) {
      String epoch = EPOCHS.get(i / 2);
      GeoreferenceSettings settings =
          GeoreferenceSettings.of(
                  raw().resolve(scanOf(epoch, i % 2)),
                  List.of(raw().resolve(trajectoryOf(epoch))),
                  raw().resolve(DemoSurvey.MOUNT))
              .withOutput(cloudsOf(epoch).get(i % 2), DemoSurvey.CRS, null);
      new GeoreferenceJob(settings).run(Stages.item(placing, i, 2L * EPOCHS.size()));
    }
    ProjectRun run = new ProjectRun(project);
    JobOutcome adjusted = run.run(project.jobs().get(0), adjusting).outcome();
    JobOutcome compared = run.run(project.jobs().get(1), comparing).outcome();
    ProjectFile.write(project);
    return compared.withFiles(
        Stream.concat(compared.files().stream(), adjusted.files().stream()).toList());
  }

  /** Returns a project that holds the demo's data and repeats its jobs. */
  public Project project() {
    JobKind adjust = JobKind.named("adjust").orElseThrow();
    JobKind compare = JobKind.named("compare").orElseThrow();
    Function<Path, List<String>> text =
        file -> List.of(file.toAbsolutePath().normalize().toString());
    return new Project(
        out.resolve("street." + Project.EXTENSION),
        Stream.of(
                EPOCHS.stream()
                    .map(
                        epoch ->
                            new Item(
                                Item.Kind.EPOCH,
                                epoch,
                                cloudsOf(epoch).stream()
                                    .map(file -> file.toAbsolutePath().normalize())
                                    .toList(),
                                "",
                                List.of())),
                EPOCHS.stream()
                    .map(
                        epoch ->
                            DemoJob.rawItem(
                                Item.Kind.TRAJECTORY, raw().resolve(trajectoryOf(epoch)))),
                EPOCHS.stream()
                    .flatMap(epoch -> Stream.of(scanOf(epoch, 0), scanOf(epoch, 1)))
                    .map(scan -> DemoJob.rawItem(Item.Kind.RAW_SCAN, raw().resolve(scan))))
            .flatMap(Function.identity())
            .toList(),
        List.of(
            new ProjectJob(
                "Quality of the autumn drive",
                adjust,
                Answers.NONE
                    .with(adjust.parameter("epoch").orElseThrow(), List.of(EPOCHS.get(1)))
                    .with(
                        adjust.parameter("control").orElseThrow(),
                        text.apply(raw().resolve(CONTROL)))
                    .with(
                        adjust.parameter("out").orElseThrow(),
                        text.apply(out.resolve("adjusted")))),
            new ProjectJob(
                "Street",
                compare,
                Answers.NONE
                    .with(compare.parameter("stable").orElseThrow(), List.of("auto"))
                    .with(compare.parameter("out").orElseThrow(), text.apply(out)))));
  }

  private void simulate(StagedOutput output, Progress progress) {
    DemoSurvey site = new DemoSurvey(seed);
    output.writeText(DemoSurvey.MOUNT, DriveFiles.mount());
    output.write(
        CONTROL,
        file -> {
          try (CsvWriter csv = new CsvWriter(file, List.of("id", "x", "y", "z"))) {
            for (int mark : new int[] {0, 3, 5}) {
              Vector3 place = site.onMap(Street.mark(mark));
              csv.field("M" + mark);
              csv.row(place.x(), place.y(), place.z());
            }
          }
        });
    for (int epoch = 0; epoch < EPOCHS.size(); epoch++) {
      progress.step("Simulating the survey", (double) epoch / EPOCHS.size());
      DriveFiles drive =
          new DriveFiles(
              new Drive(
                  new Street(epoch * SETTLEMENT),
                  LENGTH,
                  200_000 + 100_000 * epoch,
                  10 * seed + 5L * epoch));
      output.write(
          trajectoryOf(EPOCHS.get(epoch)),
          file ->
              drive.writeTrajectory(
                  file,
                  List.of("lat", "lon", "height"),
                  place -> {
                    Geodetic onEarth = site.onEarth(place);
                    return new Vector3(onEarth.latitude(), onEarth.longitude(), onEarth.height());
                  }));
      for (int pass : new int[] {0, 1}) {
        output.write(scanOf(EPOCHS.get(epoch), pass), file -> drive.writeScan(file, pass));
      }
    }
  }

  private Path raw() {
    return out.resolve("raw");
  }

  private List<Path> cloudsOf(String epoch) {
    return List.of(out.resolve(scanOf(epoch, 0)), out.resolve(scanOf(epoch, 1)));
  }

  private static String scanOf(String epoch, int pass) {
    return epoch + (pass == 0 ? "-out.las" : "-back.las");
  }

  private static String trajectoryOf(String epoch) {
    return epoch + "-trajectory.csv";
  }
}
