package org.congruo.core.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ObservationErrors;

/**
 * The stochastic model of a set of 3-D points.
 *
 * @param degreesOfFreedom of the estimated variance; infinite if the variance was given
 */
public record PointErrors(Sequence sequence, List<Source> sources, double degreesOfFreedom)
    implements ObservationErrors {
  /** The displacement of a point by one sigma of an error source, given the surface normal. */
  public interface Effect {
    Vector3 on(int point, Vector3 normal);
  }

  private record AlongNormal(double sigma) implements Effect {
    @Override
    public Vector3 on(int point, Vector3 normal) {
      return normal.times(sigma);
    }
  }

  /**
   * One source of errors, such as range noise, which is independent of the other sources. See
   * {@link ErrorCovariance.Part}.
   */
  public record Source(Correlation correlation, Effect effect, int sign) {
    /** Returns errors that are known only by their variance along the surface normal. */
    public static Source alongNormal(Correlation correlation, double variance) {
      double sigma = Math.sqrt(variance);
      return new Source(correlation, new AlongNormal(sigma), 1);
    }

    /** Returns this source as white noise, with its variance multiplied by {@code inflation}. */
    public Source asWhite(double inflation) {
      double factor = Math.sqrt(inflation);
      return new Source(
          Correlation.WHITE, (point, normal) -> effect.on(point, normal).times(factor), sign);
    }
  }

  public static PointErrors white(int size, double variance, double degreesOfFreedom) {
    return new PointErrors(
        Sequence.unrelated(size),
        List.of(Source.alongNormal(Correlation.WHITE, variance)),
        degreesOfFreedom);
  }

  /** Returns the covariance of the errors along each point's unit normal. */
  public ErrorCovariance along(IntFunction<Vector3> normals) {
    List<ErrorCovariance.Part> parts = new ArrayList<>();
    for (Source source : sources) {
      double[] gains = new double[sequence.size()];
      if (source.effect() instanceof AlongNormal alike) {
        Arrays.fill(gains, alike.sigma());
      } else {
        for (int point = 0; point < gains.length; point++) {
          Vector3 normal = normals.apply(point);
          gains[point] = source.effect().on(point, normal).dot(normal);
        }
      }
      parts.add(new ErrorCovariance.Part(source.correlation(), gains, source.sign()));
    }
    return new ErrorCovariance(sequence, parts);
  }

  @Override
  public Misclosures across(Vector3[] normals) {
    ErrorCovariance covariance = along(point -> normals[point]);
    SemiseparableCholesky factor = new SemiseparableCholesky(covariance);
    return new Misclosures() {
      @Override
      public double[] weigh(double[] values) {
        return factor.solve(values);
      }

      @Override
      public Vector3[] errors(double[] misclosures) {
        double[] multipliers = factor.solve(misclosures);
        Vector3[] total = new Vector3[normals.length];
        Arrays.fill(total, Vector3.ZERO);
        for (int k = 0; k < sources.size(); k++) {
          double[] sizes = covariance.errorsOf(covariance.parts().get(k), multipliers);
          Effect effect = sources.get(k).effect();
          Arrays.setAll(total, i -> total[i].plus(effect.on(i, normals[i]).times(sizes[i])));
        }
        return total;
      }
    };
  }
}
