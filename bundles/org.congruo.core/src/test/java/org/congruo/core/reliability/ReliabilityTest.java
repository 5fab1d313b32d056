package org.congruo.core.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.study.Readjustment;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The networks and tables are those of Rofatto and others (2020). */
class ReliabilityTest {
  private static final LinearModel A =
      LinearModel.of(
          matrix(
              "-1 0 0 0; -1 1 0 0; 0 -1 1 0; 0 0 -1 1; 0 0 0 -1; -1 0 0 1; -1 0 1 0; 0 -1 0 0; 0 -1 0 1; 0 0 -1 0"),
          matrix("6; 6; 6; 6; 6; 10; 10; 10; 10; 10").diag().scale(0.64e-6));
  private static final LinearModel B =
      LinearModel.of(
          matrix("1 0 0; -1 1 0; 0 -1 0; 0 0 1; 0 0 -1; -1 0 1"),
          matrix(
              "5.5 3.7 0.3 -3.2 -0.5 0.1; 3.7 3.9 0 -0.8 -0.6 -0.7; 0.3 0 0.8 -1.4 0.1 0.8;"
                  + "-3.2 -0.8 -1.4 5.4 -0.3 -2.1; -0.5 -0.6 0.1 -0.3 0.2 0.3; 0.1 -0.7 0.8 -2.1 0.3 1.4"));
  private static final Trials OF_A =
      Trials.simulate(A, 200_000, 1, Workers.allCores(), Progress.NONE);
  private static final Trials OF_B =
      Trials.simulate(B, 200_000, 1, Workers.allCores(), Progress.NONE);

