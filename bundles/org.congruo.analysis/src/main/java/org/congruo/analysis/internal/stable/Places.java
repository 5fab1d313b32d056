package org.congruo.analysis.internal.stable;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.io.table.NamedPoints;
import org.congruo.io.vector.NamedFace;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The user's polygons and targets in the reference frame: area of interest, exclusions and stable
 * ground.
 *
 * @param area the area of interest; the whole scene if empty
 * @param excluded ground that is left out of all epochs
 * @param drawn patches that are tested in place of the grid
 * @param stable null unless later epochs are aligned
 */
public record Places(
    List<NamedFace> area,
    List<NamedFace> excluded,
    List<NamedFace> drawn,
    @Nullable Stable stable) {
  /**
   * The user's definition of the stable ground. If there are no polygons or targets, the whole
   * scene is used: {@code all} declares all of it stable, and otherwise most of it is assumed
   * stable.
   *
   * @param all whether the user declared the whole scene stable
   * @param outside true if the stable ground lies outside the polygons, not inside
   * @param file the name of the polygon or target file, for messages
   */
  public record Stable(
      boolean all,
      List<NamedFace> polygons,
      boolean outside,
      List<NamedPoints.NamedPoint> targets,
      @Nullable Double targetRadius,
      boolean dome,
      String file) {
    /**
     * Returns true if the user declared the stable ground, and false if it is found automatically.
     */
    public boolean declared() {
      return all || !polygons.isEmpty();
    }

    /**
     * Returns the polygons that enclose the stable ground; empty if the stable ground lies outside
     * the polygons, or none are given.
     */
    public List<NamedFace> enclosing() {
      return outside ? List.of() : polygons;
    }
  }

  /** Returns a predicate for points in the area of interest. */
  public Predicate<Vector3> ofInterest() {
    return Zone.inside(Polygons.zones(area)).and(outside(excluded));
  }

  public Predicate<Vector3> notExcluded() {
    return outside(excluded);
  }

  /** Returns a predicate for points that may be on stable ground. */
  public Predicate<Vector3> mayBeStable() {
    if (stable == null || !stable.targets().isEmpty()) {
      return place -> false;
    }
    return stable.outside()
        ? outside(stable.polygons())
        : Zone.inside(Polygons.zones(stable.polygons()));
  }

  /** Returns whether a box in plan may overlap the area of interest. */
  public boolean mayHoldInterest(Envelope plan) {
    return reach(area, plan);
  }

  /** Returns whether a box in plan may hold stable ground. */
  public boolean mayHoldStable(Envelope plan) {
    return stable != null && stable.targets().isEmpty() && reach(stable.enclosing(), plan);
  }

  /** Returns an epoch without the excluded points. Closes the original store if it is replaced. */
  public StoredScan withoutExcluded(StoredScan epoch, Progress progress) {
    StoredScan kept = without(excluded, epoch, progress);
    Require.that(
        kept.points().size() > 0,
        Message.of(
            "All of " + epoch.name() + " lies inside the polygons of ",
            Setting.EXCLUDE,
            ". Check them."));
    return kept;
  }

  /** Returns an epoch without the points inside the polygons. The result may be empty. */
  public static StoredScan without(List<NamedFace> polygons, StoredScan epoch, Progress progress) {
    if (polygons.isEmpty()) {
      return epoch;
    }
    Predicate<Vector3> kept = outside(polygons);
    PointStore points =
        epoch
            .points()
            .rewrite(
                (chunk, first) -> chunk.select(chunk.filter(Ranking.range(0, chunk.size()), kept)),
                "Leaving ground out",
                progress);
    return new StoredScan(
        epoch.name(), points, epoch.resolution(), epoch.stations(), epoch.placement());
  }

  private static Predicate<Vector3> outside(List<NamedFace> polygons) {
    return Polygons.anyOf(polygons).negate();
  }

  private static boolean reach(List<NamedFace> polygons, Envelope plan) {
    return polygons.isEmpty()
        || Polygons.zones(polygons).stream().anyMatch(zone -> zone.reaches(plan));
  }
}
