package org.congruo.io.cloud.internal.las;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * What the header and the variable-length records of a LAS or LAZ file say.
 *
 * @param compression the LASzip record, or null for a plain file
 * @param extraDescription the record that describes the extra bytes of each point; may be empty
 * @param copc the record that describes the octree; may be empty
 * @param pointsEnd the file offset at which the point data ends
 */
record LasHeader(
    int minorVersion,
    int pointFormat,
    int recordLength,
    long points,
    long pointsStart,
    Vector3 scale,
    Vector3 offset,
    CrsTag crs,
    byte @Nullable [] compression,
    byte[] extraDescription,
    byte[] copc,
    long pointsEnd,
    List<Notice> warnings) {

  private static final int SHORT_HEADER = 227;
  private static final int FULL_HEADER = 375;
  private static final int RECORD_HEADER = 54;
  private static final int WKT_RECORD = 2112;

  private static final int EXTENDED_RECORD_HEADER = 60;
  private static final int GEO_KEYS_RECORD = 34735;

  static final int LASZIP_RECORD = 22204;
  private static final int EXTRA_BYTES_RECORD = 4;
  private static final int WKT_FLAG = 0x10;
  private static final int MAX_RECORD_BYTES = 1 << 20;
  private static final int[] MIN_LENGTH = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

  /** Formats 6 to 10 lay their points out differently from 0 to 5. */
  boolean extended() {
    return pointFormat >= 6;
  }

  boolean hasTime() {
    return pointFormat != 0 && pointFormat != 2;
  }

  /** Returns the byte offset of the colour in an uncompressed record, or -1. */
  int colourOffset() {
    return switch (pointFormat) {
      case 2 -> 20;
      case 3, 5 -> 28;
      case 7, 8, 10 -> 30;
      default -> -1;
    };
  }

  /** Returns the byte offset of the near infrared in an uncompressed record, or -1. */
  int infraredOffset() {
    return pointFormat == 8 || pointFormat == 10 ? 36 : -1;
  }

  int extraBytes() {
    return recordLength - MIN_LENGTH[pointFormat];
  }

  static LasHeader read(Path file) {
    try (ByteSource source = new ByteSource(file, ByteOrder.LITTLE_ENDIAN)) {
      return read(file, source);
    } catch (EOFException e) {
      throw InputFiles.cutOff(
          file, "it ends inside its LAS header or the records that describe it");
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  private static LasHeader read(Path file, ByteSource source) throws IOException {
    ByteBuffer fixed = source.take(SHORT_HEADER);
    int minor = fixed.get(25);
    if (fixed.get(24) != 1 || minor < 0 || minor > 4) {
      throw new BadInputException(
          file + " is LAS " + fixed.get(24) + "." + minor + ". Convert it to LAS 1.0 to 1.4.");
    }
    int headerSize = fixed.getChar(94);
    long pointsStart = Integer.toUnsignedLong(fixed.getInt(96));
    int format = fixed.get(104) & 0x3F;
    int length = fixed.getChar(105);
    if (format >= MIN_LENGTH.length || length < MIN_LENGTH[format]) {
      throw InputFiles.damaged(
          file, "its header gives point format " + format + " with " + length + " bytes a point");
    }
    if (headerSize < SHORT_HEADER || pointsStart < headerSize) {
      throw InputFiles.damaged(file, "its points would start inside its header");
    }
    Vector3 scale = vector(fixed, 131);
    Vector3 offset = vector(fixed, 155);
    if (scale.x() * scale.y() * scale.z() == 0
        || !Double.isFinite(scale.length() + offset.length())) {
      throw InputFiles.damaged(file, "its header has no usable scale and offset");
    }
    long points = Integer.toUnsignedLong(fixed.getInt(107));
    ByteBuffer rest =
        minor == 4 && headerSize >= FULL_HEADER ? source.take(FULL_HEADER - SHORT_HEADER) : null;

    Map<Integer, byte[]> records = new HashMap<>();
    source.seek(headerSize);
    for (int i = 0;
        i < fixed.getInt(100) && source.position() + RECORD_HEADER <= pointsStart;
        i++) {
      readRecord(source, false, records);
    }
    List<Notice> warnings = new ArrayList<>();
    long end = source.size();
    if (minor >= 3 && headerSize >= SHORT_HEADER + Long.BYTES) {
      long waveforms = waveformStart(source);
      end = waveforms > pointsStart ? Math.min(end, waveforms) : end;
    }
    if (rest != null) {
      points = countOf(points, rest.getLong(20), warnings);
      end = rest.getInt(16) > 0 && rest.getLong(8) > 0 ? Math.min(end, rest.getLong(8)) : end;
      readExtendedRecords(file, source, rest.getLong(8), rest.getInt(16), records);
    }
    byte[] compression =
        (fixed.get(104) & 0xC0) == 0 ? null : records.getOrDefault(LASZIP_RECORD, new byte[0]);
    if (points < 0) {
      throw InputFiles.damaged(file, "its header gives a negative number of points");
    }
    boolean keysCount =
        minor == 4 && (fixed.get(6) & WKT_FLAG) == 0 && records.containsKey(GEO_KEYS_RECORD);
    return new LasHeader(
        minor,
        format,
        length,
        points,
        pointsStart,
        scale,
        offset,
        crsOf(records, keysCount),
        compression,
        records.getOrDefault(EXTRA_BYTES_RECORD, new byte[0]),
        records.getOrDefault(CopcIndex.INFO_RECORD, new byte[0]),
        end,
        warnings);
  }

  private static long waveformStart(ByteSource source) throws IOException {
    source.seek(SHORT_HEADER);
    return source.need(Long.BYTES).getLong();
  }

  /**
   * Returns the number of points. By section 2.1 of LAS 1.4 R15, a non-zero legacy count takes
   * precedence over the 64-bit count.
   */
  private static long countOf(long legacy, long extended, List<Notice> warnings) {
    if (legacy != 0 && extended != 0 && legacy != extended) {
      warnings.add(
          Notice.caution(
              "its header gives both "
                  + Numbers.count(legacy)
                  + " and "
                  + Numbers.count(extended)
                  + " points. The first was used, as LAS 1.4 demands."));
    }
    return legacy != 0 && extended >= 0 ? legacy : extended;
  }

  private static void readExtendedRecords(
      Path file, ByteSource source, long start, int count, Map<Integer, byte[]> records)
      throws IOException {
    if (count <= 0 || start <= 0) {
      return;
    }
    if (start > source.size()) {
      throw InputFiles.cutOff(
          file,
          "it has " + Numbers.count(source.size()) + " bytes of at least " + Numbers.count(start));
    }
    source.seek(start);
    for (int i = 0; i < count; i++) {
      readRecord(source, true, records);
    }
  }

  /**
   * Reads one variable-length record, and keeps it if it describes the CRS, the compression, the
   * COPC octree or the extra bytes.
   */
  private static void readRecord(ByteSource source, boolean extended, Map<Integer, byte[]> records)
      throws IOException {
    ByteBuffer head = source.take(extended ? EXTENDED_RECORD_HEADER : RECORD_HEADER);
    String user = StandardCharsets.US_ASCII.decode(head.slice(2, 16)).toString();
    long length = extended ? head.getLong(20) : head.getChar(20);
    if (length < 0 || length > source.size() - source.position()) {
      throw new EOFException();
    }
    int id = head.getChar(18);
    if (length > MAX_RECORD_BYTES
        || !(Stream.of("LASF_Projection", "liblas", "laszip").anyMatch(user::startsWith)
            || (user.startsWith(CopcIndex.USER) && id == CopcIndex.INFO_RECORD)
            || (user.startsWith("LASF_Spec") && id == EXTRA_BYTES_RECORD))) {
      source.seek(source.position() + length);
    } else if (user.startsWith("liblas")) {
      records.putIfAbsent(id, source.take((int) length).array());
    } else {
      records.put(id, source.take((int) length).array());
    }
  }

  /**
   * Returns the file's CRS. If {@code keysCount} is true, only the GeoTIFF keys are used and the
   * WKT is ignored. LAS 1.4 demands this when the header's WKT bit is not set.
   */
  private static CrsTag crsOf(Map<Integer, byte[]> records, boolean keysCount) {
    String wkt =
        keysCount
            ? ""
            : new String(records.getOrDefault(WKT_RECORD, new byte[0]), StandardCharsets.UTF_8);
    IntFunction<ByteBuffer> record =
        id -> ByteBuffer.wrap(records.getOrDefault(id, new byte[0])).order(ByteOrder.LITTLE_ENDIAN);
    DoubleBuffer stored = record.apply(CrsTag.NUMBERS_TAG).asDoubleBuffer();
    return CrsTag.ofDirectory(
        wkt.replace('\0', ' ').strip(),
        record.apply(GEO_KEYS_RECORD).asCharBuffer().chars().asDoubleStream().toArray(),
        IntStream.range(0, stored.limit()).mapToDouble(stored::get).toArray());
  }

  private static Vector3 vector(ByteBuffer bytes, int at) {
    return new Vector3(bytes.getDouble(at), bytes.getDouble(at + 8), bytes.getDouble(at + 16));
  }
}
