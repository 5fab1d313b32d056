package org.congruo.analysis.internal.series;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchSeries;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Distances;
import org.congruo.core.deformation.series.EventSearch;
import org.congruo.core.deformation.series.History;
import org.congruo.core.deformation.series.NewSurface;
import org.congruo.core.deformation.series.Velocities;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.render.report.PlainAnswer;
import org.jspecify.annotations.Nullable;

/** Accumulates the later epochs of a series in order, then derives its events and velocities. */
public final class SeriesWalk {
  /**
   * A scan is unusable if its tested share of the scene is below this fraction of the best earlier
   * scan's.
   */
  private static final double MIN_COVERAGE_RATIO = 1 / 3.0;

  /** A scan is unusable if less than this fraction of the scene could be tested. */
  private static final double MIN_COVERAGE = 0.02;

  private final List<Patch> patches;
  private final double cell;
  private final NewSurface surface;
  private final Distances nothing;
  private final double[] dof;
  private final List<Chronicle.Visit> visits = new ArrayList<>();
  private final List<Distances> later = new ArrayList<>();
  private final List<List<Region>> regions = new ArrayList<>();
  private final List<ChangedObject> objects = new ArrayList<>();

  /**
   * An epoch's name and time.
   *
   * @param time the years since the reference epoch; the epoch's index if the epochs have no dates
   */
  public record When(String name, @Nullable Instant date, double time) {
    /** Creates the entry of one epoch, given the dates of all epochs or an empty list. */
    public static When of(String name, List<Instant> dates, int epoch) {
      return dates.isEmpty()
          ? new When(name, null, epoch)
          : new When(
              name,
              dates.get(epoch),
              (double) Duration.between(dates.get(0), dates.get(epoch)).toMillis()
                  / 1000
                  / (Chronicle.DAYS_PER_YEAR * 86_400));
    }
  }

  /**
   * The result of a time series: each patch's distances over time, the events, and each patch's
   * velocity.
   */
  public record Result(History history, Chronicle chronicle, List<PatchSeries> series) {}

  public SeriesWalk(List<Patch> patches, double cell, When reference) {
    this.patches = patches;
    this.cell = cell;
    surface = new NewSurface(patches, cell);
    nothing = Distances.untestable(patches.size());
    dof = new double[patches.size()];
    Arrays.fill(dof, Double.POSITIVE_INFINITY);
    visits.add(visit(reference, Double.NaN, null, null));
  }

  /** Returns whether an epoch's tested fraction is sufficient, given the best epoch's. */
  public static boolean isUsable(double answered, double best) {
    return answered >= Math.max(MIN_COVERAGE, MIN_COVERAGE_RATIO * best);
  }

  /**
   * Returns the message for an epoch that was excluded because too little of the scene could be
   * tested.
   */
  public static String blindness(double answered) {
    return "it could test "
        + PlainAnswer.wholePercent(answered)
        + " of the scene, as in fog, rain or snowfall.";
  }

  public NewSurface surface() {
    return surface;
  }

  /**
   * Adds the next epoch, or excludes it if too little of the scene could be tested.
   *
   * @param fromBase measures the patches whose surface was replaced. Their distances are taken from
   *     the latest epoch with a large change (see {@link NewSurface}). The function returns empty
   *     if it cannot measure them.
   */
  public void add(
      When when, ScanFindings found, Function<NewSurface.Base, Optional<Distances>> fromBase) {
    double best = visits.stream().skip(1).mapToDouble(Chronicle.Visit::answered).max().orElse(0);
    if (!isUsable(found.totals().answered(), best)) {
      setAside(when, blindness(found.totals().answered()));
      return;
    }
    int epoch = visits.size();
    surface.next(epoch, found.distances(), surface.base().flatMap(fromBase));
    Arrays.setAll(dof, patch -> Math.min(dof[patch], found.dof()[patch]));
    visits.add(visit(when, found.totals().answered(), found.totals().volumes(), null));
    later.add(found.distances());
    regions.add(found.totals().regions());
    found
        .totals()
        .objects()
        .forEach(one -> objects.add(one.numbered(epoch, one.number(), one.partner())));
  }

  public void setAside(When when, String reason) {
    visits.add(visit(when, 0, null, reason));
    later.add(nothing);
    regions.add(List.of());
  }

  /**
   * Finds the events and velocities.
   *
   * @param inScene the number of patches in the whole scene, for the multiple-testing correction
   * @param family the velocity p-values of the whole scene, which the correction needs if this
   *     series covers only a sample of the patches
   */
  public Result finish(
      TestRule rule, long inScene, BinnedPValues family, Workers workers, Progress progress) {
    Stages stages = new Stages(progress);
    Progress segmenting = stages.add(3);
    Progress findingEvents = stages.add(2);
    EventSearch search =
        EventSearch.of(
            new History(visits.stream().mapToDouble(Chronicle.Visit::time).toArray(), later),
            rule.alpha(),
            inScene,
            workers,
            segmenting);
    return new Result(
        search.history(),
        new Chronicle(
            List.copyOf(visits), search.events(patches, cell, regions, objects, findingEvents)),
        Velocities.of(search, patches, dof, rule, family, workers));
  }

  /** Returns warnings about the epochs set aside, with similar ones merged. */
  public static List<Notice> aboutSetAside(Chronicle chronicle) {
    List<Chronicle.Visit> unusable =
        chronicle.epochs().stream().filter(visit -> visit.setAside() != null).toList();
    int named = 10;
    return Stream.concat(
            unusable.stream()
                .skip(Math.max(0, unusable.size() - named))
                .map(
                    visit ->
                        Notice.caution("untestable, and set aside: " + visit.setAside())
                            .about(visit.name())),
            Stream.of(
                    Notice.caution(
                        Numbers.count(unusable.size() - named)
                            + " earlier scans were set aside too. epochs.csv names them."))
                .filter(unused -> unusable.size() > named))
        .toList();
  }

  private static Chronicle.Visit visit(
      When when, double answered, @Nullable VolumeTotals volumes, @Nullable String setAside) {
    return new Chronicle.Visit(
        when.name(),
        when.date() == null ? null : when.date().toString(),
        when.time(),
        answered,
        volumes,
        setAside);
  }
}
