package org.congruo.analysis.map;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.StoredEpoch;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.comparison.MultipleTesting;
import org.congruo.core.deformation.corridor.Chainages;
import org.congruo.core.deformation.corridor.Stationing;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.deformation.region.MovementFit;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.render.chart.Figure;
import org.congruo.render.map.AxisLayer;
import org.congruo.render.map.CloudSample;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.ComparisonMaps;
import org.congruo.render.map.EventLayer;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.PatchLayer;
import org.congruo.render.map.RegionLayer;
import org.congruo.render.map.ResultPoints;
import org.congruo.render.map.ScanPoints;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.report.CorridorReport;
import org.congruo.render.report.EventWording;
import org.congruo.render.report.Table;

/**
 * A comparison prepared for drawing with a {@link ResultStyle}. Creating one is slow, so do it off
 * the UI thread.
 *
 * @param judged all epochs, re-tested at the style's alpha and correction
 * @param shown the layer that is drawn: {@code judged}, or its velocities
 * @param rows one per patch, of the epoch that is drawn
 * @param axis the corridor's axis
 * @param byChainage the corridor's table by chainage
 */
public record StyledResult(
    StoredResult stored,
    ResultStyle style,
    DeformationLayer judged,
    DeformationLayer shown,
    List<PatchResult> rows,
    ColourScale scale,
    PatchLayer patches,
    Tally tally,
    Stationing stationing,
    Optional<ShapeLayer> axis,
    Optional<Table> byChainage,
    Optional<ResultSeries> series) {

  /**
   * Applies a style to a stored result. Throws {@link BadInputException} if the style asks for an
   * epoch or a quantity that the result does not have.
   */
  public static StyledResult of(StoredResult stored, ResultStyle style) {
    return of(stored, style, stored.layer(), ResultSeries.of(stored));
  }

  public StyledResult restyled(ResultStyle other) {
    return of(
        stored,
        other,
        other.ruleFor(judged).equals(judged.rule()) ? judged : stored.layer(),
        series);
  }

  /**
   * Returns a label for each later epoch that can be shown: its date if the series is dated, else
   * its name.
   */
  public List<String> laterEpochs() {
    int count =
        series
            .filter(known -> known.scans().isPresent())
            .map(known -> known.chronicle().epochs().size() - 1)
            .orElse(judged.laterEpochs());
    return series
        .map(ResultSeries::chronicle)
        .filter(found -> found.isDated() && found.epochs().size() == count + 1)
        .map(EventWording::new)
        .map(words -> IntStream.rangeClosed(1, count).mapToObj(words::nameOf).toList())
        .orElseGet(
            () ->
                count == judged.laterEpochs()
                    ? judged.epochNames().subList(1, count + 1)
                    : series.orElseThrow().chronicle().epochs().stream()
                        .skip(1)
                        .map(Chronicle.Visit::name)
                        .toList());
  }

  /** Returns the 1-based position of the drawn epoch in {@link #laterEpochs}. */
  public int place() {
    return series
        .filter(known -> known.scans().isPresent())
        .map(known -> known.numberOf(judged, 1))
        .orElse(style.epoch());
  }

  /**
   * Returns this result showing another later epoch, counted from 1, in the given style. A
   * monitor's epoch is read from its store.
   */
  public StyledResult at(int place, ResultStyle other) {
    if (series.flatMap(ResultSeries::scans).isEmpty()) {
      return restyled(other.inEpoch(place));
    }
    Require.that(
        place >= 1 && place <= laterEpochs().size(),
        Message.of(
            Setting.EPOCH, " must be from 1 to " + laterEpochs().size() + " for this result."));
    StoredResult then = series.orElseThrow().at(stored, place);
    return of(then, other, then.layer(), series);
  }

  /** Returns the outlines of the events that had begun by the epoch that is drawn. */
  public Optional<ShapeLayer> eventLayer() {
    return series
        .filter(known -> !known.chronicle().events().isEmpty())
        .map(
            known ->
                EventLayer.of(
                    known.chronicle(),
                    known.numberOf(judged, laterEpoch()),
                    new EventWording(known.chronicle())::factsOf));
  }

  private static StyledResult of(
      StoredResult stored,
      ResultStyle style,
      DeformationLayer known,
      Optional<ResultSeries> series) {
    Require.probability(Setting.ALPHA.mention(), style.alpha());
    Require.positive(Setting.RANGE.mention(), style.range());
    Require.that(
        style.epoch() >= 1 && style.epoch() <= known.laterEpochs(),
        Message.of(
            Setting.EPOCH, " must be from 1 to " + known.laterEpochs() + " for this result."));
    boolean velocity = style.quantity() == ResultStyle.Quantity.VELOCITY;
    Require.that(
        !velocity || !stored.campaign().series().isEmpty(),
        "Velocities need three or more epochs, and " + stored.folder() + " has two.");
    DeformationLayer judged = MultipleTesting.rejudge(known, style.alpha(), style.correction());
    DeformationLayer shown =
        velocity
            ? MultipleTesting.rejudge(
                stored.campaign().velocities(stored.layer()), style.alpha(), style.correction())
            : judged;
    String per = velocity ? "/" + stored.campaign().timeUnit() : "";
    Double range = style.range();
    Double tolerance = known.tolerance();
    Require.that(
        tolerance != null || style.quantity() != ResultStyle.Quantity.TOLERANCE,
        Message.of(
            stored.folder() + " has no tolerance. Compare again with ", Setting.TOLERANCE, "."));
    ColourScale scale =
        (switch (style.quantity()) {
              case TOLERANCE -> ColourScale.ofTolerance(Objects.requireNonNull(tolerance));
              case DETECTABLE -> ColourScale.ofDetectable(shown);
              case ALL -> ColourScale.ofAll(shown, range);
              case VERDICT -> ColourScale.ofVerdicts().explaining(shown);
              case DISTANCE, VELOCITY ->
                  (range == null ? ColourScale.of(shown, per) : ColourScale.upTo(range, per))
                      .explaining(shown);
            })
            .in(style.palette());
    List<PatchResult> rows = shown.rowsOf(velocity ? 1 : style.epoch());
    return new StyledResult(
        stored,
        style,
        judged,
        shown,
        rows,
        scale,
        new PatchLayer(rows, scale),
        Tally.of(rows),
        Stationing.of(judged),
        AxisLayer.of(judged),
        chainagesOf(stored, shown, rows, velocity ? 0 : style.epoch())
            .map(patches -> new CorridorReport(patches).table(per)),
        series);
  }

  public boolean showsVelocity() {
    return style.quantity() == ResultStyle.Quantity.VELOCITY;
  }

  /** Returns "/year" or "/epoch" for velocities, else nothing. */
  public String perTime() {
    return showsVelocity() ? "/" + stored.campaign().timeUnit() : "";
  }

  public String title() {
    List<String> names = judged.epochNames();
    return style.quantity().title() + " from " + names.get(0) + " to " + names.get(laterEpoch());
  }

  /**
   * Returns whether the stored regions and volumes apply, which they do only at the original alpha
   * and correction.
   */
  public boolean hasRegions() {
    return judged.rule().equals(stored.layer().rule());
  }

  public List<Region> regions() {
    return hasRegions() && !showsVelocity()
        ? stored.campaign().regionsOf(style.epoch())
        : List.of();
  }

  /** Returns the changed objects of the drawn epoch. They do not depend on the test. */
  public List<ChangedObject> objects() {
    return showsVelocity() ? List.of() : stored.campaign().objectsOf(style.epoch());
  }

  /** Returns the outlines of the regions that a viewpoint sees from the front. */
  public MapLayer regionLayer(Viewpoint side) {
    return hasRegions()
        ? RegionLayer.of(regions(), side)
        : new ShapeLayer(
            List.of(),
            List.of(
                MapLayer.Swatch.ofOutline("Compare again for this test", ColourScale.GREY, "")));
  }

  /** Returns a builder of this result's maps, with its regions and objects outlined. */
  public ComparisonMaps maps() {
    return new ComparisonMaps(shown, showsVelocity() ? 1 : style.epoch(), stored.crs(), scale)
        .outlining(regions(), objects());
  }

  /**
   * Returns the number of the displayed later epoch, counted from 1. If velocities are displayed,
   * returns the last epoch.
   */
  public int laterEpoch() {
    return showsVelocity() ? judged.laterEpochs() : style.epoch();
  }

  /**
   * Re-reads a sample of the later epoch's or the reference's points, aligned as in the comparison.
   * Empty if the files are missing, or the sample shows less detail than the patches.
   */
  public Optional<ScanPoints> scan(boolean later, CloudSample sample, Progress progress) {
    return sources()
        .flatMap(
            sources -> sources.epoch(stored, later ? laterEpoch() : 0).toDraw(sample, progress))
        .filter(scan -> ComparisonMaps.showsRelief(scan, rows.size()));
  }

  /**
   * Returns the locator of the result's input files; empty if summary.json is missing or describes
   * another epoch of a monitor.
   */
  Optional<ResultSources> sources() {
    return ResultSources.ifKept(stored.folder()).filter(known -> known.describes(stored));
  }

  /** Assigns each scan point to its patch. Without a scan, points are generated on the patches. */
  public ResultPoints points(boolean later, Optional<ScanPoints> scan, Progress progress) {
    List<PatchResult> moved = judged.rowsOf(laterEpoch());
    return ResultPoints.of(
        scan.orElseGet(() -> ResultPoints.standIn(moved, judged.cell(), later)),
        moved,
        judged.cell(),
        later,
        progress);
  }

  /**
   * Returns the errors common to the displayed patches (survey error and alignment); none if
   * summary.json is missing.
   */
  public MovementFit.Errors sharedErrors() {
    return errorsOf(stored, showsVelocity() ? 0 : style.epoch());
  }

  /** Returns the errors shared by an epoch's patches. Epoch 0 stands for velocities. */
  private static MovementFit.Errors errorsOf(StoredResult stored, int epoch) {
    MovementFit.Errors errors =
        ResultSources.ifKept(stored.folder())
            .map(
                sources ->
                    StoredEpoch.sharedErrors(
                        sources.summary(), epoch == 0 ? stored.layer().laterEpochs() : epoch))
            .orElse(MovementFit.Errors.INDEPENDENT);
    // Epoch 0 stands for velocities. Omit the alignment error for them, because that error is a
    // length and not a rate.
    return epoch == 0
        ? new MovementFit.Errors(errors.share(), errors.range(), Optional.empty())
        : errors;
  }

  private static Optional<Chainages> chainagesOf(
      StoredResult stored, DeformationLayer shown, List<PatchResult> rows, int epoch) {
    return Optional.ofNullable(shown.corridor())
        .map(unused -> new Chainages(shown, rows, errorsOf(stored, epoch)));
  }

  /** Returns the patches located by chainage; empty unless the result is a corridor. */
  public Optional<Chainages> chainages() {
    return chainagesOf(stored, shown, rows, showsVelocity() ? 0 : style.epoch());
  }

  /**
   * Returns a chart of a patch's distance over time; empty without a time series. For a monitor,
   * this reads every stored scan.
   */
  public Optional<Figure> overTime(int patch) {
    return series.map(known -> known.figureOf(stored, new int[] {patch}));
  }

  /**
   * Returns a chart of a region's mean distance over time, from the connected significant patches
   * nearest to its centre.
   */
  public Optional<Figure> overTime(Region region) {
    List<PatchResult> all = judged.rowsOf(laterEpoch());
    return series.flatMap(
        known ->
            PatchGraph.of(all.stream().map(PatchResult::patch).toList(), judged.cell())
                .groups(
                    row ->
                        all.get(row).verdict().isSignificant()
                            && all.get(row).distance() * region.mean().value() > 0,
                    (one, other) -> true)
                .stream()
                .min(
                    Comparator.comparingDouble(
                        group ->
                            Arrays.stream(group)
                                .mapToDouble(
                                    row ->
                                        all.get(row)
                                            .patch()
                                            .centre()
                                            .minus(region.centre())
                                            .length())
                                .min()
                                .orElseThrow()))
                .map(group -> known.figureOf(stored, group)));
  }
}
