package org.congruo.core.deformation.volume;

import org.congruo.core.voxel.SquareGrid;

/**
 * A grid divided into bands of rows, each small enough for the heap. Squares are also aggregated
 * into blocks, which all fit into the heap together.
 *
 * @param rowsEach the number of rows in a band; a multiple of {@code block}
 * @param block the number of squares along a block's side
 */
record Bands(SquareGrid grid, int rowsEach, int block) {
  private static final int MAX_BLOCKS = 1 << 19;
  private static final int USUAL_SQUARES = 1 << 16;
  private static final int MIN_ROWS = 32;

  /** Limit on the number of bands, since each may need a spill file. */
  private static final int MAX_BANDS = 192;

  static Bands of(SquareGrid grid) {
    int block = (int) Math.ceil(Math.sqrt((double) grid.columns() * grid.rows() / MAX_BLOCKS));
    int rows =
        Math.max(Math.max(MIN_ROWS, USUAL_SQUARES / grid.columns()), grid.rows() / MAX_BANDS + 1);
    return new Bands(grid, (rows + block - 1) / block * block, block);
  }

  int count() {
    return (grid.rows() + rowsEach - 1) / rowsEach;
  }

  /** Returns the squares of one band, with {@code margin} extra rows on each side. */
  SquareGrid part(int band, int margin) {
    int first = band * rowsEach;
    return new SquareGrid(
        grid.west(),
        grid.south() + (first - margin) * grid.side(),
        grid.side(),
        grid.columns(),
        Math.min(rowsEach, grid.rows() - first) + 2 * margin);
  }

  SquareGrid blocks() {
    return new SquareGrid(
        grid.west(),
        grid.south(),
        block * grid.side(),
        (grid.columns() + block - 1) / block,
        (grid.rows() + block - 1) / block);
  }

  int blockOf(int column, int row) {
    return row / block * ((grid.columns() + block - 1) / block) + column / block;
  }
}
