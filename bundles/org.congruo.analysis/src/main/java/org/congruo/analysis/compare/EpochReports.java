package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.Handful;
import org.congruo.analysis.internal.pipeline.Pipeline;
import org.congruo.analysis.internal.pipeline.Workshop;
import org.congruo.core.Progress;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.FrameMatrix;

/**
 * The report of each later epoch: from the cache where it is there, else computed.
 *
 * @param computed the names of the epochs that were not in the cache
 * @param parts the pipeline, if its blocks are to write the rows
 */
record EpochReports(List<EpochReport> all, List<String> computed, Optional<Pipeline> parts) {
  /** The patch size that a later epoch and the reference call for. */
  record Cell(double metres) {}

  /** Compares all epochs of a survey that is read tile by tile. */
  static EpochReports ofTiles(
      CompareSettings settings, LongPredicate inParts, Workshop shop, Progress progress) {
    int count = settings.epochs().size() - 1;
    try (Comparison comparison =
        Comparison.ofTiles(
            settings, new Comparison.Purpose(count > 1, inParts), shop, progress.part(0, 0.25))) {
      return new EpochReports(
          IntStream.range(0, count)
              .mapToObj(
                  i ->
                      comparison.report(
                          i + 1,
                          progress.part(0.25, 1).part((double) i / count, (i + 1.0) / count)))
              .toList(),
          settings.epochs().stream().skip(1).map(EpochFiles::name).toList(),
          comparison.inParts());
    }
  }

  /** Reads on this machine those epochs that the cache lacks, and compares them. */
  static EpochReports of(
      CompareSettings settings,
      EpochCache cache,
      LongPredicate inParts,
      Workshop shop,
      Progress progress) {
    Workers workers = shop.workers();
    SpillSpace spillSpace = shop.spillSpace();
    List<Integer> later = IntStream.range(1, settings.epochs().size()).boxed().toList();
    Double given = settings.cell();
    Map<Integer, Double> cells = new HashMap<>();
    List<Integer> numbers = new ArrayList<>(List.of(0));
    EpochSet set = null;
    if (given == null) {
      later.forEach(
          epoch ->
              cache.get(epoch, 0, Cell.class).ifPresent(cell -> cells.put(epoch, cell.metres())));
      later.stream().filter(epoch -> !cells.containsKey(epoch)).forEach(numbers::add);
      if (numbers.size() > 1) {
        set = load(settings, numbers, spillSpace, progress.part(0, 0.2));
        StoredScan first = set.epochs().get(0);
        boolean design = set.formOf(0) instanceof EpochForm.Triangles;
        List<Double> found =
            workers.map(
                set.epochs(),
                epoch -> design && epoch.equals(first) ? 0 : DefaultCell.of(epoch.points()),
                "Choosing the patch size",
                progress.part(0.2, 0.22));
        for (int i = 1; i < numbers.size(); i++) {
          Cell both = new Cell(Math.max(found.get(0), found.get(i)));
          cells.put(numbers.get(i), both.metres());
          cache.put(numbers.get(i), 0, both);
        }
      }
    }
    double cell = given != null ? given : Collections.max(cells.values());
    Map<Integer, EpochReport> reports = new TreeMap<>();
    later.forEach(
        epoch ->
            cache
                .get(epoch, cell, EpochReport.class)
                .filter(report -> !report.fitsOnlyAPair() || later.size() == 1)
                .ifPresent(report -> reports.put(epoch, report)));
    List<Integer> missing = later.stream().filter(epoch -> !reports.containsKey(epoch)).toList();
    Optional<Pipeline> parts = Optional.empty();
    if (!missing.isEmpty()) {
      if (set == null || !numbers.containsAll(missing)) {
        numbers = Stream.concat(Stream.of(0), missing.stream()).toList();
        set = load(settings, numbers, spillSpace, progress.part(set == null ? 0 : 0.22, 0.22));
      }
      // What the cache holds was written whole, and so is what joins it.
      Comparison.Purpose purpose =
          new Comparison.Purpose(
              later.size() > 1 || cache.keeps(), reports.isEmpty() ? inParts : rows -> false);
      double share = 0.75 / missing.size();
      try (Comparison comparison =
          Comparison.of(settings, set, cell, purpose, shop, progress.part(0.22, 0.25))) {
        parts = comparison.inParts();
        for (int i = 0; i < missing.size(); i++) {
          int epoch = missing.get(i);
          EpochReport report =
              comparison.report(
                  numbers.indexOf(epoch), progress.part(0.25 + i * share, 0.25 + (i + 1) * share));
          if (parts.isEmpty()) {
            cache.put(epoch, cell, report);
          }
          reports.put(epoch, report);
        }
      }
    }
    return new EpochReports(
        List.copyOf(reports.values()),
        missing.stream().map(epoch -> settings.epochs().get(epoch).name()).toList(),
        parts);
  }

  @SuppressWarnings("deprecation")
  private static EpochSet load(
      CompareSettings settings, List<Integer> numbers, SpillSpace spillSpace, Progress progress) {
    NoiseSettings noise = settings.noise();
    EpochSet read =
        EpochSet.read(
            numbers.stream().map(settings.epochs()::get).toList(),
            numbers.stream()
                .filter(epoch -> epoch > 0 && !settings.matrices().isEmpty())
                .map(epoch -> FrameMatrix.read(settings.matrices().get(epoch - 1)))
                .toList(),
            settings.reading(),
            noise.withStations(numbers.stream().map(noise::stationsOf).toList()),
            settings.ground().adjuster(settings.epochs().size(), new Workers(settings.threads())),
            spillSpace,
            new Workers(settings.threads()),
            progress.part(0, 0.65));
    if (settings.cell() == null) {
      Handful.refuse(read);
    }
    return read.marked(
        settings.ground().keepVegetation(),
        settings.ground().bare(),
        settings.reading(),
        new Workers(settings.threads()),
        progress.part(0.65, 1));
  }
}
