package org.congruo.analysis.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.series.ListedScan;
import org.congruo.analysis.internal.series.MonitorSettings;
import org.congruo.analysis.internal.series.MonitorStore;
import org.congruo.analysis.internal.series.MonitorSummary;
import org.congruo.analysis.internal.series.ScanFindings;
import org.congruo.analysis.internal.series.ScanResult;
import org.congruo.analysis.internal.series.Schedule;
import org.congruo.analysis.internal.series.SeriesWalk;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.file.InputRecord;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a monitor: lists the watched folder, compares the new scans, and writes the result.
 */
final class MonitorRun {
  /** Maximum number of scans tried as the reference. */
  private static final int MAX_REFERENCE_CANDIDATES = 5;

  /** Maximum number of following scans that a candidate reference is checked against. */
  private static final int MAX_CHECK_SCANS = 8;

  /**
   * Minimum file size of the reference, as a fraction of the median size of the following scans.
   */
  private static final double MIN_FILE_SIZE_RATIO = 0.5;

  private final CompareSettings settings;
  private final MonitorSettings monitor;
  private final MonitorStore store;
  private final Set<String> computed = new HashSet<>();
  private final Map<ListedScan, MonitoredScans> byReference = new HashMap<>();
  private final List<String> options;

  /** The result of one pass over the watched folder, with the scans listed in that pass. */
  record Done(
      MonitorSummary summary,
      List<List<String>> table,
      List<Fact> facts,
      List<ListedScan> scans,
      Schedule schedule) {}

  MonitorRun(CompareSettings settings, MonitorSettings monitor, MonitorStore store) {
    this.settings = settings;
    this.monitor = monitor;
    this.store = store;
    options = monitor.options().get();
  }

  Done run(Progress progress) throws IOException {
    MonitorStore.Index index = store.index();
    Stages stages = new Stages(progress);
    Progress listing = stages.add(1);
    Progress comparing = stages.add(15);
    Progress findingEvents = stages.add(1);
    Progress writing = stages.add(3);
    List<ListedScan> scans =
        InputRecord.unrecorded(
            () ->
                monitor
                    .folder()
                    .update(index.scans(), settings.reading(), monitor.watching(), listing));
    Require.that(
        !scans.isEmpty() || monitor.watching(),
        monitor.folder().folder()
            + " holds no LAS, LAZ, E57, PLY, PCD, PTX, PTS, XYZ, TIF or ASC files. Name the folder of the scans. Scans in text files must end in .xyz, since .csv and .txt files are taken for tables.");
    boolean someGone = scans.stream().anyMatch(ListedScan::gone);
    Require.that(
        !someGone || options.equals(index.options()),
        Message.of(
            "The store of "
                + settings.out()
                + " was made with other options ("
                + String.join(" ", index.options())
                + "), and holds scans that have left the folder. Give those options again, or choose another ",
            Setting.OUT,
            "."));
    store.keep(options, index.reference(), scans);
    Schedule all = Schedule.of(scans, monitor.dates());
    monitor.alarms().requireFor(all);
    Schedule schedule =
        all.from(referenceIn(all.scans(), someGone ? index.reference() : null, comparing));
    Optional<SeriesWalk.Result> timeSeries = Optional.empty();
    if (schedule.scans().size() > 1) {
      store.keep(options, schedule.scans().get(0).sha256(), scans);
      timeSeries = Optional.of(walk(schedule, comparing, findingEvents));
    }
    Done done =
        new MonitorFiles(settings, monitor.alarms(), schedule, scans, computed.size())
            .write(
                timeSeries.map(
                    found -> new MonitorFiles.Series(found, against(schedule.scans().get(0)))),
                writing);
    if (!someGone) {
      store.prune();
    }
    return done;
  }

  private MonitoredScans against(ListedScan reference) {
    return byReference.computeIfAbsent(
        reference,
        unused ->
            new MonitoredScans(settings, options, monitor.folder(), store, reference, computed));
  }

