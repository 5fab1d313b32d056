package org.congruo.io.layer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.extras.PointExtras;

/**
 * Appends three LAS extra-byte fields to each point: the sigmas of x, y and z that follow from the
 * uncertainty of the scan's placement. Not thread-safe.
 */
public final class PointSigmas {
  private static final int LENGTH = 3 * Float.BYTES;
  private static final List<Vector3> AXES = List.of(Vector3.EAST, Vector3.NORTH, Vector3.UP);
  private static final byte[] DESCRIPTION = describe();

  /** Interval over which a placement's covariance is taken as constant, in seconds. */
  private static final double STEP_SECONDS = 0.05;

  private static final int MAX_CACHED_COVARIANCES = 10_000;

  private final Placement placement;
  private final PointExtras.Layout layout;
  private final Map<Long, double[]> covariances = new HashMap<>();

  /**
   * Creates the writer. The sigmas are appended after a point's existing extra bytes. If the points
   * already have sigma fields, those fields are overwritten.
   */
  public PointSigmas(Placement placement, PointExtras.Layout own) {
    this.placement = placement;
    byte[] before = own.description();
    if (before.length == 0 && own.extraBytes() > 0) {
      // Describe the existing bytes as LAS data type 0 (undocumented), whose descriptor holds only
      // their count.
      before =
          ByteBuffer.allocate(ResultBytes.DESCRIPTOR)
              .put(3, (byte) own.extraBytes())
              .put(4, "unknown".getBytes(StandardCharsets.US_ASCII))
              .array();
    }
    layout =
        areIn(own)
            ? own
            : new PointExtras.Layout(
                own.infrared(),
                own.extraBytes() + LENGTH,
                ByteBuffer.allocate(before.length + DESCRIPTION.length)
                    .put(before)
                    .put(DESCRIPTION)
                    .array());
  }

  /** Returns whether points have such sigmas already. */
  public static boolean areIn(PointExtras.Layout layout) {
    byte[] all = layout.description();
    return all.length >= DESCRIPTION.length
        && Arrays.equals(
            Arrays.copyOfRange(all, all.length - DESCRIPTION.length, all.length), DESCRIPTION);
  }

  public PointExtras.Layout layout() {
    return layout;
  }

  /**
   * Returns a copy of the extras with each point's sigmas added. The points must already be in the
   * target frame.
   */
  public PointExtras addTo(PointCloud points, PointExtras own) {
    PointExtras all = own.in(layout);
    int kept = layout.extraBytes() - LENGTH;
    ByteBuffer bytes = ByteBuffer.allocate(layout.extraBytes()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < points.size(); i++) {
      for (int k = 0; k < kept; k++) {
        bytes.put(k, own.get(i, PointExtras.EXTRA + k));
      }
      Vector3 sigma = at(points.point(i), points.time() == null ? 0 : points.time()[i]);
      for (int axis = 0; axis < 3; axis++) {
        bytes.putFloat(kept + axis * Float.BYTES, (float) sigma.get(axis));
      }
      all.setExtraBytes(i, bytes, 0);
    }
    return all;
  }

  private Vector3 at(Vector3 point, double time) {
    if (covariances.size() > MAX_CACHED_COVARIANCES) {
      covariances.clear();
    }
    double[] covariance =
        covariances.computeIfAbsent(
            placement.moves() ? Math.round(time / STEP_SECONDS) : 0,
            step -> placement.covarianceAt(step * STEP_SECONDS).getDDRM().getData());
    double[] sigmas = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] effect = placement.effect(point, time, AXES.get(axis));
      double variance = 0;
      for (int k = 0; k < covariance.length; k++) {
        variance += effect[k / effect.length] * covariance[k] * effect[k % effect.length];
      }
      sigmas[axis] = Math.sqrt(Math.max(0, variance));
    }
    return Vector3.of(sigmas);
  }

  private static byte[] describe() {
    ByteBuffer all = ByteBuffer.allocate(3 * ResultBytes.DESCRIPTOR);
    for (int axis = 0; axis < 3; axis++) {
      ResultBytes.describe(
          all.slice(axis * ResultBytes.DESCRIPTOR, ResultBytes.DESCRIPTOR),
          ResultBytes.FLOAT,
          "sigma_" + "xyz".charAt(axis),
          "of the placement, in metres");
    }
    return all.array();
  }
}
