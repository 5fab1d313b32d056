package org.congruo.render.export;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.render.map.PatchLayer;
import org.congruo.render.map.ResultPoints;
import org.congruo.render.map.ScanPoints;
import org.congruo.render.map.Sense;

/**
 * Encodes the points and patches of an exported web page as the integer columns that viewer.js
 * reads.
 */
final class WebPoints {
  /**
   * Margin around the patches' bounding box within which scan points are kept, as a fraction of the
   * box's diagonal.
   */
  private static final double MARGIN_SHARE = 0.1;

  /** Coordinate resolution, as a fraction of the point spacing. */
  private static final double STEP = 0.125;

  /**
   * Ratio of a drawn point's size to the point spacing. It exceeds 1 so that irregularly spaced
   * points leave no holes.
   */
  private static final double SPLAT_TO_SPACING = 1.7;

  /**
   * Bit mask that rounds a float point size down to two mantissa bits, so that the sizes compress
   * well.
   */
  private static final int SIZE_MASK = 0xFFE00000;

  final Bounds box;
  final double step;

  /** The columns, compressed and Base64-encoded. */
  final String data;

  private final Map<Integer, Integer> numbers = new LinkedHashMap<>();

  /** Encodes up to {@code most} points of the later epoch, and half as many of the reference. */
  WebPoints(PatchLayer layer, ResultPoints after, ResultPoints before, int most)
      throws IOException {
    Bounds patches =
        layer.rows().stream()
            .map(row -> Bounds.of(row.patch().outline()))
            .reduce(Bounds::union)
            .orElseThrow();
    Vector3 margin = new Vector3(1, 1, 1).times(MARGIN_SHARE * patches.size().length());
    Bounds near = new Bounds(patches.min().minus(margin), patches.max().plus(margin));
    int[] later = chosen(after, near, most);
    int[] earlier = chosen(before, near, most / 2);
    box =
        Stream.concat(
                Arrays.stream(later).mapToObj(after.scan()::point),
                Arrays.stream(earlier).mapToObj(before.scan()::point))
            .map(point -> new Bounds(point, point))
            .reduce(patches, Bounds::union);
    step =
        Math.max(
            box.size().length() / 1e9,
            STEP * Math.max(after.scan().spacing(), after.scan().levelOfAtMost(most).spacing()));
    List<int[]> points = new ArrayList<>(columnsOf(after, later, most));
    points.addAll(columnsOf(before, earlier, most / 2));
    Function<IntUnaryOperator, int[]> column =
        value -> numbers.keySet().stream().mapToInt(value::applyAsInt).toArray();
    IntFunction<PatchResult> row = layer.rows()::get;
    List<int[]> columns =
        new ArrayList<>(
            List.of(
                column.apply(layer::classNumberOf),
                column.apply(
                    patch ->
                        List.of(Sense.values())
                            .indexOf(Sense.of(row.apply(patch).patch().normal()))),
                column.apply(patch -> Float.floatToIntBits((float) row.apply(patch).distance())),
                column.apply(
                    patch ->
                        Float.floatToIntBits(
                            Optional.ofNullable(row.apply(patch).measurement())
                                .map(Measurement::lod)
                                .orElse(0.0)
                                .floatValue()))));
    columns.addAll(points);
    data = packed(columns);
  }

  /**
   * Formats a position as the three integers that viewer.js expects: multiples of {@link #step}
   * from the minimum corner of {@link #box}.
   */
  String textOf(Vector3 place) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> String.valueOf(stepsTo(place, axis)))
        .collect(Collectors.joining(" "));
  }

  private int stepsTo(Vector3 place, int axis) {
    return (int) Math.round((place.get(axis) - box.min().get(axis)) / step);
  }

  private static int[] chosen(ResultPoints points, Bounds near, int most) {
    return IntStream.range(0, points.scan().levelOfAtMost(most).points())
        .filter(
            i ->
                points.patches()[i] >= 0
                    || near.gapTo(Bounds.of(List.of(points.scan().point(i)))) <= 0)
        .toArray();
  }

  private List<int[]> columnsOf(ResultPoints points, int[] chosen, int most) {
    ScanPoints scan = points.scan();
    double level = scan.levelOfAtMost(most).spacing();
    return Stream.<IntUnaryOperator>of(
            i -> stepsTo(scan.point(i), 0),
            i -> stepsTo(scan.point(i), 1),
            i -> stepsTo(scan.point(i), 2),
            i ->
                SIZE_MASK
                    & Float.floatToIntBits(
                        (float) (SPLAT_TO_SPACING * Math.max(scan.gapAt(i), level) / step)),
            i -> points.patches()[i] < 0 ? -1 : numberOf(points.patches()[i]))
        .map(value -> Arrays.stream(chosen).map(value).toArray())
        .toList();
  }

  /**
   * Maps a patch index of the result to its index in the web page, assigning one on first use. The
   * page omits patches without points.
   */
  private int numberOf(int patch) {
    return Objects.requireNonNullElse(
        numbers.putIfAbsent(patch, numbers.size()), numbers.size() - 1);
  }

  /**
   * Serialises, gzips and Base64-encodes the columns. Within each column, the lowest byte of every
   * value is written first, then the second byte of every value, and so on. This groups the high
   * bytes, which are similar and compress well.
   */
  private static String packed(List<int[]> columns) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new GZIPOutputStream(Base64.getEncoder().wrap(text), 1 << 16))) {
      for (int[] column : columns) {
        out.writeInt(column.length);
        byte[] plane = new byte[column.length];
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
          for (int i = 0; i < column.length; i++) {
            plane[i] = (byte) (column[i] >> shift);
          }
          out.write(plane);
        }
      }
    }
    return text.toString(StandardCharsets.US_ASCII);
  }
}
