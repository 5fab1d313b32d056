package org.congruo.analysis.map;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.work.Stages;
import org.congruo.io.crs.Wgs84;
import org.congruo.render.export.Dxf;
import org.congruo.render.export.FeatureSet;
import org.congruo.render.export.Kmz;
import org.congruo.render.export.WebPage;
import org.congruo.render.map.CloudSample;
import org.congruo.render.map.ComparisonMaps;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.ObjectLayer;
import org.congruo.render.map.PrintedView;
import org.congruo.render.map.RegionLayer;
import org.congruo.render.map.ScanPoints;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.pdf.PrintSettings;
import org.congruo.render.report.Findings;
import org.jspecify.annotations.Nullable;

/** Writes a result for other programs: a browser, Google Earth and CAD. */
public final class Sharing {
  /**
   * Maximum number of patch placemarks. With more, Google Earth is slow, so only the image is
   * written.
   */
  private static final int MAX_PLACEMARKS = 20_000;

  private Sharing() {}

  /** Writes the web page, and returns a warning if the scans are unavailable. */
  public static List<Notice> writePage(
      Path file,
      StyledResult shown,
      BiFunction<String, String, PrintSettings> settings,
      Progress progress)
      throws IOException {
    int most = (int) Math.min(3 * WebPage.MAX_POINTS, Runtime.getRuntime().maxMemory() / 400);
    Stages stages = new Stages(progress);
    Progress loadingLater = stages.add(3);
    Progress loadingEarlier = stages.add(3);
    Progress colouringLater = stages.add(1);
    Progress colouringEarlier = stages.add(1);
    Progress writing = stages.add(2);
    Optional<ScanPoints> later = shown.scan(true, new CloudSample(most), loadingLater);
    Optional<ScanPoints> earlier = shown.scan(false, new CloudSample(most / 2), loadingEarlier);
    ComparisonMaps maps = shown.maps();
    new WebPage(
            settings.apply(shown.title(), Printing.datesOf(shown)),
            Printing.findingsOf(shown),
            shown.patches(),
            shown.perTime(),
            shown.points(true, later, colouringLater),
            shown.points(false, earlier, colouringEarlier),
            shown.regions(),
            shown.objects(),
            maps.obliqueSide(),
            maps.notesFor(shown.rows()))
        .write(file, writing);
    return later.isPresent()
        ? List.of()
        : List.of(
            Notice.routine(
                "The later scan is gone, changed or too sparse, so the page shows the patches in its place."));
  }

  public static List<Notice> writeGlobe(
      Path file, String title, StyledResult shown, Progress progress) throws IOException {
    requireSystem(shown.stored().crs());
    List<FeatureSet> sets =
        new ArrayList<>(
            List.of(
                new FeatureSet("Regions", RegionLayer.whole(shown.regions()).shapes()),
                new FeatureSet(
                    "Objects", ObjectLayer.of(shown.objects(), Viewpoint.ABOVE).shapes())));
    sets.addAll(
        FeatureSet.ofPatches(
            shown.patches(),
            shown.perTime(),
            row -> row.verdict().isSignificant() && shown.tally().significant() <= MAX_PLACEMARKS));
    return writeGlobe(
        file,
        title,
        Printing.findingsOf(shown),
        shown
            .maps()
            .on(shown.scan(true, new CloudSample(WebPage.MAX_POINTS), progress).orElse(null))
            .plan()
            .scene(),
        sets,
        shown.stored().crs());
  }

  /** Writes volumes or vectors for Google Earth. */
  public static List<Notice> writeGlobe(
      Path file, String title, Printing layers, @Nullable SpatialReference crs) throws IOException {
    List<MapScene> plans =
        layers.maps().stream()
            .map(PrintedView::scene)
            .filter(scene -> scene.viewpoint().isPlan())
            .toList();
    Require.that(
        !plans.isEmpty(),
        "This result is of a wall, which a globe cannot show. Export it as a .pdf.");
    MapScene all =
        MapScene.around(
            plans.stream().flatMap(plan -> plan.layers().stream()).toList(),
            Viewpoint.ABOVE,
            plans.stream().flatMap(plan -> plan.corners().stream()).toList());
    return writeGlobe(file, title, layers.findings(), all, shapesOf(layers), crs);
  }

  public static void writeDrawing(Path file, StyledResult shown) throws IOException {
    Dxf.write(
        file,
        FeatureSet.ofPatches(shown.patches(), shown.perTime(), row -> true),
        List.of(
            new FeatureSet("Regions", RegionLayer.whole(shown.regions()).shapes()),
            new FeatureSet("Objects", ObjectLayer.boxes(shown.objects()).shapes())),
        unitOf(shown.stored().crs()));
  }

  /** Writes volumes or vectors as a CAD drawing. */
  public static void writeDrawing(Path file, Printing layers, @Nullable SpatialReference crs)
      throws IOException {
    List<FeatureSet> sets = shapesOf(layers);
    Require.that(
        !sets.isEmpty(),
        "This volume has no polygons to draw. Its differences are in the GeoTIFF in its folder.");
    Dxf.write(file, List.of(), sets, unitOf(crs));
  }

  private static List<Notice> writeGlobe(
      Path file,
      String title,
      Findings findings,
      MapScene plan,
      List<FeatureSet> sets,
      @Nullable SpatialReference crs)
      throws IOException {
    Wgs84 globe = new Wgs84(requireSystem(crs), plan.corners().get(0));
    new Kmz(title, findings, plan, sets, globe::degreesAt).write(file);
    return globe.doubt().stream().toList();
  }

  private static SpatialReference requireSystem(@Nullable SpatialReference crs) {
    if (crs == null) {
      throw new BadInputException(
          Message.of(
              "A .kmz needs a coordinate system, and this result has local coordinates. Run its job again with ",
              Setting.CRS,
              ", or export a .html."));
    }
    return crs;
  }

  private static List<FeatureSet> shapesOf(Printing layers) {
    return layers.maps().stream()
        .flatMap(map -> map.scene().layers().stream())
        .flatMap(
            one ->
                one.layer() instanceof ShapeLayer shapes
                    ? Stream.of(new FeatureSet(one.name(), shapes.shapes()))
                    : Stream.empty())
        .toList();
  }

  private static double unitOf(@Nullable SpatialReference crs) {
    return crs == null ? 1 : crs.metresPerUnit();
  }
}
