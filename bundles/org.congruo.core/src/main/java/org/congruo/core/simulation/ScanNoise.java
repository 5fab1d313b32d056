package org.congruo.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.noise.CirculantNoise;
import org.congruo.core.noise.Correlation;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Numbers;

/**
 * Draws range and angle errors that follow a {@link SensorProfile}, for scans of one size. The
 * fractional noise has exactly its theoretical autocovariance.
 */
public final class ScanNoise {
  /**
   * Maximum samples per scan. Noise is generated for whole mirror revolutions, so samples outside
   * the scanned window count too.
   */
  private static final long MAX_SAMPLES = 1 << 26;

  private final SensorProfile profile;
  private final CirculantNoise range;

  /**
   * Generators for the sum and the difference of the two angles' errors, which are independent even
   * if the angles are cross-correlated. Empty without cross-correlation.
   */
  private final List<CirculantNoise> sumAndDifference = new ArrayList<>();

  /**
   * Prepares noise for scan patterns with the same angular step as {@code pattern}, and at most one
   * more line.
   */
  public ScanNoise(SensorProfile profile, ScanPattern pattern) {
    this.profile = profile;
    long samples = (pattern.lines() + 1L) * pattern.samplesPerTurn();
    if (samples > MAX_SAMPLES) {
      throw new BadInputException(
          "This scan would need "
              + Numbers.count(samples)
              + " samples of noise, and the limit is "
              + Numbers.count(MAX_SAMPLES)
              + ". Ask for fewer points or a narrower wall.");
    }
    range =
        CirculantNoise.fractional(
            (int) samples, profile.range().hurst(), profile.range().correlatedShare());
    double cross = profile.angle().crossCorrelation();
    Correlation own = profile.angleCorrelation();
    for (int sign = 1; cross != 0 && sign >= -1; sign -= 2) {
      double shared = sign * cross;
      sumAndDifference.add(
          new CirculantNoise(
              (int) samples,
              lag -> own.at(lag) + shared * Math.pow(profile.angle().crossDecay(), lag)));
    }
  }

  public ScanErrors draw(ScanPattern pattern, SplittableRandom random) {
    double sigma = profile.angle().sigmaRadians();
    double[] ranges = onLines(range.draw(random), pattern, profile.range().sigma());
    double rate = Objects.requireNonNullElse(profile.sampleRateHz(), 50_000.0);
    if (sumAndDifference.isEmpty()) {
      return new ScanErrors(
          ranges, flicker(pattern, sigma, random), flicker(pattern, sigma, random), rate);
    }
    double[] azimuth = onLines(sumAndDifference.get(0).draw(random), pattern, sigma / Math.sqrt(2));
    double[] difference =
        onLines(sumAndDifference.get(1).draw(random), pattern, sigma / Math.sqrt(2));
    double[] elevation = azimuth.clone();
    Columns.add(azimuth, 1, difference);
    Columns.add(elevation, -1, difference);
    return new ScanErrors(ranges, azimuth, elevation, rate);
  }

  private static double[] onLines(double[] series, ScanPattern pattern, double sigma) {
    int perLine = pattern.samplesPerLine();
    int perTurn = pattern.samplesPerTurn();
    return IntStream.range(0, pattern.lines() * perLine)
        .mapToDouble(shot -> sigma * series[shot / perLine * perTurn + shot % perLine])
        .toArray();
  }

  /**
   * Draws flicker noise as a sum of first-order autoregressive processes. Such a process can skip
   * the unscanned part of a mirror revolution in a single step.
   */
  private double[] flicker(ScanPattern pattern, double sigma, SplittableRandom random) {
    int perLine = pattern.samplesPerLine();
    double[] errors = new double[pattern.lines() * perLine];
    double white = sigma * Math.sqrt(1 - profile.angle().flickerShare());
    Arrays.setAll(errors, shot -> white * random.nextGaussian());
    Correlation correlation = profile.angleCorrelation();
    for (int j = 0; j < correlation.terms(); j++) {
      double inLine = Math.exp(-correlation.rates()[j]);
      double overTurn = Math.pow(inLine, pattern.samplesPerTurn() - perLine + 1);
      double size = sigma * Math.sqrt(correlation.weights()[j]);
      double state = random.nextGaussian();
      for (int shot = 0; shot < errors.length; shot++) {
        double decay = shot % perLine == 0 ? overTurn : inLine;
        state = decay * state + Math.sqrt(1 - decay * decay) * random.nextGaussian();
        errors[shot] += size * state;
      }
    }
    return errors;
  }
}
