package org.congruo.analysis.internal.adjust;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Cluster;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.convert.CloudFormat;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.scans.Control;
import org.congruo.core.scans.ControlPoint;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.scans.ScanAdjustment;
import org.congruo.core.scans.ScanList;
import org.congruo.core.scans.Ties;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Remote;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;
import org.congruo.io.table.ControlFile;
import org.jspecify.annotations.Nullable;

/**
 * Adjusts the scans of one epoch, and writes them with a report. Each file is read and written by
 * itself, on this machine or on Spark.
 *
 * @param control a table of surveyed points; null for none
 * @param controlSigma the default sigma of control points
 * @param spark the master URL; null for this machine
 */
public record AdjustJob(
    EpochFiles epoch,
    ReadOptions reading,
    @Nullable Path control,
    double controlSigma,
    Path out,
    CloudFormat format,
    boolean pointSigmas,
    int threads,
    @Nullable Path scratch,
    @Nullable String spark) {
  public static final String GEOPACKAGE = "scans.gpkg";

  public AdjustSummary run(Progress progress) {
    try (Cluster remote = spark == null ? null : Cluster.onSpark(spark)) {
      Storage storage = remote == null ? new LocalStorage() : remote.storage();
      try (StagedOutput output =
          ResultFolder.ADJUSTMENT.stage(
              storage, remote == null ? out : out.toAbsolutePath().normalize())) {
        EpochFiles listed = Inputs.listed(List.of(epoch), storage).get(0);
        listed.sources().forEach(InputRecord::note);
        listed.files().forEach(InputRecord::note);
        AdjustSummary summary =
            run(
                listed,
                new RunResources(output, remote, scratch, SpillSpace.HEAP, new Workers(threads)),
                progress);
        progress.step("Finishing", 1);
        output.commit();
        return summary;
      }
    } catch (IOException e) {
      throw failure(e);
    } catch (UncheckedIOException e) {
      throw failure(Objects.requireNonNull(e.getCause()));
    }
  }

  private AdjustSummary run(EpochFiles listed, RunResources resources, Progress progress) {
    List<String> names = namesOf(listed.files());
    if (spark == null) {
      resources.output().expect(names.stream().map(out::resolve).toArray(Path[]::new));
    }
    List<ControlPoint> points =
        control == null ? List.of() : ControlFile.read(control, controlSigma);
    Stages stages = new Stages(progress);
    Progress summing = stages.add(4);
    Progress adjusting = stages.add(1);
    Progress writing = stages.add(5);
    List<SumTask.Summed> all =
        sum(
            listed.files(),
            points.stream().map(ControlPoint::place).toList(),
            resources.tasks(),
            summing);
    all.forEach(file -> file.read().forEach(InputRecord.current()::adopt));
    int[] filled =
        Ranking.where(Ranking.range(0, all.size()), file -> all.get(file).scans() != null);
    Require.that(
        filled.length > 0,
        Message.of(
            listed.name() + " holds no points of the chosen classes. Choose others with ",
            Setting.CLASSES,
            "."));
    SumTask.Grid grid = Objects.requireNonNull(all.get(filled[0]).grid());
    ScanList list =
        new ScanList(
            Arrays.stream(filled)
                .mapToObj(file -> Objects.requireNonNull(all.get(file).scans()))
                .toList());
    List<Control> found = find(points, list, Arrays.stream(filled).mapToObj(all::get).toList());
    ScanAdjustment adjustment =
        new ScanAdjustment(
            list,
            new ScanAdjustment.Task(grid.cell(), place -> true, Ties.Reference.NONE, found),
            adjusting);
    List<FileCorrection> corrections =
        IntStream.range(0, all.size())
            .map(file -> Arrays.binarySearch(filled, file))
            .mapToObj(file -> file < 0 ? FileCorrection.NONE : adjustment.correctionOf(file))
            .toList();
    Path staging = resources.output().staging().root();
    resources
        .tasks()
        .map(
            IntStream.range(0, all.size())
                .mapToObj(
                    file ->
                        new WriteTask(
                            listed.files().get(file),
                            reading,
                            grid.frame(),
                            corrections.get(file),
                            staging,
                            names.get(file),
                            pointSigmas))
                .toList(),
            WriteTask.Written.class,
            "Writing the scans",
            writing);
    SpatialReference crs = grid.frame().frame().reference();
    AdjustSummary summary =
        new AdjustFigures(listed.name(), adjustment, grid.cell())
            .summary(
                names,
                crs,
                Stream.concat(
                        all.stream().flatMap(file -> file.warnings().stream()),
                        Inputs.unusedIn(List.of(listed)).stream())
                    .toList(),
                all.stream().map(SumTask.Summed::input).toList(),
                Inputs.others(List.of(listed), out));
    new AdjustFiles(adjustment, summary, corrections, crs).write(resources.output());
    return summary;
  }

  private List<Control> find(List<ControlPoint> points, ScanList list, List<SumTask.Summed> files) {
    List<Control> found =
        IntStream.range(0, points.size())
            .mapToObj(
                k ->
                    Control.find(
                        points.get(k),
                        list,
                        files.stream().map(file -> file.near().get(k)).toList()))
            .toList();
    Require.that(
        found.isEmpty() || found.stream().anyMatch(one -> one.kind().isPresent()),
        "No point of "
            + control
            + " lies on "
            + epoch.name()
            + ", which is around ("
            + Numbers.point(list.files().get(0).bounds().centre())
            + "). Check that both have the same coordinate system and heights, to half a metre.");
    return found;
  }

  /**
   * Reads each file and sums its points per voxel. From these sums, ties between scans are found.
   * The first non-empty file sets the frame and the voxel size for all.
   */
  private List<SumTask.Summed> sum(
      List<Path> files, List<Vector3> places, Tasks tasks, Progress progress) {
    List<SumTask.Summed> all = new ArrayList<>();
    while (all.size() < files.size()) {
      SumTask.Grid grid = all.isEmpty() ? null : all.get(all.size() - 1).grid();
      List<Path> next = files.subList(all.size(), grid == null ? all.size() + 1 : files.size());
      all.addAll(
          tasks.map(
              next.stream()
                  .map(file -> new SumTask(file, reading, files.size(), grid, places))
                  .toList(),
              SumTask.Summed.class,
              "Reading the scans",
              Stages.items(progress, all.size(), all.size() + next.size(), files.size())));
    }
    return all;
  }

  private List<String> namesOf(List<Path> files) {
    Map<String, Path> taken = new HashMap<>();
    List<String> names = files.stream().map(format::nameFor).toList();
    for (int i = 0; i < names.size(); i++) {
      Path other = taken.put(names.get(i).toLowerCase(Locale.ROOT), files.get(i));
      Require.that(
          other == null,
          other
              + " and "
              + files.get(i)
              + " would both be written as "
              + names.get(i)
              + ". Rename one of them.");
    }
    return names;
  }

  private BadInputException failure(IOException cause) {
    return new BadInputException(
        "The adjustment into "
            + Remote.textOf(out)
            + " could not read or write its files ("
            + InputFiles.reason(cause)
            + "). Check the addresses, your permissions and the free space.",
        cause);
  }
}
