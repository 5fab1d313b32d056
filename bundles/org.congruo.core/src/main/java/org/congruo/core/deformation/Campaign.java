package org.congruo.core.deformation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Results derived from all rows of a layer: regions, patch series and changed objects.
 *
 * @param times the time of each epoch since the reference epoch, starting with the reference itself
 * @param dated whether the times are in years; otherwise they are epoch numbers
 * @param series the time series of each patch; empty if there is only one later epoch
 */
public record Campaign(
    List<Double> times,
    boolean dated,
    List<Region> regions,
    List<PatchSeries> series,
    List<ChangedObject> objects) {
  /** Makes a campaign without objects. */
  public Campaign(
      List<Double> times, boolean dated, List<Region> regions, List<PatchSeries> series) {
    this(times, dated, regions, series, List.of());
  }

  /** Returns a campaign of undated epochs, without regions, series or objects. */
  public static Campaign bare(int epochs) {
    return new Campaign(
        IntStream.range(0, epochs).mapToObj(i -> (double) i).toList(), false, List.of(), List.of());
  }

  /** Returns "year" or "epoch". */
  public String timeUnit() {
    return dated ? "year" : "epoch";
  }

  /**
   * Returns the patches' velocities as a layer with one later epoch. Its distance values are
   * velocities, in metres per {@link #timeUnit}.
   */
  public DeformationLayer velocities(DeformationLayer layer) {
    List<PatchResult> rows = new ArrayList<>();
    for (PatchSeries one : series) {
      PatchResult first = layer.rows().get(rows.size());
      PatchSeries.Trend trend = one.trend();
      rows.add(
          trend == null
              ? new PatchResult(
                  1,
                  one.patch(),
                  first.referencePoints(),
                  first.epochPoints(),
                  Verdict.UNTESTABLE,
                  null,
                  one.epochs() > 0
                      ? Reason.NOT_STEADY
                      : Objects.requireNonNullElse(first.reason(), Reason.NO_PARTNER))
              : new PatchResult(
                  1,
                  one.patch(),
                  first.referencePoints(),
                  first.epochPoints(),
                  trend.verdict(),
                  trend.asMeasurement(),
                  null));
    }
    return new DeformationLayer(
        List.of(layer.epochNames().get(0), layer.epochNames().get(layer.laterEpochs())),
        layer.cell(),
        new TestRule(TestKind.DISTANCE, layer.rule().alpha(), layer.rule().correction()),
        rows,
        false,
        null,
        layer.axis(),
        layer.corridor());
  }

  /** Returns the regions of a later epoch; epochs are numbered from 1. */
  public List<Region> regionsOf(int epoch) {
    return regions.stream().filter(region -> region.epoch() == epoch).toList();
  }

  /** Returns the objects of a later epoch; epochs are numbered from 1. */
  public List<ChangedObject> objectsOf(int epoch) {
    return objects.stream().filter(object -> object.epoch() == epoch).toList();
  }
}
