package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.congruo.core.deformation.PatchResult;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * A set of patches that face one viewpoint and do not hide each other. Depth peeling splits a scene
 * into such layers, from front to back.
 *
 * @param depth how many tested surfaces lie between the layer and the viewer
 * @param sharesPlaceWithSignificant whether a significant patch of this layer lies behind a
 *     significant patch of a nearer layer
 */
record DepthLayer(
    Viewpoint viewpoint, int depth, List<PatchResult> rows, boolean sharesPlaceWithSignificant) {
  /**
   * Two overlapping patches go into different layers only if their gap in depth exceeds this
   * fraction of the patch size. A smaller gap is only a seam between neighbouring patches.
   */
  private static final double MIN_DEPTH_GAP = 0.1;

  /**
   * Splits patches into layers by depth peeling, the nearest layer first. Untestable patches do not
   * count as hiding others.
   */
  static List<DepthLayer> peel(Viewpoint viewpoint, List<PatchResult> rows, double cell) {
    List<ProjectedPatch> nearestFirst =
        rows.stream()
            .sorted(
                Comparator.comparingDouble(
                    row -> -row.patch().centre().dot(viewpoint.towardsViewer())))
            .map(row -> ProjectedPatch.of(row, viewpoint))
            .toList();
    STRtree tested = indexOfTested(nearestFirst);
    int[] depths = new int[rows.size()];
    List<List<PatchResult>> layers = new ArrayList<>();
    Set<Integer> contested = new HashSet<>();
    for (int i = 0; i < depths.length; i++) {
      PatchResult row = nearestFirst.get(i).row();
      double u = viewpoint.u(row.patch().centre());
      double v = viewpoint.v(row.patch().centre());
      boolean behindSignificant = false;
      for (Object found : tested.query(new Envelope(u, u, v, v))) {
        int other = (Integer) found;
        ProjectedPatch cover = nearestFirst.get(other);
        if (other < i && cover.contains(u, v) && gap(cover.row(), row) > MIN_DEPTH_GAP * cell) {
          depths[i] = Math.max(depths[i], depths[other] + 1);
          behindSignificant |= cover.row().verdict().isSignificant();
        }
      }
      if (depths[i] == layers.size()) {
        layers.add(new ArrayList<>());
      }
      layers.get(depths[i]).add(row);
      if (behindSignificant && row.verdict().isSignificant()) {
        contested.add(depths[i]);
      }
    }
    return IntStream.range(0, layers.size())
        .mapToObj(
            depth -> new DepthLayer(viewpoint, depth, layers.get(depth), contested.contains(depth)))
        .toList();
  }

  private static STRtree indexOfTested(List<ProjectedPatch> footprints) {
    STRtree index = new STRtree();
    for (int i = 0; i < footprints.size(); i++) {
      if (footprints.get(i).row().measurement() != null) {
        Extent box = footprints.get(i).box();
        index.insert(new Envelope(box.minU(), box.maxU(), box.minV(), box.maxV()), i);
      }
    }
    return index;
  }

  private static double gap(PatchResult front, PatchResult back) {
    return front.patch().centre().minus(back.patch().centre()).dot(front.patch().normal());
  }

  long tested() {
    return rows.stream().filter(row -> row.measurement() != null).count();
  }
}
