package org.congruo.core.visibility;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;

/** The beams of one station, as the minimum range in bins of one angular step. */
public final class RangeImage implements Beams {
  /** Approximate maximum number of bins per epoch; bins are enlarged to meet it. */
  private static final double MAX_BINS = 8e6;

  private static final int SAMPLE_PER_STATION = 400;

  /**
   * Number of columns repeated beyond each end of the azimuth range, so that neighbourhood lookups
   * need not wrap around.
   */
  private static final int OVERLAP = 3;

  /** Minimum range jump on either side of a mixed pixel, in metres. */
  private static final double MIN_JUMP = 0.03;

  /**
   * A range jump is a depth edge only if it exceeds this multiple of the range step in the next
   * bin. This excludes oblique surfaces.
   */
  private static final double EDGE_CONTRAST = 3;

  /**
   * A station position is rejected as wrong if more than this share of its points would be hidden
   * behind other points, as seen from that position.
   */
  private static final double MAX_COVERED = 0.05;

  private final Vector3 station;
  private final AngularSteps.Steps steps;
  private final int columns;
  private final DepthImage image;

  /**
   * The columns that have a return. With {@code bottomRow} and {@code topRow}, they give the field
   * of view.
   */
  private final BitSet swept = new BitSet();

  private long bottomRow = Long.MAX_VALUE;
  private long topRow;
  private boolean credible;

  /**
   * Whether the image holds the points of all stations, because it is not known which station
   * scanned which point.
   */
  private boolean pooled;

  private RangeImage(Vector3 station, AngularSteps.Steps found, double enlargement) {
    this.station = station;
    columns = (int) Math.max(1, 2 * Math.PI / (found.azimuth() * enlargement));
    steps = new AngularSteps.Steps(2 * Math.PI / columns, found.polar() * enlargement);
    image = new DepthImage(columns + 2L * OVERLAP + 1, (long) (Math.PI / steps.polar()) + 1);
  }

  /** Returns an image for each station of an epoch; none if it has no fixed stations. */
  public static List<RangeImage> of(StoredScan epoch, Progress progress) {
    Placement placement = epoch.placement();
    UnaryOperator<Vector3> motion = epoch.motion().orElse(UnaryOperator.identity());
    List<Vector3> stations =
        epoch.stations().isEmpty()
                && placement != null
                && placement.locatesScanner()
                && !placement.moves()
            ? List.of(motion.apply(placement.places().get(0)))
            : epoch.stations();
    if (stations.isEmpty()) {
      return List.of();
    }
    int size = epoch.points().size();
    PointCloud sample =
        epoch
            .points()
            .select(Sampling.scattered(size, SAMPLE_PER_STATION * stations.size()))
            .moved(motion);
    List<List<Direction>> samples =
        Stream.<List<Direction>>generate(ArrayList::new).limit(stations.size()).toList();
    forEach(sample, stations, (beam, station) -> samples.get(station).add(beam));
    List<AngularSteps> finders =
        samples.stream()
            .map(own -> new AngularSteps(own, (double) size * own.size() / sample.size()))
            .toList();
    String stage = "Tracing the beams of " + epoch.name();
    Stages stages = new Stages(progress);
    Progress findingSteps = stages.add(1);
    Progress binning = stages.add(1);
    epoch.forEach(
        stage,
        findingSteps,
        (chunk, first) ->
            forEach(chunk, stations, (beam, station) -> finders.get(station).offer(beam)));
    boolean pooled = isGuessed(sample, stations);
    double enlargement = Math.sqrt(Math.max(pooled ? stations.size() : 1, size / MAX_BINS));
    List<RangeImage> images =
        IntStream.range(0, stations.size())
            .mapToObj(i -> new RangeImage(stations.get(i), finders.get(i).steps(), enlargement))
            .toList();
    epoch.forEach(
        stage,
        binning,
        (chunk, first) -> {
          if (pooled) {
            images.forEach(image -> image.addAll(chunk));
          } else {
            forEach(chunk, stations, (beam, station) -> images.get(station).add(beam));
          }
        });
    for (int i = 0; i < images.size(); i++) {
      images.get(i).pooled = pooled;
      images.get(i).credible = pooled || images.get(i).fits(samples.get(i));
    }
    return images;
  }

  /** Returns the station index of a point in a chunk. */
  public static int stationOf(PointCloud chunk, int point, int stations) {
    return stations == 1 ? 0 : Objects.requireNonNull(chunk.source())[point];
  }

  /** Returns whether the points can have been scanned from this station. */
  public boolean isCredible() {
    return credible;
  }

