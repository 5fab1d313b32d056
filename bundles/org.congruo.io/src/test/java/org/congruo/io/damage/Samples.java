package org.congruo.io.damage;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.internal.laz.ChunkCodec;

/** Small valid files. */
final class Samples {
  private static final String PLY =
      """
       1.0
      element vertex 4
      property float x
      property float y
      property float z
      element face 1
      property list uchar int vertex_indices
      end_header
      """;
  static final String PCD =
      """
      VERSION 0.7
      FIELDS x y z
      SIZE 4 4 4
      TYPE F F F
      COUNT 1 1 1
      WIDTH 4
      HEIGHT 1
      VIEWPOINT 1 2 3 1 0 0 0
      POINTS 4
      DATA\s""";
  private static final String OBJ =
      """
      # Faces: 2
      v 0 0 1
      v 5 0 1
      v 5 5 2
      v 2 1 1
      v 0 5 2
      vn 0 0 1
      f 1//1 2//1 \\
      3//1
      f 1 2 3 4 -1""";
  private static final String STL =
      """
      solid a
      facet normal 0 0 1
      outer loop
      vertex 0 0 1
      vertex 5 0 1
      vertex 5 5 2
      endloop
      endfacet
      endsolid a
      """;
  private static final String LAND_XML =
      """
      <LandXML><Units><Metric linearUnit='meter'/></Units><Surfaces><Surface name='a'>
      <Definition surfType='TIN'><Pnts><P id='1'>0 0 1</P><P id='2'>0 5 1</P><P id='3'>5 5 2</P>
      <P id='4'>5 0 2</P></Pnts><Faces><F>1 2 3</F><F i='1'>1 3 4</F></Faces></Definition>
      </Surface></Surfaces></LandXML>
      """;
  private static final String GSI =
      """
      110001+0000000A 84..10+00100000 85..10+00200000 86..10+00050000 88..10+00001500
      110002+0000000B 21.322+00000000 22.322+10000000 31..00+00100000 87..10+00001500
      110003+0000000C 21.322+10000000 22.322+10000000 31..00+00100000
      110004+0000000B 21.322+20000010 22.322+30000000 31..00+00100001
      410005+00000002 42....+0000000B 43....+00001500
      110006+0000000A 21.324+00000000 22.324+09000000 32..06+01000000
      110007+0000000C 21.323+31500000 22.323+09000000 31..00+00141421
      110008+0000000B 81..10+00100000 82..10+00300000 83..10+00050000
      """;

  private Samples() {}

