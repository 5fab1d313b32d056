package org.congruo.io.cloud.internal.pcd;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.internal.LastNumber;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Attribute;
import org.congruo.io.table.Dialect;
import org.congruo.io.table.Heading;

/** A file of the Point Cloud Library: ASCII, binary or compressed. */
public final class PcdCloud implements PointFile {
  private final Path file;
  private final PcdHeader header;
  private final int[] places;
  private final int[] slots;
  private final Set<Attribute> attributes;
  private double largest;

  public PcdCloud(Path file) {
    this.file = file;
    header = PcdHeader.read(file);
    Map<Attribute, Integer> columns =
        Attribute.locate(
            header.fields().stream()
                .map(
                    field ->
                        new Heading(field.name().toLowerCase(Locale.ROOT).replace("_", ""), ""))
                .toList());
    if (!Attribute.hasCoordinates(columns)) {
      throw new BadInputException(file + " has no fields x, y and z. Export it again.");
    }
    attributes = columns.keySet();
    places = columns.values().stream().mapToInt(Integer::intValue).toArray();
    slots = Attribute.slots(columns);
  }

  public static boolean recognises(Path file) {
    return new String(InputFiles.head(file, 400), StandardCharsets.ISO_8859_1)
        .matches("(?s)(#[^\n]*\n){0,9}(VERSION[^\n]*\n)?FIELDS .*");
  }

  @Override
  public String format() {
    return "PCD, " + header.data();
  }

  /** A viewpoint at the origin is the default, and is not taken as a station. */
  @Override
  public List<Vector3> stations() {
    return header.viewpoint().length() > 0 ? List.of(header.viewpoint()) : List.of();
  }

  @Override
  public double read(PointSink sink) {
    sink.expect(attributes);
    if (header.turned() || !stations().isEmpty()) {
      // PCD does not say whether VIEWPOINT is to be applied to the points: CloudCompare applies it,
      // and PCL's algorithms do not.
      sink.warn(
          Notice.caution(
                  "its VIEWPOINT was taken as the pose of the sensor among the points, which were neither moved nor turned by it.")
              .withRemedy(
                  "If the points are in the sensor's own frame, apply the pose first, as pcl_transform_from_viewpoint does."));
    }
    if (header.data().equals("ascii")) {
      readText(sink);
      return 0;
    }
    try (ByteSource source = new ByteSource(file, ByteOrder.LITTLE_ENDIAN)) {
      source.seek(header.length());
      if (header.data().equals("binary")) {
        readRows(source, sink);
      } else if (header.points() > 0) {
        readColumns(unpack(source), sink);
      }
    } catch (EOFException e) {
      throw cutOff();
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
    return header.fields().get(places[0]).size() == Float.BYTES ? Math.ulp((float) largest) : 0;
  }

  private void readText(PointSink sink) {
    int[] starts = starts(PcdHeader.Field::count);
    int width = header.fields().stream().mapToInt(PcdHeader.Field::count).sum();
    long point = 0;
    LastNumber last = new LastNumber();
    try (TextLines lines = new TextLines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<String> words = Dialect.BLANKS.split(line);
        if (lines.number() > header.lines() && !words.isEmpty()) {
          Supplier<BadInputException> faulty =
              () ->
                  lines.error(
                      "it does not hold " + width + " numbers. Correct or remove that line.");
          if (words.size() != width) {
            throw faulty.get();
          }
          if (LastNumber.endsOpenly(lines, line)) {
            last.check(words.get(width - 1), lines).ifPresent(sink::warn);
          }
          last.see(words.get(width - 1));
          add(point++, i -> Dialect.BLANKS.parse(words.get(starts[i])).orElseThrow(faulty), sink);
        }
      }
    }
    if (point < header.points()) {
      throw cutOff();
    }
  }

  private void readRows(ByteSource source, PointSink sink) throws IOException {
    int[] starts = starts(PcdHeader.Field::bytes);
    int length = header.recordLength();
    for (long point = 0; point < header.points(); point++) {
      ByteBuffer in = source.need(length);
      add(point, i -> header.fields().get(places[i]).valueAt(in, in.position() + starts[i]), sink);
      in.position(in.position() + length);
    }
  }

  /** Compressed files hold all values of one field, then all of the next. */
  private void readColumns(ByteBuffer in, PointSink sink) {
    int[] starts = starts(PcdHeader.Field::bytes);
    int count = (int) header.points();
    for (int point = 0; point < count; point++) {
      int row = point;
      add(
          point,
          i -> {
            PcdHeader.Field field = header.fields().get(places[i]);
            return field.valueAt(in, starts[i] * count + row * field.bytes());
          },
          sink);
    }
  }

  private ByteBuffer unpack(ByteSource source) throws IOException {
    ByteBuffer sizes = source.take(8);
    int packed = sizes.getInt(0);
    int length = sizes.getInt(4);
    if (packed < 0
        || header.points() > Integer.MAX_VALUE
        || length != header.points() * header.recordLength()) {
      throw InputFiles.damaged(file, "its compressed size does not fit its header");
    }
    if (packed > source.size() - source.position()) {
      throw cutOff();
    }
    if ((long) packed + length > Runtime.getRuntime().maxMemory() / 2) {
      throw new BadInputException(
          file
              + " is compressed as one block, which does not fit into memory. Save it as binary PCD, or raise -Xmx in JAVA_OPTS.");
    }
    return Lzf.unpack(source.take(packed).rewind(), length)
        .orElseThrow(() -> InputFiles.damaged(file, "it cannot be decompressed"));
  }

  private void add(long point, IntToDoubleFunction valueOf, PointSink sink) {
    double[] values = new double[Attribute.values().length];
    for (int i = 0; i < slots.length; i++) {
      values[slots[i]] = valueOf.applyAsDouble(i);
    }
    largest = PointFile.largerOf(largest, values[0], values[1], values[2]);
    sink.add(values);
    if (PointSink.isTimeToReport(point)) {
      sink.report((double) point / Math.max(1, header.points()));
    }
  }

  /** Returns where each wanted field starts within a point. */
  private int[] starts(ToIntFunction<PcdHeader.Field> length) {
    return Arrays.stream(places)
        .map(place -> header.fields().stream().limit(place).mapToInt(length).sum())
        .toArray();
  }

  private BadInputException cutOff() {
    return InputFiles.cutOff(
        file, "it ends before the last of its " + Numbers.count(header.points()) + " points");
  }
}
