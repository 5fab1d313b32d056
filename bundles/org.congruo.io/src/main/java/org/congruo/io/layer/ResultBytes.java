package org.congruo.io.layer;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.measure.PointDistances;
import org.congruo.io.cloud.extras.PointExtras;

/**
 * Encodes a patch's distance, sigma and verdict as the extra bytes of a LAS 1.4 point. Two optional
 * fields follow: the point's distance to the local plane, and its distance to the nearest point.
 */
public final class ResultBytes {
  static final int DESCRIPTOR = 192;
  static final int FLOAT = 9;
  private static final int SIGNED_BYTE = 2;
  private static final int LENGTH = 2 * Float.BYTES + 1;

  /** The verdict code of a point that belongs to no patch. */
  private static final int NO_PATCH = 10;

  private ResultBytes() {}

  public static PointExtras.Layout layout(boolean infrared, boolean ownDistances) {
    ByteBuffer descriptors = ByteBuffer.allocate((ownDistances ? 5 : 3) * DESCRIPTOR);
    describe(descriptors.slice(0, DESCRIPTOR), FLOAT, "distance", "metres; positive is gain");
    describe(
        descriptors.slice(DESCRIPTOR, DESCRIPTOR), FLOAT, "sigma", "of the distance, in metres");
    describe(
        descriptors.slice(2 * DESCRIPTOR, DESCRIPTOR),
        SIGNED_BYTE,
        "verdict",
        "-1 loss 1 gain 2 tilt 9+ unknown");
    if (ownDistances) {
      describe(
          descriptors.slice(3 * DESCRIPTOR, DESCRIPTOR),
          FLOAT,
          "point_distance",
          "to the local plane, in metres");
      describe(
          descriptors.slice(4 * DESCRIPTOR, DESCRIPTOR),
          FLOAT,
          "nearest_distance",
          "to the nearest point, in metres");
    }
    return new PointExtras.Layout(infrared, lengthWith(ownDistances), descriptors.array());
  }

  public static ByteBuffer of(Optional<PatchResult> row, Optional<PointDistances.Distances> own) {
    Optional<Measurement> numbers = row.map(PatchResult::measurement);
    ByteBuffer bytes =
        ByteBuffer.allocate(lengthWith(own.isPresent()))
            .order(ByteOrder.LITTLE_ENDIAN)
            .putFloat(numbers.map(Measurement::distance).orElse(Double.NaN).floatValue())
            .putFloat(numbers.map(Measurement::sigma).orElse(Double.NaN).floatValue())
            .put(
                row.map(found -> LayerRaster.codeOf(found.verdict())).orElse(NO_PATCH).byteValue());
    own.ifPresent(
        distances ->
            bytes.putFloat((float) distances.signed()).putFloat((float) distances.nearest()));
    return bytes;
  }

  private static int lengthWith(boolean ownDistances) {
    return LENGTH + (ownDistances ? 2 * Float.BYTES : 0);
  }

  static void describe(ByteBuffer descriptor, int type, String name, String words) {
    descriptor
        .put(2, (byte) type)
        .put(4, name.getBytes(StandardCharsets.US_ASCII))
        .put(160, words.getBytes(StandardCharsets.US_ASCII));
  }
}
