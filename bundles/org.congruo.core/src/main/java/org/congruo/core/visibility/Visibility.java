package org.congruo.core.visibility;

import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Keyword;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.store.StoredScan;

/**
 * The laser beams of an epoch, for testing which space was empty or hidden. The beams start at the
 * epoch's stations or on its trajectory. If neither is known, the beams are assumed to come
 * vertically from above.
 */
public record Visibility(Basis basis, List<Beams> views) implements Beams {
  /** A visibility without any beams. */
  public static final Visibility NONE = new Visibility(Basis.ABOVE, List.of());

  /**
   * Number of height rasters used when beams are assumed vertical. The finest has cells a quarter
   * of a patch wide, and each next one twice as wide.
   */
  private static final int TOP_VIEWS = 3;

  /** The source of the beam geometry. */
  public enum Basis implements Keyword {
    STATIONS,
    PATH,
    ABOVE,
    /**
     * Beams are assumed vertical, since the points cannot have been scanned from the given
     * stations.
     */
    WRONG_STATIONS
  }

  /**
   * Builds the beams from all points of an epoch, including vegetation. {@code cell} is a patch's
   * edge.
   */
  public static Visibility of(StoredScan epoch, double cell, Progress progress) {
    List<RangeImage> images = RangeImage.of(epoch, progress);
    List<Beams> credible =
        images.stream().filter(RangeImage::isCredible).map(Beams.class::cast).toList();
    if (!credible.isEmpty()) {
      return new Visibility(Basis.STATIONS, credible);
    }
    if (images.isEmpty() && epoch.isGeoreferenced() && epoch.points().hasTimes()) {
      return new Visibility(Basis.PATH, List.of(new PathBeams(epoch, progress)));
    }
    TopView fine = new TopView(epoch.points().bounds(), cell / 4);
    epoch.forEach(
        "Looking at " + epoch.name() + " from above", progress, (chunk, first) -> fine.add(chunk));
    return new Visibility(
        images.isEmpty() ? Basis.ABOVE : Basis.WRONG_STATIONS,
        Stream.iterate(fine, TopView::coarser).limit(TOP_VIEWS).map(Beams.class::cast).toList());
  }

  /** Returns whether the beams come from known scanner positions. */
  public boolean isTraced() {
    return basis == Basis.STATIONS || basis == Basis.PATH;
  }

  @Override
  public Sight at(Vector3 place) {
    Sight best = Sight.NOT_PASSED;
    for (int i = 0; i < views.size() && best != Sight.PASSED; i++) {
      Sight own = views.get(i).at(place);
      best = own.compareTo(best) > 0 ? own : best;
    }
    return best;
  }

  @Override
  public boolean seemsEmpty(Vector3 place) {
    return views.stream().anyMatch(view -> view.seemsEmpty(place));
  }

  @Override
  public boolean isOccluded(Vector3 place, Vector3 normal) {
    return views.stream().anyMatch(view -> view.isOccluded(place, normal));
  }

  @Override
  public double gapAt(Vector3 place) {
    return views.stream()
        .mapToDouble(view -> view.gapAt(place))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
