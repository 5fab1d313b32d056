package org.congruo.core.work;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.congruo.core.Vector3;

/** Formats numbers for display, independently of the locale. */
public final class Numbers {
  private static final double[] ROUND_STEPS = {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10};

  private Numbers() {}

  /** Returns the value to this many significant digits, without an exponent or trailing zeros. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value)
        .replaceFirst("^-(?=[0.]*$)", "");
  }

  /**
   * Formats "value ± sigma". Sigma gets two significant digits, and the value gets the same number
   * of decimals as sigma.
   */
  public static String withSigma(double value, double sigma) {
    int decimals = Math.max(0, Math.min(14, 1 - (int) Math.floor(Math.log10(sigma))));
    return sigma > 1e-14
        ? fixed(value, decimals) + " ± " + fixed(sigma, decimals)
        : significant(value, 13);
  }

  /** Returns a count with thousands separators. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns a length in the unit that suits it: "4.02 mm", "0.33 m", "12 km". */
  public static String length(double metres) {
    double size = Math.abs(metres);
    if (size >= 10_000) {
      return significant(metres / 1000, 3) + " km";
    }
    if (size >= 0.1) {
      return significant(metres, 3) + " m";
    }
    return significant(Math.rint(metres * 1e6) / 1000, 3) + " mm";
  }

  /** Returns a length with an explicit plus or minus sign. */
  public static String signedLength(double metres) {
    return (metres > 0 ? "+" : "") + length(metres);
  }

  /** Returns a share between 0 and 1 as a percentage. */
  public static String percent(double share) {
    return significant(100 * share, share > 0.99 ? 3 : 2) + "%";
  }

  public static String probability(double value) {
    return value < 1e-4 ? "< 0.0001" : significant(value, 2);
  }

  public static String point(Vector3 point) {
    return fixed(point.x(), 3) + ", " + fixed(point.y(), 3) + ", " + fixed(point.z(), 3);
  }

  /** Returns the smallest round number (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, ...) not below the value. */
  public static double roundUp(double value) {
    return roundUp(value, ROUND_STEPS);
  }

  /**
   * Rounds a positive value up to a power of ten times one of the steps. The last step must be 10.
   */
  public static double roundUp(double value, double... steps) {
    int exponent = (int) Math.floor(Math.log10(value));
    double rounded = value;
    for (double step : steps) {
      rounded = BigDecimal.valueOf(step).scaleByPowerOfTen(exponent).doubleValue();
      if (rounded >= value * (1 - 1e-9)) {
        break;
      }
    }
    return rounded;
  }

  /** Returns a length and its standard deviation in one unit: "4.02 ± 0.31 mm". */
  public static String lengthWithSigma(double metres, double sigma) {
    return Math.max(Math.abs(metres), sigma) < 0.1
        ? withSigma(1000 * metres, 1000 * sigma) + " mm"
        : withSigma(metres, sigma) + " m";
  }
}
