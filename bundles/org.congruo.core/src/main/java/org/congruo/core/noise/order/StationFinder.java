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
 * Estimates a levelled scanner's station: the position from which all scan lines are vertical and
 * their samples equally spaced in angle.
 */
final class StationFinder {
  private static final int MAX_LINES = 300;
  private static final int MIN_LINES = 12;
  private static final int REFINED_TRIALS = 3;

  /**
   * A station is accepted only if the scan lines, seen from it, are vertical and evenly sampled to
   * within this relative error (geometric mean).
   */
  private static final double MAX_MISFIT = 0.04;

  /**
   * Minimum thickness of the scene, as a share of its size, for deciding on which side of it the
   * scanner stood.
   */
  private static final double MIN_RELATIVE_DEPTH = 0.002;

  /**
   * A station and its mirror image behind the scene are told apart only if their mean log errors
   * differ by at least this value. That is a factor of 1.5 between the errors.
   */
  private static final double MIN_SIDE_LEAD = 0.4;

  /** Floor of a line's squared relative error (0.2%), which keeps the logarithm finite. */
  private static final double MIN_SQUARED_ERROR = 4e-6;

  /** Smallest search radius for refining a trial station, as a share of the scene's size. */
  private static final double MIN_REFINEMENT_RANGE = 0.3;

  /**
   * A station is rejected unless it fits clearly better than a station three times as far from the
   * scene. This is the required difference in log-likelihood.
   */
  private static final int MIN_RANGE_EVIDENCE = 15;

  /**
   * Maximum distance of a trial station from the scene's centre, as log10(distance / scene size).
   */
  private static final double MAX_LOG_DISTANCE = 1.2;

  /**
   * Minimum distance of a trial station from the scene's centre, as log10(distance / scene size).
   */
  private static final double MIN_LOG_DISTANCE = -1.3;

  /**
   * Factor on the vertical component of the random directions to trial stations, since scanners
   * mostly stand beside a scene and not above it.
   */
  private static final double FLATTENING = 0.4;

  /** Number of random trial stations, of which the best are refined. */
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

  /**
   * Estimates the station from the scan pattern. If {@code given} is not null, the result is empty
   * unless the estimated station fits clearly better than {@code given}.
   */
  static Optional<Vector3> find(
      List<EpochResiduals> sample, ScanSetup setup, @Nullable Vector3 given) {
    return of(sample, setup)
        .flatMap(finder -> given == null ? finder.search() : finder.betterThan(given));
  }

  /** Estimates the station, but only if it is clear on which side of the scene it stood. */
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
    return lines.size() < MIN_LINES
        ? Optional.empty()
        : Optional.of(new StationFinder(lines.subList(0, Math.min(MAX_LINES, lines.size()))));
  }

  private Optional<Vector3> betterThan(Vector3 given) {
    double misfit = misfit(given);
    return Math.exp(misfit) < MAX_MISFIT / 2
        ? Optional.empty()
        : search().filter(found -> misfit(found) < misfit - 1);
  }

  private PrincipalAxes plane() {
    return PrincipalAxes.of(
        PointCloud.of(lines.stream().map(Line::from).toList()), Ranking.range(0, lines.size()));
  }

  private boolean hasDepth() {
    return plane().thickness() > MIN_RELATIVE_DEPTH * size;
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
              return opposite && Math.abs(lead) < MIN_SIDE_LEAD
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
              way.times(
                  size * Math.pow(10, random.nextDouble(MIN_LOG_DISTANCE, MAX_LOG_DISTANCE)))));
    }
    int[] ranks = Ranking.ascending(trials.stream().mapToDouble(this::misfit).toArray());
    Vector3 best =
        Arrays.stream(ranks)
            .limit(REFINED_TRIALS)
            .mapToObj(i -> refine(refine(trials.get(i))))
            .min(Comparator.comparingDouble(this::misfit))
            .orElseThrow();
    // Check that the distance is determined: regularly gridded points fit better the further away
    // the station is.
    double further = misfit(centre.plus(best.minus(centre).times(3)));
    boolean rangeDetermined = lines.size() * (further - misfit(best)) > MIN_RANGE_EVIDENCE;
    return rangeDetermined && Math.exp(misfit(best)) < MAX_MISFIT
        ? Optional.of(best)
        : Optional.empty();
  }

  private Vector3 refine(Vector3 start) {
    double reach = Math.max(MIN_REFINEMENT_RANGE * size, start.minus(centre).length());
    Unknown shift = new Unknown(0, -reach, reach);
    double[] found =
        Minimum.bySimplex(
                p -> misfit(start.plus(new Vector3(p[0], p[1], p[2]))),
                List.of(shift, shift, shift),
                1e-3)
            .point();
    return start.plus(new Vector3(found[0], found[1], found[2]));
  }

  /**
   * Returns how far the scan lines, seen from a station, are from vertical and evenly sampled. It
   * is the mean logarithm of their relative errors, which is robust to outliers.
   */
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
      sum += Math.log(miss * miss + leans[i] * leans[i] + MIN_SQUARED_ERROR) / 2;
    }
    return sum / steps.length;
  }
}
