package org.congruo.io.trajectory;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.io.table.TextTable;

/** The trajectory format of the TUM RGB-D benchmark: time, position and a quaternion x, y, z, w. */
final class TumTrack {
  private static final int WIDTH = 8;

  static final List<String> COLUMNS = List.of("time", "x", "y", "z", "qx", "qy", "qz", "qw");

  private TumTrack() {}

  /**
   * Returns whether a table is in TUM format: each row has eight numbers, and the last four form a
   * unit quaternion. If the table has a header, the last title must be "qw".
   */
  static boolean recognises(TextTable table) {
    return table.width() == WIDTH
        && table.headers().stream()
            .filter(header -> header.size() == WIDTH)
            .allMatch(header -> header.get(WIDTH - 1).name().equals("qw"))
        && IntStream.range(0, table.sample(WIDTH - 1).size())
            .allMatch(
                row ->
                    Math.abs(
                            IntStream.range(4, WIDTH)
                                    .mapToDouble(
                                        column ->
                                            Math.pow(
                                                table
                                                    .dialect()
                                                    .parse(table.sample(column).get(row))
                                                    .orElse(Double.NaN),
                                                2))
                                    .sum()
                                - 1)
                        < 0.002);
  }
}
