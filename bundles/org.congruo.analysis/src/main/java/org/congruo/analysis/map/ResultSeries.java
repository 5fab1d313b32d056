package org.congruo.analysis.map;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.series.ScanResult;
import org.congruo.analysis.internal.series.StoredScans;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Course;
import org.congruo.core.deformation.series.Curve;
import org.congruo.core.deformation.series.Distances;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.series.History;
import org.congruo.core.deformation.series.Readings;
import org.congruo.core.numeric.Ranking;
import org.congruo.io.layer.EventFiles;
import org.congruo.render.chart.Figure;
import org.congruo.render.chart.SeriesCharts;
import org.congruo.render.map.Sense;

/**
 * The time series and events of a stored result with three or more epochs.
 *
 * @param scans a monitor's per-scan files, needed because its GeoPackage holds only one later
 *     epoch; empty for {@code compare}
 */
public record ResultSeries(Chronicle chronicle, Optional<StoredScans> scans) {
  /**
   * Returns a result's series; empty for a single later epoch. Results of older releases have no
   * events.
   */
  static Optional<ResultSeries> of(StoredResult stored) {
    if (stored.campaign().series().isEmpty()) {
      return Optional.empty();
    }
    Optional<StoredScans> scans = StoredScans.in(stored.folder());
    List<String> names = stored.layer().epochNames();
    return Optional.of(
        EventFiles.read(stored.folder())
            .filter(
                found ->
                    scans.isPresent() || names.size() == 2 || found.epochs().size() == names.size())
            .map(found -> new ResultSeries(found, scans))
            .orElseGet(
                () ->
                    new ResultSeries(
                        new Chronicle(
                            IntStream.range(0, names.size())
                                .mapToObj(
                                    epoch ->
                                        new Chronicle.Visit(
                                            names.get(epoch), null, epoch, Double.NaN, null, null))
                                .toList(),
                            List.of()),
                        Optional.empty())));
  }

  /**
   * Converts an epoch's index in a layer to its index in the whole series. They differ for a
   * monitor, whose layer holds one later epoch.
   */
  int numberOf(DeformationLayer layer, int epoch) {
    return layer.epochNames().size() == chronicle.epochs().size()
        ? epoch
        : chronicle.epochs().stream()
            .map(Chronicle.Visit::name)
            .toList()
            .lastIndexOf(layer.epochNames().get(epoch));
  }

  /**
   * Returns a monitor's result for the given epoch instead of the newest, read from the monitor's
   * store.
   */
  StoredResult at(StoredResult stored, int epoch) {
    DeformationLayer layer = stored.layer();
    ScanResult.Mapped map =
        scans
            .orElseThrow()
            .mapOf(stored.folder(), epoch, layer.rows().stream().map(PatchResult::patch).toList());
    Chronicle.Visit visit = chronicle.epochs().get(epoch);
    return new StoredResult(
        stored.folder(),
        new DeformationLayer(
            List.of(layer.epochNames().get(0), visit.name()),
            layer.cell(),
            layer.rule(),
            map.rows(),
            layer.holdsSurveyError(),
            layer.tolerance(),
            layer.axis(),
            layer.corridor()),
        stored.crs(),
        new Campaign(
            List.of(0.0, visit.time()),
            stored.campaign().dated(),
            map.regions(),
            stored.campaign().series(),
            map.objects()),
        stored.warnings(),
        stored.notices());
  }

  /**
   * Returns a chart of some patches' mean distance over time, with its confidence band. For a
   * monitor, this reads every stored scan.
   */
  Figure figureOf(StoredResult stored, int[] patches) {
    DeformationLayer layer = stored.layer();
    List<PatchResult> first = Arrays.stream(patches).mapToObj(layer.rowsOf(1)::get).toList();
    List<Distances> later =
        scans
            .map(all -> all.distancesOf(stored.folder(), patches))
            .orElseGet(
                () ->
                    IntStream.rangeClosed(1, layer.laterEpochs())
                        .mapToObj(
                            epoch ->
                                Distances.of(
                                    Arrays.stream(patches)
                                        .mapToObj(layer.rowsOf(epoch)::get)
                                        .toList()))
                        .toList());
    History history =
        new History(
            IntStream.rangeClosed(0, later.size())
                .mapToDouble(
                    epoch ->
                        chronicle
                            .epochs()
                            .get(epoch == 0 || scans.isPresent() ? epoch : numberOf(layer, epoch))
                            .time())
                .toArray(),
            later);
    Readings readings =
        history.meanOf(
            Ranking.range(0, patches.length), patch -> first.get(patch).patch().face().area());
    Curve curve =
        Course.of(
                readings,
                Course.criticalValue(
                    layer.rule().alpha(), layer.rowsOf(1).size(), later.size() + 1))
            .curve();
    return new Figure(
        "Over time", new SeriesCharts(chronicle).series(curve, Sense.of(first))::toImage);
  }

  /** Returns the charts of an event: its series, and any inverse velocity. */
  public List<Figure> figuresOf(Event event) {
    SeriesCharts charts = new SeriesCharts(chronicle);
    return event.isObject()
        ? List.of()
        : Stream.concat(
                Stream.of(
                    new Figure(
                        "Over time",
                        charts.series(event.curve(), Sense.of(event.place().normal()))::toImage)),
                Stream.ofNullable(event.forecast())
                    .map(
                        forecast ->
                            new Figure(
                                "Inverse velocity",
                                charts.inverseVelocity(event.curve(), forecast)::toImage)))
            .toList();
  }
}
