package org.congruo.io.cloud.internal.pcd;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.Dialect;

/**
 * The header of a file of the Point Cloud Library.
 *
 * @param turned whether the viewpoint has a rotation
 * @param data ascii, binary or binary_compressed
 * @param lines the number of header lines
 * @param length the length of the header, in bytes
 */
record PcdHeader(
    List<Field> fields,
    long points,
    Vector3 viewpoint,
    boolean turned,
    String data,
    int lines,
    int length) {
  private static final int MAX_HEADER_BYTES = 1 << 16;
  private static final int MAX_COUNT = 1 << 16;

  /**
   * A field of {@code count} values with {@code size} bytes each. The type is F (float), I (signed)
   * or U (unsigned).
   */
  record Field(String name, char type, int size, int count) {
    int bytes() {
      return size * count;
    }

    double valueAt(ByteBuffer in, int at) {
      return switch (size) {
        case 1 -> type == 'U' ? in.get(at) & 0xFF : in.get(at);
        case 2 -> type == 'U' ? in.getChar(at) : (double) in.getShort(at);
        case 4 ->
            type == 'F'
                ? in.getFloat(at)
                : (double) (type == 'U' ? Integer.toUnsignedLong(in.getInt(at)) : in.getInt(at));
        default -> type == 'F' ? in.getDouble(at) : (double) in.getLong(at);
      };
    }
  }

  int recordLength() {
    return fields.stream().mapToInt(Field::bytes).sum();
  }

  static PcdHeader read(Path file) {
    String text = new String(InputFiles.head(file, MAX_HEADER_BYTES), StandardCharsets.ISO_8859_1);
    Matcher end =
        Pattern.compile("(?m)^DATA +(ascii|binary|binary_compressed) *\r?\n").matcher(text);
    if (!end.find()) {
      throw InputFiles.damaged(
          file, "its PCD header has no line DATA ascii, binary or binary_compressed");
    }
    List<String> lines = text.substring(0, end.end()).lines().toList();
    Function<String, List<String>> entry =
        key ->
            lines.stream()
                .map(Dialect.BLANKS::split)
                .filter(words -> words.indexOf(key) == 0)
                .findFirst()
                .map(words -> words.subList(1, words.size()))
                .orElse(List.of());
    try {
      List<String> view = entry.apply("VIEWPOINT");
      long points =
          entry.apply("POINTS").isEmpty()
              ? Math.multiplyExact(
                  Long.parseLong(entry.apply("WIDTH").get(0)),
                  Long.parseLong(entry.apply("HEIGHT").get(0)))
              : Long.parseLong(entry.apply("POINTS").get(0));
      List<Field> fields =
          IntStream.range(0, entry.apply("FIELDS").size()).mapToObj(i -> field(entry, i)).toList();
      if (points < 0 || fields.stream().mapToLong(Field::bytes).sum() > MAX_COUNT) {
        throw new IllegalArgumentException("Out of range");
      }
      return new PcdHeader(
          fields,
          points,
          view.isEmpty()
              ? Vector3.ZERO
              : Vector3.of(view.stream().mapToDouble(Double::parseDouble).toArray()),
          // VIEWPOINT is x y z qw qx qy qz. It has a rotation if qx, qy or qz is not 0.
          view.stream().skip(4).anyMatch(part -> Double.parseDouble(part) != 0),
          end.group(1),
          lines.size(),
          end.end());
    } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
      throw InputFiles.damaged(
          file, "the fields, sizes, types and counts of its PCD header do not fit");
    }
  }

  private static Field field(Function<String, List<String>> entry, int place) {
    List<String> counts = entry.apply("COUNT");
    Field field =
        new Field(
            entry.apply("FIELDS").get(place),
            entry.apply("TYPE").get(place).charAt(0),
            Integer.parseInt(entry.apply("SIZE").get(place)),
            counts.isEmpty() ? 1 : Integer.parseInt(counts.get(place)));
    if (!("" + field.type() + field.size()).matches("F[48]|[IU][1248]")
        || field.count() < 1
        || field.count() > MAX_COUNT) {
      throw new IllegalArgumentException("No such field");
    }
    return field;
  }
}
