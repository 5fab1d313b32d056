package org.congruo.analysis.internal.series;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;

/**
 * The scans of a folder in the order of time.
 *
 * @param dates one for each, or none
 * @param warnings about scans that could not be ordered
 */
public record Schedule(List<ListedScan> scans, List<Instant> dates, List<Notice> warnings) {
  /**
   * Puts scans in time order.
   *
   * @param all the scans, sorted by name
   * @param given the user's date for each scan; empty to use the scans' own dates
   */
  public static Schedule of(List<ListedScan> all, List<Instant> given) {
    Require.that(
        given.isEmpty() || given.size() == all.size(),
        Message.of(
            Setting.DATES,
            " has "
                + given.size()
                + " dates for "
                + all.size()
                + " scans. Give one for each in the order of their names, or put the dates into the names."));
    List<Optional<Instant>> dates =
        IntStream.range(0, all.size())
            .mapToObj(
                i ->
                    given.isEmpty()
                        ? Optional.ofNullable(all.get(i).date()).map(Instant::parse)
                        : Optional.of(given.get(i)))
            .toList();
    long known = dates.stream().flatMap(Optional::stream).count();
    // Fall back to name order if at least half of the dates are missing or repeated, as when the
    // scanner's clock restarts with each scan.
    if (2 * known <= all.size()
        || 2 * dates.stream().flatMap(Optional::stream).distinct().count() <= known) {
      return new Schedule(
          all,
          List.of(),
          List.of(
              Notice.caution(
                      "Neither the names nor the GPS times of the scans tell them apart in time, so they are taken in the order of their names, and as evenly spaced.")
                  .withRemedy("Name them like 2025-06-01T1430.laz, or give {}.", Setting.DATES)));
    }
    NavigableMap<Instant, ListedScan> byDate = new TreeMap<>();
    List<Notice> warnings = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      ListedScan scan = all.get(i);
      ListedScan other = dates.get(i).map(date -> byDate.putIfAbsent(date, scan)).orElse(null);
      if (dates.get(i).isEmpty() || other != null) {
        warnings.add(
            Notice.caution(
                    "it was set aside, since it has "
                        + (other == null ? "no date" : "the date of " + other.name())
                        + ". Put its date and time into its name.")
                .about(scan.name()));
      }
    }
    return new Schedule(List.copyOf(byDate.values()), List.copyOf(byDate.keySet()), warnings);
  }

  /**
   * Returns the schedule starting at index {@code first}, the reference, with a warning for each
   * earlier scan.
   */
  public Schedule from(int first) {
    return new Schedule(
        scans.subList(first, scans.size()),
        dates.isEmpty() ? dates : dates.subList(first, dates.size()),
        Stream.concat(
                warnings.stream(),
                scans.stream()
                    .limit(first)
                    .map(
                        scan ->
                            Notice.caution(
                                    "it was set aside, since it cannot serve as the reference: it is unreadable or tests too little, or scans were archived, which fixes the reference.")
                                .about(scan.name())))
            .toList());
  }

  public SeriesWalk.When when(int epoch) {
    return SeriesWalk.When.of(scans.get(epoch).name(), dates, epoch);
  }
}