  @Test
  void correlationsAndReliabilityNumbersAreThoseOfTables2And3And7() {
    // Compare absolute values, since Table 2 reverses some lines relative to the paper's design
    // matrix. The table prints 0.3464 where the exact value is 0.346347, so 0.34635 is used here.
    String[] rowsOfA = {
      "1 .4146 .0488 .0488 .4146 .34635 .3134 .34635 .0660 .3134",
      "1 .4146 .0488 .0488 .3134 .34635 .34635 .3134 .0660",
      "1 .4146 .0488 .0660 .34635 .3134 .34635 .3134",
      "1 .4146 .3134 .3134 .0660 .34635 .34635",
      "1 .34635 .0660 .3134 .3134 .34635",
      "1 .2565 .0223 .2565 .0223",
      "1 .0223 .0223 .2565",
      "1 .2565 .2565",
      "1 .0223"
    };
    for (int i = 0; i < rowsOfA.length; i++) {
      assertThat(Arrays.stream(A.correlations(i), i, 10).map(Math::abs).toArray())
          .containsExactly(row(rowsOfA[i]), within(0.00005));
    }
    String[] rowsOfB = {
      "1 -.41 -.41 .96 .98 .97", "1 1 -.36 -.50 -.61", "1 -.36 -.50 -.61", "1 .98 .93", "1 .98"
    };
    for (int i = 0; i < rowsOfB.length; i++) {
      assertThat(Arrays.copyOfRange(B.correlations(i), i, 6))
          .containsExactly(row(rowsOfB[i]), within(0.005));
    }
    assertThat(IntStream.range(0, 6).mapToDouble(B::reliabilityNumber).toArray())
        .containsExactly(row("10.58 .62 .13 13.68 1.95 3.56"), within(0.005));
    assertThat(IntStream.range(0, 6).mapToDouble(B::outlierSigma).toArray())
        .containsExactly(row(".72 2.50 2.50 .63 .32 .63"), within(0.005));
    assertThat(IntStream.range(0, 6).mapToDouble(B::redundancyNumber).sum())
        .isCloseTo(3, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "0.001, 3.89 3.76 3.89 3.56, .0129 .0145, 1.327 1.170 3.065 2.289, 3.700 2.558 11.290 5.680",
    "0.0027, 3.64 3.51 3.64 3.28, .0122 .0138, 1.240 1.093 2.863 2.134, 3.700 2.566 11.260 5.700",
    "0.01, 3.29 3.14 3.28 2.88, .0114 .0128, 1.109 0.982 2.565 1.908, 3.750 2.598 11.315 5.695",
    "0.025, 3.02 2.87 3.00 2.56, .0108 .0121, 1.009 0.895 2.328 1.729, 3.840 2.659 11.360 5.825",
    "0.05, 2.81 2.64 2.77 2.29, .0105 .0116, 0.930 0.820 2.127 1.579, 3.980 2.784 11.530 6.021",
    "0.1, 2.58 2.39 2.52 2.00, .0104 .0115, 0.830 0.738 1.906 1.409, 4.320 3.082 11.940 6.394"
  })
  void criticalValuesAndBiasesAreThoseOfTables4To11(
      double alpha, String critical, String mibOfA, String mdbOfB, String mibOfB) {
    double ofA = CriticalValues.monteCarlo(OF_A, alpha);
    double ofB = CriticalValues.monteCarlo(OF_B, alpha);
    assertThat(
            new double[] {
              CriticalValues.bonferroni(alpha, 10), CriticalValues.bonferroni(alpha, 6), ofA, ofB
            })
        .containsExactly(row(critical), within(0.02));
    for (int k = 0; k < 2; k++) {
      assertThat(MinimalBias.of(OF_A, 5 * k, ofA, 0.8).identifiable() * A.outlierSigma(5 * k))
          .isCloseTo(row(mibOfA)[k], withinPercentage(3));
    }
    for (int k = 0; k < 4; k++) {
      int i = k == 0 ? 0 : k + 2;
      MinimalBias bias = MinimalBias.of(OF_B, i, ofB, 0.8);
      assertThat(bias.detectable() * B.outlierSigma(i) / B.sigma(i))
          .isCloseTo(row(mdbOfB)[k], withinPercentage(3));
      assertThat(bias.identifiable() * B.outlierSigma(i) / B.sigma(i))
          .isCloseTo(row(mibOfB)[k], withinPercentage(3));
    }
    for (int twin : new int[] {1, 2}) {
      assertThat(MinimalBias.of(OF_B, twin, ofB, 0.8).detectable()).isFinite();
      assertThat(MinimalBias.of(OF_B, twin, ofB, 0.8).identifiable()).isNaN();
      assertThat(OutcomeRates.of(OF_B, 2000, twin, 50, ofB).rate(Outcome.OVERLAP)).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void plainReadjustmentConfirmsTheRatesOfARandomCorrelatedModel(int seed) {
    Random random = new Random(seed);
    int size = 8 + 2 * seed;
    SimpleMatrix design = SimpleMatrix.random_DDRM(size, 3, -1, 1, random);
    SimpleMatrix root =
        SimpleMatrix.random_DDRM(size, size, -1, 1, random)
            .plus(SimpleMatrix.identity(size).scale(2));
    SimpleMatrix covariance = root.mult(root.transpose());
    LinearModel model = LinearModel.of(design, covariance);
    Trials trials = Trials.simulate(model, 50_000, seed, Workers.allCores(), Progress.NONE);
    double critical = CriticalValues.monteCarlo(trials, 0.05);
    MinimalBias bias = MinimalBias.of(trials, seed, critical, 0.8);
    Readjustment plain = new Readjustment(design, covariance, critical);
    Snooping snooping = new Snooping(model, critical, size);
    int[] hits = new int[3];
    for (int run = 0; run < 6000; run++) {
      SimpleMatrix errors =
          root.mult(
              new SimpleMatrix(DoubleStream.generate(random::nextGaussian).limit(size).toArray()));
      DoubleFunction<SimpleMatrix> with =
          outlier ->
              errors.plus(
                  outlier * model.outlierSigma(seed), SimpleMatrix.identity(size).getColumn(seed));
      hits[0] += plain.snoop(errors).isEmpty() ? 0 : 1;
      hits[1] += plain.snoop(with.apply(bias.detectable())).isEmpty() ? 0 : 1;
      List<Integer> removed = plain.snoop(with.apply(bias.identifiable()));
      hits[2] += removed.equals(List.of(seed)) ? 1 : 0;
      assertThat(
              IntStream.of(
                  snooping
                      .log(
                          model.weigh(with.apply(bias.identifiable()).getDDRM().getData()),
                          Progress.NONE)
                      .removed()))
          .containsExactlyElementsOf(removed);
    }
    assertThat(hits[0] / 6000.0).isCloseTo(0.05, within(0.009));
    assertThat(hits[1] / 6000.0).isCloseTo(0.8, within(0.017));
    assertThat(hits[2] / 6000.0).isCloseTo(0.8, within(0.017));
    assertThat(
            OutcomeRates.of(
                    trials, 50_000, seed, bias.identifiable() * model.outlierSigma(seed), critical)
                .rate(Outcome.CORRECT_IDENTIFICATION))
        .isCloseTo(0.8, within(1e-4));
  }

  @Test
  void resultIsTheSameOnAnyNumberOfThreads() {
    IntFunction<Reliability> run =
        threads -> Reliability.of(B, 0.05, 0.8, 3000, 7, new Workers(threads), Progress.NONE);

    assertThat(run.apply(5))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(run.apply(1));
  }

  @Test
  void largeModelSnoopsAsTheDenseOneDoes() {
    int size = 300;
    Random random = new Random(1);
    SimpleMatrix covariance = SimpleMatrix.identity(size).scale(0.1);
    for (int k = 0; k < size * size; k++) {
      covariance.set(k, covariance.get(k) + Math.pow(0.9, Math.abs(k / size - k % size)));
    }
    SimpleMatrix design = SimpleMatrix.random_DDRM(size, 3, -1, 1, random);
    double[] values =
        Covariances.factor(covariance)
            .mult(
                new SimpleMatrix(DoubleStream.generate(random::nextGaussian).limit(size).toArray()))
            .getDDRM()
            .getData();
    IntStream.of(20, 21, 200).forEach(i -> values[i] += 5);
    LinearModel dense = LinearModel.of(design, covariance);
    SimpleMatrix weights = covariance.invert();

    Snooping.Log log =
        LargeModel.snoop(
            v -> weights.mult(new SimpleMatrix(v)).getDDRM().getData(),
            design.transpose().toArray2(),
            values,
            0.05,
            Progress.NONE);

    assertThat(log.removed()).containsExactlyInAnyOrder(20, 21, 200);
    assertThat(log.steps().get(2).w())
        .isCloseTo(
            Snooping.ofSeries(dense, dense.weigh(values), 0.05, Progress.NONE).steps().get(2).w(),
            within(1e-8));
  }

  private static double[] row(String text) {
    return matrix(text).getDDRM().getData();
  }

  private static SimpleMatrix matrix(String text) {
    return new SimpleMatrix(
        Stream.of(text.split(";"))
            .map(
                row -> Stream.of(row.strip().split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new));
  }
}
