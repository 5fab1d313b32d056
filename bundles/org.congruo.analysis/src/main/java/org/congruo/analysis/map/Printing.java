package org.congruo.analysis.map;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.displacement.DisplacementJob;
import org.congruo.analysis.internal.output.StoredMaps;
import org.congruo.analysis.volume.VolumeJob;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Region;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.JsonSection;
import org.congruo.io.vector.NamedFace;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.PatchLayer;
import org.congruo.render.map.PrintedView;
import org.congruo.render.map.Sense;
import org.congruo.render.map.StoredMap;
import org.congruo.render.report.ObjectReport;
import org.congruo.render.text.ClientText;
import org.jspecify.annotations.Nullable;

/** The pages on which a stored result is printed. */
public final class Printing {
  private static final double OVER_BACKDROP = 0.75;
  private static final int MOST_LISTED = 10;

  /** What is printed, with what the title block says unless the user says otherwise. */
  public record Pages(String title, String dates, List<PrintedView> pages) {}

  private Printing() {}

  /** Returns whether a folder holds volumes or vectors, which are printed as their layers are. */
  public static boolean isLayered(Path folder) {
    return !Files.exists(folder.resolve(StoredResult.GEOPACKAGE))
        && Stream.of(VolumeJob.GEOPACKAGE, DisplacementJob.GEOPACKAGE)
            .map(folder::resolve)
            .anyMatch(Files::exists);
  }

  public static Pages of(StyledResult shown, List<Path> backdrops, Progress progress) {
    List<MapScene.Stacked> below = load(backdrops, shown.stored().crs(), progress);
    Path folder = shown.stored().folder();
    Optional<ResultSources> sources =
        InputFiles.ifPresent(folder.resolve("summary.json"))
            .map(unused -> ResultSources.of(folder));
    Optional<JsonSection> settings = sources.map(known -> known.summary().section("settings"));
    List<String> dates = settings.map(known -> known.texts("dates")).orElse(List.of());
    List<MapScene.Stacked> above =
        sources
            .filter(unused -> settings.filter(known -> known.isTrue("stableOutside")).isEmpty())
            .flatMap(known -> known.fileOf("stable"))
            .map(file -> stableGround(file, shown.stored().crs()))
            .orElse(List.of());
    return new Pages(
        shown.title(),
        dates.isEmpty()
            ? ""
            : span(
                List.of(
                    dates.get(0),
                    dates.get(shown.showsVelocity() ? dates.size() - 1 : shown.style().epoch()))),
        shown.sheet(shown.title()).pages().stream()
            .map(
                page ->
                    new PrintedView(
                        between(below, page.scene(), above),
                        page.caption(),
                        Stream.of(
                                Stream.of(shown.title() + "."),
                                Stream.of("Only the area of interest was compared.")
                                    .filter(
                                        unused ->
                                            settings
                                                .filter(known -> known.has("area"))
                                                .isPresent()),
                                regionsOf(shown),
                                Stream.of(ObjectReport.counts(shown.objects()))
                                    .filter(counts -> !counts.isEmpty())
                                    .map(
                                        counts ->
                                            counts + ". " + ObjectReport.answer(shown.objects())),
                                page.notes().stream(),
                                warnings(Notices.behind(shown.stored().warnings())))
                            .flatMap(Function.identity())
                            .toList()))
            .toList());
  }

  /**
   * Returns the maps of volumes or vectors of one later epoch, which counts from 1, or else of the
   * last.
   */
  public static Pages ofLayers(
      Path folder, Optional<Integer> wanted, List<Path> backdrops, Progress progress) {
    StoredMaps stored = StoredMaps.read(folder);
    int epoch = wanted.orElse(stored.epochs().size());
    Require.that(
        epoch >= 1 && epoch <= stored.epochs().size(),
        "--epoch must be from 1 to " + stored.epochs().size() + " for this result.");
    Path layer =
        Stream.of(VolumeJob.GEOPACKAGE, DisplacementJob.GEOPACKAGE)
            .map(folder::resolve)
            .filter(Files::exists)
            .findFirst()
            .orElseThrow();
    List<MapScene.Stacked> below =
        backdrops.isEmpty()
            ? List.of()
            : load(backdrops, new LayerLoader(null).overlay(layer).crs(), progress);
    StoredMaps.Findings findings = stored.epochs().get(epoch - 1);
    List<StoredMap> maps = stored.maps().stream().filter(map -> map.epoch() == epoch).toList();
    return new Pages(
        maps.get(0).title(),
        span(findings.dates()),
        maps.stream()
            .map(
                map -> {
                  MapScene scene = map.over(below, OVER_BACKDROP);
                  return new PrintedView(
                      scene,
                      scene.viewpoint().title(),
                      Stream.of(
                              findings.lines().stream(),
                              Stream.of("Each ± is one standard deviation."),
                              map.notes().stream(),
                              warnings(stored.notices()))
                          .flatMap(Function.identity())
                          .toList());
                })
            .toList());
  }

