package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;

/**
 * Groups patches into plans and elevations that show them face on. Every patch belongs to exactly
 * one view. A group that is too small or too scattered for a separate view is added to the view
 * that shows it best.
 */
public final class ViewFinder {
  /**
   * A patch counts as part of a wall if the absolute value of its {@code normal.z} is below this
   * limit, that is, if it is steeper than 60°.
   */
  private static final double MAX_WALL_NORMAL_Z = 0.5;

  /**
   * A depth layer with at most this many tested patches counts as small. A small layer gets a
   * separate view only if it holds 20% of all tested patches. A larger layer needs only 5%.
   */
  private static final int SMALL_LAYER_PATCHES = 15;

  private ViewFinder() {}

  /** Returns the views of a later epoch, the most important first. There is always at least one. */
  public static List<FaceOnView> views(DeformationLayer layer, int epoch) {
    List<PatchResult> rows = layer.rowsOf(epoch);
    List<DepthLayer> candidates = new ArrayList<>();
    // Put all patches of a cliff face into one view without depth peeling, since a cliff hides
    // little of itself.
    Set<PatchResult> onFace = Collections.newSetFromMap(new IdentityHashMap<>());
    CliffView.of(rows, rows.stream().filter(ViewFinder::isSteep).toList(), layer.cell())
        .ifPresent(
            face -> {
              candidates.add(new DepthLayer(face.viewpoint(), 0, face.rows(), false));
              onFace.addAll(face.rows());
            });
    byViewpoint(rows.stream().filter(row -> !onFace.contains(row)).toList())
        .forEach((side, facing) -> candidates.addAll(DepthLayer.peel(side, facing, layer.cell())));
    if (candidates.isEmpty()) {
      return List.of(new FaceOnView(Viewpoint.ABOVE, 0, rows, layer.cell()));
    }
    candidates.sort(
        Comparator.comparingLong(DepthLayer::tested)
            .thenComparingInt(candidate -> candidate.rows().size())
            .reversed());
    long tested = candidates.stream().mapToLong(DepthLayer::tested).sum();

    List<DepthLayer> kept = new ArrayList<>();
    List<DepthLayer> minor = new ArrayList<>();
    for (DepthLayer candidate : candidates) {
      boolean ownView =
          kept.isEmpty()
              || isLarge(candidate, tested)
              || isContinuous(candidate, layer.cell())
              || candidate.sharesPlaceWithSignificant()
              || wouldMislead(candidate, bestHost(candidate, kept));
      (ownView ? kept : minor).add(candidate);
    }
    kept.sort(Comparator.comparingLong(ViewFinder::importance).reversed());
    List<FaceOnView> views = new ArrayList<>();
    for (DepthLayer host : kept) {
      List<PatchResult> shown = new ArrayList<>(host.rows());
      minor.stream()
          .filter(guest -> bestHost(guest, kept).equals(host))
          .forEach(guest -> shown.addAll(guest.rows()));
      views.add(new FaceOnView(host.viewpoint(), host.depth(), shown, layer.cell()));
    }
    return List.copyOf(views);
  }

  private static Map<Viewpoint, List<PatchResult>> byViewpoint(List<PatchResult> rows) {
    List<Viewpoint> elevations =
        WallDirections.of(rows.stream().filter(ViewFinder::isSteep).toList());
    Map<Viewpoint, List<PatchResult>> groups = new LinkedHashMap<>();
    for (PatchResult row : rows) {
      Vector3 normal = row.patch().normal();
      Viewpoint level = normal.z() < 0 ? Viewpoint.BELOW : Viewpoint.ABOVE;
      Viewpoint side =
          isSteep(row)
              ? Collections.max(
                  elevations, Comparator.comparingDouble(wall -> wall.towardsViewer().dot(normal)))
              : level;
      groups.computeIfAbsent(side, first -> new ArrayList<>()).add(row);
    }
    return groups;
  }

  /**
   * Returns a depth layer's priority, {@code tested + 4 * significant}, in patches. A soffit that
   * moved thus ranks above a somewhat larger floor that did not.
   */
  private static long importance(DepthLayer layer) {
    return layer.tested()
        + 4 * layer.rows().stream().filter(row -> row.verdict().isSignificant()).count();
  }

  private static boolean isSteep(PatchResult row) {
    return Math.abs(row.patch().normal().z()) < MAX_WALL_NORMAL_Z;
  }

  private static boolean isLarge(DepthLayer candidate, long allTested) {
    double share = (double) candidate.tested() / Math.max(1, allTested);
    return share >= (candidate.tested() > SMALL_LAYER_PATCHES ? 0.05 : 0.2);
  }

  /**
   * Returns whether at least half of a layer's patches lie in dense clusters. This distinguishes a
   * small wall from steep patches scattered over a site.
   */
  private static boolean isContinuous(DepthLayer candidate, double cell) {
    record Block(double x, double y, double z) {}
    Map<Block, Integer> counts = new HashMap<>();
    for (PatchResult row : candidate.rows()) {
      Vector3 place = row.patch().centre().times(1 / (3 * cell));
      Block block = new Block(Math.floor(place.x()), Math.floor(place.y()), Math.floor(place.z()));
      counts.merge(block, 1, Integer::sum);
    }
    int crowded = counts.values().stream().filter(count -> count >= 4).reduce(0, Integer::sum);
    return crowded > SMALL_LAYER_PATCHES && crowded >= 0.5 * candidate.rows().size();
  }

  /**
   * Returns whether the view of {@code host} would show a significant patch of {@code guest} from
   * behind. Seen from behind, the patch's colour would suggest the opposite direction of movement.
   */
  private static boolean wouldMislead(DepthLayer guest, DepthLayer host) {
    Vector3 towardsViewer = host.viewpoint().towardsViewer();
    return guest.rows().stream()
        .anyMatch(
            row ->
                row.verdict().isSignificant()
                    && row.patch().normal().dot(towardsViewer) < -MAX_WALL_NORMAL_Z);
  }

  private static DepthLayer bestHost(DepthLayer guest, List<DepthLayer> hosts) {
    Vector3 facing =
        guest.rows().stream().map(row -> row.patch().normal()).reduce(Vector3.ZERO, Vector3::plus);
    // Prefer a host with the same viewpoint, and then a plan: an elevation covers one wall only,
    // while a plan covers the whole site.
    return hosts.stream()
        .filter(host -> host.viewpoint().equals(guest.viewpoint()))
        .min(Comparator.comparingInt(host -> Math.abs(host.depth() - guest.depth())))
        .or(
            () ->
                hosts.stream()
                    .filter(host -> host.depth() == 0 && !host.viewpoint().isElevation())
                    .max(
                        Comparator.comparingDouble(
                            host -> host.viewpoint().towardsViewer().dot(facing))))
        .orElse(hosts.get(0));
  }
}
