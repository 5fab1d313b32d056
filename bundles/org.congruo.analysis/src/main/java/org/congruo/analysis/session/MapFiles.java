package org.congruo.analysis.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.accuracy.CheckJob;
import org.congruo.analysis.internal.adjust.AdjustJob;
import org.congruo.analysis.internal.displacement.DisplacementJob;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.StoredMaps;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.map.LayerLoader;
import org.congruo.analysis.map.SectionFile;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.trajectory.TrajectoryJob;
import org.congruo.analysis.trajectory.TrajectorySettings;
import org.congruo.analysis.volume.VolumeJob;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.output.ResultCache;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.tiles.Basemap;
import org.congruo.io.tiles.TileServer;
import org.congruo.io.trajectory.PlacementFile;
import org.congruo.render.chart.Figure;
import org.congruo.render.map.MapSheet;
import org.congruo.render.map.PrintedView;
import org.congruo.render.pdf.PdfSheets;
import org.congruo.render.pdf.PrintSettings;
import org.congruo.render.picture.Png;

/** File helpers for the map window. */
public final class MapFiles {

  /** Pixels of a saved image per pixel on screen. */
  private static final double IMAGE_DENSITY = 2;

  private MapFiles() {}

  /** Writes one map as a picture, or on A4 if the file is a .pdf. */
  public static void writeView(
      Path file, String title, PrintedView page, List<String> warnings, Progress progress) {
    try (StagedOutput output = StagedOutput.ofFile(file)) {
      output.write(
          file,
          staged -> {
            if (InputFiles.extension(file).equals("pdf")) {
              PdfSheets.write(
                  staged,
                  new PdfSheets.Content(null, null, List.of(page), warnings, null),
                  PrintSettings.titled(title),
                  progress);
            } else {
              Files.write(
                  staged,
                  Png.of(
                      new MapSheet(
                              title,
                              warnings.stream()
                                  .map(said -> "Warning: " + said)
                                  .collect(Collectors.joining(" ")),
                              List.of(page),
                              page.scene().layers(),
                              page.notes())
                          .image(IMAGE_DENSITY)));
            }
          });
      output.commit();
    }
  }

  /** Writes a section as DXF if the file name ends in .dxf, and otherwise as a CSV table. */
  public static void writeSection(Path file, SectionFile section) {
    try (StagedOutput output = StagedOutput.ofFile(file)) {
      output.write(file, staged -> section.write(staged, file));
      output.commit();
    }
  }

  /**
   * Saves a tile server's address to a new file in the project's folder, without contacting the
   * server.
   */
  public static Path keepServer(Project project, String address, String attribution) {
    TileServer server = TileServer.of(address, attribution);
    Path file =
        Drawings.unused(project, server.host().replaceAll("[^\\w-]", "-"), TileServer.SUFFIX);
    try (StagedOutput output = StagedOutput.ofFile(file)) {
      output.writeText(file, Json.write(server));
      output.commit();
    }
    return file;
  }

  /** Throws {@link BadInputException} for an invalid basemap address. */
  public static void checkServer(String address) {
    TileServer.of(address, "");
  }

  /**
   * Returns whether a file names a tile server that this user has not contacted before. Also
   * returns true if the file cannot be read.
   */
  public static boolean isUnknownServer(Path file) {
    try {
      return Basemap.isOnline(file) && !TileServer.read(file).isKnown();
    } catch (BadInputException damaged) {
      return true;
    }
  }

  /** Returns whether a file is a basemap of tiles. */
  public static boolean isBasemap(Path file) {
    return Basemap.recognises(file);
  }

  /** Returns whether a file that a job wrote is a cloud. */
  public static boolean isCloud(Path file) {
    return LasWriter.writes(file);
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
                            CheckJob.GEOPACKAGE,
                            "network.gpkg",
                            "shape.gpkg")
                        .map(path::resolve)
                    : Stream.of(path))
        .filter(
            file ->
                Files.exists(file)
                    && (Set.of("gpkg", "las", "laz").contains(InputFiles.extension(file))
                        || isOnTheMap(file)))
        .toList();
  }

  /** Returns whether Congruo has geo-referenced a scan already. */
  public static boolean isPlaced(Path scan) {
    return Files.exists(PlacementFile.beside(scan));
  }

  /** Returns whether this is the file of points that a job removed as vegetation or noise. */
  public static boolean isLeftOut(Path layer) {
    return layer.endsWith(Screening.FILE);
  }

  /** Returns a result folder's LAS file of points removed as vegetation or noise, if it has one. */
  public static Optional<Path> leftOutIn(Path folder) {
    return Optional.of(folder.resolve(Screening.FILE)).filter(Files::exists);
  }

  /**
   * Returns a camera facing the wall, if the layers include a volume measured on a vertical
   * polygon.
   */
  public static Optional<ViewState.Sight> wallAmong(List<Path> layers) {
    return layers.stream()
        .filter(LayerLoader::isWall)
        .findFirst()
        .flatMap(file -> StoredMaps.read(Objects.requireNonNull(file.getParent())).wall())
        .map(map -> map.over(List.of()).scene().viewpoint())
        .map(
            side ->
                new ViewState.Sight(side.right(), side.up(), side.towardsViewer(), -1, null, 0));
  }

  /**
   * Returns whether a file of a volume result should be shown on the map. A volume measured in plan
   * is shown by its raster of differences. A volume measured on a wall is shown by its stored map.
   */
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

  /**
   * Interpolates a trajectory with the default settings, and returns the path of the resulting
   * GeoPackage.
   */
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
