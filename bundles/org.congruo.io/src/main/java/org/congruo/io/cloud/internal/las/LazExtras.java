package org.congruo.io.cloud.internal.las;

import com.github.mreutegg.laszip4j.laszip.LASitem;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import com.github.mreutegg.laszip4j.laszip.LASzip;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import org.congruo.io.cloud.extras.PointExtras;
import org.jspecify.annotations.Nullable;

/**
 * Copies the fields that are only passed through to LAS output. Call it for every point, in order.
 */
final class LazExtras {
  private final LasHeader header;
  private final LASzip compression;
  private final byte[] firstOfChunk;
  private final byte[] bytes;
  private @Nullable Field infrared;
  private long points;

  LazExtras(LasHeader header, LASzip compression) {
    this.header = header;
    this.compression = compression;
    firstOfChunk = new byte[header.extraBytes()];
    bytes = new byte[header.extraBytes()];
  }

  void copy(LASpoint point, PointExtras extras, int place) {
    extras.setReturn(place, point.getReturn_number() & 15, point.getNumber_of_returns() & 15);
    int flags =
        point.getSynthetic_flag()
            | point.getKeypoint_flag() << 1
            | point.getWithheld_flag() << 2
            | (header.extended()
                ? point.getOverlap_flag() << 3
                : PointExtras.overlapOf(point.getClassification() & 0x1F))
            | point.getScan_direction_flag() << 6
            | point.getEdge_of_flight_line() << 7;
    extras.setScan(
        place, flags, point.getUser_data(), point.getScan_angle() * PointExtras.ANGLE_STEP);
    if (header.colourOffset() > 0) {
      extras.setColour(place, point.get_R(), point.get_G(), point.get_B());
    }
    if (header.infraredOffset() > 0) {
      extras.setInfrared(place, infraredOf(point));
    }
    readBytes(point);
    extras.setExtraBytes(place, ByteBuffer.wrap(bytes), 0);
  }

  /**
   * Reads a point's extra bytes, and corrects a bug of laszip4j 0.20. The bytes are stored as
   * differences from the previous point, but in item version 2 laszip4j adds each difference to the
   * chunk's first point.
   */
  private void readBytes(LASpoint point) {
    LASitem last = compression.items[compression.num_items - 1];
    boolean fromFirst = last.type == LASitem.Type.BYTE && last.version == 2;
    boolean first =
        (compression.compressor == LASzip.LASZIP_COMPRESSOR_POINTWISE
                || compression.chunk_size == 0)
            ? points == 0
            : points % Integer.toUnsignedLong(compression.chunk_size) == 0;
    points++;
    for (int at = 0; at < bytes.length; at++) {
      byte decoded = point.get_attributeByte(at);
      firstOfChunk[at] = first ? decoded : firstOfChunk[at];
      bytes[at] = fromFirst && !first ? (byte) (bytes[at] + decoded - firstOfChunk[at]) : decoded;
    }
  }

  /**
   * Reads the near infrared by reflection, since laszip4j decodes it but has no accessor for it.
   */
  private char infraredOf(LASpoint point) {
    Object colours = point.PointRecords[1];
    try {
      if (infrared == null) {
        infrared = colours.getClass().getField("NIR");
        infrared.setAccessible(true);
      }
      return infrared.getChar(colours);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("No infrared where point format 8 has it", e);
    }
  }
}
