package org.congruo.render.map;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.congruo.core.cloud.Span;

/** A rectangle on the map, in metres. The u axis points right, and the v axis up. */
record Extent(double minU, double minV, double maxU, double maxV) {
  private static final double FAR = Double.POSITIVE_INFINITY;
  static final Extent EMPTY = new Extent(FAR, FAR, -FAR, -FAR);

  /** Returns the extent of the boxes, ignoring distant outliers. */
  static Extent withoutStrays(List<Extent> boxes, double cell) {
    if (boxes.isEmpty()) {
      return new Extent(0, 0, cell, cell);
    }
    Span across = mainSpan(boxes, Extent::centreU, cell);
    Span upward = mainSpan(boxes, Extent::centreV, cell);
    Extent main = new Extent(across.from(), upward.from(), across.to(), upward.to());
    return boxes.stream()
        .filter(box -> main.contains(box.centreU(), box.centreV(), 0))
        .reduce(Extent::union)
        .orElse(main);
  }

  /**
   * Returns the range of one coordinate of the boxes, without outliers. The range initially covers
   * the central 96% of the boxes. Each end then grows until it meets a gap wider than {@code
   * max(initial range, 20 * cell)}.
   */
  private static Span mainSpan(
      List<Extent> boxes, ToDoubleFunction<Extent> coordinate, double cell) {
    double[] sorted = boxes.stream().mapToDouble(coordinate).sorted().toArray();
    int first = sorted.length < 4 ? 0 : Math.max(1, sorted.length / 50);
    int last = sorted.length - 1 - first;
    double widestGap = Math.max(sorted[last] - sorted[first], 20 * cell);
    while (first > 0 && sorted[first] - sorted[first - 1] <= widestGap) {
      first--;
    }
    while (last < sorted.length - 1 && sorted[last + 1] - sorted[last] <= widestGap) {
      last++;
    }
    return new Span(sorted[first], sorted[last]);
  }

  double width() {
    return maxU - minU;
  }

  double height() {
    return maxV - minV;
  }

  double centreU() {
    return (minU + maxU) / 2;
  }

  double centreV() {
    return (minV + maxV) / 2;
  }

  Extent union(Extent other) {
    return new Extent(
        Math.min(minU, other.minU),
        Math.min(minV, other.minV),
        Math.max(maxU, other.maxU),
        Math.max(maxV, other.maxV));
  }

  boolean contains(double u, double v, double margin) {
    return u >= minU - margin && u <= maxU + margin && v >= minV - margin && v <= maxV + margin;
  }

  boolean intersects(Extent other) {
    return minU <= other.maxU && maxU >= other.minU && minV <= other.maxV && maxV >= other.minV;
  }
}
