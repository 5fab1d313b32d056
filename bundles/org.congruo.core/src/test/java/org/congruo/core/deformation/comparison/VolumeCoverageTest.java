package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.simulation.RockFace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Checks that the 95% intervals of volumes contain the true value, and prints the figures for
 * docs/accuracy.md.
 */
@Tag("long")
class VolumeCoverageTest {
  private static final int EACH = 20;

  private record Trial(double truth, Estimate found) {
    boolean covers() {
      return Math.abs(found.value() - truth) <= 1.96 * found.sigma();
    }

    double error() {
      return Math.abs(found.value() / truth - 1);
    }
  }

  @Test
  void intervalsCoverPilesPitsAndFalls() {
    List<Trial> all = new ArrayList<>();
    all.addAll(run("piles", VolumeCoverageTest::pile));
    all.addAll(run("pits", VolumeCoverageTest::pit));
    all.addAll(run("falls", VolumeCoverageTest::fall));

    assertThat(all.stream().filter(Trial::covers).count()).isGreaterThanOrEqualTo(53);
    // Also limit the sigmas, since overly wide intervals would pass the coverage check.
    assertThat(median(all, trial -> trial.found().sigma() / Math.abs(trial.truth())))
        .isLessThan(0.03);
  }

  private static List<Trial> run(String name, Function<SplittableRandom, Trial> scene) {
    SplittableRandom random = new SplittableRandom(name.length() + name.charAt(2));
    List<Trial> trials = Stream.generate(() -> scene.apply(random.split())).limit(EACH).toList();
    System.getLogger("volumes")
        .log(
            System.Logger.Level.INFO,
            String.format(
                Locale.ROOT,
                "%s: %d of %d covered; median error %.1f%%, largest %.1f%%, median sigma %.1f%%",
                name,
                trials.stream().filter(Trial::covers).count(),
                EACH,
                100 * median(trials, Trial::error),
                100 * trials.stream().mapToDouble(Trial::error).max().orElseThrow(),
                100 * median(trials, trial -> trial.found().sigma() / Math.abs(trial.truth()))));
    return trials;
  }

  private static double median(List<Trial> trials, ToDoubleFunction<Trial> value) {
    return Quantiles.median(trials.stream().mapToDouble(value).toArray());
  }

  private static Trial pile(SplittableRandom random) {
    double radius = random.nextDouble(2, 7);
    double slope = Math.tan(Math.toRadians(random.nextDouble(10, 50)));
    return onGround(
        random,
        (x, y) -> slope * Math.max(0, radius - Math.hypot(x, y)),
        Math.PI * Math.pow(radius, 3) * slope / 3);
  }

  private static Trial pit(SplittableRandom random) {
    double length = random.nextDouble(4, 12);
    double width = random.nextDouble(2.5, 6);
    double depth = random.nextDouble(0.3, 4);
    Rotation turn = Rotation.about(Vector3.UP, random.nextDouble(0, Math.PI));
    return onGround(
        random,
        (x, y) -> {
          Vector3 place = turn.apply(new Vector3(x, y, 0));
          return 2 * Math.abs(place.x()) < length && 2 * Math.abs(place.y()) < width ? -depth : 0;
        },
        -length * width * depth);
  }

  /** The ground is a flat yard or hummocks, by turns. */
  private static Trial onGround(
      SplittableRandom random, DoubleBinaryOperator change, double truth) {
    DoubleBinaryOperator ground =
        random.nextBoolean() ? Scenes.hummocks(random.nextLong()) : (x, y) -> 0;
    double east = random.nextDouble(11, 13);
    double north = random.nextDouble(11, 13);
    return largest(
        truth,
        Scenes.compare(
            Scenes.ground(random.nextInt(), 24, ground),
            Scenes.ground(
                random.nextInt(),
                24,
                (x, y) -> ground.applyAsDouble(x, y) + change.applyAsDouble(x - east, y - north))));
  }

  private static Trial fall(SplittableRandom random) {
    RockFace face = RockFace.random(7, 7, random);
    double radius = random.nextDouble(0.6, 2);
    RockFace.Fall fall =
        new RockFace.Fall(
            random.nextDouble(3, 4),
            random.nextDouble(3, 4),
            radius,
            radius * random.nextDouble(0.15, 0.8));
    return largest(
        fall.volume(),
        Scenes.compare(
            Scenes.scan(face, 6, random), Scenes.scan(face.after(List.of(fall)), 1, random), 0.4));
  }

  private static Trial largest(double truth, EpochOutcome outcome) {
    return new Trial(truth, outcome.volumes().regions().get(0).volume());
  }
}
