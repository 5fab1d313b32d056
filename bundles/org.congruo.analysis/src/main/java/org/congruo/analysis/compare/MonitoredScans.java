package org.congruo.analysis.compare;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.analysis.internal.series.ListedScan;
import org.congruo.analysis.internal.series.MonitorStore;
import org.congruo.analysis.internal.series.ScanFindings;
import org.congruo.analysis.internal.series.ScanFolder;
import org.congruo.analysis.internal.series.ScanResult;
import org.congruo.analysis.internal.series.SeriesWalk;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.series.Distances;
import org.congruo.core.deformation.series.NewSurface;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Json;
import org.congruo.io.output.ResultCache;
import org.congruo.io.output.StagedOutput;
import org.jspecify.annotations.Nullable;

/**
 * Compares a monitor's scans with one reference scan, reusing results from the {@link MonitorStore}
 * where it has them.
 */
final class MonitoredScans {
  private final CompareSettings settings;
  private final ScanFolder folder;
  private final MonitorStore store;
  private final ListedScan reference;
  private final String referenceKey;
  private final Set<String> computed;
  private MonitorStore.@Nullable Layout layout;

  /** The last scan that was compared, and its report. */
  private Map.@Nullable Entry<ListedScan, EpochReport> last;

  /** A computation that needs an output folder, scratch space and threads. */
  interface Work<T> {
    T run(RunResources resources) throws IOException;
  }

  /**
   * Prepares to compare scans with {@code reference}.
   *
   * @param options the options that affect a scan's result
   * @param computed receives the name of each scan that is computed
   */
  MonitoredScans(
      CompareSettings settings,
      List<String> options,
      ScanFolder folder,
      MonitorStore store,
      ListedScan reference,
      Set<String> computed) {
    this.settings = settings;
    this.folder = folder;
    this.store = store;
    this.reference = reference;
    this.computed = computed;
    referenceKey = ResultCache.key(options, reference.sha256());
    layout =
        store
            .get(layoutName(), in -> Json.read(new GZIPInputStream(in), MonitorStore.Layout.class))
            .orElse(null);
  }

  /** Returns the patch layout; empty until a scan has been compared. */
  Optional<MonitorStore.Layout> layout() {
    return Optional.ofNullable(layout).filter(known -> !known.patches().isEmpty());
  }

  String nameOf(ListedScan scan) {
    return MonitorStore.nameOf("scan", referenceKey, scan.sha256());
  }

  CompareSettings pairOf(ListedScan scan) {
    return settings.with(
        Stream.of(reference, scan)
            .map(one -> new EpochFiles(one.name(), List.of(folder.fileOf(one))))
            .toList(),
        settings.out(),
        settings.scratch(),
        UnaryOperator.identity());
  }

  /**
   * Returns a scan's stored result, computing and storing it first if necessary. If {@code newest}
   * is true, the full report is cached too, because the maps will probably need that report.
   */
  ScanResult.Content contentOf(ListedScan scan, boolean newest, Progress progress) {
    Optional<ScanResult.Content> known =
        store
            .get(nameOf(scan), ScanResult::read)
            .filter(content -> content.findings() == null || layout().isPresent());
    if (known.isPresent() || scan.gone()) {
      return known.orElse(
          new ScanResult.Content(null, "it is gone, and the store has no result of it."));
    }
    requireReference();
    computed.add(scan.name());
    try {
      InputFiles.require(folder.fileOf(scan));
      Require.that(
          !scan.sha256().equals(reference.sha256()), "it is the same file as the reference.");
      EpochReport report =
          inScratchFolder(resources -> reportOf(scan, newest, resources, progress));
      ScanFindings found = report.findings();
      if (folder.isUnchanged(scan)) {
        store.put(
            nameOf(scan),
            out -> ScanResult.write(out, found, report.rows(), report.volumes().regions()));
      }
      return new ScanResult.Content(found, "");
    } catch (BadInputException fault) {
      // An I/O error may be temporary, so it is not stored.
      if (!(fault.getCause() instanceof IOException)
          && folder.isUnchanged(scan)
          && layout().isPresent()) {
        store.put(nameOf(scan), out -> ScanResult.writeRefusal(out, reasonOf(fault)));
      }
      return new ScanResult.Content(null, reasonOf(fault));
    }
  }

