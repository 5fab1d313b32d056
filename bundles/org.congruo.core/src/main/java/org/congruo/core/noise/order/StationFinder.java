package org.congruo.core.noise.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.numeric.Minimum;
import org.congruo.core.numeric.Minimum.Unknown;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a levelled scanner stood: the one place from which its scan lines are upright, and
 * all their samples equally far apart in angle.
 */
final class StationFinder {
  private static final int MOST_LINES = 300;
  private static final int LEAST_LINES = 12;
  private static final int STARTS = 3;

  /** Lines that miss by a larger share of their length come from no single station. */
  private static final double WORST_FIT = 0.04;

  /** A scene that is flatter than this share of its size looks the same from behind. */
  private static final double LEAST_DEPTH = 0.002;

  /** In the mean logarithm of the errors: they are half again as large from the wrong side. */
  private static final double CLEAR_LEAD = 0.4;

  /**
   * The square of a relative error of 0.2%, below which a line fits no better; it keeps the
   * logarithm finite.
   */
  private static final double EXACT_FIT = 4e-6;

  /** The refinement may move a trial by at least this share of the scene's size. */
  private static final double LEAST_REACH = 0.3;

  /**
   * The gain in log-likelihood over a station three times as far, from which the distance counts as
   * known.
   */
  private static final int PINNED = 15;

  /** The furthest trial is 16 times the scene's size from its middle: this is the logarithm. */
  private static final double FURTHEST_LOG = 1.2;

  /**
   * The nearest trial is a twentieth of the scene's size from its middle: this is the logarithm.
   */
  private static final double NEAREST_LOG = -1.3;

  /** Trials lie rather beside the scene than above or below it, as stations do. */
  private static final double FLATTENING = 0.4;

  /** Random places that are tried before the best are refined. */
  private static final int TRIALS = 300;

  /** A stretch of one scan line. */
  private record Line(Vector3 from, Vector3 to, int steps) {}

  private final List<Line> lines;
  private final Vector3 centre;
  private final double size;

  private StationFinder(List<Line> lines) {
    this.lines = lines;
    Bounds box =
        lines.stream()
            .map(
                line ->
                    new Bounds(line.from(), line.from()).union(new Bounds(line.to(), line.to())))
            .reduce(Bounds::union)
            .orElseThrow();
    centre = box.centre();
    size = box.size().length();
  }

  /** With a station given, returns another only if the scan lines clearly speak for that. */
  static Optional<Vector3> find(
      List<EpochResiduals> sample, ScanSetup setup, @Nullable Vector3 given) {
    return of(sample, setup)
        .flatMap(finder -> given == null ? finder.search() : finder.betterThan(given));
  }

  /** Returns the station only where the side of the scene that it stood on is clear. */
  static Optional<Vector3> findSided(List<EpochResiduals> sample, ScanSetup setup) {
    return of(sample, setup).filter(StationFinder::hasDepth).flatMap(StationFinder::searchSided);
  }

  private static Optional<StationFinder> of(List<EpochResiduals> sample, ScanSetup setup) {
    List<Line> lines = new ArrayList<>();
    for (EpochResiduals seen : sample) {
      IntFunction<Vector3> place =
          point -> seen.points().epoch().cloud().point(seen.points().indices()[point]);
      for (int[] run : setup.sequence(seen).runs()) {
        if (run.length >= 4) {
          lines.add(
              new Line(place.apply(run[0]), place.apply(run[run.length - 1]), run.length - 1));
        }
      }
    }
    Collections.shuffle(lines, new Random(1));
    return lines.size() < LEAST_LINES
        ? Optional.empty()
        : Optional.of(new StationFinder(lines.subList(0, Math.min(MOST_LINES, lines.size()))));
  }

  private Optional<Vector3> betterThan(Vector3 given) {
    double misfit = misfit(given);
    return Math.exp(misfit) < WORST_FIT / 2
        ? Optional.empty()
        : search().filter(found -> misfit(found) < misfit - 1);
  }

  private PrincipalAxes plane() {
    return PrincipalAxes.of(
        PointCloud.of(lines.stream().map(Line::from).toList()), Ranking.range(0, lines.size()));
  }

  private boolean hasDepth() {
    return plane().thickness() > LEAST_DEPTH * size;
  }

  private Optional<Vector3> searchSided() {
    PrincipalAxes plane = plane();
    return search()
        .flatMap(
            found -> {
              double height = found.minus(plane.centroid()).dot(plane.normal());
              Vector3 mirror = refine(refine(found.minus(plane.normal().times(2 * height))));
              double lead = misfit(mirror) - misfit(found);
              boolean opposite = mirror.minus(plane.centroid()).dot(plane.normal()) * height < 0;
              return opposite && Math.abs(lead) < CLEAR_LEAD
                  ? Optional.empty()
                  : Optional.of(lead < 0 ? mirror : found);
            });
  }

  private Optional<Vector3> search() {
    SplittableRandom random = new SplittableRandom(1);
    List<Vector3> trials = new ArrayList<>();
    for (int i = 0; i < TRIALS; i++) {
      Vector3 way =
          new Vector3(
                  random.nextGaussian(), random.nextGaussian(), FLATTENING * random.nextGaussian())
              .unit();
      trials.add(
          centre.plus(
              way.times(size * Math.pow(10, random.nextDouble(NEAREST_LOG, FURTHEST_LOG)))));
    }
    int[] ranks = Ranking.ascending(trials.stream().mapToDouble(this::misfit).toArray());
    Vector3 best =
        Arrays.stream(ranks)
            .limit(STARTS)
            .mapToObj(i -> refine(refine(trials.get(i))))
            .min(Comparator.comparingDouble(this::misfit))
            .orElseThrow();
    // A grid of even spacing fits the better the further away it is seen from.
    double further = misfit(centre.plus(best.minus(centre).times(3)));
    boolean pinned = lines.size() * (further - misfit(best)) > PINNED;
    return pinned && Math.exp(misfit(best)) < WORST_FIT ? Optional.of(best) : Optional.empty();
  }

  private Vector3 refine(Vector3 start) {
    double reach = Math.max(LEAST_REACH * size, start.minus(centre).length());
    Unknown shift = new Unknown(0, -reach, reach);
    double[] found =
        Minimum.bySimplex(
                p -> misfit(start.plus(new Vector3(p[0], p[1], p[2]))),
                List.of(shift, shift, shift),
                1e-3)
            .point();
    return start.plus(new Vector3(found[0], found[1], found[2]));
  }

  /** Returns the mean logarithm of the lines' relative errors, which outliers barely move. */
  private double misfit(Vector3 station) {
    double[] steps = new double[lines.size()];
    double[] leans = new double[lines.size()];
    for (int i = 0; i < steps.length; i++) {
      Line line = lines.get(i);
      Vector3 from = line.from().minus(station).unit();
      Vector3 to = line.to().minus(station).unit();
      double chord = to.minus(from).length();
      steps[i] = chord * (1 + chord * chord / 24) / line.steps();
      leans[i] = from.cross(to).z() / chord;
    }
    double step = Quantiles.median(steps);
    double sum = 0;
    for (int i = 0; i < steps.length; i++) {
      double miss = steps[i] / step - 1;
      sum += Math.log(miss * miss + leans[i] * leans[i] + EXACT_FIT) / 2;
    }
    return sum / steps.length;
  }
}
