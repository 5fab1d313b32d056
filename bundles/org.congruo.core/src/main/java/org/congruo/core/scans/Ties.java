package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;

/**
 * Finds the {@link Tie}s between an epoch's overlapping scans. In each voxel, every scan is tied to
 * the scan with the most points there.
 */
public final class Ties {
  /** Minimum ties for a scan to be adjusted; with fewer, an outlier is undetectable. */
  static final int MIN_PER_SCAN = 12;

  /** Quantile of the ties' variances taken as the noise on smooth ground. */
  private static final double NOISE_QUANTILE = 0.4;

  private Ties() {}

  /**
   * The stable ground of an already adjusted reference epoch. The scans of a later epoch may be
   * tied to this ground.
   *
   * @param declared true if the user declared the ground stable, false if it is only assumed stable
   */
  public record Reference(List<Visit> visits, Predicate<Vector3> stable, boolean declared) {
    public static final Reference NONE = new Reference(List.of(), place -> false, false);

    /**
     * Returns whether a scan may be tied to the reference. Static scans never are, and flight lines
     * only on ground declared stable, because their corrections could absorb real movement.
     */
    public boolean holds(Scan scan) {
      return scan.moves() && (declared || !scan.isAirborne());
    }
  }

  static List<Tie> of(ScanList list, Reference reference, Predicate<Vector3> usable, double cell) {
    Map<Long, List<Tie.Sight>> before = new HashMap<>();
    reference
        .visits()
        .forEach(
            visit ->
                before
                    .computeIfAbsent(visit.key(), unused -> new ArrayList<>(2))
                    .add(new Tie.Sight(Tie.REFERENCE, visit)));
    List<Tie.Match> matches = new ArrayList<>();
    Predicate<Tie.Sight> isEarlier =
        sight -> sight.scan() == Tie.REFERENCE || list.scans().get(sight.scan()).ofReference();
    sightsOf(list)
        .forEach(
            (key, all) -> {
              Vector3 place = all.get(0).visit().centre();
              all.addAll(before.getOrDefault(key, List.of()));
              if (all.size() > 1 && usable.test(place)) {
                all.sort(Comparator.comparingInt(sight -> -sight.visit().count()));
                List<Tie.Sight> earlier = all.stream().filter(isEarlier).toList();
                List<Tie.Sight> sights = all.stream().filter(isEarlier.negate()).toList();
                sights.stream()
                    .skip(1)
                    .forEach(
                        other -> Tie.Match.of(other, sights.get(0), cell).ifPresent(matches::add));

                if (!earlier.isEmpty() && reference.stable().test(place)) {
                  sights.stream()
                      .filter(sight -> reference.holds(list.scans().get(sight.scan())))
                      .flatMap(
                          sight ->
                              earlier.stream()
                                  .flatMap(other -> Tie.Match.of(sight, other, cell).stream()))
                      .max(
                          Comparator.comparingInt(
                              match ->
                                  Math.min(
                                      match.first().visit().count(),
                                      match.second().visit().count())))
                      .ifPresent(matches::add);
                }
              }
            });
    if (matches.isEmpty()) {
      return List.of();
    }
    double noise =
        Quantiles.of(matches.stream().mapToDouble(Tie.Match::variance).toArray(), NOISE_QUANTILE);
    int[] counts = new int[list.scans().size() + 1];
    matches.forEach(
        match ->
            Stream.of(match.first(), match.second()).forEach(sight -> counts[sight.scan() + 1]++));
    return matches.stream()
        .filter(
            match ->
                Math.min(counts[match.first().scan() + 1], counts[match.second().scan() + 1])
                    >= MIN_PER_SCAN)
        .map(match -> match.under(noise, isEarlier.test(match.second())))
        .toList();
  }

  /**
   * Returns each voxel's point summaries by scan. Those of one scan are merged if it is static, or
   * if they are close in time.
   */
  private static Map<Long, List<Tie.Sight>> sightsOf(ScanList list) {
    Map<Long, List<Tie.Sight>> cubes = new LinkedHashMap<>();
    for (int file = 0; file < list.files().size(); file++) {
      for (Visit visit : list.files().get(file).sums().visits()) {
        int scan = list.scanOf(file, visit.source(), visit.time());
        List<Tie.Sight> sights = cubes.computeIfAbsent(visit.key(), unused -> new ArrayList<>(2));
        Visit whole = visit;
        for (Iterator<Tie.Sight> others = sights.iterator(); others.hasNext(); ) {
          Tie.Sight other = others.next();
          Span near = other.visit().times().widened(ScanSums.SAME_VISIT);
          if (other.scan() == scan
              && (!list.scans().get(scan).moves()
                  || (visit.times().from() < near.to() && visit.times().to() > near.from()))) {
            whole = other.visit().plus(whole);
            others.remove();
          }
        }
        sights.add(new Tie.Sight(scan, whole));
      }
    }
    return cubes;
  }
}