  /**
   * Returns the index of the reference scan. A scan with the checksum {@code fixed} is preferred.
   * Otherwise the reference is the first scan that can be compared with at least half of the next
   * few scans, or scan 0 if no candidate qualifies.
   */
  private int referenceIn(List<ListedScan> scans, @Nullable String fixed, Progress progress) {
    return IntStream.range(0, scans.size())
        .filter(i -> scans.get(i).sha256().equals(fixed))
        .findFirst()
        .orElseGet(
            () ->
                IntStream.range(0, Math.min(MAX_REFERENCE_CANDIDATES, scans.size() - 1))
                    .filter(i -> isUsableReference(scans, i, progress))
                    .findFirst()
                    .orElse(0));
  }

  private boolean isUsableReference(List<ListedScan> scans, int candidate, Progress progress) {
    ListedScan reference = scans.get(candidate);
    List<ListedScan> following =
        scans.subList(candidate + 1, Math.min(scans.size(), candidate + 1 + MAX_CHECK_SCANS));
    boolean raster =
        !reference.gone()
            && InputRecord.unrecorded(
                () ->
                    reference.bytes() > 0
                        && CloudReader.isTerrainModel(monitor.folder().fileOf(reference)));
    if (reference.gone()
        || (!raster
            && (double) reference.bytes()
                < MIN_FILE_SIZE_RATIO
                    * Quantiles.median(
                        following.stream().mapToDouble(ListedScan::bytes).toArray()))) {
      return false;
    }
    return following.stream()
            .map(
                scan ->
                    against(reference)
                        .contentOf(
                            scan,
                            scan.equals(scans.get(scans.size() - 1)),
                            ofScan(progress, scans, scans.indexOf(scan)))
                        .findings())
            .filter(found -> found != null && SeriesWalk.isUsable(found.totals().answered(), 0))
            .limit((following.size() + 1) / 2)
            .count()
        == (following.size() + 1) / 2;
  }

  private SeriesWalk.Result walk(Schedule schedule, Progress comparing, Progress findingEvents) {
    List<ListedScan> scans = schedule.scans();
    MonitoredScans compared = against(scans.get(0));
    List<String> reasons = new ArrayList<>();
    for (int epoch = 1; compared.layout().isEmpty(); epoch++) {
      // Fail if no scan could be compared. Wrong options are a likelier cause than a fault in every
      // scan.
      if (epoch == scans.size()) {
        throw new BadInputException(
            "No scan could be compared with "
                + scans.get(0).name()
                + ". "
                + scans.get(1).name()
                + ": "
                + reasons.get(0));
      }
      reasons.add(
          compared
              .contentOf(
                  scans.get(epoch), epoch == scans.size() - 1, ofScan(comparing, scans, epoch))
              .reason());
    }
    MonitorStore.Layout layout = compared.layout().orElseThrow();
    SeriesWalk walk = new SeriesWalk(layout.patches(), layout.cell(), schedule.when(0));
    Set<String> contents = new HashSet<>();
    for (int epoch = 1; epoch < scans.size(); epoch++) {
      ListedScan scan = scans.get(epoch);
      Stages stages = new Stages(ofScan(comparing, scans, epoch));
      Progress withReference = stages.add(4);
      Progress withBase = stages.add(1);
      withReference.step("Reading the store", 0);
      ScanResult.Content content =
          contents.add(scan.sha256())
              ? compared.contentOf(scan, epoch == scans.size() - 1, withReference)
              : new ScanResult.Content(null, "it is the same file as an earlier scan.");
      ScanFindings found = content.findings();
      if (found == null) {
        walk.setAside(schedule.when(epoch), content.reason());
        continue;
      }
      walk.add(
          schedule.when(epoch),
          found,
          base -> compared.fromBase(scan, scans.get(base.epoch()), walk.surface(), base, withBase));
      int now = epoch;
      walk.surface()
          .base()
          .filter(base -> base.epoch() == now)
          .ifPresent(
              base -> compared.keep(scan, walk.surface(), base, Stages.weightless(withBase)));
    }
    return walk.finish(
        settings.rule(),
        layout.patches().size(),
        BinnedPValues.NONE,
        new Workers(settings.threads()),
        findingEvents);
  }

  /**
   * Returns the section of the progress bar for comparing one later scan. The comparison uses this
   * section both during the search for a reference and during the building of the time series.
   */
  private static Progress ofScan(Progress comparing, List<ListedScan> scans, int index) {
    return Stages.labelled(
        Stages.item(comparing, index - 1, scans.size() - 1),
        "Comparing " + scans.get(index).name() + ", scan " + (index + 1) + " of " + scans.size());
  }
}
