package org.congruo.analysis.map;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.StoredMaps;
import org.congruo.analysis.volume.VolumeJob;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.io.file.InputFiles;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.layer.EventFiles;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.picture.GeoTiff;
import org.congruo.io.qgis.QgisProject;
import org.congruo.io.qgis.QgisStyle;
import org.congruo.io.qgis.Qml;
import org.congruo.io.tiles.Basemap;
import org.congruo.io.tiles.TileServer;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.map.ColourScale;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Writes a QGIS project that refers to a result's files by relative paths. */
public record QgisExport(StagedOutput output, Path out, Backdrop backdrop) {
  private static final String WEB_MERCATOR = "EPSG:3857";

  /**
   * Writes the QGIS project and returns the written files. If the displayed result differs from the
   * stored GeoPackage, the displayed result is written to a new GeoPackage. This happens after a
   * change of test settings, or when a monitor shows an earlier scan.
   */
  public List<Path> write(String title, StyledResult shown, Progress progress) {
    StoredResult stored = shown.stored();
    Path kept = StoredResult.layerIn(stored.folder()).orElse(stored.folder());
    boolean own =
        !shown.hasRegions()
            || !Files.isRegularFile(kept)
            || shown
                .series()
                .filter(all -> all.scans().isPresent() && all.chronicle().newest() != shown.place())
                .isPresent();
    boolean parts = !own && kept.endsWith(PartIndex.FILE);
    Path file =
        own
            ? out.resolveSibling(InputFiles.stem(out) + "-layers.gpkg")
            : parts ? stored.folder().resolve(PartIndex.OVERVIEW) : kept;
    if (own) {
      output.write(file, staged -> writeLayers(staged, shown, progress));
    }
    Path patches = parts ? stored.folder().resolve("patches.vrt") : file;
    int epoch = shown.laterEpoch();
    List<QgisProject.Layer> layers = new ArrayList<>();
    if (shown.eventLayer().isPresent()
        && Files.exists(stored.folder().resolve(EventFiles.GEOPACKAGE))) {
      layers.add(
          table(
              "Events",
              stored.folder().resolve(EventFiles.GEOPACKAGE),
              "events",
              QgisStyle.ofEvents().toQml(List.of()),
              true));
    }
    if (!shown.objects().isEmpty()) {
      layers.add(
          table(
              "Objects",
              file,
              "objects",
              QgisStyle.ofObjects(epoch).toQml(LayerGeoPackage.columnsOf("objects")),
              true));
    }
    if (!shown.regions().isEmpty()) {
      layers.add(
          table(
              "Regions",
              patches,
              LayerGeoPackage.REGIONS,
              QgisStyle.ofRegions(epoch).toQml(LayerGeoPackage.columnsOf(LayerGeoPackage.REGIONS)),
              true));
    }
    String main = shown.showsVelocity() ? LayerGeoPackage.SERIES : LayerGeoPackage.PATCHES;
    layers.add(
        table(
            shown.scale().title(),
            shown.showsVelocity() ? file : patches,
            main,
            styleOf(shown).toQml(LayerGeoPackage.columnsOf(main)),
            true));
    if (shown.style().quantity() != ResultStyle.Quantity.DETECTABLE) {
      ColourScale detectable = ColourScale.ofDetectable(shown.judged());
      layers.add(
          table(
              detectable.title(),
              patches,
              LayerGeoPackage.PATCHES,
              QgisStyle.byValue(detectable.entries(), "detectable", epoch)
                  .toQml(LayerGeoPackage.columnsOf(LayerGeoPackage.PATCHES)),
              false));
    }
    // Add the raster only for the last epoch, because its style file shows that epoch's band.
    if (!own && epoch == stored.layer().laterEpochs()) {
      layers.addAll(rastersIn(stored.folder(), false));
    }
    write(title, stored.crs(), shown.patches().landmarks(), layers);
    return own ? List.of(out, file) : List.of(out);
  }

  /** Writes a project for the volumes or vectors in a folder. */
  public void write(String title, Path folder, Optional<Integer> epoch) {
    StoredMaps maps = StoredMaps.read(folder);
    Require.that(
        epoch.filter(wanted -> wanted != maps.epochs().size()).isEmpty(),
        Message.of(
            "A .qgz of volumes shows the last epoch, and has the others in its tables and bands. Leave out ",
            Setting.EPOCH,
            "."));
    Path file = Printing.layerIn(folder).orElseThrow();
    LoadedLayer loaded = new LayerLoader(null).overlay(file);
    List<QgisProject.Layer> layers = new ArrayList<>();
    GeoPackageWriter.stylesIn(file)
        .forEach((table, qml) -> layers.add(table(table, file, table, qml, true)));
    // Skip the rasters of a vertical surface, which are not in map coordinates.
    if (maps.wall().isEmpty()) {
      layers.addAll(rastersIn(folder, file.endsWith(VolumeJob.GEOPACKAGE)));
    }
    write(title, loaded.crs(), loaded.layer().landmarks(), layers);
  }

