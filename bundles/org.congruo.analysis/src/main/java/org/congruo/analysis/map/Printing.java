package org.congruo.analysis.map;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.displacement.DisplacementJob;
import org.congruo.analysis.internal.output.StoredMaps;
import org.congruo.analysis.volume.VolumeJob;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.JsonSection;
import org.congruo.io.vector.NamedFace;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.map.BasemapLayer;
import org.congruo.render.map.CloudSample;
import org.congruo.render.map.ComparisonMaps;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.PrintedView;
import org.congruo.render.map.ScanPoints;
import org.congruo.render.map.StoredMap;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.pdf.StripSheets;
import org.congruo.render.report.Answer;
import org.congruo.render.report.CampaignReport;
import org.congruo.render.report.EventReport;
import org.congruo.render.report.Findings;
import org.congruo.render.report.ObjectReport;
import org.congruo.render.report.PlainAnswer;
import org.congruo.render.text.ClientText;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A stored result prepared for printing.
 *
 * @param dates the survey dates as text, or empty
 * @param picture the 3-D view, if there is one
 * @param maps one face-on view for each main surface
 * @param strips the strip maps along the axis; null unless the result is a corridor
 */
public record Printing(
    String title,
    String dates,
    Findings findings,
    @Nullable PrintedView picture,
    List<PrintedView> maps,
    @Nullable StripSheets strips) {
  /** Maximum number of scan points drawn in print. */
  private static final int MAX_POINTS = 5_000_000;

  /**
   * Returns whether a folder holds the result of a {@code volume} or {@code displacement} job,
   * which is printed from its stored maps.
   */
  public static boolean isLayered(Path folder) {
    return !Files.exists(folder.resolve(StoredResult.GEOPACKAGE)) && layerIn(folder).isPresent();
  }

  /**
   * Prepares a comparison for printing, drawn over the later epoch's points if their files still
   * exist. {@code inSpace} adds a 3-D view.
   */
  public static Printing of(
      StyledResult shown, Backdrop backdrop, boolean inSpace, Progress progress) {
    StoredResult stored = shown.stored();
    Stages stages = new Stages(progress);
    Progress loading = stages.add(3);
    Progress addingBackdrop = stages.add(1);
    Progress colouring = stages.add(1);
    Optional<ScanPoints> scan =
        shown.scan(
            true,
            new CloudSample((int) Math.min(MAX_POINTS, Runtime.getRuntime().maxMemory() / 300)),
            loading);
    ComparisonMaps maps =
        shown
            .maps()
            .on(scan.orElse(null))
            .between(backdrop.layers(stored.crs(), addingBackdrop), stableGround(stored));
    return new Printing(
        shown.title(),
        datesOf(shown),
        findingsOf(shown),
        inSpace ? maps.oblique(scan.isEmpty() ? null : shown.points(true, scan, colouring)) : null,
        maps.views(),
        shown
            .chainages()
            .map(
                patches ->
                    new StripSheets(
                        maps, patches, patches.span(), patches.usualInterval(), shown.perTime()))
            .orElse(null));
  }

  /** Returns a copy with cross-sections at an interval in metres. */
  public Printing cutEvery(double interval) {
    StripSheets usual = Objects.requireNonNull(strips);
    return new Printing(
        title,
        dates,
        findings,
        picture,
        maps,
        new StripSheets(usual.maps(), usual.patches(), usual.span(), interval, usual.perTime()));
  }

  /**
   * Prepares a {@code volume} or {@code displacement} result for printing. {@code wanted} is the
   * later epoch, from 1; by default the last.
   */
  public static Printing ofLayers(
      Path folder, Optional<Integer> wanted, Backdrop backdrop, Progress progress) {
    StoredMaps stored = StoredMaps.read(folder);
    int epoch = wanted.orElse(stored.epochs().size());
    Require.that(
        epoch >= 1 && epoch <= stored.epochs().size(),
        Message.of(
            Setting.EPOCH, " must be from 1 to " + stored.epochs().size() + " for this result."));

    List<MapScene.Stacked> below =
        backdrop.equals(Backdrop.NONE) ? List.of() : backdrop.layers(crsOfLayers(folder), progress);
    StoredMaps.Findings found = stored.epochs().get(epoch - 1);
    List<StoredMap> maps = stored.maps().stream().filter(map -> map.epoch() == epoch).toList();
    return new Printing(
        maps.get(0).title(),
        span(found.dates()),
        new Findings(
            found.answer(), Stream.ofNullable(found.table()).toList(), forClient(stored.notices())),
        null,
        maps.stream().map(map -> map.over(below)).toList(),
        null);
  }

  /** Returns a copy clipped to a box in plan. Throws if the box contains none of the result. */
  public Printing within(Envelope box) {
    List<PrintedView> inside = maps.stream().flatMap(map -> map.within(box).stream()).toList();
    if (inside.isEmpty()) {
      List<MapScene.Stacked> layers = maps.get(0).scene().layers();
      throw new BadInputException(
          Message.of(
              Setting.EXTENT,
              " holds none of the result, which lies around "
                  + Numbers.point(
                      Bounds.of(
                              layers.stream()
                                  .filter(one -> !one.layer().legend().isEmpty())
                                  .flatMap(one -> one.layer().landmarks().stream())
                                  .map(Viewpoint::withHeight)
                                  .toList())
                          .centre())
                  + ". Give it in metres, or as none."));
    }
    List<Fact> figures = new ArrayList<>(findings.answer().figures());
    figures.add(new Fact("Extent", "the maps show a part, and these figures are of the whole"));
    return new Printing(
        title,
        dates,
        new Findings(
            new Answer(findings.answer().sentence(), figures),
            findings.tables(),
            findings.notices()),
        picture == null ? null : picture.within(box).orElse(null),
        inside,
        strips == null ? null : strips.within(box).orElse(null));
  }

  /** Returns a warning for each basemap that lacked tiles when it was drawn. */
  public List<Notice> faults() {
    return maps.stream()
        .flatMap(map -> map.scene().layers().stream())
        .flatMap(
            one ->
                one.layer() instanceof BasemapLayer basemap
                    ? basemap
                        .source()
                        .fault()
                        .map(
                            said ->
                                Notice.caution("tiles are missing: " + said + ".")
                                    .about(one.name()))
                        .stream()
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /** Returns the warnings that must be printed with a map. */
  public static List<String> warnings(List<Notice> notices) {
    return new Findings(new Answer("", List.of()), List.of(), forClient(notices))
        .said(Notice.Rank.SERIOUS);
  }

  /**
   * Returns the answer, tables and warnings to print. The stored answer is reused for the last
   * epoch at the original test settings; otherwise it is worded anew.
   */
  public static Findings findingsOf(StyledResult shown) {
    StoredResult stored = shown.stored();
    int epoch = shown.laterEpoch();
    Optional<JsonSection> summary =
        shown
            .sources()
            .map(ResultSources::summary)
            .filter(
                known ->
                    shown.hasRegions()
                        && known.sections("epochs").size() == stored.layer().laterEpochs());
    List<Region> regions = shown.hasRegions() ? stored.campaign().regionsOf(epoch) : List.of();
    List<ChangedObject> objects = stored.campaign().objectsOf(epoch);
    Answer answer =
        summary
            .filter(known -> known.has("figures") && epoch == stored.layer().laterEpochs())
            .map(
                known ->
                    new Answer(
                        known.text("answer"),
                        known.sections("figures").stream()
                            .map(one -> new Fact(one.text("name"), one.text("value")))
                            .toList()))
            .orElseGet(
                () ->
                    new PlainAnswer(shown.judged(), epoch)
                        .beside(
                            regions,
                            summary
                                .map(known -> known.sections("epochs").get(epoch - 1))
                                .filter(known -> known.has("volumes"))
                                .map(known -> totalsOf(known.section("volumes")))
                                .orElse(null),
                            objects)
                        .inArea(
                            ResultSources.ifKept(stored.folder())
                                .filter(known -> known.summary().section("settings").has("area"))
                                .isPresent())
                        .with(
                            shown.hasRegions()
                                ? List.of()
                                : List.of(
                                    new Fact(
                                        "Regions",
                                        "and their volumes hold only for the test with which they were computed"))));
    return new Findings(
        answer,
        Stream.of(
                shown.series().map(known -> new EventReport(known.chronicle()).table()).stream(),
                Stream.of(
                    CampaignReport.tableOf("Regions", regions, shown.stationing()),
                    ObjectReport.tableOf("Objects", objects)),
                shown.byChainage().stream())
            .flatMap(Function.identity())
            .toList(),
        forClient(stored.notices()));
  }

  private static VolumeTotals totalsOf(JsonSection volumes) {
    Function<String, Estimate> read =
        key ->
            new Estimate(
                volumes.section(key).number("value"), volumes.section(key).number("sigma"));
    return new VolumeTotals(read.apply("gain"), read.apply("loss"), read.apply("net"));
  }

  static String datesOf(StyledResult shown) {
    List<String> dates =
        shown
            .sources()
            .map(known -> known.summary().section("settings").texts("dates"))
            .orElse(List.of());
    return dates.isEmpty() ? "" : span(List.of(dates.get(0), dates.get(shown.laterEpoch())));
  }

  public static @Nullable SpatialReference crsOfLayers(Path folder) {
    return new LayerLoader(null).overlay(layerIn(folder).orElseThrow()).crs();
  }

  static Optional<Path> layerIn(Path folder) {
    return Stream.of(VolumeJob.GEOPACKAGE, DisplacementJob.GEOPACKAGE)
        .map(folder::resolve)
        .filter(Files::exists)
        .findFirst();
  }

  private static List<Notice> forClient(List<Notice> notices) {
    List<String> folders = InputRecord.folders();
    return notices.stream()
        .map(
            one ->
                new Notice(
                    one.rank(), ClientText.withoutFolders(one.forClient(), folders), "", List.of()))
        .toList();
  }

  /** Returns the outlines of the stable ground; none for a table of targets. */
  private static List<MapScene.Stacked> stableGround(StoredResult stored) {
    List<Face> faces =
        ResultSources.ifKept(stored.folder())
            .filter(known -> !known.summary().section("settings").isTrue("stableOutside"))
            .flatMap(known -> known.fileOf("stable"))
            .map(VectorFile::of)
            .filter(VectorFile::isVector)
            .stream()
            .flatMap(file -> file.polygons(MetricFrame.of(stored.crs()), unused -> {}).stream())
            .map(NamedFace::face)
            .toList();
    return StoredMap.Layer.ofStableGround(faces).stream().map(layer -> layer.stacked(1)).toList();
  }

  private static String span(List<String> dates) {
    return dates.stream()
        .map(date -> date.replaceFirst("T00:00(:00)?Z?$", ""))
        .collect(Collectors.joining(" and "));
  }
}
