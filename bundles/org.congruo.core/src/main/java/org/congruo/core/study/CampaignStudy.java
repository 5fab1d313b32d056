package org.congruo.core.study;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.alignment.AlignedComparison;
import org.congruo.core.deformation.alignment.Stability;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.deformation.series.Velocities;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.Scene;
import org.congruo.core.simulation.Wall;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;

/**
 * A Monte Carlo study of how often the reported 95% intervals contain the true value. It simulates
 * six epochs of a 4 m by 2 m wall, part of which bulges at a steady rate.
 *
 * @param profile whether the comparison is given the scanner's sensor profile and station
 * @param aligned whether the later epochs get a registration error, and are then aligned on the
 *     stable part of the wall
 */
public record CampaignStudy(boolean profile, boolean aligned, int campaigns, long seed) {
  private static final List<Double> YEARS = List.of(0.0, 0.2, 0.5, 1.0, 1.3, 2.0);
  private static final double VELOCITY = 0.025;
  private static final double CELL = 0.25;
  private static final double Z_95 = 1.96;
  private static final Vector3 STATION = new Vector3(5, 1.8, 1.2);
  private static final TestRule RULE = TestRule.DEFAULT;
  private static final ScanPattern PATTERN =
      ScanPattern.covering(STATION, new Bounds(Vector3.ZERO, new Vector3(0, 4, 2)), 0.005);

  /**
   * The shares of cases in which the 95% interval contained the true value.
   *
   * @param independentVolume the coverage of a volume interval that treats the patches as
   *     independent
   */
  public record Coverage(double velocity, double volume, double independentVolume) {}

  public Coverage run(Workers workers, Progress progress) {
    ScanNoise noise = new ScanNoise(SensorProfile.TYPICAL, PATTERN);
    SplittableRandom root = new SplittableRandom(seed);
    List<Coverage> all =
        workers.map(
            Stream.generate(root::split).limit(campaigns).toList(),
            random -> campaign(noise, random),
            "Simulating campaigns",
            progress);
    ToDoubleFunction<ToDoubleFunction<Coverage>> mean =
        share -> all.stream().mapToDouble(share).average().orElseThrow();
    return new Coverage(
        mean.applyAsDouble(Coverage::velocity),
        mean.applyAsDouble(Coverage::volume),
        mean.applyAsDouble(Coverage::independentVolume));
  }

  private Coverage campaign(ScanNoise noise, SplittableRandom random) {
    Workers alone = new Workers(1);
    EpochComparison comparison =
        new EpochComparison(
            scan(0, noise, random), new ComparisonPlan(CELL, 0.2, 0, RULE), alone, Progress.NONE);
    NoiseModel.Request request =
        NoiseModel.Request.of(NoiseKind.FULL, profile ? SensorProfile.TYPICAL : null);
    List<Velocities.Visit> visits = new ArrayList<>();
    double volumes = 0;
    double independent = 0;
    for (int epoch = 1; epoch < YEARS.size(); epoch++) {
      double time = YEARS.get(epoch);
      Epoch later = scan(time, noise, random);
      EpochOutcome outcome =
          aligned
              ? AlignedComparison.onGround(
                      comparison,
                      epoch,
                      misplaced(StoredScan.of(later), random),
                      Stability.MAJORITY,
                      request,
                      Progress.NONE)
                  .outcome()
              : comparison.compare(epoch, later, request, Progress.NONE);
      visits.add(new Velocities.Visit(time, outcome.rows(), outcome.referenceShares()));
      Region block = outcome.volumes().regions().get(0);
      List<Zone> footprint = block.faces().stream().map(face -> new Zone("", face)).toList();
      double error = block.volume().value();
      double squares = 0;
      for (PatchResult row : outcome.rows()) {
        if (row.measurement() != null && Zone.anyContains(footprint, row.patch().centre())) {
          double area = row.patch().face().area();
          error -= area * time * velocityAt(row.patch().centre());
          squares += Math.pow(area * row.measurement().sigma(), 2);
        }
      }
      volumes += Math.abs(error) <= Z_95 * block.volume().sigma() ? 1 : 0;
      independent += Math.abs(error) <= Z_95 * Math.sqrt(squares) ? 1 : 0;
    }
    double velocities =
        Velocities.of(visits, RULE).stream()
            .flatMap(
                series ->
                    Stream.ofNullable(series.trend())
                        .map(
                            trend ->
                                Math.abs(
                                        trend.velocity().value()
                                            - velocityAt(series.patch().centre()))
                                    <= trend.margin()))
            .mapToDouble(held -> held ? 1 : 0)
            .average()
            .orElseThrow();
    return new Coverage(velocities, volumes / visits.size(), independent / visits.size());
  }

  private static double velocityAt(Vector3 place) {
    return place.y() >= 2 && place.y() < 3.25 && place.z() >= 0.25 && place.z() < 1.5
        ? VELOCITY
        : 0;
  }

  private static StoredScan misplaced(StoredScan epoch, SplittableRandom random) {
    // Misalign only normal to the wall: a shift along it is unobservable, and would move the
    // bulging block's borders.
    UnaryOperator<Vector3> move =
        new SmallMotion(
                new Vector3(0, 2, 1),
                Vector3.EAST.times(0.01 * random.nextGaussian()),
                new Vector3(0, random.nextGaussian(), random.nextGaussian()).times(0.001))
            .undoing();
    return epoch.moved(move);
  }

  private Epoch scan(double time, ScanNoise noise, SplittableRandom random) {
    Wall wall = Wall.flat(0, 4, 2);
    Scene scene =
        (origin, direction) -> {
          Wall block = wall.moved(time * VELOCITY);
          double toBlock = block.range(origin, direction);
          if (Double.isFinite(toBlock) && velocityAt(origin.plus(direction.times(toBlock))) > 0) {
            return toBlock;
          }
          double toWall = wall.range(origin, direction);
          return Double.isFinite(toWall) && velocityAt(origin.plus(direction.times(toWall))) == 0
              ? toWall
              : Double.POSITIVE_INFINITY;
        };
    ScanPattern pattern = PATTERN.jittered(random);
    return new Epoch(
        "epoch",
        Scanner.scan(scene, pattern, noise.draw(pattern, random), Vector3.ZERO),
        0,
        profile ? List.of(STATION) : List.of());
  }
}
