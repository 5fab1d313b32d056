package org.congruo.render.map;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;

/**
 * The relief shading of the visible patches. It is computed from scan points if available, or else
 * from the patch planes. The shading shows the later epoch, so that a rockfall scar appears as a
 * hollow.
 *
 * @param around the pixels that show a scan point but no patch
 */
record PatchRelief(Relief relief, BitSet around) {
  /**
   * A scan point is used to shade a patch only if its distance from the patch's centre is below
   * {@code MAX_POINT_RADII * (radius + |movement|)}.
   */
  private static final double MAX_POINT_RADII = 2;

  /**
   * Margin by which the patches' depth range is widened, as a fraction of the scene's size. Scan
   * points around the patches are drawn only if they lie within the widened range.
   */
  private static final double DEPTH_MARGIN_SHARE = 0.1;

  /**
   * Minimum cosine of the angle between a patch's normal and the view direction; 0.1 is 84 degrees.
   * For a more oblique patch, all pixels get the depth of the patch's centre.
   */
  private static final double MIN_FACING = 0.1;

  /**
   * Computes the relief shading from scan points.
   *
   * @param planes the patch geometry, indexed like the surface's patch buffer
   * @param surroundings whether to show scan points at pixels without a patch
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
                    ? planes.holds(patches[pixel], scan.point(point), MAX_POINT_RADII)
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
            .widened(
                DEPTH_MARGIN_SHARE * (all.getMax() - all.getMin() + port.width() / port.scale()));
  }
}
