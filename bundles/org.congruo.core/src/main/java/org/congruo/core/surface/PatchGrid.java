package org.congruo.core.surface;

import org.congruo.core.cloud.Span;

/** A grid of cells over a rectangle in a patch. Points outside it count in the nearest cell. */
public record PatchGrid(Span u, Span v, int columns, int rows) {

  /** Returns the grid whose cell size is closest to {@code side}. */
  public static PatchGrid of(Span u, Span v, double side) {
    return new PatchGrid(
        u,
        v,
        (int) Math.max(1, Math.round(u.length() / side)),
        (int) Math.max(1, Math.round(v.length() / side)));
  }

  public int count() {
    return columns * rows;
  }

  /** Returns the side of a square with the area of one cell. */
  public double side() {
    return Math.sqrt(u.length() * v.length() / count());
  }

  /** Returns the cell of each point. */
  public int[] squaresOf(double[] us, double[] vs) {
    double fromU = u.from();
    double fromV = v.from();
    double perU = columns / u.length();
    double perV = rows / v.length();
    int[] squares = new int[us.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] =
          rows * Math.max(0, Math.min(columns - 1, (int) ((us[i] - fromU) * perU)))
              + Math.max(0, Math.min(rows - 1, (int) ((vs[i] - fromV) * perV)));
    }
    return squares;
  }

  /** Returns the number of points in each cell. */
  public int[] tally(double[] us, double[] vs) {
    int[] counts = new int[count()];
    for (int square : squaresOf(us, vs)) {
      counts[square]++;
    }
    return counts;
  }

  /** Returns a cell and its eight neighbours; at the border, cells repeat. */
  public int[] around(int square) {
    int[] near = new int[9];
    for (int i = 0; i < near.length; i++) {
      near[i] =
          rows * Math.max(0, Math.min(columns - 1, square / rows + i / 3 - 1))
              + Math.max(0, Math.min(rows - 1, square % rows + i % 3 - 1));
    }
    return near;
  }
}
