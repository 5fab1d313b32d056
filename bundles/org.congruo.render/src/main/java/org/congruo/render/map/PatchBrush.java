package org.congruo.render.map;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;

/**
 * Rasterises patches into the patch and depth buffers of a {@link Surface}, fast enough for a
 * million patches.
 */
final class PatchBrush {
  private final Surface surface;
  private final int width;
  private final int height;
  private final double[] ranks;
  private int patch;
  private double depth;
  private double rank;
  private int thickness;

  PatchBrush(Surface surface) {
    this.surface = surface;
    width = surface.viewport().width();
    height = surface.viewport().height();
    ranks = new double[width * height];
  }

  /**
   * Selects the patch that the following calls draw. The patch covers any patch of lower rank.
   * Between patches of equal rank, the patch nearer to the viewer is drawn.
   */
  void take(int number, double ownRank, double towardsViewer, boolean bold) {
    patch = number;
    rank = ownRank;
    depth = towardsViewer;
    thickness = (int) Math.max(1, (bold ? 2 : 1) * surface.density());
  }

  void dot(double x, double y) {
    for (int row = 0; row < thickness; row++) {
      span((int) Math.floor(y) + row, Math.floor(x), Math.floor(x) + thickness);
    }
  }

  /** Fills by the even-odd rule. A face that is seen edge on is drawn as a line. */
  void fill(Face face) {
    List<List<Vector3>> rings = face.holes().isEmpty() ? List.of(face.outline()) : face.rings();
    double[] edges = new double[4 * rings.stream().mapToInt(List::size).sum()];
    int end = 0;
    double top = height;
    double bottom = 0;
    double area = 0;
    double around = 0;
    for (List<Vector3> ring : rings) {
      for (int i = 0; i < ring.size(); i++, end += 4) {
        edges[end] = surface.x(ring.get(i));
        edges[end + 1] = surface.y(ring.get(i));
        edges[end + 2] = surface.x(ring.get((i + 1) % ring.size()));
        edges[end + 3] = surface.y(ring.get((i + 1) % ring.size()));
        top = Math.min(top, edges[end + 1]);
        bottom = Math.max(bottom, edges[end + 1]);
        area += (edges[end] + edges[end + 2]) * (edges[end + 3] - edges[end + 1]) / 2;
        around += Math.abs(edges[end + 2] - edges[end]) + Math.abs(edges[end + 3] - edges[end + 1]);
      }
    }
    double[] cuts = new double[end / 4];
    for (int row = (int) Math.max(0, top); row < Math.min(height, bottom); row++) {
      int count = 0;
      for (int at = 0; at < end; at += 4) {
        if ((edges[at + 1] <= row + 0.5) != (edges[at + 3] <= row + 0.5)) {
          cuts[count++] =
              edges[at]
                  + (row + 0.5 - edges[at + 1])
                      * (edges[at + 2] - edges[at])
                      / (edges[at + 3] - edges[at + 1]);
        }
      }
      Arrays.sort(cuts, 0, count);
      for (int k = 0; k + 1 < count; k += 2) {
        span(row, cuts[k], cuts[k + 1]);
      }
    }
    for (int at = 0; at < end && Math.abs(area) < (around > 12 ? 0.5 : 0.25) * around; at += 4) {
      line(edges[at], edges[at + 1], edges[at + 2] - edges[at], edges[at + 3] - edges[at + 1]);
    }
  }

  private void line(double x, double y, double right, double down) {
    double steps = Math.min(20_000, Math.ceil(Math.max(Math.abs(right), Math.abs(down))));
    for (int step = 0; step <= steps; step++) {
      dot(x + right * step / Math.max(1, steps), y + down * step / Math.max(1, steps));
    }
  }

  private void span(int row, double from, double to) {
    if (row < 0 || row >= height) {
      return;
    }
    for (int column = (int) Math.max(0, Math.ceil(from - 0.5));
        column < Math.min(width, to - 0.5);
        column++) {
      int at = row * width + column;
      if (surface.patches()[at] < 0
          || rank > ranks[at]
          || (rank == ranks[at] && depth > surface.depths()[at])) {
        ranks[at] = rank;
        surface.patches()[at] = patch;
        surface.depths()[at] = depth;
      }
    }
  }
}
