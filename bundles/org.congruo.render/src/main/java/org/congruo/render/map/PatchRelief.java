package org.congruo.render.map;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;

/**
 * The relief under the patches that a surface shows: that of the scan's points on them, or else
 * that of their own planes. Both are as the later epoch has them, so that a scar shows its hollow.
 *
 * @param around the pixels without a patch at which the scan shows
 */
record PatchRelief(Relief relief, BitSet around) {
  /** A point lies on a patch within so many of the patch's radii, beside its distance. */
  private static final double REACH = 2;

  /** The scan shows around the patches to this share of their extent in depth. */
  private static final double SURROUNDINGS = 0.1;

  /** The cosine of 84 degrees. A plane that is seen at a flatter angle has no usable depth. */
  private static final double MIN_FACING = 0.1;

  /**
   * @param planes of the patches, by their numbers
   * @param surroundings whether the points that lie on no patch show where there is none
   */
  static PatchRelief of(
      Surface surface, PatchPlanes planes, ScanPoints scan, boolean surroundings) {
    int[] patches = surface.patches();
    Vector3 near = surface.viewpoint().towardsViewer();
    Span depths = depthsOf(surface);
    PointImage image =
        new PointImage(
            scan,
            surface,
            1,
            (pixel, point) ->
                patches[pixel] >= 0
                    ? planes.holds(patches[pixel], scan.point(point), REACH)
                    : surroundings && depths.contains(scan.point(point).dot(near)));
    BitSet around = new BitSet();
    for (int at = 0; at < patches.length && surroundings; at++) {
      if (patches[at] < 0 && !Float.isNaN(image.depths[at])) {
        around.set(at);
        surface.depths()[at] = image.anchor + image.depths[at];
      }
    }
    return new PatchRelief(image.relief(), around);
  }

  static PatchRelief of(Surface surface, PatchPlanes planes) {
    Viewpoint side = surface.viewpoint();
    Viewport port = surface.viewport();
    int[] patches = surface.patches();
    double anchor = side.eye() == null ? depthsOf(surface).centre() : side.focalDepth();
    float[] depths = new float[patches.length];
    double radii = 0;
    int filled = 0;
    for (int at = 0; at < patches.length; at++) {
      depths[at] = Float.NaN;
      if (patches[at] >= 0) {
        int row = at / port.width();
        Vector3 place =
            side.place(port.u(at % port.width() + 0.5), port.v(row + 0.5), surface.depths()[at]);
        double facing = planes.normalOf(patches[at]).dot(side.towardsViewer());
        double behind =
            Math.abs(facing) < MIN_FACING ? 0 : planes.heightOver(patches[at], place) / facing;
        depths[at] = (float) (surface.depths()[at] - behind - anchor);
        radii += planes.radiusOf(patches[at]);
        filled++;
      }
    }
    return new PatchRelief(
        new Relief(depths, surface, radii / Math.max(1, filled) * port.scale()), new BitSet());
  }

  private static Span depthsOf(Surface surface) {
    DoubleSummaryStatistics all =
        Arrays.stream(surface.depths()).filter(Double::isFinite).summaryStatistics();
    Viewport port = surface.viewport();
    return all.getCount() == 0
        ? new Span(-Double.MAX_VALUE, Double.MAX_VALUE)
        : new Span(all.getMin(), all.getMax())
            .widened(SURROUNDINGS * (all.getMax() - all.getMin() + port.width() / port.scale()));
  }
}
