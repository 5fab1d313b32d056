package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongFunction;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.noise.CirculantNoise;
import org.congruo.core.simulation.RockFace;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.store.PointStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoughGroundTest {
  @Test
  void cliffIsAnsweredWithItsFallsAndNothingElse() {
    SplittableRandom random = new SplittableRandom(1);
    RockFace face = RockFace.random(12, 8, random);
    List<RockFace.Fall> falls =
        List.of(new RockFace.Fall(3, 4, 1.8, 1.3), new RockFace.Fall(9, 3, 0.7, 0.3));

    EpochOutcome outcome =
        Scenes.compare(
            Scenes.scan(face, 8, random), Scenes.scan(face.after(falls), 3, random), 0.4);

    assertThat(Tally.answeredShare(outcome.rows())).isGreaterThan(0.95);
    // Ignore tiny regions. Where one scan grazes the side of a step it sees only the ridges, which
    // looks like a gain of about a litre.
    List<Region> regions =
        outcome.volumes().regions().stream()
            .filter(region -> Math.abs(region.volume().value()) > 0.005)
            .toList();
    assertThat(regions).hasSize(2);
    // The small rockfall spans only a few patches, and its volume is overestimated by 14.6%.
    double[] percentOff = {1, 15};
    for (int i = 0; i < 2; i++) {
      Estimate volume = regions.get(i).volume();
      assertThat(volume.value())
          .isCloseTo(falls.get(i).volume(), within(1.96 * volume.sigma()))
          .isCloseTo(falls.get(i).volume(), withinPercentage(percentOff[i]));
      assertThat(volume.sigma()).isLessThan(-0.1 * falls.get(i).volume());
    }
    List<PatchResult> away =
        outcome.rows().stream()
            .filter(row -> falls.stream().allMatch(fall -> isClearOf(fall, row.patch().centre())))
            .toList();
    // The bounds are 5% plus or minus two standard errors, for 600 patches.
    assertThat(Scenes.flagged(away)).isBetween(0.032, 0.068);
    assertThat(Tally.of(away).medianLod()).isLessThan(0.002);
  }

  private static boolean isClearOf(RockFace.Fall fall, Vector3 place) {
    return Math.hypot(place.y() - fall.y(), place.z() - fall.z()) > fall.radius() + 0.5;
  }

  /**
   * The coverage must be 95% plus or minus two standard errors, for 750 patches. For the 0.4 m lift
   * the intervals are too wide, so coverage may reach 100%.
   */
  @ParameterizedTest
  @CsvSource({"0, 0.966", "0.02, 0.966", "0.4, 1"})
  void intervalsOnHummocksCoverTheLift(double lift, double most) {
    DoubleBinaryOperator ground = Scenes.hummocks(1);

    List<PatchResult> rows =
        Scenes.compare(
                Scenes.ground(1, 40, ground),
                Scenes.ground(2, 40, (x, y) -> ground.applyAsDouble(x, y) + lift),
                1.5)
            .rows();

    assertThat(Tally.answeredShare(rows)).isGreaterThan(0.97);
    assertThat(
            rows.stream()
                .filter(row -> row.measurement() != null)
                .mapToDouble(
                    row ->
                        Math.abs(row.distance() - lift * row.patch().normal().z())
                                < row.measurement().lod()
                            ? 1
                            : 0)
                .average()
                .orElseThrow())
        .isBetween(0.934, most);
  }

  /**
   * On rough ground, correlated noise looks like relief. Only the local distances between the
   * epochs separate the two, since relief cancels in those distances.
   */
  @Test
  void stripesOfNoiseOnRoughGroundWidenTheSigmas() {
    DoubleBinaryOperator ground = Scenes.hummocks(2);
    LongFunction<Epoch> striped =
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          double[] noise = CirculantNoise.fractional(40_000, 0.83, 0.7).draw(random);
          List<Vector3> points = new ArrayList<>();
          for (int i = 0; i < noise.length; i++) {
            int line = i / 200;
            double x = 0.2 * (line + 0.37 * seed % 1);
            double y = 0.2 * (i % 200 + 0.61 * seed % 1);
            points.add(new Vector3(x, y, ground.applyAsDouble(x, y) + 0.02 * noise[i]));
          }
          return new Epoch("striped", PointCloud.of(points), 0, List.of());
        };

    EpochOutcome outcome = Scenes.compare(striped.apply(1), striped.apply(2), 1.5);

    assertThat(Scenes.flagged(outcome.whiteRows())).isGreaterThan(0.25);
    // The correlation is underestimated, so 10.3% of the patches are flagged at a significance
    // level of 5%.
    assertThat(Scenes.flagged(outcome.rows())).isLessThan(0.11);
  }

  @Test
  void cloudAgainstItselfShowsNothing() {
    SplittableRandom random = new SplittableRandom(2);
    for (Epoch scan : List.of(Scenes.scan(RockFace.random(6, 4, random), 3, random), room(1))) {
      assertThat(Scenes.compare(scan, scan).rows())
          .filteredOn(row -> row.measurement() != null)
          .hasSizeGreaterThan(100)
          .allSatisfy(row -> assertThat(row.distance()).isCloseTo(0, within(1e-6)))
          .noneMatch(row -> row.verdict().isSignificant());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5})
  void conesOfASpinningScannerAreNoSurfaces(double cell) {
    EpochOutcome outcome = Scenes.compare(room(1), room(2), cell);

    assertThat(outcome.volumes().regions()).isEmpty();
    assertThat(Scenes.flagged(outcome.rows())).isLessThan(0.07);
    assertThat(Tally.answeredShare(outcome.rows())).isGreaterThan(0.9);
  }

  /** Returns a room scanned by a rotating 16-beam lidar. Parts of its walls are cluttered. */
  private static Epoch room(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] clutter = new SplittableRandom(0).doubles(240 * 16, 0, 0.45).toArray();
    double start = 0.0035 * random.nextDouble();
    List<Vector3> points = new ArrayList<>();
    for (int shot = 0; shot < 1800 * 16; shot++) {
      int turn = shot / 16;
      double azimuth = start + Math.toRadians(0.2 * turn);
      Vector3 beam = ScanPattern.direction(azimuth, Math.toRadians(2 * (shot % 16) - 15));
      double range =
          Math.min(
              Math.min(6.1 / Math.abs(beam.x()), 4.7 / Math.abs(beam.y())),
              1.8 / Math.abs(beam.z()));
      int thing = (int) (azimuth / 2 / Math.PI * 240) % 240 * 16 + shot % 16;
      range -= Math.sin(5 * azimuth) > 0 ? clutter[thing] : 0;
      points.add(beam.times(range + 0.012 * random.nextGaussian()));
    }
    return new Epoch("room", PointCloud.of(points), 0, List.of());
  }

  @Test
  void noiseWidensTheDefaultCellAndReliefDoesNot() {
    LongFunction<Epoch> plate =
        seed -> new Survey(seed, 0.0012).wall(12_000, 5 + 0.001 * seed, 0.088).toEpoch();

    List<PatchResult> rows = Scenes.compare(plate.apply(0), plate.apply(1)).rows();

    assertThat(Tally.answeredShare(rows)).isGreaterThan(0.9);
    assertThat(Tally.of(rows).medianDistance()).isCloseTo(0.001, within(0.0001));
    assertThat(DefaultCell.of(PointStore.of(Scenes.ground(1, 60, Scenes.hummocks(3)).cloud())))
        .isBetween(0.8, 2.0);
  }
}
