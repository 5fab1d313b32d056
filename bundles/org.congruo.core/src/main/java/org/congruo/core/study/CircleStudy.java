package org.congruo.core.study;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Progress;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.fit.Fit;
import org.congruo.core.fit.ShapeFit;
import org.congruo.core.simulation.NoisyShapes;
import org.congruo.core.work.Workers;

/**
 * The Monte Carlo study of Kargoll and others (2021): repeated fits of their simulated circle.
 *
 * @param scatter the RMS errors of the centre (cx, cy) and the radius r, in metres
 * @param coverage the share of runs whose 95% interval contains the true cx, cy and r
 * @param scale the mean estimates of the elements xx, xy and yy of the errors' scale matrix Psi
 */
public record CircleStudy(
    int runs,
    int nu,
    Vector3 scatter,
    Vector3 coverage,
    double nuBias,
    Vector3 scale,
    int converged) {
  private static final int POINTS = 5000;
  private static final List<String> NAMES = List.of("cx", "cy", "r");
  private static final Vector3 TRUTH = new Vector3(1, 1, 2);

  public static CircleStudy run(int runs, int nu, long seed, Workers workers, Progress progress) {
    SplittableRandom seeds = new SplittableRandom(seed);
    List<Fit> fits =
        workers.map(
            Stream.generate(seeds::split).limit(runs).toList(),
            random ->
                ShapeFit.of(
                    new Epoch("circle", NoisyShapes.paperCircle(POINTS, nu, random), 0, List.of()),
                    ShapeKind.CIRCLE,
                    null,
                    new ErrorSettings(true, 1, false),
                    Progress.NONE),
            "Simulating",
            progress);
    ToDoubleFunction<ToDoubleFunction<Fit>> mean =
        value -> fits.stream().mapToDouble(value).average().orElseThrow();
    Function<IntFunction<ToDoubleFunction<Fit>>, Vector3> each =
        value ->
            Vector3.of(
                IntStream.range(0, 3)
                    .mapToDouble(k -> mean.applyAsDouble(value.apply(k)))
                    .toArray());
    Vector3 squares = each.apply(k -> fit -> Math.pow(fit.value(NAMES.get(k)) - TRUTH.get(k), 2));
    return new CircleStudy(
        runs,
        nu,
        new Vector3(Math.sqrt(squares.x()), Math.sqrt(squares.y()), Math.sqrt(squares.z())),
        each.apply(
            k ->
                fit ->
                    Math.abs(fit.value(NAMES.get(k)) - TRUTH.get(k))
                            < 1.96 * fit.sigma(NAMES.get(k))
                        ? 1
                        : 0),
        mean.applyAsDouble(fit -> Objects.requireNonNull(fit.process()).nu()) - nu,
        each.apply(
            k -> fit -> Objects.requireNonNull(fit.process()).scale().get(k / 2, (k + 1) / 2)),
        (int) fits.stream().filter(Fit::converged).count());
  }
}
