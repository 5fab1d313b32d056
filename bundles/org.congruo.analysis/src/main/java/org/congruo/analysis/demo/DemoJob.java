package org.congruo.analysis.demo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.georeference.GeoreferenceJob;
import org.congruo.analysis.georeference.GeoreferenceSettings;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectFile;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.work.Stages;
import org.congruo.io.file.InputFiles;
import org.congruo.io.output.StagedOutput;

/**
 * Runs the whole chain on a simulated arch bridge, before and under load: it writes raw scans and
 * GNSS files, geo-references the scans, and compares them.
 */
public record DemoJob(Path out, long seed) {
  /** The default output path, relative to the working folder. */
  public static final String DEFAULT_OUT = "congruo-demo";

  /** The seed of the simulated errors, unless another is given. */
  public static final long DEFAULT_SEED = 1;

  private static final double CELL = 0.5;

  /** Makes the demo with the default seed. */
  public DemoJob(Path out) {
    this(out, DEFAULT_SEED);
  }

  /**
   * Returns whether the output folder holds a user's drawings, results or project edits, which
   * running the demo would replace.
   */
  public boolean wouldReplaceWork() {
    return Stream.of(Project.DRAWINGS, Project.RESULTS).map(out::resolve).anyMatch(Files::exists)
        || !isAsWritten(project());
  }

  /** Returns a project that holds the demo's data and repeats its comparison. */
  public Project project() {
    Path raw = out.resolve("raw");
    List<Item> items = new ArrayList<>();
    for (String epoch : DemoSurvey.EPOCHS) {
      items.add(new Item(Item.Kind.EPOCH, epoch, cloudOf(epoch)));
      DemoSurvey.trajectories(epoch)
          .forEach(name -> items.add(rawItem(Item.Kind.TRAJECTORY, raw.resolve(name))));
    }
    DemoSurvey.EPOCHS.forEach(
        epoch -> items.add(rawItem(Item.Kind.RAW_SCAN, raw.resolve(DemoSurvey.scan(epoch)))));
    JobKind compare = new CompareKind();
    Answers answers =
        Answers.NONE
            .with(CompareKind.CELL, List.of(String.valueOf(CELL)))
            .with(CompareKind.OUT, List.of(out.toAbsolutePath().normalize().toString()))
            .with(CompareKind.WHITE_MAP, List.of("true"));
    return new Project(
        out.resolve("bridge." + Project.EXTENSION),
        items,
        List.of(new ProjectJob("Bridge under load", compare, answers)));
  }

  /**
   * Runs the demo, writing all files below {@code out}. If it is cancelled, the files of the
   * finished steps remain.
   */
  public JobOutcome run(Progress progress) {
    progress.step("Simulating the survey", 0);
    Project project = project();
    requireRoom(project, DemoSurvey.EPOCHS.stream().map(this::cloudOf).toList(), out);
    Path raw = out.resolve("raw");
    Stages stages = new Stages(progress);
    Progress simulating = stages.add(5);
    Progress placing = stages.add(6);
    Progress comparing = stages.add(9);
    try (StagedOutput output = ResultFolder.SIMULATED_BRIDGE.stage(raw)) {
      new DemoSurvey(seed).writeTo(output, simulating);
      output.commit();
    }

    for (String epoch : DemoSurvey.EPOCHS) {
      GeoreferenceSettings settings =
          GeoreferenceSettings.of(
                  raw.resolve(DemoSurvey.scan(epoch)),
                  DemoSurvey.trajectories(epoch).stream().map(raw::resolve).toList(),
                  raw.resolve(DemoSurvey.MOUNT))
              .withInputs(raw.resolve(DemoSurvey.profiles(epoch)), null, List.of())
              .withOutput(cloudOf(epoch), DemoSurvey.CRS, null);
      new GeoreferenceJob(settings)
          .run(Stages.item(placing, DemoSurvey.EPOCHS.indexOf(epoch), DemoSurvey.EPOCHS.size()));
    }
    JobOutcome outcome = new ProjectRun(project).run(project.jobs().get(0), comparing).outcome();
    ProjectFile.write(project);
    return outcome;
  }

  static void requireRoom(Project project, List<Path> clouds, Path out) {
    Require.that(
        isAsWritten(project),
        Message.of(
            project.file()
                + " is not the demo's project as it was written, and would be overwritten. Choose another ",
            Setting.OUT,
            "."));
    clouds.forEach(StagedOutput::requireOursOrAbsent);
    // Fail before writing anything if the output folder holds a conflicting file.
    ResultFolder.COMPARISON.stage(out).close();
  }

  static Item rawItem(Item.Kind kind, Path file) {
    return new Item(kind, InputFiles.stem(file), file);
  }

  private Path cloudOf(String epoch) {
    return out.resolve("bridge-" + epoch + ".las");
  }

  private static boolean isAsWritten(Project fresh) {
    try {
      // The saved project may lack some items and still count as unedited, because earlier releases
      // listed fewer raw data files.
      Project found = Files.exists(fresh.file()) ? ProjectFile.read(fresh.file()) : fresh;
      return found.jobs().equals(fresh.jobs())
          && found.epochs().equals(fresh.epochs())
          && fresh.items().containsAll(found.items());
    } catch (BadInputException edited) {
      return false;
    }
  }
}
