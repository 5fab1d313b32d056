package org.congruo.io.damage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;
import org.congruo.io.grid.Grid;
import org.congruo.io.network.SpatialFile;
import org.congruo.io.network.SpatialOptions;
import org.congruo.io.table.Unit;

/** Reads a small file with the reader for its extension, and checks how that reader fails. */
final class Readers {
  /**
   * Allocation limit for reading one file. It is several times the size of any reader's fixed
   * buffers.
   */
  private static final long MAX_ALLOCATED_BYTES = 64L << 20;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final SpatialOptions FREE_NETWORK =
      new SpatialOptions(
          Map.of(),
          true,
          Set.of(),
          null,
          null,
          Unit.GON,
          new SpatialOptions.Accuracy(5e-6, 0.001, 1e-6, 0.001),
          SpatialOptions.Use.ADJUSTMENT);

  private Readers() {}

  static void read(Path file) {
    switch (InputFiles.extension(file)) {
      case "gsi" -> SpatialFile.read(file, FREE_NETWORK);
      case "gtx", "gsb", "tif" -> interpolate(Grid.open(file));
      default -> {
        CloudReader.read(file, ReadOptions.DEFAULT, chunk -> {}, Workers.ONE, Progress.NONE);
        if (InputFiles.extension(file).equals("laz")) {
          CloudReader.readWithExtras(
              file, ReadOptions.DEFAULT, (chunk, extras) -> {}, Progress.NONE);
        }
      }
    }
  }

  /**
   * Returns whether the reader refuses the file with a {@link BadInputException} that names the
   * file. The test fails on any other error, or if this thread allocates too much memory.
   */
  static boolean refuses(Path file) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    boolean refused = false;
    try {
      read(file);
    } catch (BadInputException fault) {
      if (!fault.getMessage().contains(file.getFileName().toString())) {
        throw new AssertionError("The error does not name the file", fault);
      }
      for (Throwable hidden : fault.getSuppressed()) {
        if (hidden instanceof OutOfMemoryError) {
          throw new AssertionError("The reader ran out of memory", hidden);
        }
      }
      refused = true;
    } catch (OutOfMemoryError fault) {
      throw new AssertionError("The reader ran out of memory", fault);
    }
    long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
    if (allocated > MAX_ALLOCATED_BYTES) {
      throw new AssertionError("The reader allocated " + (allocated >> 20) + " MiB");
    }
    return refused;
  }

  private static void interpolate(Grid grid) {
    Vector3 place = new Vector3(11.2, 50.7, 0);
    double value =
        grid.kind() == Grid.Kind.GEOID ? grid.undulationAt(place) : grid.back(place).length();
    if (!Double.isFinite(value)) {
      throw new AssertionError("The grid gives " + value);
    }
  }
}