  /**
   * Returns whether a point of this station is a mixed pixel between an edge and the background.
   */
  public boolean isMixedPixel(Vector3 point) {
    Direction beam = Direction.between(station, point);
    return credible && !pooled && (liesInJump(beam, 1, 0) || liesInJump(beam, 0, 1));
  }

  @Override
  public Sight at(Vector3 place) {
    Direction beam = Direction.between(station, place);
    Sight sight = image.sight(columnOf(beam), rowOf(beam), beam.range());
    return sight == Sight.NO_RETURN && !isOpenSky(beam) ? Sight.NOT_PASSED : sight;
  }

  @Override
  public boolean seemsEmpty(Vector3 place) {
    Direction beam = Direction.between(station, place);
    double range = image.at(columnOf(beam), rowOf(beam));
    return Double.isNaN(range)
        ? isInView(beam) && image.isGap(columnOf(beam), rowOf(beam), beam.range())
        : range > beam.range() + MARGIN;
  }

  @Override
  public boolean isOccluded(Vector3 place, Vector3 normal) {
    Direction beam = Direction.between(station, place);
    return station.minus(place).dot(normal) > 0
        && image.at(columnOf(beam), rowOf(beam)) < beam.range() - MARGIN - gapAt(place);
  }

  @Override
  public double gapAt(Vector3 place) {
    return place.minus(station).length() * Math.max(steps.azimuth(), steps.polar());
  }

  /**
   * Returns whether a beam without a return can be assumed to have gone into the sky. The beam must
   * point above the horizon and lie in the field of view. Below the horizon, a missing return more
   * often means water, a wet road or a cropped cloud.
   */
  private boolean isOpenSky(Direction beam) {
    return beam.polar() > Math.PI / 2 && isInView(beam);
  }

  private boolean isInView(Direction beam) {
    return rowOf(beam) >= bottomRow && rowOf(beam) <= topRow && swept.get(columnOf(beam));
  }

  private boolean liesInJump(Direction beam, int across, int up) {
    return jumpTo(beam, -across, -up) * jumpTo(beam, across, up) < 0;
  }

  /** Returns the range jump to the next bin, or 0 if there is no depth edge. */
  private double jumpTo(Direction beam, int across, int up) {
    double next = image.at(columnOf(beam) + across, rowOf(beam) + up);
    double jump = next - beam.range();
    return Math.abs(jump) > MIN_JUMP
            && Math.abs(jump)
                > MIN_JUMP
                    + EDGE_CONTRAST
                        * Math.abs(
                            image.at(columnOf(beam) + 2L * across, rowOf(beam) + 2L * up) - next)
        ? jump
        : 0;
  }

  /** Returns whether the points appear to have been assigned to their nearest station. */
  private static boolean isGuessed(PointCloud sample, List<Vector3> stations) {
    return stations.size() > 1
        && IntStream.range(0, sample.size())
            .allMatch(
                i -> {
                  double own =
                      stations
                          .get(stationOf(sample, i, stations.size()))
                          .minus(sample.point(i))
                          .length();
                  return stations.stream()
                      .allMatch(other -> other.minus(sample.point(i)).length() > own - MARGIN);
                });
  }

  private void addAll(PointCloud chunk) {
    for (int i = 0; i < chunk.size(); i++) {
      add(Direction.between(station, chunk.point(i)));
    }
  }

  private void add(Direction beam) {
    int column = columnOf(beam);
    long row = rowOf(beam);
    image.add(column, row, beam.range());
    if (column < 2 * OVERLAP || column >= columns) {
      image.add(column + (column < 2 * OVERLAP ? columns : -columns), row, beam.range());
    }
    swept.set(column);
    bottomRow = Math.min(bottomRow, row);
    topRow = Math.max(topRow, row);
  }

  /**
   * Returns whether the station is plausible: few of its sampled points lie behind nearer returns
   * in all the surrounding bins.
   */
  private boolean fits(List<Direction> sample) {
    return sample.stream()
            .filter(
                beam ->
                    image.covers(
                        columnOf(beam), rowOf(beam), beam.range() * (1 - 2 * steps.polar())))
            .count()
        <= MAX_COVERED * sample.size();
  }

  private int columnOf(Direction beam) {
    return Math.min(columns - 1, (int) (beam.azimuth() / steps.azimuth())) + OVERLAP;
  }

  private long rowOf(Direction beam) {
    return (long) (beam.polar() / steps.polar());
  }

  private static void forEach(
      PointCloud chunk, List<Vector3> stations, ObjIntConsumer<Direction> action) {
    for (int i = 0; i < chunk.size(); i++) {
      int station = stationOf(chunk, i, stations.size());
      action.accept(Direction.between(stations.get(station), chunk.point(i)), station);
    }
  }
}
