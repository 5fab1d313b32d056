package org.congruo.analysis.compare;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.analysis.internal.pipeline.Pipeline;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.analysis.internal.series.SeriesWalk;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;

/**
 * The comparison reports of all later epochs. A report is computed only if the cache lacks it.
 *
 * @param computed the names of the epochs that were not in the cache
 * @param parts the pipeline that will write the result, if it is split into parts
 */
record EpochReports(List<EpochReport> all, List<String> computed, Optional<Pipeline> parts) {
  /**
   * All epochs share one patch size: the largest of their default sizes. Default sizes above this
   * multiple of the median are ignored in that choice.
   */
  private static final double MAX_COARSER = 1.5;

  /**
   * The default patch size for comparing a later epoch with the reference. Each of the two epochs
   * has a default size, and the larger size is used.
   */
  record Cell(double metres) {}

  /** Compares all epochs of a survey that is read tile by tile. */
  static EpochReports ofTiles(
      CompareSettings settings, LongPredicate inParts, RunResources resources, Progress progress) {
    int count = settings.epochs().size() - 1;
    Stages stages = new Stages(progress);
    Progress preparing = stages.add(1);
    Progress comparing = stages.add(3);
    try (Comparison comparison =
        Comparison.ofTiles(
            settings,
            new Comparison.Purpose(count > 1, count == 1, inParts),
            resources,
            preparing)) {
      return new EpochReports(
          IntStream.range(0, count)
              .mapToObj(i -> comparison.report(i + 1, Stages.item(comparing, i, count)))
              .toList(),
          settings.epochs().stream().skip(1).map(EpochFiles::name).toList(),
          comparison.inParts());
    }
  }

  /** Reads and compares, on this machine, the epochs that are not cached. */
  static EpochReports of(
      CompareSettings settings,
      EpochCache cache,
      Comparison.Purpose purpose,
      RunResources resources,
      Progress progress) {
    List<Integer> later = IntStream.range(1, settings.epochs().size()).boxed().toList();
    EpochLoader loader = new EpochLoader(settings, purpose.pair(), resources);
    Stages stages = new Stages(progress);
    Progress loading = stages.add(22);
    Progress preparing = stages.add(3);
    Progress comparing = stages.add(75);
    double cell = settings.cell() != null ? settings.cell() : cellOf(later, cache, loader, loading);
    Map<Integer, EpochReport> reports = new TreeMap<>();
    later.forEach(
        epoch ->
            cache
                .get(epoch, cell, EpochReport.class)
                .filter(report -> !report.fitsOnlyAPair() || purpose.pair())
                .ifPresent(report -> reports.put(epoch, report)));
    List<Integer> missing = later.stream().filter(epoch -> !reports.containsKey(epoch)).toList();
    Optional<Pipeline> parts = Optional.empty();
    Optional<EpochSet> set = loader.load(missing, loading);
    if (set.isPresent()) {
      // A cached report cannot be split into parts. If any report came from the cache, keep the new
      // reports unsplit too.
      Comparison.Purpose own =
          new Comparison.Purpose(
              purpose.series() || cache.keeps(),
              purpose.pair(),
              reports.isEmpty() ? purpose.inParts() : rows -> false);
      try (Comparison comparison =
          Comparison.of(settings, set.get(), cell, own, resources, preparing)) {
        parts = comparison.inParts();
        for (int i = 0; i < missing.size(); i++) {
          int epoch = missing.get(i);
          if (loader.refusals().containsKey(epoch)) {
            continue;
          }
          try {
            EpochReport report =
                comparison.report(loader.placeOf(epoch), Stages.item(comparing, i, missing.size()));
            if (parts.isEmpty()) {
              cache.put(epoch, cell, report);
            }
            reports.put(epoch, report);
          } catch (BadInputException fault) {
            loader.refusals().put(epoch, fault);
          }
        }
      }
    }
    NavigableMap<Integer, BadInputException> refusals = loader.refusals();
    // Fail if no epoch could be compared, or if the result is split into parts, which needs rows
    // for every epoch.
    if (!refusals.isEmpty() && (reports.isEmpty() || parts.isPresent())) {
      throw Objects.requireNonNull(refusals.get(refusals.firstKey()));
    }
    if (parts.isEmpty() && later.size() > 1) {
      refuseSparseEpochs(reports);
    }
    refusals.forEach(
        (epoch, fault) ->
            reports.put(
                epoch,
                reports
                    .values()
                    .iterator()
                    .next()
                    .refusing(
                        Collections.nCopies(
                            settings.epochs().get(epoch).files().size(),
                            new Intake.Content("not used", 0, null, List.of())),
                        String.valueOf(fault.getMessage()))));
    return new EpochReports(
        List.copyOf(reports.values()),
        missing.stream().map(epoch -> settings.epochs().get(epoch).name()).toList(),
        parts);
  }

  /**
   * Marks sparse epochs as not comparable. An epoch is marked if its point density is low and it
   * tests a much smaller fraction of the scene than the best epoch does.
   */
  private static void refuseSparseEpochs(Map<Integer, EpochReport> reports) {
    double best =
        reports.values().stream().mapToDouble(report -> report.totals().answered()).max().orElse(0);
    reports.replaceAll(
        (epoch, report) ->
            SeriesWalk.isUsable(report.totals().answered(), best)
                    || !report.isSparse()
                    || report.totals().answered() == best
                ? report
                : report.refusing(
                    report.files(), SeriesWalk.blindness(report.totals().answered())));
  }

  /** Returns the default patch size in metres, from the reference's points alone. */
  static double cellOfReference(
      CompareSettings settings, RunResources resources, Progress progress) {
    try (PointStore points =
        new EpochLoader(settings, false, resources)
            .read(List.of(0), progress)
            .epochs()
            .get(0)
            .points()) {
      return DefaultCell.of(points);
    }
  }

  private static double cellOf(
      List<Integer> later, EpochCache cache, EpochLoader loader, Progress progress) {
    Map<Integer, Double> cells = new HashMap<>();
    later.forEach(
        epoch ->
            cache.get(epoch, 0, Cell.class).ifPresent(cell -> cells.put(epoch, cell.metres())));
    List<Integer> unknown = later.stream().filter(epoch -> !cells.containsKey(epoch)).toList();
    Stages stages = new Stages(progress);
    Progress loading = stages.add(9);
    Progress choosing = stages.add(1);
    loader
        .load(unknown, loading)
        .ifPresent(
            set -> {
              StoredScan first = set.epochs().get(0);
              boolean design = set.formOf(0) instanceof EpochForm.Triangles;
              List<Double> found =
                  loader
                      .resources()
                      .workers()
                      .map(
                          set.epochs(),
                          epoch ->
                              design && epoch.equals(first) ? 0 : DefaultCell.of(epoch.points()),
                          "Choosing the patch size",
                          choosing);
              for (int epoch : unknown) {
                if (!loader.refusals().containsKey(epoch)) {
                  Cell both = new Cell(Math.max(found.get(0), found.get(loader.placeOf(epoch))));
                  cells.put(epoch, both.metres());
                  cache.put(epoch, 0, both);
                }
              }
            });
    double[] sizes = cells.values().stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return Arrays.stream(sizes)
        .filter(size -> size <= MAX_COARSER * sizes[(sizes.length - 1) / 2])
        .max()
        .orElse(1);
  }
}