  /** Returns the bytes of the sample file with this name. {@code folder} is for scratch files. */
  static byte[] named(String name, Path folder) throws IOException {
    return switch (name) {
      case "layered.laz", "octree.copc.laz" -> written(folder.resolve(name));
      case "legacy.laz" -> singlePointChunks(false);
      case "waveform.laz" -> singlePointChunks(true);
      case "short.gsi" -> bytes(GSI);
      case "long.gsi" -> bytes(GSI.replace("+", "+00000000").replaceAll("(?m)^(?=.)", "*"));
      case "geoid.gtx" -> gtx();
      case "shift.gsb" -> ntv2();
      case "geoid.tif" -> tiff();
      case "text.obj" -> bytes(OBJ);
      case "text.stl" -> bytes(STL);
      case "binary.stl" -> filled(corners(start(" ".repeat(80)).putInt(1)).putChar('\0'));
      case "text.ply" -> bytes("ply\nformat ascii" + PLY + "0 0 1\n5 0 1\n5 5 2\n0 5 2\n4 0 1 2 3");
      case "binary.ply" ->
          filled(
              corners(start("ply\nformat binary_little_endian" + PLY))
                  .put((byte) 4)
                  .putInt(0)
                  .putInt(1)
                  .putInt(2)
                  .putInt(3));
      case "surface.xml" -> bytes(LAND_XML);
      case "text.pcd" -> bytes(PCD + "ascii\n0 0 1\n5 0 1\n5 5 2\n0 5 2\n");
      case "binary.pcd" -> filled(corners(start(PCD + "binary\n")));
      // Four literal bytes, and a back reference that repeats them.
      case "packed.pcd" ->
          filled(
              start(PCD + "binary_compressed\n")
                  .putInt(8)
                  .putInt(48)
                  .put(bytes("\3ABCD\340\43\3")));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static byte[] written(Path file) throws IOException {
    LasWriter.write(
        file,
        PointCloud.of(
            IntStream.range(0, 30).mapToObj(i -> new Vector3(i, i * i % 7, 0.1 * i)).toList()),
        null);
    return Files.readAllBytes(file);
  }

  /**
   * Returns LAZ of point format 0 or 9, which laszip4j decodes. The first point of a chunk is
   * stored raw, so chunks of one point need no encoder.
   */
  private static byte[] singlePointChunks(boolean layered) {
    int chunks = 3;
    int length = layered ? 59 : 20;
    // The type, size and version of each item.
    int[] items = layered ? new int[] {10, 30, 3, 13, 29, 3} : new int[] {6, 20, 2};
    int description = 34 + 2 * items.length;
    int first = 375 + 54 + description;
    int size = length + (layered ? 48 : 4);
    ByteBuffer out = start("LASF").put(24, (byte) 1).put(25, (byte) 4).putChar(94, (char) 375);
    out.putInt(96, first).putInt(100, 1).put(104, (byte) (layered ? 0x89 : 0x80));
    out.putChar(105, (char) length).putLong(247, chunks);
    out.position(131).putDouble(0.01).putDouble(0.01).putDouble(0.01);
    out.put(377, bytes("laszip encoded")).putChar(393, (char) 22204);
    out.putChar(395, (char) description).putChar(429, (char) (layered ? 3 : 2)).putInt(441, 1);
    out.position(461).putChar((char) (items.length / 3));
    Arrays.stream(items).forEach(value -> out.putChar((char) value));
    out.putLong(first + Long.BYTES + chunks * size);
    for (int chunk = 0; chunk < chunks; chunk++) {
      int at = out.position();
      out.putInt(1000 * chunk).putInt(500).putInt(70).position(at + size);
      if (layered) {
        out.putInt(at + length, 1).putInt(at + length + 4, 4);
      }
    }
    return filled(out.put(ChunkCodec.table(List.of(), Collections.nCopies(chunks, size))));
  }

  /**
   * Returns a GTX geoid grid. Like the other sample grids, it has 3 x 3 nodes one degree apart,
   * starting at 10° E, 50° N.
   */
  private static byte[] gtx() {
    ByteBuffer out = ByteBuffer.allocate(76).putDouble(50).putDouble(10).putDouble(1).putDouble(1);
    out.putInt(3).putInt(3);
    IntStream.range(40, 49).forEach(out::putFloat);
    return out.array();
  }

  private static byte[] ntv2() {
    ByteBuffer out = start("NUM_OREC").putLong(11);
    out.put(bytes("NUM_SREC")).putLong(11).put(bytes("NUM_FILE")).putLong(1);
    out.put(bytes("GS_TYPE SECONDS VERSION NTv2.0  SYSTEM_FDHDN90  SYSTEM_TETRS89  "));
    for (double axis : new double[] {6_377_397, 6_356_079, 6_378_137, 6_356_752}) {
      out.put(bytes("AXIS    ")).putDouble(axis);
    }
    out.put(bytes("SUB_NAMEALL     PARENT  NONE    CREATED 20240301UPDATED 20240301"));
    for (double degrees : new double[] {50, 52, -12, -10, 1, 1}) {
      out.put(bytes("EXTENT  ")).putDouble(3600 * degrees);
    }
    out.put(bytes("GS_COUNT")).putLong(9);
    IntStream.range(0, 9).forEach(node -> out.putFloat(-4).putFloat(node).putLong(0));
    return filled(out);
  }

  private static byte[] tiff() {
    String metadata = "<Item name=\"SCALE\" sample=\"0\">1</Item>";
    // The number, type, count and value or offset of each tag.
    int[][] tags = {
      {256, 4, 1, 3},
      {257, 4, 1, 3},
      {258, 3, 1, 32},
      {259, 3, 1, 1},
      {262, 3, 1, 1},
      {277, 3, 1, 1},
      {322, 4, 1, 3},
      {323, 4, 1, 3},
      {324, 4, 1, 288},
      {325, 4, 1, 36},
      {339, 3, 1, 3},
      {33550, 12, 3, 200},
      {33922, 12, 6, 224},
      {34735, 3, 8, 272},
      {42112, 2, metadata.length(), 324}
    };
    ByteBuffer out = start("II*\0").putInt(8).putChar((char) tags.length);
    for (int[] tag : tags) {
      out.putChar((char) tag[0]).putChar((char) tag[1]).putInt(tag[2]).putInt(tag[3]);
    }
    out.position(200);
    IntStream.of(1, 1, 0, 0, 0, 0, 10, 52, 0).forEach(out::putDouble);
    IntStream.of(1, 1, 0, 1, 1025, 0, 1, 2).forEach(key -> out.putChar((char) key));
    IntStream.range(40, 49).forEach(out::putFloat);
    return filled(out.put(bytes(metadata)));
  }

  private static ByteBuffer corners(ByteBuffer out) {
    IntStream.of(0, 0, 1, 5, 0, 1, 5, 5, 2, 0, 5, 2).forEach(out::putFloat);
    return out;
  }

  static ByteBuffer start(String text) {
    return ByteBuffer.allocate(1024).order(LITTLE_ENDIAN).put(bytes(text));
  }

  static byte[] filled(ByteBuffer out) {
    return Arrays.copyOf(out.array(), out.position());
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
