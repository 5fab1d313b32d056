package org.congruo.io.cloud;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * Writes E57 test files according to ASTM E2807. The data packets end in the middle of values, so
 * that a reader must join values across packets.
 */
final class E57Sample {
  private static final int PAYLOAD = 1020;
  private static final int BYTES_PER_PACKET = 37;

  private final ByteBuffer content =
      ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN).position(48);
  private final StringBuilder scans = new StringBuilder();

  /** One field of the point records. Its values are the raw bit patterns stored in the file. */
  record Field(String xml, int bits, long[] values) {
    static Field doubles(String name, double... values) {
      return new Field(
          "<" + name + " type='Float'/>",
          64,
          Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
    }

    static Field scaled(String name, long least, int bits, double scale, long... values) {
      return new Field(
          "<"
              + name
              + " type='ScaledInteger' minimum='"
              + least
              + "' maximum='"
              + (least + (1L << bits) - 1)
              + "' scale='"
              + scale
              + "'/>",
          bits,
          Arrays.stream(values).map(value -> value - least).toArray());
    }

    byte[] stream() {
      BitSet packed = new BitSet();
      IntStream.range(0, bits * values.length)
          .filter(bit -> (values[bit / bits] >>> (bit % bits) & 1) != 0)
          .forEach(packed::set);
      return Arrays.copyOf(packed.toByteArray(), (bits * values.length + 7) / 8);
    }
  }

  E57Sample scan(String xml, Field... fields) {
    int start = content.position();
    content.position(start + 32).put((byte) 2).put((byte) 0).putChar((char) 3);
    List<byte[]> streams = Stream.of(fields).map(Field::stream).toList();
    for (int from = 0;
        from < streams.stream().mapToInt(stream -> stream.length).max().orElseThrow();
        from += BYTES_PER_PACKET) {
      int packet = content.position();
      content.putInt(1).putChar((char) fields.length);
      List<byte[]> pieces = new ArrayList<>();
      for (byte[] stream : streams) {
        pieces.add(
            Arrays.copyOfRange(
                stream,
                Math.min(from, stream.length),
                Math.min(from + BYTES_PER_PACKET, stream.length)));
      }
      pieces.forEach(piece -> content.putChar((char) piece.length));
      pieces.forEach(content::put);
      content
          .position((content.position() + 3) / 4 * 4)
          .putChar(packet + 2, (char) (content.position() - packet - 1));
    }
    content
        .putLong(start, 1)
        .putLong(start + 8, content.position() - start)
        .putLong(start + 16, physical(start + 32));
    scans.append(
        "<vectorChild type='Structure'>"
            + xml
            + "<points type='CompressedVector' fileOffset='"
            + physical(start)
            + "' recordCount='"
            + fields[0].values.length
            + "'><prototype type='Structure'>"
            + Stream.of(fields).map(Field::xml).collect(Collectors.joining())
            + "</prototype></points></vectorChild>");
    return this;
  }

  byte[] finish(String xml) {
    byte[] text =
        ("<e57Root type='Structure'>"
                + xml
                + "<data3D type='Vector'>"
                + scans
                + "</data3D></e57Root>")
            .getBytes(StandardCharsets.UTF_8);
    content
        .putLong(24, physical(content.position()))
        .putLong(32, text.length)
        .putLong(40, 1024)
        .put(text);
    byte[] file = new byte[(content.position() / PAYLOAD + 1) * 1024];
    content
        .put(0, "ASTM-E57".getBytes(StandardCharsets.US_ASCII))
        .putInt(8, 1)
        .putLong(16, file.length);
    for (int page = 0; page < file.length / 1024; page++) {
      content.get(page * PAYLOAD, file, page * 1024, PAYLOAD);
    }
    return sealed(file);
  }

  /** Writes the checksum of each page. */
  static byte[] sealed(byte[] file) {
    for (int page = 0; page + 1024 <= file.length; page += 1024) {
      CRC32C checksum = new CRC32C();
      checksum.update(file, page, PAYLOAD);
      ByteBuffer.wrap(file).putInt(page + PAYLOAD, (int) checksum.getValue());
    }
    return file;
  }

  /** Returns a Cartesian scan that is turned by 90 degrees about z, and a spherical one. */
  static byte[] twoScans() {
    return new E57Sample()
        .scan(
            "<pose><rotation><w>0.7071067811865476</w><x/><y/><z>0.7071067811865476</z></rotation><translation><x>500000</x><y>5800000</y><z>100</z></translation></pose><acquisitionStart><dateTimeValue>1.4e9</dateTimeValue></acquisitionStart>",
            Field.scaled("cartesianX", -5000, 19, 0.001, 1000, 0, -2500),
            Field.scaled("cartesianY", -5000, 61, 0.001, 2000, 0, 1),
            Field.doubles("cartesianZ", 3, 0, -1),
            Field.doubles("nor:cartesianZ", 9, 9, 9),
            Field.scaled("cartesianInvalidState", 0, 2, 1, 0, 2, 0),
            Field.doubles("timeStamp", 0.5, 0.6, 0.7),
            Field.scaled("intensity", 7, 0, 1, 7, 7, 7))
        .scan(
            "<pose><translation><x>500020</x><y>5800000</y><z>100</z></translation></pose>",
            Field.doubles("sphericalRange", 2, 4),
            Field.doubles("sphericalAzimuth", Math.PI / 2, 0),
            Field.doubles("sphericalElevation", 0, Math.PI / 2),
            Field.doubles("timeStamp", 1, 2),
            Field.doubles("intensity", 0.25, 0.5))
        .finish("<coordinateMetadata><![CDATA[EPSG:25832]]></coordinateMetadata>");
  }

  private static long physical(int logical) {
    return logical + logical / PAYLOAD * 4L;
  }
}
