package org.congruo.core.displacement;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.alignment.TieFit;
import org.congruo.core.deformation.survey.Residual;
import org.congruo.core.deformation.survey.StableChoice;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.matching.Shift;
import org.ejml.simple.SimpleMatrix;

/**
 * A displacement field aligned on its stable ground, with the survey error that remains on that
 * ground. {@link StableChoice} selects the stable ground, as it does for patches in {@code
 * StableFit}. A window counts as stable only if every component of its vector is stable.
 */
public record StableField(List<Displacement> field, Alignment alignment, FieldError error) {
  public static final int MIN_WINDOWS = 4;

  private static final double NOMINAL = 0.05;

  /** Aligns a field on its stable windows; empty if there are too few matched candidates. */
  public static Optional<StableField> of(
      List<Displacement> field,
      Predicate<Vector3> candidate,
      boolean declared,
      boolean bowed,
      double window) {
    List<Displacement> candidates =
        field.stream().filter(one -> one.isTested() && candidate.test(one.place())).toList();
    if (candidates.size() < (bowed ? 3 : 1) * MIN_WINDOWS) {
      return Optional.empty();
    }
    Dome dome =
        bowed ? TieFit.domeOver(candidates.stream().map(Displacement::place).toList()) : Dome.NONE;
    int[] owners =
        IntStream.range(0, candidates.size())
            .flatMap(i -> IntStream.range(0, candidates.get(i).shift().dimensions()).map(axis -> i))
            .toArray();
    // A window is stable only if all components of its vector are.
    Function<int[], List<Displacement>> windowsOf =
        ties -> {
          int[] counts = new int[candidates.size()];
          Arrays.stream(ties).forEach(tie -> counts[owners[tie]]++);
          List<Displacement> whole =
              IntStream.range(0, counts.length)
                  .filter(i -> counts[i] == candidates.get(i).shift().dimensions())
                  .mapToObj(candidates::get)
                  .toList();
          return whole.size() < MIN_WINDOWS ? candidates : whole;
        };
    TieFit first = fit(candidates, dome, window);
    int fitted = first.motion().size() - first.open().size();
    StableChoice choice =
        StableChoice.of(
            residuals(candidates, first),
            declared,
            (ties, found) ->
                residuals(
                    candidates,
                    fit(
                        FieldError.of(found, ties.length, fitted).addTo(windowsOf.apply(ties)),
                        dome,
                        window)));
    List<Displacement> stable = windowsOf.apply(choice.stable());
    FieldError error = FieldError.of(choice.error(), choice.stable().length, fitted);
    TieFit fit = fit(error.addTo(stable), dome, window);
    List<Displacement> left = error.addTo(without(stable, fit.motion()));
    Alignment alignment =
        new Alignment(
            fit.motion(),
            fit.covariance(),
            fit.open(),
            candidates.size(),
            stable.size(),
            (double) left.stream().filter(one -> pValue(one.shift()) < NOMINAL).count()
                / left.size(),
            fit.misfit(),
            null);
    return Optional.of(
        new StableField(
            widened(error.addTo(without(field, fit.motion())), fit.motion(), fit.covariance()),
            alignment,
            error));
  }

  /** Propagates the covariance of the epoch's alignment into each vector. */
  public static List<Displacement> widened(
      List<Displacement> field, SmallMotion motion, SimpleMatrix covariance) {
    return field.stream()
        .map(one -> one.map(shift -> shift.widened(covarianceAt(one.place(), motion, covariance))))
        .toList();
  }

  /** Propagates the covariance of a motion's parameters to the displacement at a position. */
  public static SimpleMatrix covarianceAt(
      Vector3 place, SmallMotion motion, SimpleMatrix covariance) {
    SimpleMatrix effect =
        new SimpleMatrix(
            Stream.of(Vector3.EAST, Vector3.NORTH, Vector3.UP)
                .map(axis -> motion.effect(place, axis))
                .toArray(double[][]::new));
    return effect.mult(covariance).mult(effect.transpose());
  }

  private static List<Residual> residuals(List<Displacement> windows, TieFit fit) {
    return without(windows, fit.motion()).stream()
        .flatMap(one -> one.ties(0))
        .map(tie -> Residual.along(tie.place(), tie.direction(), tie.moved()))
        .toList();
  }

  private static TieFit fit(List<Displacement> windows, Dome dome, double window) {
    return TieFit.of(windows.stream().flatMap(one -> one.ties(window)).toList(), dome);
  }

  private static List<Displacement> without(List<Displacement> windows, SmallMotion motion) {
    return windows.stream()
        .map(one -> one.map(shift -> shift.minus(motion.displacementAt(one.place()))))
        .toList();
  }

  private static double pValue(Shift shift) {
    return new QuadraticFormTest(shift.dimensions(), Double.POSITIVE_INFINITY)
        .pValue(shift.statistic());
  }
}
