package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.internal.cluster.Machine;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.classify.Clutter;
import org.congruo.core.classify.Foliage;
import org.congruo.core.deformation.alignment.GroundAlignment;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.storage.PlanBox;
import org.jspecify.annotations.Nullable;

/**
 * The points of one block, read and sorted into voxels on first use. It holds the reference, which
 * is prepared once, and one later epoch at a time.
 */
final class BlockPoints implements AutoCloseable {
  /** Gives the points of an epoch. */
  interface Source {
    /**
     * Returns the points in a box of {@link BlockGrid} squares, and possibly more; empty if there
     * are none.
     */
    Optional<StoredScan> read(Pass pass, PlanBox box, Consumer<Notice> warn, Progress progress);

    /**
     * Returns whether the epoch's points will be read again, so that sorting into voxels must not
     * close their store.
     */
    boolean isNeededAgain(int epoch);
  }

  /**
   * An epoch sorted into voxels.
   *
   * @param prepare adds the epoch's vegetation and laser beams to the voxels. If the epoch's points
   *     will be read again, the beams are not traced until this function is called.
   */
  private record Sorted(
      Pass pass,
      Optional<VoxelStore> store,
      Function<VoxelStore, PreparedEpoch> prepare,
      List<Notice> warnings) {}

  private final Survey survey;
  private final Plot plot;
  private final Source source;
  private final boolean traces;
  private final Workers workers;

  /**
   * The voxel-sorted reference at index 0 and later epoch at index 1. Each has its own lock, so
   * that they can be sorted in parallel.
   */
  private final List<AtomicReference<Sorted>> sorted =
      List.of(new AtomicReference<>(), new AtomicReference<>());

  private @Nullable EpochComparison comparison;

  /**
   * Creates the holder. {@code traces} says whether to trace the laser beams and count the
   * vegetation, for the occlusion test.
   */
  BlockPoints(Survey survey, Plot plot, Source source, boolean traces, Workers workers) {
    this.traces = traces;
    this.survey = survey;
    this.plot = plot;
    this.source = source;
    this.workers = workers;
  }

  /**
   * Returns a holder for another plan area that reads from the same source, without tracing beams.
   */
  BlockPoints over(Plot window) {
    return new BlockPoints(survey, window, source, false, workers);
  }

  /**
   * Sorts both epochs into voxels in parallel, and lays out the patches on the reference; empty if
   * the block has no reference points.
   */
  Optional<EpochComparison> comparison(Pass pass, Progress progress) {
    Stages stages = new Stages(progress);
    Progress sorting = stages.add(2);
    Progress layingOut = stages.add(3);
    SharedProgress both = new SharedProgress(sorting, 2);
    workers.run(() -> store(Pass.REFERENCE, both.of(0)), () -> store(pass, both.of(1)));
    if (comparison == null) {
      comparison =
          prepared(Pass.REFERENCE, Stages.weightless(layingOut))
              .map(
                  reference ->
                      new EpochComparison(
                          reference, survey.plan(), plot.scope(survey), workers, layingOut))
              .orElse(null);
    }
    return Optional.ofNullable(comparison);
  }

  Optional<VoxelStore> store(Pass pass, Progress progress) {
    return sorted(pass, progress).store();
  }

  Optional<PreparedEpoch> prepared(Pass pass, Progress progress) {
    Sorted own = sorted(pass, progress);
    return own.store().map(own.prepare());
  }

  private Sorted sorted(Pass pass, Progress progress) {
    AtomicReference<Sorted> held = sorted.get(Math.min(1, pass.epoch()));
    synchronized (held) {
      Sorted last = held.get();
      if (last == null || !last.pass().equals(pass)) {
        free(held);
        last = sort(pass, progress);
        held.set(last);
      }
      return last;
    }
  }

  /** Returns the warnings from reading the loaded epochs. */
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
    StoredScan scan =
        source
            .read(pass, plot.extent(survey), warnings::add, Stages.weightless(progress))
            .map(
                read ->
                    GroundAlignment.after(
                        pass.takenOut(), survey.places().stable() == null ? read : read.unplaced()))
            .orElse(null);
    Function<VoxelStore, PreparedEpoch> untraced =
        store -> new PreparedEpoch(store, Foliage.NONE, Visibility.NONE);
    if (scan == null) {
      return new Sorted(pass, Optional.empty(), untraced, warnings);
    }
    double cell = survey.plan().cell();
    boolean marked = survey.scans().marked() && Clutter.isAmong(scan.points());
    if (source.isNeededAgain(pass.epoch())) {
      Progress silent = Machine.silent(progress::isCancelled);
      return new Sorted(
          pass,
          marked
              ? taken(Clutter.copyWithout(scan, Stages.weightless(progress)), progress)
              : Optional.of(new VoxelStore(scan, cell, progress)),
          store -> trace(scan, marked, silent).apply(store),
          warnings);
    }
    Stages stages = new Stages(progress);
    Progress tracing = stages.add(3);
    Progress sorting = stages.add(7);
    Function<VoxelStore, PreparedEpoch> prepare = traces ? trace(scan, marked, tracing) : untraced;
    return new Sorted(
        pass,
        taken(marked ? Clutter.removedFrom(scan, Stages.weightless(sorting)) : scan, sorting),
        prepare,
        warnings);
  }

  /** Sorts points into voxels; empty if none remain, as in a block of only vegetation. */
  private Optional<VoxelStore> taken(StoredScan solid, Progress progress) {
    return solid.points().size() == 0
        ? Optional.empty()
        : Optional.of(VoxelStore.taking(solid, survey.plan().cell(), progress));
  }

  private Function<VoxelStore, PreparedEpoch> trace(
      StoredScan scan, boolean marked, Progress progress) {
    double cell = survey.plan().cell();
    Foliage foliage = marked ? Foliage.of(scan, cell, Stages.weightless(progress)) : Foliage.NONE;
    Visibility visibility = Visibility.of(scan, cell, progress);
    return store -> new PreparedEpoch(store, foliage, visibility);
  }

  private static void free(AtomicReference<Sorted> held) {
    Optional.ofNullable(held.getAndSet(null)).flatMap(Sorted::store).ifPresent(VoxelStore::close);
  }
}
