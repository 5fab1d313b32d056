package org.congruo.core.deformation.comparison;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Totals over the rows of one later epoch. Areas are square metres.
 *
 * @param largest the patch whose significant distance is largest in magnitude; null if no distance
 *     is significant
 */
public record PatchTotals(
    Map<Verdict, Long> verdicts,
    Map<Reason, Long> reasons,
    Map<DistanceMethod, Long> methods,
    double area,
    double testedArea,
    double movedArea,
    double leastPValue,
    @Nullable PatchResult largest) {
  public static final PatchTotals NONE = of(List.of());

  public static PatchTotals of(List<PatchResult> rows) {
    Map<Verdict, Long> verdicts = new EnumMap<>(Verdict.class);
    Map<Reason, Long> reasons = new EnumMap<>(Reason.class);
    Map<DistanceMethod, Long> methods = new EnumMap<>(DistanceMethod.class);
    double area = 0;
    double testedArea = 0;
    double movedArea = 0;

    double least = 1;
    PatchResult largest = null;
    for (PatchResult row : rows) {
      double own = row.patch().face().area();
      Measurement numbers = row.measurement();
      verdicts.merge(row.verdict(), 1L, Long::sum);
      area += own;
      if (numbers == null) {
        reasons.merge(Objects.requireNonNull(row.reason()), 1L, Long::sum);
        continue;
      }
      methods.merge(numbers.method(), 1L, Long::sum);
      testedArea += own;
      least = numbers.pValue() < least ? numbers.pValue() : least;
      if (row.verdict().isSignificant()) {
        movedArea += own;

        largest = row.verdict() == Verdict.TILT ? largest : larger(largest, row);
      }
    }
    return new PatchTotals(verdicts, reasons, methods, area, testedArea, movedArea, least, largest);
  }

  public PatchTotals plus(PatchTotals other) {
    return new PatchTotals(
        sum(verdicts, other.verdicts),
        sum(reasons, other.reasons),
        sum(methods, other.methods),
        area + other.area,
        testedArea + other.testedArea,
        movedArea + other.movedArea,
        Math.min(leastPValue, other.leastPValue),
        larger(largest, other.largest));
  }

  public long patches() {
    return verdicts.values().stream().mapToLong(Long::longValue).sum();
  }

  public long count(Verdict verdict) {
    return verdicts.getOrDefault(verdict, 0L);
  }

  public long tested() {
    return patches() - count(Verdict.UNTESTABLE);
  }

  public long significant() {
    return tested() - count(Verdict.NOT_SIGNIFICANT);
  }

  /** Returns the share of the area that was testable. */
  public double answered() {
    return area > 0 ? testedArea / area : 0;
  }

  /** Counts the rows that are in and out of a tolerance. */
  public static Map<Conformity, Long> conformity(List<PatchResult> rows, double tolerance) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(row -> Conformity.of(row, tolerance), Collectors.counting()));
  }

  /** Adds up two sets of counts. */
  public static <K extends Enum<K>> Map<K, Long> sum(Map<K, Long> first, Map<K, Long> second) {
    Map<K, Long> sums = new TreeMap<>(first);
    second.forEach((key, count) -> sums.merge(key, count, Long::sum));
    return sums;
  }

  private static @Nullable PatchResult larger(
      @Nullable PatchResult first, @Nullable PatchResult second) {
    return first == null
            || (second != null && Math.abs(second.distance()) > Math.abs(first.distance()))
        ? second
        : first;
  }
}
