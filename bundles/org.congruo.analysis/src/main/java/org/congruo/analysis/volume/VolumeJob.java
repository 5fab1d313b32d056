package org.congruo.analysis.volume;

import java.util.List;
import java.util.Objects;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.analysis.internal.epochs.CheckPointGuard;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.output.StagedOutput;

/** Measures cut and fill, and writes the result folder. */
public record VolumeJob(VolumeSettings settings) {
  /** The file name of the GeoPackage in a result folder. */
  public static final String GEOPACKAGE = "volumes.gpkg";

  /** The name of the raster of differences in a result folder. */
  public static final String RASTER = "differences.tif";

  /**
   * Runs the job. If it fails or is cancelled, no result is written.
   *
   * @throws BadInputException if an input or the output folder cannot be used
   */
  @SuppressWarnings("deprecation")
  public VolumeSummary run(Progress progress) {
    Workers workers = new Workers(settings.threads());
    try (StagedOutput output = ResultFolder.VOLUMES.stage(settings.out());
        DiskSpillSpace spillSpace =
            new DiskSpillSpace(
                Objects.requireNonNullElse(settings.scratch(), output.nearestFolder()));
        Workers.Background unused = workers.inBackground(CompareJob::warmUp)) {

      Inputs.require(settings.epochs());
      Inputs.requireVectors(settings.ground().named());
      ReadOptions reading = new ReadOptions(settings.crs(), settings.classes(), settings.columns());
      Stages stages = new Stages(progress);
      Progress loading = stages.add(20);
      Progress marking = stages.add(10);
      Progress removing = stages.add(2);
      Progress checksumming = stages.add(3);
      Progress measuring = stages.add(50);
      Progress writing = stages.add(15);
      EpochSet raw =
          EpochSet.read(
              settings.epochs(),
              List.of(),
              reading,
              settings.noise(),
              settings.ground().adjuster(settings.epochs().size(), workers),
              spillSpace,
              workers,
              loading);
      if (settings.cell() == null) {
        CheckPointGuard.refuse(raw);
      }
      EpochSet set =
          raw.marked(
                  settings.ground().keepVegetation(),
                  settings.ground().bare(),
                  reading,
                  workers,
                  marking)
              .withoutMarked(removing);
      List<InputFile> read = Inputs.of(settings.epochs(), set, workers, checksumming);
      VolumeRun run = new VolumeRun(settings, set, measuring);
      VolumeFigures figures = new VolumeFigures(settings, run);
      VolumeSummary summary = figures.summary(set, read);
      new VolumeFiles(settings, run.sites(), summary, figures.answers(), set.crs())
          .write(output, workers, writing);
      Screening.write(output, set.leftOut(), set.crs());
      progress.step("Finishing", 1);
      output.commit();
      return summary;
    }
  }
}
