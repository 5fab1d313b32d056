package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;

/**
 * An immutable sample of a scan's points, for drawing on a map. The points are ordered from coarse
 * to fine level of detail, so the first n points cover the scan evenly for any n.
 */
public final class ScanPoints {
  private static final int LANDMARKS = 10_000;

  final Vector3 origin;

  /** The point coordinates, in metres relative to {@link #origin}. */
  final float[] x;

  final float[] y;
  final float[] z;
  final float[] intensity;

  /** Each point's LAS class and RGB colour, packed by {@link CloudColours#pack}. */
  final int[] looks;

  /** Each point's local spacing, as a logarithmic code that {@link #gapOf} converts to metres. */
  final byte[] gaps;

  private final DetailLevels levels;
  private final double spacing;
  private final double share;
  private final List<Vector3> landmarks;

  /** Sorts a non-empty sample by level of detail. The sample must not be used afterwards. */
  ScanPoints(CloudSample sample) {
    origin = sample.origin();
    share = sample.share();
    int size = (int) sample.size();
    landmarks = new ArrayList<>();
    for (float[] chunk : sample.chunks()) {
      int count = chunk.length / CloudSample.STRIDE;
      for (int point : Sampling.scattered(count, (int) (1 + (long) LANDMARKS * count / size))) {
        int at = CloudSample.STRIDE * point;
        landmarks.add(origin.plus(new Vector3(chunk[at], chunk[at + 1], chunk[at + 2])));
      }
    }
    spacing = spacingOf(landmarks) * Math.sqrt((double) landmarks.size() / size);
    levels = new DetailLevels(sample.chunks(), size, spacing);
    x = new float[size];
    y = new float[size];
    z = new float[size];
    intensity = new float[size];
    looks = new int[size];
    gaps = new byte[size];
    for (float[] chunk : sample.chunks()) {
      for (int at = 0; at < chunk.length; at += CloudSample.STRIDE) {
        int place = levels.nextPlace();
        x[place] = chunk[at];
        y[place] = chunk[at + 1];
        z[place] = chunk[at + 2];
        intensity[place] = chunk[at + 3];
        looks[place] = (int) chunk[at + 4];
        gaps[place] = levels.gapAt(chunk, at);
      }
    }
    levels.finish();
  }

  public int size() {
    return x.length;
  }

  public Vector3 point(int number) {
    return origin.plus(new Vector3(x[number], y[number], z[number]));
  }

  public Bounds bounds() {
    List<Span> spans = Stream.of(x, y, z).map(Span::of).toList();
    return new Bounds(
        origin.plus(Vector3.of(spans.stream().mapToDouble(Span::from).toArray())),
        origin.plus(Vector3.of(spans.stream().mapToDouble(Span::to).toArray())));
  }

  /** Returns the typical point spacing, in metres. */
  public double spacing() {
    return spacing;
  }

  /** Returns the finest level of detail with at most this many points. */
  public Level levelOfAtMost(int points) {
    return levels.finestOfAtMost(points);
  }

  /**
   * One level of detail, which consists of the first {@code points} points. {@code spacing} is
   * their spacing in metres where the scan is dense.
   */
  public record Level(int points, double spacing) {}

  /** Returns the local point spacing around a point at full detail, in metres. */
  public double gapAt(int point) {
    return gapOf(gaps[point]);
  }

  /** Returns the points that pass a test. */
  public List<Vector3> select(Predicate<Vector3> wanted) {
    return IntStream.range(0, size()).mapToObj(this::point).filter(wanted).toList();
  }

  Level levelNoCoarserThan(double metres) {
    return levels.coarsestWithin(metres);
  }

  double gapOf(int code) {
    return spacing * DetailLevels.ratioOf(code);
  }

  /** Returns the fraction of the scan's points that this sample holds. */
  double share() {
    return share;
  }

  /** Returns about 10,000 points spread over the scan, for fitting a view to it. */
  public List<Vector3> landmarks() {
    return landmarks;
  }

  /**
   * Estimates the point spacing. On a surface, the k-th neighbour lies about sqrt(k / pi) spacings
   * away.
   */
  private static double spacingOf(List<Vector3> sample) {
    PlaceIndex index = new PlaceIndex(sample);
    double median =
        Quantiles.median(
            Arrays.stream(Sampling.scattered(sample.size(), 500))
                .mapToDouble(
                    i -> {
                      int[] near = index.nearest(sample.get(i), 9);
                      return sample.get(near[near.length - 1]).minus(sample.get(i)).length()
                          * Math.sqrt(Math.PI / near.length);
                    })
                .toArray());
    return Math.max(1e-4, median);
  }
}
