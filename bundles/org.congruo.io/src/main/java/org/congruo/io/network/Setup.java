package org.congruo.io.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.Angles;
import org.congruo.core.network.spatial.Observed;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;

/**
 * The readings of one total-station set-up. Faces and sets are averaged to one direction, zenith
 * angle and distance per target.
 */
final class Setup {
  /** Largest plausible disagreement between the two faces of an instrument, in radians. */
  private static final double MAX_FACE_ERROR_RADIANS = Math.toRadians(0.05);

  /**
   * Repeated readings that spread over more than this many standard deviations get a blunder
   * warning.
   */
  private static final double MAX_SPREAD_SIGMAS = 10;

  static final List<Observed.Kind> KINDS =
      List.of(
          Observed.Kind.DIRECTION,
          Observed.Kind.ZENITH,
          Observed.Kind.SLOPE_DISTANCE,
          Observed.Kind.DISTANCE);

  private final SpatialBuilder network;
  private final String name;
  private final List<Reading> readings = new ArrayList<>();
  private final Set<String> inSet = new HashSet<>();
  private int sets;
  private String lastSighting = "";

  /**
   * A reading in metres or radians. The value is NaN for a planned observation, and the sigma is
   * NaN if none is stated.
   */
  record Value(double value, double sigma) {}

  private record Reading(
      SpatialBuilder.Sight sight, int set, boolean secondFace, Map<Observed.Kind, Value> values) {
    double of(Observed.Kind kind) {
      Value one = values.get(kind);
      double value = one == null ? Double.NaN : one.value();
      return !secondFace || !kind.isAngle()
          ? value
          : kind == Observed.Kind.ZENITH ? 2 * Math.PI - value : value - Math.PI;
    }
  }

  /** Creates an instrument set-up. No other set-up in the network may have the same name. */
  Setup(SpatialBuilder network, String name) {
    this.network = network;
    this.name = name;
  }

  /**
   * Adds the readings of one sighting. A new set starts when a target recurs in the same face,
   * unless it directly repeats the previous sighting.
   */
  void add(SpatialBuilder.Sight sight, Map<Observed.Kind, Value> values) {
    Reading plain = new Reading(sight, sets, false, values);
    double zenith = plain.of(Observed.Kind.ZENITH);
    boolean secondFace =
        Double.isNaN(zenith)
            ? readings.stream()
                .filter(one -> one.set() == sets && one.sight().to().equals(sight.to()))
                .anyMatch(
                    one ->
                        Math.abs(
                                Angles.wrapped(
                                    plain.of(Observed.Kind.DIRECTION)
                                        - one.of(Observed.Kind.DIRECTION)
                                        - Math.PI))
                            < MAX_FACE_ERROR_RADIANS)
            : zenith > Math.PI;
    String sighting = secondFace + sight.to();
    if (values.containsKey(Observed.Kind.DIRECTION)) {
      if (!sighting.equals(lastSighting) && inSet.contains(sighting)) {
        endSet();
      }
      inSet.add(sighting);
      lastSighting = sighting;
    }
    readings.add(new Reading(sight, sets, secondFace, values));
  }

  void endSet() {
    sets++;
    inSet.clear();
  }

  /** Adds the mean of each target's readings to the network, as one observation. */
  void finish() {
    for (Observed.Kind kind : KINDS) {
      double faceError = kind.isAngle() ? faceError(kind) : 0;
      Map<SpatialBuilder.Sight, List<Value>> means = new LinkedHashMap<>();
      groupsOf(kind, Reading::set, readings)
          .forEach(
              (set, inThisSet) -> {
                Map<SpatialBuilder.Sight, Value> own = new LinkedHashMap<>();
                groupsOf(kind, one -> keyOf(kind, one.sight(), ""), inThisSet)
                    .forEach((sight, faces) -> own.put(sight, meanOfFaces(kind, faces, faceError)));
                addSet(kind, set, own, means);
              });
      means.forEach(
          (sight, values) -> {
            double[] all = values.stream().mapToDouble(Value::value).toArray();
            double mean = mean(kind, all);
            double stated =
                values.stream()
                    .mapToDouble(Value::sigma)
                    .filter(Double::isFinite)
                    .max()
                    .orElseGet(
                        () ->
                            network.usualSigma(
                                kind, Double.isNaN(mean) ? network.lengthOf(sight) : mean));
            warnOfSpread(kind, sight, all, MAX_SPREAD_SIGMAS * stated);
            // Divide an angle's sigma by the square root of the number of sets. A distance keeps
            // its sigma, since its errors are the same in every set.
            network.observe(
                kind,
                sight,
                mean,
                Vector3.ZERO,
                kind.isAngle() ? stated / Math.sqrt(all.length) : stated);
          });
    }
    readings.clear();
  }

