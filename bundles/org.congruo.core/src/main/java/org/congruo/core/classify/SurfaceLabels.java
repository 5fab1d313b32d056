package org.congruo.core.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.visibility.RangeImage;
import org.congruo.core.voxel.CubeMeans;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * A {@link Label} for each point of an epoch of any size. The work is tiled, and the tiling depends
 * only on the points.
 */
public final class SurfaceLabels {
  /** Minimum depth of vegetation, in sigmas of the noise. */
  static final double DEPTH_PER_NOISE = 9;

  /**
   * Edge of the voxels to which the cloud is thinned, as a share of the minimum vegetation depth.
   */
  private static final double CUBE_PER_DEPTH = 0.4;

  /** Bounds of the minimum vegetation depth, in metres; within them it scales with the noise. */
  private static final Span MIN_DEPTHS = new Span(0.05, 0.3);

  /**
   * The noise is estimated from this quantile of the neighbourhoods' layer depths. The quantile is
   * low because most neighbourhoods may be vegetation.
   */
  private static final double NOISE_QUANTILE = 0.15;

  private static final int SAMPLE = 60_000;
  private static final int NOISE_GROUPS = 300;
  private static final int MIN_NOISE_SAMPLE = 1000;

  /**
   * The first pass, which finds the tiles that may hold vegetation, uses one in this many points.
   * That leaves about five points on the smallest detectable bush.
   */
  private static final int THINNING = 32;

  private final byte[] labels;
  private final double noise;
  private final double minDepth;
  private final double spacing;

  /**
   * Assigns a label to each point of an epoch. Mixed pixels are found only if the stations are
   * known.
   *
   * @param bare whether a position is known to be free of vegetation
   * @param shapes whether solid surfaces need their exact labels, such as flat or steep. If false,
   *     a tile that holds only a smooth surface is skipped, and its points are labelled {@link
   *     Label#ROUGH}.
   */
  public SurfaceLabels(
      StoredScan epoch,
      Predicate<Vector3> bare,
      boolean shapes,
      Workers workers,
      Progress progress) {
    PointStore points = epoch.points();
    labels = new byte[points.size()];
    PointCloud sample = points.select(Sampling.scattered(points.size(), SAMPLE));
    List<Neighbourhood> some = groupsIn(sample);
    double share = (double) sample.size() / points.size();
    spacing = Math.sqrt(share) * spacingOf(some);
    // A neighbourhood has a well-defined plane only if it is wider than its noise is deep. Thinning
    // widens the neighbourhoods, so thin until they are wider than the deepest noise allowed.
    for (int size = sample.size() / 2;
        size >= MIN_NOISE_SAMPLE
            && spacingOf(some) * Math.sqrt(Neighbourhood.MAX_POINTS) < MIN_DEPTHS.to();
        size /= 2) {
      some = groupsIn(sample.select(Sampling.scattered(sample.size(), size)));
    }
    noise =
        Quantiles.of(some.stream().mapToDouble(Neighbourhood::depth).toArray(), NOISE_QUANTILE)
            / Neighbourhood.DEPTH_PER_SIGMA;
    minDepth = Math.max(MIN_DEPTHS.from(), Math.min(MIN_DEPTHS.to(), DEPTH_PER_NOISE * noise));
    List<PlanTile> tiles = PlanTile.covering(sample, share);
    String stage = "Finding vegetation in " + epoch.name();
    Stages stages = new Stages(progress);
    Progress selecting = stages.add(5);
    Progress labelling = stages.add(85);
    Progress tracing = stages.add(6);
    Progress finishing = stages.add(4);
    PlanTile.map(
        points,
        shapes ? tiles : withRelief(points, tiles, workers, stage, selecting),
        this::label,
        workers,
        stage,
        labelling);
    List<RangeImage> images = RangeImage.of(epoch, tracing);
    points.forEach(
        workers,
        stage,
        finishing,
        (chunk, first) ->
            finish(epoch.motion().map(chunk::moved).orElse(chunk), first, images, bare));
  }