  private static void writeLayers(Path file, StyledResult shown, Progress progress)
      throws IOException {
    StoredResult stored = shown.stored();
    Campaign all = stored.campaign();
    Campaign holding =
        new Campaign(
            all.times(),
            all.dated(),
            shown.hasRegions() ? all.regions() : List.of(),
            shown.showsVelocity() ? rejudged(all.series(), shown.rows()) : List.of(),
            all.objects());
    LayerGeoPackage.write(
        file,
        new LayerGeoPackage.Content(shown.judged(), stored.crs(), holding, stored.notices()),
        new LayerGeoPackage.Legends(
            ColourScale.of(shown.judged()).entries(shown.patches().sense()),
            shown.patches().classes(),
            ColourScale.ofDetectable(shown.judged()).entries()),
        progress);
  }

  private static List<PatchSeries> rejudged(
      List<PatchSeries> series, List<PatchResult> velocities) {
    return IntStream.range(0, series.size())
        .mapToObj(
            i -> {
              PatchSeries one = series.get(i);
              PatchSeries.Trend trend = one.trend();
              Measurement anew = velocities.get(i).measurement();
              return trend == null || anew == null
                  ? one
                  : new PatchSeries(
                      one.patch(),
                      one.epochs(),
                      new PatchSeries.Trend(
                          trend.velocity(),
                          anew.lod(),
                          trend.pValue(),
                          anew.qValue(),
                          velocities.get(i).verdict(),
                          trend.steadiness()),
                      one.firstSignificant());
            })
        .toList();
  }

  private static QgisStyle styleOf(StyledResult shown) {
    List<LegendEntry> legend = shown.patches().classes();
    int epoch = shown.laterEpoch();
    return switch (shown.style().quantity()) {
      case DISTANCE, VERDICT -> QgisStyle.byVerdict(legend, "distance", epoch);
      case VELOCITY -> QgisStyle.byVerdict(legend, "velocity", 0);
      case ALL -> QgisStyle.byValue(legend, "distance", epoch);
      case DETECTABLE -> QgisStyle.byValue(legend, "detectable", epoch);
      case TOLERANCE -> QgisStyle.byConformity(legend, epoch);
    };
  }

  private void write(
      String title,
      @Nullable SpatialReference crs,
      List<Vector3> landmarks,
      List<QgisProject.Layer> layers) {
    for (int i = backdrop.files().size() - 1; i >= 0; i--) {
      layers.addAll(layersOf(backdrop.files().get(i)));
    }
    backdrop.server().map(QgisExport::layerOf).ifPresent(layers::add);
    Envelope extent = new Envelope();
    landmarks.forEach(place -> extent.expandToInclude(place.x(), place.y()));
    extent.expandBy(0.05 * extent.maxExtent());
    output.write(out, new QgisProject(title, crs, extent, layers)::write);
  }

  private List<QgisProject.Layer> layersOf(Path file) {
    InputFiles.require(VectorFile.of(file).file());
    if (Basemap.isOnline(file)) {
      return List.of(layerOf(TileServer.read(file)));
    }
    if (Basemap.recognises(file) || GeoTiff.recognises(file)) {
      return List.of(
          QgisProject.Layer.ofRaster(
              InputFiles.stem(file), folder(), file, QgisProject.Layer.OWN_SYSTEM, "", true));
    }
    Require.that(
        VectorFile.of(file).isVector(),
        file + " cannot go into a QGIS project. Give a GeoTIFF, MBTiles or a vector layer.");
    return VectorFile.of(file).layers().stream()
        .map(layer -> QgisProject.Layer.ofVector(folder(), layer.file(), layer.layer()))
        .toList();
  }

  private static QgisProject.Layer layerOf(TileServer server) {
    return new QgisProject.Layer(
        server.attribution().isEmpty() ? server.host() : server.attribution(),
        "wms",
        server.qgisSource(),
        WEB_MERCATOR,
        "",
        true);
  }

  /** Returns the result's rasters that have a style file. */
  private List<QgisProject.Layer> rastersIn(Path result, boolean visible) {
    try (Stream<Path> files = Files.list(result)) {
      List<QgisProject.Layer> layers = new ArrayList<>();
      for (Path raster :
          files
              .filter(
                  file ->
                      file.getFileName()
                          .toString()
                          .matches("(deformation|vectors|differences(-\\d+)?)\\.(tif|vrt)"))
              .filter(file -> Files.exists(Qml.beside(file)))
              .sorted()
              .toList()) {
        layers.add(
            QgisProject.Layer.ofRaster(
                String.valueOf(raster.getFileName()),
                folder(),
                raster,
                "",
                Files.readString(Qml.beside(raster)),
                visible));
      }
      return layers;
    } catch (IOException e) {
      throw InputFiles.unreadable(result, e);
    }
  }

  private QgisProject.Layer table(
      String name, Path file, String table, String qml, boolean visible) {
    return QgisProject.Layer.ofTable(name, folder(), file, table, qml, visible);
  }

  private Path folder() {
    return Objects.requireNonNull(out.toAbsolutePath().getParent());
  }
}
