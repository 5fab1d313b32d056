package org.congruo.io.grid;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputFiles;

/**
 * A regular grid of nodes in longitude and latitude. Its values are loaded on demand, in blocks of
 * rows.
 */
final class Lattice {
  /** Rows per cached block, equal to the tile height of PROJ's grids. */
  private static final int BLOCK_ROWS = 256;

  /** Rounding tolerance at the edge of the grid, as a fraction of the node spacing. */
  private static final double EDGE_TOLERANCE = 1e-5;

  private static final int MAX_COLUMNS = 200_000;

  private final Nodes nodes;
  private final int bands;
  private final Rows rows;
  private final Map<Integer, float[]> blocks = new ConcurrentHashMap<>();

  /** The first node and the steps, in degrees. Rows may run north or south. */
  record Nodes(
      double west,
      double firstLatitude,
      double stepEast,
      double stepNorth,
      int columns,
      int rows) {}

  /**
   * Reads rows of node values. Each row runs from west to east, with the bands interleaved by node.
   */
  interface Rows {
    /** Returns {@code count} rows, starting at row {@code first}. A node without a value is NaN. */
    float[] read(int first, int count) throws IOException;
  }

  Lattice(Path file, Nodes nodes, int bands, Rows rows) {
    if (nodes.columns() < 2
        || nodes.columns() > MAX_COLUMNS
        || nodes.rows() < 2
        || !(nodes.stepEast() > 0 && nodes.stepEast() * (nodes.columns() - 2) <= 361)
        || !(Math.abs(nodes.stepNorth()) > 0)
        || !(Math.abs(nodes.west()) <= 361)
        || !(Math.abs(nodes.firstLatitude()) <= 91)
        || !(Math.abs(nodes.firstLatitude() + nodes.stepNorth() * (nodes.rows() - 1)) <= 91)) {
      throw InputFiles.damaged(file, "its nodes do not lie in degrees of longitude and latitude");
    }
    this.nodes = nodes;
    this.bands = bands;
    this.rows = rows;
  }

  double step() {
    return nodes.stepEast();
  }

  boolean covers(Vector3 degrees) {
    double row = rowOf(degrees);
    return row >= -EDGE_TOLERANCE
        && row <= nodes.rows() - 1 + EDGE_TOLERANCE
        && (circlesTheEarth() || columnOf(degrees) <= nodes.columns() - 1 + EDGE_TOLERANCE);
  }

  /**
   * Interpolates bilinearly at a position inside the grid. As in PROJ, nodes without a value are
   * left out.
   */
  double at(Vector3 degrees, int band) {
    double column = columnOf(degrees);
    double row = rowOf(degrees);
    int left = Math.max(0, Math.min((int) column, nodes.columns() - (circlesTheEarth() ? 1 : 2)));
    int first = Math.max(0, Math.min((int) row, nodes.rows() - 2));
    double sum = 0;
    double weights = 0;
    for (int down = 0; down < 2; down++) {
      float[] block = block((first + down) / BLOCK_ROWS);
      int start = (first + down) % BLOCK_ROWS * nodes.columns();
      for (int right = 0; right < 2; right++) {
        float value = block[(start + (left + right) % nodes.columns()) * bands + band];
        double weight = (1 - Math.abs(column - left - right)) * (1 - Math.abs(row - first - down));
        if (Float.isFinite(value)) {
          sum += weight * value;
          weights += weight;
        }
      }
    }
    return sum / weights;
  }

  private boolean circlesTheEarth() {
    return nodes.stepEast() * (nodes.columns() + EDGE_TOLERANCE) >= 360;
  }

  private double columnOf(Vector3 degrees) {
    double east = degrees.x() - nodes.west();
    return (east - 360 * Math.floor((east + EDGE_TOLERANCE * nodes.stepEast()) / 360))
        / nodes.stepEast();
  }

  private double rowOf(Vector3 degrees) {
    return (degrees.y() - nodes.firstLatitude()) / nodes.stepNorth();
  }

  private float[] block(int number) {
    return blocks.computeIfAbsent(
        number,
        unused -> {
          try {
            return rows.read(
                number * BLOCK_ROWS, Math.min(BLOCK_ROWS, nodes.rows() - number * BLOCK_ROWS));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