  private static List<Neighbourhood> groupsIn(PointCloud sample) {
    List<int[]> groups = new PlaceIndex(sample).groups(Neighbourhood.MAX_POINTS);
    return Arrays.stream(Sampling.scattered(groups.size(), NOISE_GROUPS))
        .mapToObj(i -> new Neighbourhood(sample, groups.get(i)))
        .toList();
  }

  private static double spacingOf(List<Neighbourhood> groups) {
    return Quantiles.median(groups.stream().mapToDouble(Neighbourhood::spacing).toArray());
  }

  /** Limits the threads to what the heap has room for. */
  public static Workers fitting(Workers workers) {
    return PlanTile.fitting(workers);
  }

  /** Returns the label of the point with this index in the epoch. */
  public Label of(int point) {
    return Label.of(labels[point]);
  }

  /** Returns the minimum depth of vegetation, in metres; thinner layers count as noise. */
  public double minDepth() {
    return minDepth;
  }

  /**
   * Returns the depth, in metres, of a layer that could be either noise or grass. Such a layer
   * exists if the points scatter as deeply as grass throughout the cloud. Returns 0 if there is no
   * such layer.
   */
  public double doubtfulLayer() {
    double depth = Neighbourhood.DEPTH_PER_SIGMA * noise;
    return depth > Math.max(MIN_DEPTHS.from(), spacing) ? depth : 0;
  }

  /** Returns the usual distance between points, in metres. */
  public double spacing() {
    return spacing;
  }

  private List<PlanTile> withRelief(
      PointStore points, List<PlanTile> tiles, Workers workers, String stage, Progress progress) {
    try (PointStore thinned = new PointStore(points.spillSpace())) {
      points.forEach(
          (chunk, first) ->
              thinned.accept(
                  chunk.select(Sampling.scattered(chunk.size(), 1 + chunk.size() / THINNING))));
      List<Boolean> rough =
          PlanTile.map(thinned, tiles, (tile, own) -> hasRelief(own), workers, stage, progress);
      return IntStream.range(0, tiles.size()).filter(rough::get).mapToObj(tiles::get).toList();
    }
  }

  private boolean hasRelief(PointStore thinned) {
    PointCloud cloud = thinned.select(Ranking.range(0, thinned.size()));
    return cloud.size() < Neighbourhood.MAX_POINTS
        || new PlaceIndex(cloud)
            .groups(Neighbourhood.MAX_POINTS).stream()
                .anyMatch(group -> new Neighbourhood(cloud, group).isThickerThan(minDepth / 2));
  }

  private PlanTile label(PlanTile tile, PointStore points) {
    CubeMeans cubes = new CubeMeans(points.bounds(), points.size(), CUBE_PER_DEPTH * minDepth);
    List<int[]> members = new ArrayList<>();
    points.forEach((chunk, first) -> members.add(cubes.add(chunk)));
    byte[] found = TileLabels.of(cubes.means(), minDepth);
    Iterator<int[]> next = members.iterator();
    points.forEach((chunk, first) -> keep(tile, chunk, next.next(), found));
    return tile;
  }

  private void keep(PlanTile tile, PointCloud chunk, int[] cubes, byte[] found) {
    double[] numbers = Objects.requireNonNull(chunk.time());
    for (int i = 0; i < cubes.length; i++) {
      if (tile.owns(chunk.x()[i], chunk.y()[i])) {
        labels[(int) numbers[i]] = found[cubes[i]];
      }
    }
  }

  private void finish(
      PointCloud chunk, int first, List<RangeImage> images, Predicate<Vector3> bare) {
    for (int i = 0; i < chunk.size(); i++) {
      Label label = of(first + i);
      if (label.isSolid()
          && !images.isEmpty()
          && images
              .get(RangeImage.stationOf(chunk, i, images.size()))
              .isMixedPixel(chunk.point(i))) {
        label = Label.NOISE;
      }
      labels[first + i] =
          (label.isSolid() || !bare.test(chunk.point(i)) ? label : Label.ROUGH).code();
    }
  }
}
