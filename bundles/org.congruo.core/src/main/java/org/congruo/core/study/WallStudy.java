package org.congruo.core.study;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.simulation.PointOrder;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.Wall;
import org.congruo.core.simulation.WallSetup;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * A Monte Carlo study of the false-alarm rate and the power of {@code compare}. It simulates pairs
 * of scans of an unmoved and a moved wall, and counts the patches reported as moved.
 *
 * @param truth the noise of the simulated scanner
 * @param request the noise model that the comparison is asked to use
 * @param shift the wall's movement along its normal, in metres; 0 to skip measuring the power
 */
public record WallStudy(
    WallSetup setup,
    SensorProfile truth,
    PointOrder order,
    boolean stationKnown,
    NoiseModel.Request request,
    TestRule rule,
    double shift,
    int pairs,
    long seed) {

  /** The patch measurements of one simulated pair of scans, with the wall unmoved and moved. */
  private record Pair(List<Measurement> unmoved, List<Measurement> moved, double whiteRate) {}

  /**
   * The false-alarm rate and the power, as shares of the tested patches.
   *
   * @param standardError the standard error of the false-alarm rate, from its scatter between scan
   *     pairs
   * @param whiteFalseAlarms the false-alarm rate of a test that assumes independent errors
   * @param statistics the test statistic of every unmoved patch
   */
  public record Outcome(
      double falseAlarms,
      double standardError,
      double power,
      double whiteFalseAlarms,
      double medianLod,
      double[] statistics) {}

  public Outcome run(Workers workers, Progress progress) {
    Stages stages = new Stages(progress);
    Progress preparing = stages.add(1);
    Progress simulating = stages.add(49);
    List<ScanNoise> noise =
        workers.map(
            setup.rough() ? 2 : 1,
            epoch -> new ScanNoise(truth, setup.pattern(epoch)),
            "Simulating",
            preparing);
    SplittableRandom seeds = new SplittableRandom(seed);
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(pairs).toList();
    List<Pair> results =
        workers.map(randoms, random -> pair(noise, random), "Simulating", simulating);
    List<Measurement> unmoved = results.stream().flatMap(pair -> pair.unmoved().stream()).toList();
    if (unmoved.isEmpty()) {
      throw new BadInputException(
          "No patch of this wall can be tested. Ask for more points per patch.");
    }
    double[] rates = results.stream().mapToDouble(pair -> flagged(pair.unmoved())).toArray();
    return new Outcome(
        flagged(unmoved),
        Math.sqrt(Columns.variance(rates) / (pairs - 1)),
        flagged(results.stream().flatMap(pair -> pair.moved().stream()).toList()),
        results.stream().mapToDouble(Pair::whiteRate).average().orElseThrow(),
        Quantiles.median(unmoved.stream().mapToDouble(Measurement::lod).toArray()),
        unmoved.stream().mapToDouble(Measurement::statistic).toArray());
  }

  private Pair pair(List<ScanNoise> noise, SplittableRandom random) {
    Wall wall = setup.wall();
    Epoch before = scan(wall, 0, noise.get(0), random);
    Epoch after = scan(wall, 1, noise.get(noise.size() - 1), random);
    ComparisonPlan plan = new ComparisonPlan(WallSetup.CELL, Double.POSITIVE_INFINITY, 0, rule);
    EpochComparison comparison = new EpochComparison(before, plan, new Workers(1), Progress.NONE);
    EpochOutcome still = comparison.compare(1, after, request, Progress.NONE);
    List<PatchResult> moved =
        shift == 0
            ? List.of()
            : comparison
                .compare(
                    1,
                    scan(wall.moved(shift), 1, noise.get(noise.size() - 1), random),
                    request,
                    Progress.NONE)
                .rows();
    return new Pair(measured(still.rows()), measured(moved), flagged(measured(still.whiteRows())));
  }

  private Epoch scan(Wall wall, int epoch, ScanNoise noise, SplittableRandom random) {
    ScanPattern pattern = setup.pattern(epoch).jittered(random);
    PointCloud cloud =
        order.apply(Scanner.scan(wall, pattern, noise.draw(pattern, random), Vector3.ZERO), random);
    return new Epoch("wall", cloud, 0, stationKnown ? List.of(pattern.station()) : List.of());
  }

  private static List<Measurement> measured(List<PatchResult> rows) {
    return rows.stream().flatMap(row -> Stream.ofNullable(row.measurement())).toList();
  }

  private double flagged(List<Measurement> patches) {
    return (double) patches.stream().filter(patch -> patch.qValue() <= rule.alpha()).count()
        / patches.size();
  }
}
