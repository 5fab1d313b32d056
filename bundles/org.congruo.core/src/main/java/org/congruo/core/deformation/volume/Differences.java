package org.congruo.core.deformation.volume;

import org.congruo.core.Progress;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Height differences (later minus earlier) on a grid, held in the heap or a temporary file until
 * closed.
 */
public final class Differences implements AutoCloseable {
  /** Working memory per square for both surfaces and their points, in bytes. */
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

  /** Returns differences along one row, NaN where unobserved. Rows are counted from the south. */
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

  /** Subtracts a plane from all differences. Call at most once. */
  void remove(TiltedLevel plane) {
    removed = plane;
    for (int block = 0; block < blocks.means().length; block++) {
      Coordinate middle = blocks.grid().middleOf(block);
      blocks.means()[block] -= plane.at(middle.x, middle.y);
    }
  }

  /** Computes one band's differences. Bands share no blocks, so they can run in parallel. */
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
