package org.congruo.core.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.TangentFrame;
import org.congruo.core.numeric.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory as observed, with strictly rising times.
 *
 * @param geodetic whether positions are longitude, latitude and ellipsoidal height
 * @param week the GPS week, if the times are seconds of a known week; else null
 * @param unsorted the number of epochs that were earlier than their predecessor in the file
 * @param repeated the number of epochs dropped for a duplicate time
 */
public record Track(
    String name,
    List<Fix> fixes,
    boolean geodetic,
    @Nullable Integer week,
    int unsorted,
    int repeated) {

  /**
   * Selects a low quantile of the sigmas stated in the file. Any sigma below half of that quantile
   * is raised to half of the quantile.
   */
  private static final double SIGMA_FLOOR_QUANTILE = 0.1;

  /** Sorts the epochs by time. Of epochs with equal times, the first in the file is kept. */
  public static Track of(
      String name, List<Fix> inFileOrder, boolean geodetic, @Nullable Integer week) {
    List<Fix> fixes = new ArrayList<>();
    for (Fix fix : inFileOrder.stream().sorted(Comparator.comparingDouble(Fix::time)).toList()) {
      if (fixes.isEmpty() || fix.time() > fixes.get(fixes.size() - 1).time()) {
        fixes.add(fix);
      }
    }
    long unsorted =
        IntStream.range(1, inFileOrder.size())
            .filter(i -> inFileOrder.get(i).time() < inFileOrder.get(i - 1).time())
            .count();
    return new Track(
        name, fixes, geodetic, week, (int) unsorted, inFileOrder.size() - fixes.size());
  }

  public Track with(List<Fix> others, boolean areGeodetic) {
    return new Track(name, others, areGeodetic, week, unsorted, repeated);
  }

  /** Returns the epochs within a time span. */
  public Track during(Span span) {
    return with(fixes.stream().filter(fix -> span.contains(fix.time())).toList(), geodetic);
  }

  /** Returns this track on another track's clock. Their time spans must overlap. */
  public Track onClockOf(Track other) {
    ClockAlignment clock = ClockAlignment.of(name, timeline().times(), other, 0);
    return new Track(
        name,
        fixes.stream().map(fix -> fix.at(clock.apply(fix.time()))).toList(),
        geodetic,
        other.week,
        unsorted,
        repeated);
  }

  /** Returns this geodetic track in a local frame, in metres. */
  public Track in(TangentFrame frame) {
    return with(fixes.stream().map(fix -> fix.at(frame.toLocal(fix.geodetic()))).toList(), false);
  }

  /** Returns the place of the middle epoch of a geodetic track. */
  public Geodetic middle() {
    return fixes.get(fixes.size() / 2).geodetic();
  }

  public Timeline timeline() {
    return new Timeline(fixes.stream().mapToDouble(Fix::time).toArray());
  }

  public boolean hasAttitude() {
    return fixes.stream().allMatch(fix -> fix.attitude() != null);
  }

  /** Returns one coordinate of every epoch: 0 for x, 1 for y, 2 for z. */
  public double[] axis(int axis) {
    return fixes.stream().mapToDouble(fix -> fix.position().get(axis)).toArray();
  }

  /**
   * Returns the stated sigmas of an axis, or null if most epochs lack one. Epochs without one get
   * the largest stated sigma.
   */
  public double @Nullable [] sigmas(int axis) {
    double[] sigmas =
        fixes.stream()
            .mapToDouble(fix -> fix.sigma() == null ? 0 : fix.sigma().get(axis))
            .toArray();
    double[] stated = Arrays.stream(sigmas).filter(sigma -> sigma > 0).toArray();
    if (2 * stated.length <= sigmas.length) {
      return null;
    }
    double largest = Span.of(stated).to();
    // RTKLIB sometimes states a near-zero sigma, and one such epoch would outweigh all others.
    double least = Quantiles.of(stated, SIGMA_FLOOR_QUANTILE) / 2;
    return Arrays.stream(sigmas)
        .map(sigma -> sigma > 0 ? Math.max(least, sigma) : largest)
        .toArray();
  }
}
