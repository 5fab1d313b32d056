package org.congruo.core.store;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Epoch} whose points need not fit into the heap.
 *
 * @param motion moves each point as it is read, without changing the store
 */
public record StoredScan(
    String name,
    PointStore points,
    double resolution,
    List<Vector3> stations,
    @Nullable Placement placement,
    Optional<UnaryOperator<Vector3>> motion) {
  public StoredScan(
      String name,
      PointStore points,
      double resolution,
      List<Vector3> stations,
      @Nullable Placement placement) {
    this(name, points, resolution, stations, placement, Optional.empty());
  }

  /** Returns this epoch with its points and stations moved, after any earlier motion. */
  public StoredScan moved(UnaryOperator<Vector3> move) {
    UnaryOperator<Vector3> whole =
        motion
            .<UnaryOperator<Vector3>>map(earlier -> point -> move.apply(earlier.apply(point)))
            .orElse(move);
    return new StoredScan(
        name,
        points,
        resolution,
        stations.stream().map(move).toList(),
        placement,
        Optional.of(whole));
  }

  /** Returns a copy of this epoch with other points. */
  public StoredScan with(PointStore others) {
    return new StoredScan(name, others, resolution, stations, placement, motion);
  }

  public StoredScan withoutStations() {
    return new StoredScan(name, points, resolution, List.of(), placement, motion);
  }

  public boolean knowsStation() {
    return isGeoreferenced() || !stations.isEmpty();
  }

  /** Returns whether the placement gives the scanner's position. */
  public boolean isGeoreferenced() {
    return placement != null && placement.locatesScanner();
  }

  /** Visits all chunks, with the motion applied. */
  public void forEach(String stage, Progress progress, PointStore.Visitor visitor) {
    points.forEach(
        stage,
        progress,
        (chunk, first) -> visitor.visit(motion.map(chunk::moved).orElse(chunk), first));
  }

  /** Returns an in-memory epoch of the given points, with this epoch's metadata. */
  public Epoch holding(PointCloud some) {
    return new Epoch(name, some, resolution, stations, placement);
  }

  /**
   * Returns a static scan without its geo-referencing ({@link #placement}), but with its station.
   * Call it after aligning the scan to the reference, because the alignment's uncertainty then
   * replaces the geo-referencing uncertainty. A moving scan is returned unchanged.
   */
  public StoredScan unplaced() {
    return placement == null || placement.moves()
        ? this
        : new StoredScan(
            name,
            points,
            resolution,
            stations.isEmpty() && placement.locatesScanner() ? placement.places() : stations,
            null,
            motion);
  }

  /**
   * Returns a new store of the points that pass a test, with the motion applied. Points are tested
   * in order.
   */
  public PointStore filter(Predicate<Vector3> wanted, String stage, Progress progress) {
    PointStore kept = new PointStore(points().spillSpace());
    forEach(
        stage,
        progress,
        (chunk, first) ->
            kept.accept(chunk.select(chunk.filter(Ranking.range(0, chunk.size()), wanted))));
    return kept;
  }

  /** Wraps an in-memory epoch. */
  public static StoredScan of(Epoch epoch) {
    return new StoredScan(
        epoch.name(),
        PointStore.of(epoch.cloud()),
        epoch.resolution(),
        epoch.stations(),
        epoch.placement());
  }
}