  /**
   * Adds one set's values to {@code means}. The horizontal circle may be shifted between sets, so
   * directions are first oriented onto the earlier sets by their common targets.
   */
  private void addSet(
      Observed.Kind kind,
      int set,
      Map<SpatialBuilder.Sight, Value> own,
      Map<SpatialBuilder.Sight, List<Value>> means) {
    if (kind != Observed.Kind.DIRECTION) {
      own.forEach(
          (sight, value) -> means.computeIfAbsent(sight, added -> new ArrayList<>()).add(value));
      return;
    }
    String circle =
        means.keySet().stream()
            .filter(sight -> own.containsKey(keyOf(kind, sight, "")))
            .map(SpatialBuilder.Sight::back)
            .findFirst()
            .orElse(name + " " + set);
    double[] turns =
        own.entrySet().stream()
            .flatMapToDouble(
                one ->
                    means.getOrDefault(keyOf(kind, one.getKey(), circle), List.of()).stream()
                        .mapToDouble(before -> before.value() - one.getValue().value()))
            .toArray();
    if (own.size() > 1 || turns.length == 0) {
      double turn = turns.length == 0 ? 0 : mean(kind, turns);
      own.forEach(
          (sight, value) ->
              means
                  .computeIfAbsent(keyOf(kind, sight, circle), added -> new ArrayList<>())
                  .add(new Value(value.value() + turn, value.sigma())));
    }
  }

  private static SpatialBuilder.Sight keyOf(
      Observed.Kind kind, SpatialBuilder.Sight sight, String circle) {
    return kind == Observed.Kind.DIRECTION || kind == Observed.Kind.DISTANCE
        ? new SpatialBuilder.Sight(sight.from(), sight.to(), circle, 0, 0)
        : sight;
  }

  private Value meanOfFaces(Observed.Kind kind, List<Reading> faces, double faceError) {
    double[] values =
        faces.stream()
            .mapToDouble(one -> one.of(kind) + (one.secondFace() ? faceError : -faceError))
            .toArray();
    double sigma =
        faces.stream()
            .mapToDouble(one -> one.values().getOrDefault(kind, new Value(0, 0)).sigma())
            .max()
            .orElseThrow();
    warnOfSpread(
        kind,
        faces.get(0).sight(),
        values,
        kind.isAngle()
            ? MAX_FACE_ERROR_RADIANS
            : MAX_SPREAD_SIGMAS
                * (Double.isNaN(sigma) ? network.usualSigma(kind, values[0]) : sigma));
    return new Value(mean(kind, values), sigma);
  }

  /** Returns the collimation or vertical index error, which corrects single-face readings. */
  private double faceError(Observed.Kind kind) {
    double[] halves =
        groupsOf(kind, one -> List.of(one.set(), one.sight()), readings).values().stream()
            .flatMapToDouble(
                pair ->
                    pair.stream()
                        .filter(one -> !one.secondFace())
                        .limit(1)
                        .flatMapToDouble(
                            first ->
                                pair.stream()
                                    .filter(Reading::secondFace)
                                    .mapToDouble(
                                        second ->
                                            Angles.wrapped(first.of(kind) - second.of(kind)) / 2)))
            .filter(Double::isFinite)
            .toArray();
    return halves.length == 0 ? 0 : Quantiles.median(halves);
  }

  private void warnOfSpread(
      Observed.Kind kind, SpatialBuilder.Sight sight, double[] values, double limit) {
    DoubleSummaryStatistics offsets = offsets(kind, values).summaryStatistics();
    double spread = offsets.getMax() - offsets.getMin();
    if (spread > limit) {
      network.note(
          Notice.serious(
              "the readings of the "
                  + kind.inWords()
                  + " "
                  + sight.from()
                  + " to "
                  + sight.to()
                  + " differ by "
                  + (kind.isAngle()
                      ? Numbers.significant(spread / AngleText.ARC_SECOND, 3) + "\""
                      : Numbers.length(spread))
                  + ", and their mean was used. Remove the wrong one."));
    }
  }

  private static <K> Map<K, List<Reading>> groupsOf(
      Observed.Kind kind, Function<Reading, K> key, List<Reading> among) {
    return among.stream()
        .filter(one -> one.values().containsKey(kind))
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  private static double mean(Observed.Kind kind, double[] values) {
    return values[0] + offsets(kind, values).average().orElseThrow();
  }

  private static DoubleStream offsets(Observed.Kind kind, double[] values) {
    return Arrays.stream(values)
        .map(value -> kind.isAngle() ? Angles.wrapped(value - values[0]) : value - values[0]);
  }
}
