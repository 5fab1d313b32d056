package org.congruo.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;

/**
 * The errors of a GNSS antenna, alike on all axes: an exponentially correlated signal plus white
 * noise, in metres and seconds.
 */
public record GnssNoise(double signalSigma, double correlationTime, double noiseSigma) {
  /** Draws the time-correlated part of the error, without white noise, at increasing times. */
  public List<Vector3> signal(double[] times, SplittableRandom random) {
    List<Vector3> signal = new ArrayList<>();
    Vector3 state = Vector3.ZERO;
    for (int i = 0; i < times.length; i++) {
      double decay = i == 0 ? 0 : Math.exp(-(times[i] - times[i - 1]) / correlationTime);
      state = state.times(decay).plus(normal(signalSigma * Math.sqrt(1 - decay * decay), random));
      signal.add(state);
    }
    return signal;
  }

  /**
   * Returns an antenna's simulated GNSS track: its true positions plus correlated and white errors.
   */
  public Track observe(
      String name, double[] times, DoubleFunction<Vector3> truth, SplittableRandom random) {
    List<Vector3> signal = signal(times, random);
    List<Fix> fixes =
        IntStream.range(0, times.length)
            .mapToObj(
                i ->
                    new Fix(
                        times[i],
                        truth.apply(times[i]).plus(signal.get(i)).plus(normal(noiseSigma, random)),
                        null,
                        null,
                        null))
            .toList();
    return Track.of(name, fixes, false, null);
  }

  private static Vector3 normal(double sigma, SplittableRandom random) {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(sigma);
  }
}
