package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.List;

/**
 * Collocation of readings by a Kalman filter. The signal is an integrated random walk with a free
 * starting position, which is the limit of the Matern 3/2 process for a long correlation time.
 *
 * @param speed the standard deviation of the signal's initial velocity, and also of the change in
 *     velocity over the whole series; 0 for a constant signal
 */
record SmoothSignal(Readings readings, double speed) {
  /**
   * The Kalman filter's state: position along the normal (level) and velocity, with their
   * covariance.
   */
  private static final class State {
    double level;
    double velocity;
    double levels;
    double mixed;
    double velocities;

    State copy() {
      State copy = new State();
      copy.level = level;
      copy.velocity = velocity;
      copy.levels = levels;
      copy.mixed = mixed;
      copy.velocities = velocities;
      return copy;
    }

    void advance(double step, double intensity) {
      level += step * velocity;
      levels += step * (2 * mixed + step * (velocities + step * intensity / 3));
      mixed += step * (velocities + step * intensity / 2);
      velocities += step * intensity;
    }

    /**
     * Performs the Kalman update. Returns the reading's contribution to -2 ln L, minus ln({@code
     * variance}).
     */
    double update(double value, double variance) {
      double innovation = value - level;
      double total = levels + variance;
      level += levels / total * innovation;
      velocity += mixed / total * innovation;
      velocities = Math.max(0, velocities - mixed * mixed / total);
      mixed *= variance / total;
      levels *= variance / total;
      return Math.log(total / variance) + innovation * innovation / total;
    }
  }

  record Smoothed(double[] levels, double[] sigmas) {}

  /**
   * Returns the running sum of -2 ln(likelihood) over the readings from {@code first} to {@code
   * last}. The sum runs backwards in time if {@code last < first}.
   *
   * @param unit a fixed sigma for normalising the sums, so that forward and backward sums can be
   *     compared
   */
  double[] deviances(int first, int last, double unit) {
    int way = last >= first ? 1 : -1;
    double[] sums = new double[Math.abs(last - first) + 1];
    State state = startAt(first);
    sums[0] = 2 * Math.log(unit / readings.sigmas()[first]);
    for (int k = 1, i = first + way; k < sums.length; k++, i += way) {
      state.advance(Math.abs(readings.times()[i] - readings.times()[i - way]), intensity());
      sums[k] = sums[k - 1] + state.update(readings.values()[i], varianceAt(i));
    }
    return sums;
  }

  /** Smooths a range of readings with the Bryson-Frazier smoother. */
  Smoothed smooth(int from, int to) {
    List<State> filtered = new ArrayList<>();
    List<State> predicted = new ArrayList<>();
    State state = startAt(from);
    for (int i = from; i < to; i++) {
      if (i > from) {
        state.advance(readings.times()[i] - readings.times()[i - 1], intensity());
        predicted.add(state.copy());
        state.update(readings.values()[i], varianceAt(i));
      }
      filtered.add(state.copy());
    }
    double[] levels = new double[to - from];
    double[] sigmas = new double[to - from];
    // The smoother's adjoint state: the gradient and information matrix from the later readings.
    State later = new State();
    for (int k = to - from - 1; k >= 0; k--) {
      State own = filtered.get(k);
      levels[k] = own.level + own.levels * later.level + own.mixed * later.velocity;
      sigmas[k] =
          Math.sqrt(
              Math.max(
                  0,
                  own.levels
                      - own.levels * (own.levels * later.levels + 2 * own.mixed * later.mixed)
                      - own.mixed * own.mixed * later.velocities));
      if (k > 0) {
        stepBack(later, predicted.get(k - 1), from + k);
      }
    }
    return new Smoothed(levels, sigmas);
  }

  private void stepBack(State later, State before, int index) {
    double total = before.levels + varianceAt(index);
    double kept = varianceAt(index) / total;
    double gain = before.mixed / total;
    double step = readings.times()[index] - readings.times()[index - 1];
    later.level =
        (readings.values()[index] - before.level) / total
            + kept * later.level
            - gain * later.velocity;
    later.levels =
        1 / total
            + kept * (kept * later.levels - 2 * gain * later.mixed)
            + gain * gain * later.velocities;
    later.mixed = kept * later.mixed - gain * later.velocities;
    later.velocity += step * later.level;
    later.velocities += step * (2 * later.mixed + step * later.levels);
    later.mixed += step * later.levels;
  }

  private State startAt(int index) {
    State state = new State();
    state.level = readings.values()[index];
    state.levels = varianceAt(index);
    state.velocities = speed * speed;
    return state;
  }

  private double varianceAt(int index) {
    return readings.sigmas()[index] * readings.sigmas()[index];
  }

  private double intensity() {
    return speed * speed / (readings.times()[readings.size() - 1] - readings.times()[0]);
  }
}
