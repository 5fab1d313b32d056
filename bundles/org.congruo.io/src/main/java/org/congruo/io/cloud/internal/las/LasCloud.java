package org.congruo.io.cloud.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.Attribute;

/** A LAS 1.0 to 1.4 file with any point format, plain or compressed. */
public final class LasCloud implements PointFile {
  private static final int BULK_BYTES = 1 << 15;

  private final Path file;
  private final LasHeader header;

  public LasCloud(Path file) {
    this.file = file;
    header = LasHeader.read(file);
  }

  @Override
  public String format() {
    return (header.compression() == null ? "LAS" : "LAZ")
        + " 1."
        + header.minorVersion()
        + ", point format "
        + header.pointFormat();
  }

  @Override
  public CrsTag crs() {
    return header.crs();
  }

  public LasGrid grid() {
    return new LasGrid(header.scale(), header.offset());
  }

  public boolean hasColour() {
    return header.colourOffset() > 0;
  }

  public PointExtras.Layout extras() {
    return new PointExtras.Layout(
        header.infraredOffset() > 0, header.extraBytes(), header.extraDescription());
  }

  @Override
  public double read(PointSink sink) {
    Set<Attribute> attributes = EnumSet.allOf(Attribute.class);
    if (!header.hasTime()) {
      attributes.remove(Attribute.TIME);
    }
    sink.expect(attributes);
    sink.expectReturns();
    header.warnings().forEach(sink::warn);
    sink.expect(extras());
    try (ByteSource source = new ByteSource(file, ByteOrder.LITTLE_ENDIAN)) {
      byte[] compression = header.compression();
      if (compression == null) {
        readPlain(source, sink);
      } else if (header.points() > 0) {
        new LazPoints(file, header, compression)
            .read(source, sink, records -> decode(records, 0, records.limit(), sink));
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
    return Math.abs(header.scale().z());
  }

  private void copyExtras(ByteBuffer in, int at, PointExtras extras, int point) {
    int returns = in.get(at + 14) & 0xFF;
    if (header.extended()) {
      extras.setReturn(point, returns & 15, returns >> 4);
      extras.setScan(
          point, in.get(at + 15), in.get(at + 17), in.getShort(at + 18) * PointExtras.ANGLE_STEP);
    } else {
      extras.setReturn(point, returns & 7, (returns >> 3) & 7);
      extras.setScan(
          point,
          (returns & 0xC0)
              | ((in.get(at + 15) >> 5) & 7)
              | PointExtras.overlapOf(in.get(at + 15) & 0x1F),
          in.get(at + 17),
          in.get(at + 16));
    }
    int colour = at + header.colourOffset();
    if (colour > at) {
      extras.setColour(point, in.getChar(colour), in.getChar(colour + 2), in.getChar(colour + 4));
    }
    if (header.infraredOffset() > 0) {
      extras.setInfrared(point, in.getChar(at + header.infraredOffset()));
    }
    extras.setExtraBytes(point, in, at + header.recordLength() - header.extraBytes());
  }

  private void readPlain(ByteSource source, PointSink sink) throws IOException {
    int length = header.recordLength();
    long present = Math.max(0, source.size() - header.pointsStart()) / length;
    if (present < header.points()) {
      throw InputFiles.cutOff(
          file,
          "it holds "
              + Numbers.count(present)
              + " of the "
              + Numbers.count(header.points())
              + " points that its header promises");
    }
    long room = (header.pointsEnd() - header.pointsStart()) / length;
    if (room > header.points()) {
      sink.warn(
          Notice.caution(
              "its header gives "
                  + Numbers.count(header.points())
                  + " points, but there is room for "
                  + Numbers.count(room)
                  + ". The rest was not read: if its writer was interrupted, repair the header."));
    }
    source.seek(header.pointsStart());
    int most = 1 + BULK_BYTES / length;
    for (long done = 0; done < header.points(); done += most) {
      sink.report((double) done / header.points());
      int bytes = length * (int) Math.min(most, header.points() - done);
      ByteBuffer in = source.need(bytes);
      decode(in, in.position(), in.position() + bytes, sink);
      in.position(in.position() + bytes);
    }
  }

  private void decode(ByteBuffer in, int from, int to, PointSink sink) {
    int length = header.recordLength();
    boolean extended = header.extended();
    boolean timed = header.hasTime();
    Vector3 scale = header.scale();
    Vector3 offset = header.offset();
    for (int at = from; at < to; at += length) {
      if ((in.get(at + 15) & (extended ? 0x04 : 0x80)) != 0
          && header.minorVersion() > 0
          && !sink.keepsWithheld()) {
        sink.withhold();
        continue;
      }
      PointExtras extras = sink.extras();
      if (extras != null) {
        copyExtras(in, at, extras, sink.next());
      }
      int returns = in.get(at + 14);
      sink.add(
          in.getInt(at) * scale.x() + offset.x(),
          in.getInt(at + 4) * scale.y() + offset.y(),
          in.getInt(at + 8) * scale.z() + offset.z(),
          timed ? in.getDouble(at + (extended ? 22 : 20)) : 0,
          in.getChar(at + 12),
          extended
              ? PointSink.withReturns(in.get(at + 16), returns, returns >> 4)
              : PointSink.withReturns(in.get(at + 15) & 0x1F, returns & 7, returns >> 3 & 7),
          in.getChar(at + (extended ? 20 : 18)));
    }
  }
}
