package org.congruo.core.noise.order;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.sensor.Beam;
import org.congruo.core.surface.PrincipalAxes;
import org.jspecify.annotations.Nullable;

/**
 * How one epoch was scanned, as given or as inferred from sample patches.
 *
 * @param epoch the epoch, taken from one sample patch; its cloud may hold only some of the points
 * @param sampleRate the samples per second; NaN without usable time stamps
 * @param foundStation the station estimated from the scan pattern, if no station was given. For a
 *     single wall it may lie on the wrong side, which does not affect the noise.
 * @param assumedRange the range, in metres, that converts point spacing to an angular step if the
 *     station is unknown. It is chosen short, which is conservative.
 * @param doubtsStation whether the scan pattern contradicts the given station
 */
public record ScanSetup(
    Epoch epoch,
    OrderSource source,
    double sampleRate,
    @Nullable Vector3 foundStation,
    LineDirection lines,
    double assumedRange,
    boolean doubtsStation) {

  /**
   * A sensor profile's sample rate is used only if it exceeds this share of the rate estimated from
   * the time stamps.
   */
  private static final double MIN_RATE_RATIO = 0.8;

  /** Bounds of the range that is assumed when the station is unknown, in metres. */
  private static final Span USUAL_RANGES = new Span(3, 30);

  /**
   * Infers how an epoch was scanned from one or more of its patches.
   *
   * @param givenRate the sensor profile's sample rate in hertz, or null
   * @param linesAssumed if true and the station is known, points without a scan order are ordered
   *     by their beam angles, even if the angles show no scan lines
   */
  public static ScanSetup find(
      List<EpochResiduals> sample, @Nullable Double givenRate, boolean linesAssumed) {
    Epoch epoch = sample.get(0).points().epoch();
    double ownRate = TimeOrder.rateOf(sample);
    OrderSource source = OrderSource.SPACE;
    if (!Double.isNaN(ownRate)) {
      source = OrderSource.TIMES;
    } else if (FileOrder.followsScanLines(sample)) {
      source = OrderSource.FILE_ORDER;
    } else if (epoch.knowsStation() && (linesAssumed || LineOrder.showsLinesFromStation(sample))) {
      source = OrderSource.ANGLES;
    }
    LineDirection lines =
        source == OrderSource.SPACE ? LineDirection.of(sample) : LineDirection.NONE;
    double range = Math.max(USUAL_RANGES.from(), Math.min(USUAL_RANGES.to(), radiusOf(sample)));
    ScanSetup own = new ScanSetup(epoch, source, ownRate, null, lines, range, false);
    boolean searchable =
        (source == OrderSource.TIMES || source == OrderSource.FILE_ORDER)
            && !epoch.isGeoreferenced()
            && epoch.stations().size() < 2;
    Vector3 given = epoch.stations().isEmpty() ? null : epoch.stations().get(0);
    Vector3 found = searchable ? StationFinder.find(sample, own, given).orElse(null) : null;
    // Ignore a profile rate well below the scan's own: it describes another scanner setting, and
    // would put several points into one sampling interval.
    boolean useGiven = givenRate != null && givenRate > MIN_RATE_RATIO * ownRate;
    return new ScanSetup(
        epoch,
        source,
        useGiven ? Objects.requireNonNull(givenRate) : ownRate,
        given == null ? found : null,
        lines,
        range,
        given != null && found != null);
  }

  /**
   * Returns the station inferred from the scan pattern; empty if its mirror image fits as well, as
   * for a single wall.
   */
  public static Optional<Vector3> sidedStation(List<EpochResiduals> sample) {
    double rate = sample.isEmpty() ? Double.NaN : TimeOrder.rateOf(sample);
    if (Double.isNaN(rate) && !FileOrder.followsScanLines(sample)) {
      return Optional.empty();
    }
    return StationFinder.findSided(
        sample,
        new ScanSetup(
            sample.get(0).points().epoch(),
            Double.isNaN(rate) ? OrderSource.FILE_ORDER : OrderSource.TIMES,
            rate,
            null,
            LineDirection.NONE,
            USUAL_RANGES.from(),
            false));
  }

  private static double radiusOf(List<EpochResiduals> sample) {
    PointCloud places =
        PointCloud.of(
            sample.stream()
                .map(seen -> seen.points().epoch().cloud().point(seen.points().indices()[0]))
                .toList());
    return PrincipalAxes.of(places, IntStream.range(0, places.size()).toArray()).length();
  }

  public boolean knowsStation() {
    return foundStation != null || epoch.knowsStation();
  }

  /** Returns the beam to one of a patch's points. The station must be known. */
  public Beam beam(PatchPoints points, int point) {
    int index = points.indices()[point];
    return Beam.between(
        foundStation != null ? foundStation : points.epoch().stationOf(index),
        points.epoch().cloud().point(index));
  }

  /** Returns the order of a patch's points. Scans from different stations are unrelated. */
  public Sequence sequence(EpochResiduals seen) {
    PatchPoints points = seen.points();
    short[] sources = points.epoch().cloud().source();
    if (sources == null || source == OrderSource.SPACE || isOneScan(sources, points.indices())) {
      return sequenceOfOneScan(points, seen.residuals());
    }
    Map<Short, List<Integer>> scans =
        IntStream.range(0, points.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> sources[points.indices()[i]], TreeMap::new, Collectors.toList()));
    int[] order = new int[points.size()];
    double[] gaps = new double[points.size()];
    int filled = 0;
    for (List<Integer> scan : scans.values()) {
      int[] members = scan.stream().mapToInt(Integer::intValue).toArray();
      Sequence own = sequenceOfOneScan(points.select(members), seen.residuals());
      for (int place = 0; place < members.length; place++) {
        order[filled] = members[own.order()[place]];
        gaps[filled++] = own.gaps()[place];
      }
    }
    return new Sequence(order, gaps);
  }

  private static boolean isOneScan(short[] sources, int[] points) {
    for (int point : points) {
      if (sources[point] != sources[points[0]]) {
        return false;
      }
    }
    return true;
  }

  private Sequence sequenceOfOneScan(PatchPoints points, double[] residuals) {
    return switch (source) {
      case TIMES -> TimeOrder.of(points, sampleRate);
      case FILE_ORDER ->
          FileOrder.of(points, knowsStation() ? point -> beam(points, point) : null, assumedRange);
      case ANGLES -> LineOrder.fromStation(points).toSequence(1);
      case SPACE ->
          LineOrder.inDirection(points, lines.angleIn(points, residuals)).toSequence(assumedRange);
    };
  }
}
