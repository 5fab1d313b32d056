package org.congruo.core.deformation.volume;

import org.congruo.core.Progress;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Later less earlier heights on a grid, in the heap or in the spill space until it is closed. */
public final class Differences implements AutoCloseable {
  /** The squares of both surfaces and their points, while a band is worked on. */
  private static final int BYTES_PER_SQUARE = 400;

  private final Bands bands;
  private final Blocks blocks;
  private final SpillSpace spillSpace;
  private final long bytes;
  private final SpillSpace.@Nullable SpillFile spillFile;
  private final double[][] held;
  private final long[] places;
  private TiltedLevel removed = TiltedLevel.ZERO;

  Differences(
      Bands bands,
      Heights.Surface earlier,
      Heights.Surface later,
      SpillSpace spillSpace,
      Workers workers,
      Progress progress) {
    this.bands = bands;
    this.spillSpace = spillSpace;
    blocks = Blocks.empty(bands.blocks());
    bytes = (long) Double.BYTES * bands.grid().columns() * bands.grid().rows();
    spillFile = spillSpace.reserve(bytes) ? null : spillSpace.spillFile();
    held = new double[bands.count()][];
    places = new long[bands.count()];
    long fitting = Runtime.getRuntime().maxMemory() / BYTES_PER_SQUARE / bands.part(0, 0).size();
    int[] counts = new int[blocks.grid().size()];
    new Workers((int) Math.max(1, Math.min(workers.threads(), fitting)))
        .map(
            bands.count(),
            band -> subtract(band, earlier.in(band), later.in(band), counts),
            "Measuring heights",
            progress);
    for (int block = 0; block < counts.length; block++) {
      blocks.means()[block] /= counts[block];
      blocks.variances()[block] /= Math.max(1, (double) counts[block] * counts[block]);
      blocks.steps()[block] /= (float) Math.max(1, counts[block]);
    }
    blocks.addUnexplainedNoise();
  }

  public SquareGrid grid() {
    return bands.grid();
  }

  /**
   * Returns some squares of a row, which count from the south. They are NaN where an epoch saw
   * nothing.
   */
  public double[] row(int row, int firstColumn, int count) {
    SquareGrid grid = grid();
    double[] values = new double[count];
    int start = row % bands.rowsEach() * grid.columns() + firstColumn;
    if (spillFile == null) {
      System.arraycopy(held[row / bands.rowsEach()], start, values, 0, count);
    } else {
      spillFile.read(places[row / bands.rowsEach()] + start, values, 0, count);
    }
    for (int i = 0; i < count; i++) {
      values[i] -=
          removed.at(
              grid.west() + (firstColumn + i + 0.5) * grid.side(),
              grid.south() + (row + 0.5) * grid.side());
    }
    return values;
  }

  @Override
  public void close() {
    if (spillFile == null) {
      spillSpace.release(bytes);
    } else {
      spillFile.close();
    }
  }

  Bands bands() {
    return bands;
  }

  Blocks blocks() {
    return blocks;
  }

  /** Takes a plane out of all differences. Call it once at most. */
  void remove(TiltedLevel plane) {
    removed = plane;
    for (int block = 0; block < blocks.means().length; block++) {
      Coordinate middle = blocks.grid().middleOf(block);
      blocks.means()[block] -= plane.at(middle.x, middle.y);
    }
  }

  /** No two bands share a block. */
  private int subtract(int band, Heights earlier, Heights later, int[] counts) {
    double[] values = later.values();
    int columns = grid().columns();
    for (int square = 0; square < values.length; square++) {
      values[square] -= earlier.values()[square];
      if (!Double.isNaN(values[square])) {
        int block = bands.blockOf(square % columns, band * bands.rowsEach() + square / columns);
        counts[block]++;
        blocks.means()[block] += values[square];
        blocks.variances()[block] += earlier.variances()[square] + later.variances()[square];
        blocks.steps()[block] += Math.abs(later.steps()[square] - earlier.steps()[square]);
      }
    }
    if (spillFile == null) {
      held[band] = values;
    } else {
      places[band] = spillFile.append(values, values.length);
    }
    return band;
  }
}
