package org.congruo.core.deformation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.congruo.core.numeric.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Summary statistics of a set of patches. Lengths are metres, and null if no patch provides a
 * value.
 *
 * @param medianDistance over the tested patches
 * @param medianLod the median level of detection
 * @param lowest the patch with the most negative significant distance
 * @param highest the patch with the most positive significant distance
 */
public record Tally(
    int patches,
    Map<Verdict, Integer> verdicts,
    Map<Reason, Integer> reasons,
    @Nullable Double medianDistance,
    @Nullable Double medianLod,
    @Nullable Double medianDetectable,
    @Nullable PatchResult lowest,
    @Nullable PatchResult highest) {

  /** Summarises rows, usually those of one later epoch. */
  public static Tally of(List<PatchResult> rows) {
    Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
    Map<Reason, Integer> reasons = new EnumMap<>(Reason.class);
    List<Measurement> measured = new ArrayList<>();
    for (PatchResult row : rows) {
      verdicts.put(row.verdict(), verdicts.getOrDefault(row.verdict(), 0) + 1);
      if (row.reason() != null) {
        reasons.merge(row.reason(), 1, Integer::sum);
      }
      if (row.measurement() != null) {
        measured.add(row.measurement());
      }
    }
    return new Tally(
        rows.size(),
        Collections.unmodifiableMap(verdicts),
        Collections.unmodifiableMap(reasons),
        median(measured, Measurement::distance),
        median(measured, Measurement::lod),
        median(measured, Measurement::detectable),
        extreme(rows, Verdict.NEGATIVE),
        extreme(rows, Verdict.POSITIVE));
  }

  /** Returns the share of the patches' area that was testable, from 0 to 1. */
  public static double answeredShare(List<PatchResult> rows) {
    double all = 0;
    double answered = 0;
    for (PatchResult row : rows) {
      double area = row.patch().face().area();
      all += area;
      answered += row.measurement() == null ? 0 : area;
    }
    return all > 0 ? answered / all : 0;
  }

  /** Returns the number of patches with the given verdict. */
  public int count(Verdict verdict) {
    return verdicts.getOrDefault(verdict, 0);
  }

  /** Returns the number of testable patches. */
  public int tested() {
    return patches - count(Verdict.UNTESTABLE);
  }

  /** Returns how many patches moved or tilted significantly. */
  public int significant() {
    return tested() - count(Verdict.NOT_SIGNIFICANT);
  }

  private static @Nullable Double median(
      List<Measurement> measured, ToDoubleFunction<Measurement> value) {
    double[] values = new double[measured.size()];
    int count = 0;
    for (Measurement one : measured) {
      values[count] = value.applyAsDouble(one);
      count += Double.isFinite(values[count]) ? 1 : 0;
    }
    return count == 0 ? null : Quantiles.median(Arrays.copyOf(values, count));
  }

  private static @Nullable PatchResult extreme(List<PatchResult> rows, Verdict verdict) {
    return rows.stream()
        .filter(row -> row.verdict() == verdict)
        .max(Comparator.comparingDouble(row -> Math.abs(row.distance())))
        .orElse(null);
  }
}
