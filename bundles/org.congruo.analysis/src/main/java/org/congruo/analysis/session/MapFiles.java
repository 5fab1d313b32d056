package org.congruo.analysis.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.adjust.AdjustJob;
import org.congruo.analysis.internal.displacement.DisplacementJob;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.StoredMaps;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.trajectory.TrajectoryJob;
import org.congruo.analysis.trajectory.TrajectorySettings;
import org.congruo.analysis.volume.VolumeJob;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputFiles;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.output.ResultCache;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.chart.Figure;
import org.congruo.render.map.PrintedView;
import org.congruo.render.pdf.PdfSheets;
import org.congruo.render.pdf.PrintSettings;
import org.congruo.render.picture.Png;

/** The small pieces of reading and writing that a map's window needs. */
public final class MapFiles {
  private static final double IMAGE_DENSITY = 2;

  private MapFiles() {}

  /** Writes one map as a picture, or on A4 if the file is a .pdf. */
  public static void writeView(Path file, String title, PrintedView page, Progress progress) {
    try (StagedOutput output = StagedOutput.ofFile(file)) {
      output.write(
          file,
          staged -> {
            if (InputFiles.extension(file).equals("pdf")) {
              PdfSheets.write(
                  staged,
                  List.of(page),
                  new PrintSettings(title, "", "", "", "", PrintSettings.Paper.A4, null),
                  progress);
            } else {
              Files.write(
                  staged,
                  Png.of(
                      page.scene()
                          .poster(title + ". " + page.caption(), page.notes(), IMAGE_DENSITY)));
            }
          });
      output.commit();
    }
  }

  /** Returns the charts of a job's report. */
  public static List<Figure> figuresOf(Path report) {
    return Reports.figuresOf(report);
  }

  /** Returns the GeoPackages, differences and clouds among a job's results. */
  public static List<Path> layersOf(JobOutcome outcome) {
    return outcome.files().stream()
        .flatMap(
            path ->
                Files.isDirectory(path)
                    ? Stream.of(
                            StoredResult.GEOPACKAGE,
                            PartIndex.FILE,
                            Screening.FILE,
                            VolumeJob.RASTER,
                            StoredMaps.FILE,
                            VolumeJob.GEOPACKAGE,
                            DisplacementJob.GEOPACKAGE,
                            AdjustJob.GEOPACKAGE,
                            "targets.gpkg",
                            "network.gpkg",
                            "shape.gpkg")
                        .map(path::resolve)
                    : Stream.of(path))
        .filter(
            file ->
                Files.exists(file)
                    && (Set.of("gpkg", "las").contains(InputFiles.extension(file))
                        || isOnTheMap(file)))
        .toList();
  }

  /** Returns whether a layer holds the points that a job left out. */
  public static boolean isLeftOut(Path layer) {
    return layer.endsWith(Screening.FILE);
  }

  /** Returns that layer of a result folder, if it has one. */
  public static Optional<Path> leftOutIn(Path folder) {
    return Optional.of(folder.resolve(Screening.FILE)).filter(Files::exists);
  }

  /** Returns the sight that faces a volume across a wall, if that is among some layers. */
  public static Optional<ViewState.Sight> wallAmong(List<Path> layers) {
    return layers.stream()
        .filter(LayerLoader::isWall)
        .findFirst()
        .flatMap(file -> StoredMaps.read(Objects.requireNonNull(file.getParent())).wall())
        .map(map -> map.over(List.of(), 1).viewpoint())
        .map(side -> new ViewState.Sight(side.right(), side.up(), side.towardsViewer(), -1, null));
  }

  /** The raster of a wall has coordinates of its own, so its stored picture stands in for it. */
  private static boolean isOnTheMap(Path file) {
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.exists(folder.resolve(VolumeJob.RASTER))
        || !Files.exists(folder.resolve(StoredMaps.FILE))) {
      return file.endsWith(VolumeJob.RASTER);
    }
    return file.endsWith(VolumeJob.RASTER)
        ? StoredMaps.read(folder).maps().get(0).facing().equals(Vector3.UP)
        : LayerLoader.isWall(file) && StoredMaps.read(folder).wall().isPresent();
  }

  /** Interpolates a trajectory with the usual settings, and returns its layer. */
  public static Path trackLayer(Project project, Item trajectory, Progress progress) {
    Path table =
        project
            .cacheFolder()
            .resolve("tracks")
            .resolve(ResultCache.key(trajectory.name()) + ".csv");
    TrajectorySettings settings =
        TrajectorySettings.of(trajectory.files().get(0)).withOutput(table, null);
    new TrajectoryJob(settings).run(progress);
    return settings.layer();
  }
}