  /**
   * Returns a scan's distances from the base scan of a {@link NewSurface}; empty if they are not
   * stored and cannot be measured.
   */
  Optional<Distances> fromBase(
      ListedScan scan,
      ListedScan ofBase,
      NewSurface surface,
      NewSurface.Base base,
      Progress progress) {
    String name = MonitorStore.nameOf("renewed", cutoutOf(ofBase, base), scan.sha256());
    Optional<Distances> known =
        store.get(name, in -> ScanResult.readDistances(in, base.renewed().length));
    if (known.isPresent()
        || scan.gone()
        || reference.gone()
        || settings.ground().patches() != null) {
      return known;
    }
    computed.add(scan.name());
    Optional<Distances> found =
        inScratchFolder(
            resources -> {
              Stages stages = new Stages(progress);
              Progress withReference = stages.add(1);
              Progress withBase = stages.add(1);
              EpochReport report = reportOf(scan, false, resources, withReference);
              return keep(ofBase, surface, base, Stages.weightless(withBase))
                  .flatMap(
                      file ->
                          new Cutouts(settings, report.cell(), surface, resources)
                              .compare(file, pairOf(scan), report, base, withBase));
            });
    store.put(
        name,
        out -> ScanResult.write(out, found.orElse(Distances.untestable(base.renewed().length))));
    return found;
  }

  /**
   * Stores the points of a base scan (see {@link NewSurface}) that later scans are compared with.
   * The user can then delete the base scan from the watched folder. Returns the stored file; empty
   * if the base scan or the reference was deleted before the points were stored.
   */
  Optional<Path> keep(
      ListedScan scan, NewSurface surface, NewSurface.Base base, Progress progress) {
    String name = cutoutOf(scan, base);
    if (!Files.exists(store.place(name)) && !scan.gone() && !reference.gone()) {
      inScratchFolder(
          resources -> {
            EpochReport report = reportOf(scan, false, resources, progress);
            store.putFile(
                name,
                file ->
                    new Cutouts(settings, report.cell(), surface, resources)
                        .write(file, pairOf(scan), report, base, progress));
            return name;
          });
    }
    return Optional.of(store.place(name)).filter(Files::exists);
  }

  /**
   * Returns a scan's full comparison report, using the patches that all scans of the monitor share.
   * The scan's files are recorded as inputs of the job. If {@code kept} is true, the report is
   * cached on disk.
   */
  EpochReport reportOf(ListedScan scan, boolean kept, RunResources resources, Progress progress) {
    if (!kept && last != null && last.getKey().equals(scan)) {
      return last.getValue();
    }
    requireReference();
    CompareSettings pair = pairOf(scan);
    pair.files().all().forEach(InputFiles::require);
    if (layout == null) {
      layout =
          new MonitorStore.Layout(
              settings.cell() != null
                  ? settings.cell()
                  : EpochReports.cellOfReference(pair, resources, Stages.weightless(progress)),
              List.of());
      computed.add(reference.name());
    }
    pair = pair.withCell(layout.cell());
    EpochCache cache =
        new EpochCache(
            pair, resources.output().inputs(), kept ? store.folder().resolve("newest") : null);
    EpochReport report =
        EpochReports.of(
                pair,
                cache,
                new Comparison.Purpose(true, false, rows -> false),
                resources,
                progress)
            .all()
            .get(0);
    if (layout.patches().isEmpty()) {
      MonitorStore.Layout first =
          new MonitorStore.Layout(
              layout.cell(), report.rows().stream().map(PatchResult::patch).toList());
      store.put(layoutName(), out -> Json.write(first, new GZIPOutputStream(out)));
      layout = first;
    }
    if (kept && SeriesWalk.isUsable(report.totals().answered(), 0)) {
      cache.prune();
    }
    last = Map.entry(scan, report.on(layout.patches()));
    return last.getValue();
  }

  /** Runs work in a scratch folder, without recording its files as inputs. */
  private <T> T inScratchFolder(Work<T> work) {
    return InputRecord.unrecorded(
        () -> {
          try (StagedOutput scratch = StagedOutput.into(store.folder());
              DiskSpillSpace spillSpace =
                  new DiskSpillSpace(
                      Objects.requireNonNullElse(settings.scratch(), store.folder()))) {
            return work.run(
                new RunResources(
                    scratch,
                    null,
                    settings.scratch(),
                    spillSpace,
                    new Workers(settings.threads())));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private void requireReference() {
    Require.that(
        !reference.gone(),
        "The reference "
            + folder.fileOf(reference)
            + " is gone, and every new scan is compared with it. Put it back.");
  }

  private String reasonOf(BadInputException fault) {
    return String.valueOf(fault.getMessage()).replace(folder.folder() + File.separator, "");
  }

  private String cutoutOf(ListedScan scan, NewSurface.Base base) {
    return MonitorStore.nameOf("laz", referenceKey, scan.sha256(), Arrays.hashCode(base.renewed()));
  }

  private String layoutName() {
    return MonitorStore.nameOf("patches", referenceKey);
  }
}
