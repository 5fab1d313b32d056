package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.deformation.alignment.GroundAlignment;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Workers;
import org.congruo.io.storage.PlanBox;
import org.jspecify.annotations.Nullable;

/**
 * The points of one block, read and sorted when a stage first asks for them. It holds the
 * reference, which is prepared once, and one later epoch at a time.
 */
final class BlockPoints implements AutoCloseable {
  /** Gives the points of an epoch. */
  interface Source {
    /** Returns at least those in some squares; nothing if there are none. */
    Optional<StoredScan> read(Pass pass, PlanBox box, Consumer<Notice> warn, Progress progress);

    /** Returns whether what it gives for an epoch must outlast the sorting. */
    boolean isNeededAgain(int epoch);
  }

  private record Sorted(Pass pass, Optional<VoxelStore> store, List<Notice> warnings) {}

  private final Survey survey;
  private final Plot plot;
  private final Source source;
  private final Workers workers;

  /** The reference at 0, and the later epoch at 1. Each is sorted under its own lock. */
  private final List<AtomicReference<Sorted>> sorted =
      List.of(new AtomicReference<>(), new AtomicReference<>());

  private @Nullable EpochComparison comparison;

  BlockPoints(Survey survey, Plot plot, Source source, Workers workers) {
    this.survey = survey;
    this.plot = plot;
    this.source = source;
    this.workers = workers;
  }

  /** Returns the points of other ground, from the same source. */
  BlockPoints over(Plot window) {
    return new BlockPoints(survey, window, source, workers);
  }

  /** Sorts both epochs side by side, and lays out the patches; nothing without a reference. */
  Optional<EpochComparison> comparison(Pass pass, Progress progress) {
    SharedProgress sorting = new SharedProgress(progress.part(0, 0.4), 2);
    workers.run(() -> store(Pass.REFERENCE, sorting.of(0)), () -> store(pass, sorting.of(1)));
    if (comparison == null) {
      comparison =
          store(Pass.REFERENCE, progress)
              .map(
                  reference ->
                      new EpochComparison(
                          reference,
                          survey.plan(),
                          plot.scope(survey),
                          workers,
                          progress.part(0.4, 1)))
              .orElse(null);
    }
    return Optional.ofNullable(comparison);
  }

  Optional<VoxelStore> store(Pass pass, Progress progress) {
    AtomicReference<Sorted> held = sorted.get(Math.min(1, pass.epoch()));
    synchronized (held) {
      Sorted last = held.get();
      if (last == null || !last.pass().equals(pass)) {
        free(held);
        last = sort(pass, progress);
        held.set(last);
      }
      return last.store();
    }
  }

  /** Returns what was noticed in reading the epochs that it holds. */
  List<Notice> warnings() {
    return sorted.stream()
        .flatMap(held -> Stream.ofNullable(held.get()))
        .flatMap(one -> one.warnings().stream())
        .toList();
  }

  @Override
  public void close() {
    sorted.forEach(BlockPoints::free);
    comparison = null;
  }

  private Sorted sort(Pass pass, Progress progress) {
    List<Notice> warnings = new ArrayList<>();
    double cell = survey.plan().cell();
    Optional<VoxelStore> store =
        source
            .read(pass, plot.extent(survey), warnings::add, progress.part(0, 0))
            .map(
                scan ->
                    GroundAlignment.after(
                        pass.takenOut(), survey.places().stable() == null ? scan : scan.unplaced()))
            .map(
                scan ->
                    source.isNeededAgain(pass.epoch())
                        ? new VoxelStore(scan, cell, progress)
                        : VoxelStore.taking(scan, cell, progress));
    return new Sorted(pass, store, warnings);
  }

  private static void free(AtomicReference<Sorted> held) {
    Optional.ofNullable(held.getAndSet(null)).flatMap(Sorted::store).ifPresent(VoxelStore::close);
  }
}