  /** Returns the outlines of the stable ground; none for a table of targets. */
  private static List<MapScene.Stacked> stableGround(Path file, @Nullable SpatialReference crs) {
    if (!VectorFile.of(file).isVector()) {
      return List.of();
    }
    List<Face> faces =
        VectorFile.of(file).polygons(MetricFrame.of(crs), unused -> {}).stream()
            .map(NamedFace::face)
            .toList();
    return StoredMap.Layer.ofStableGround(faces).stream().map(layer -> layer.stacked(1)).toList();
  }

  /** Returns the warnings that a map must not go out without. */
  public static Stream<String> warnings(List<Notice> notices) {
    List<String> folders = InputRecord.folders();
    long cautions = notices.stream().filter(notice -> notice.rank() == Notice.Rank.CAUTION).count();
    return Stream.concat(
        notices.stream()
            .filter(notice -> notice.rank() == Notice.Rank.SERIOUS)
            .map(notice -> "Warning: " + ClientText.withoutFolders(notice.forClient(), folders)),
        Stream.of(
                "The report lists "
                    + (cautions == 1 ? "1 point" : cautions + " points")
                    + " to check.")
            .filter(unused -> cautions > 0));
  }

  /** Nothing but the result fits an unrolled tube. */
  private static MapScene between(
      List<MapScene.Stacked> below, MapScene scene, List<MapScene.Stacked> above) {
    if (scene.viewpoint().lining() != null) {
      return scene;
    }
    return scene.with(
        Stream.of(
                below.stream(),
                scene.layers().stream()
                    .map(
                        layer ->
                            new MapScene.Stacked(
                                layer.name(),
                                layer.layer(),
                                below.isEmpty() || !(layer.layer() instanceof PatchLayer)
                                    ? 1
                                    : OVER_BACKDROP)),
                above.stream())
            .flatMap(Function.identity())
            .toList());
  }

  private static Stream<String> regionsOf(StyledResult shown) {
    List<Region> listed =
        shown.regions().stream()
            .limit(shown.style().quantity() == ResultStyle.Quantity.DISTANCE ? MOST_LISTED : 0)
            .filter(region -> region.patches() > 1)
            .toList();
    return listed.isEmpty()
        ? Stream.empty()
        : Stream.concat(
            Stream.of(
                (listed.size() < shown.regions().size()
                        ? "Volumes of "
                            + listed.size()
                            + " of the "
                            + shown.regions().size()
                            + " regions"
                        : "Volumes")
                    + ", ± one standard deviation:"),
            listed.stream()
                .map(
                    region ->
                        "Region "
                            + region.number()
                            + ": "
                            + Numbers.withSigma(
                                Math.abs(region.volume().value()), region.volume().sigma())
                            + " m³ "
                            + Sense.of(region).describe(region.volume().value())));
  }

  private static String span(List<String> dates) {
    return dates.stream()
        .map(date -> date.replaceFirst("T00:00(:00)?Z?$", ""))
        .collect(Collectors.joining(" and "));
  }

  private static List<MapScene.Stacked> load(
      List<Path> files, @Nullable SpatialReference crs, Progress progress) {
    LayerLoader loader = new LayerLoader(crs);
    return files.stream()
        .map(
            file ->
                new MapScene.Stacked(
                    InputFiles.stem(file),
                    (LayerLoader.isOverlay(file) && !CloudReader.isTerrainModel(file)
                            ? loader.overlay(file)
                            : loader.scan(List.of(file), progress))
                        .layer(),
                    1))
        .toList();
  }
}
