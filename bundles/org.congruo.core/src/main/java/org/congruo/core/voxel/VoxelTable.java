package org.congruo.core.voxel;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.work.Numbers;

/**
 * Numbers the occupied voxels of a grid, in primitive arrays: a large site has millions. Use it to
 * look up voxels by position, box or column. It stores no points; for nearest neighbours use {@code
 * PlaceIndex} or {@code PlaceGrid}.
 */
public final class VoxelTable {
  /** Approximate heap per voxel and its patch, in bytes. */
  private static final int BYTES_PER_VOXEL = 600;

  /**
   * Maximum number of voxels in the dense look-up array (8 MB). A larger bounding box uses the hash
   * table instead.
   */
  private static final int MAX_DENSE_VOXELS = 1 << 21;

  private final double cell;
  private final Voxel origin;
  private final long most;
  private final Map<Axis, int[]> orders = new ConcurrentHashMap<>();

  /** Each voxel's three grid coordinates, relative to the lowest corner of the bounding box. */
  private int[] steps = new int[3 * 64];

  /** The hash table: a voxel's number plus 1, or 0 for an empty slot. */
  private int[] slots = new int[256];

  private int size;

  /**
   * For each voxel of the bounding box, the voxel's number plus 1, or 0 if it has no points. The
   * array is empty if the bounding box is too large.
   */
  private final int[] box;

  private final int boxX;
  private final int boxY;
  private final int boxZ;

  /**
   * Creates a table whose voxels will become patches. The table throws a {@link BadInputException}
   * once it has so many voxels that their patches would not fit in the heap.
   */
  public VoxelTable(Bounds bounds, int points, double cell) {
    this(bounds, points, cell, Runtime.getRuntime().maxMemory() / BYTES_PER_VOXEL);
  }

  /** Creates a table without a limit on the voxels, for uses that store little per voxel. */
  public static VoxelTable unlimited(Bounds bounds, int points, double edge) {
    return new VoxelTable(bounds, points, edge, Long.MAX_VALUE);
  }

  private VoxelTable(Bounds bounds, int points, double cell, long most) {
    this.most = most;
    this.cell = cell;
    origin = Voxel.containing(bounds.min(), cell);
    if (bounds.size().length() / cell > Integer.MAX_VALUE / 2.0) {
      throw new BadInputException(
          Message.of(
              "The points span " + Numbers.length(bounds.size().length()) + ", too far for a ",
              Setting.CELL,
              " of " + Numbers.length(cell) + ". Remove the stray points, or choose a larger ",
              Setting.CELL,
              "."));
    }

    Voxel far = Voxel.containing(bounds.max(), cell);
    Vector3 sides =
        new Vector3(
            far.x() - origin.x() + 1.0, far.y() - origin.y() + 1.0, far.z() - origin.z() + 1.0);
    boolean small = sides.x() * sides.y() * sides.z() <= Math.min(MAX_DENSE_VOXELS, points);
    boxX = small ? (int) sides.x() : 0;
    boxY = small ? (int) sides.y() : 0;
    boxZ = small ? (int) sides.z() : 0;
    box = new int[boxX * boxY * boxZ];
  }

  public int size() {
    return size;
  }

  public Voxel voxel(int number) {
    return new Voxel(
        origin.x() + steps[3 * number],
        origin.y() + steps[3 * number + 1],
        origin.z() + steps[3 * number + 2]);
  }

  /** Returns the number of each point's voxel, adding voxels not seen before. */
  public int[] number(PointCloud chunk) {
    double[] xs = chunk.x();
    double[] ys = chunk.y();
    double[] zs = chunk.z();
    int[] voxels = new int[xs.length];
    for (int i = 0; i < xs.length; i++) {
      voxels[i] = number(xs[i], ys[i], zs[i]);
    }
    return voxels;
  }

  public int number(double east, double north, double up) {
    int x = (int) (Voxel.step(east, cell) - origin.x());
    int y = (int) (Voxel.step(north, cell) - origin.y());
    int z = (int) (Voxel.step(up, cell) - origin.z());
    if (x < 0 || x >= boxX || y < 0 || y >= boxY || z < 0 || z >= boxZ) {
      return hashed(x, y, z);
    }
    int at = (z * boxY + y) * boxX + x;
    if (box[at] == 0) {
      box[at] = hashed(x, y, z) + 1;
    }
    return box[at] - 1;
  }

  private int hashed(int x, int y, int z) {
    int found = slots[slotOf(x, y, z)] - 1;
    return found >= 0 ? found : add(x, y, z);
  }

  /** Returns a voxel's number, or -1 if it is empty. */
  public int find(Voxel voxel) {
    return find(
        (int) (voxel.x() - origin.x()),
        (int) (voxel.y() - origin.y()),
        (int) (voxel.z() - origin.z()));
  }

  /**
   * Returns the numbers of all voxels, grouped into columns parallel to an axis. Within a column,
   * the voxels are in ascending order along that axis.
   */
  public int[] order(Axis wanted) {
    return orders.computeIfAbsent(wanted, axis -> sorted(Ranking.range(0, size), axis));
  }

  /**
   * Returns the voxel numbers sorted by y, then x, then z, which is the order in which points are
   * loaded.
   */
  public int[] sorted(int[] voxels) {
    return sorted(voxels, Axis.Z);
  }

  private int[] sorted(int[] voxels, Axis axis) {
    int[] order = Ranking.range(0, voxels.length);
    double[] keys = new double[voxels.length];
    for (int along : new int[] {axis.index, axis.uIndex, axis.vIndex}) {
      Arrays.setAll(keys, place -> steps[3 * voxels[place] + along]);
      Ranking.sort(order, keys);
    }
    return PointCloud.pick(voxels, order);
  }

  /** Returns the occupied voxels of a small box. */
  public IntStream within(VoxelBox box) {
    IntStream.Builder found = IntStream.builder();
    forEachIn(box, found);
    return found.build();
  }

  /** Visits the occupied voxels of a small box, by y, x and z. */
  public void forEachIn(VoxelBox wanted, IntConsumer action) {
    int west = (int) (wanted.min().x() - origin.x());
    int east = (int) (wanted.max().x() - origin.x());
    int bottom = (int) (wanted.min().z() - origin.z());
    int top = (int) (wanted.max().z() - origin.z());
    for (int y = (int) (wanted.min().y() - origin.y()); y <= wanted.max().y() - origin.y(); y++) {
      for (int x = west; x <= east; x++) {
        for (int z = bottom; z <= top; z++) {
          int number = find(x, y, z);
          if (number >= 0) {
            action.accept(number);
          }
        }
      }
    }
  }

  private int find(int x, int y, int z) {
    return (x < 0 || x >= boxX || y < 0 || y >= boxY || z < 0 || z >= boxZ
            ? slots[slotOf(x, y, z)]
            : box[(z * boxY + y) * boxX + x])
        - 1;
  }

  /** Returns the voxels of a column, from the lowest level up. */
  public int[] in(Column column) {
    return between(column, column);
  }

  /**
   * Returns the voxels of the columns {@code first} to {@code last} inclusive, sorted as by {@link
   * #order}.
   */
  public int[] between(Column first, Column last) {
    return Arrays.copyOfRange(order(first.axis()), firstFrom(first), firstFrom(last.shifted(1, 0)));
  }

  private int firstFrom(Column column) {
    Axis axis = column.axis();
    int[] order = order(axis);
    long u = column.u() - origin.get(axis.uIndex);
    long v = column.v() - origin.get(axis.vIndex);
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int at = 3 * order[middle];
      if (steps[at + axis.vIndex] < v
          || (steps[at + axis.vIndex] == v && steps[at + axis.uIndex] < u)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int slotOf(int x, int y, int z) {
    int hash = x * 0x9E3779B1 + y * 0x85EBCA77 + z * 0xC2B2AE3D;
    int slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
    for (int at = 3 * slots[slot] - 3;
        at >= 0 && (steps[at] != x || steps[at + 1] != y || steps[at + 2] != z);
        at = 3 * slots[slot] - 3) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private int add(int x, int y, int z) {
    if (size >= most) {
      throw new BadInputException(
          Message.of(
              "A ",
              Setting.CELL,
              " of "
                  + Numbers.length(cell)
                  + " gives more than "
                  + Numbers.count(most)
                  + " patches, which is all that this heap can hold. Choose a larger ",
              Setting.CELL,
              ", or allow more memory, as in JAVA_OPTS=-Xmx16g."));
    }
    if (3 * size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * steps.length);
      slots = new int[2 * slots.length];
      for (int number = 0; number < size; number++) {
        slots[slotOf(steps[3 * number], steps[3 * number + 1], steps[3 * number + 2])] = number + 1;
      }
    }
    steps[3 * size] = x;
    steps[3 * size + 1] = y;
    steps[3 * size + 2] = z;
    slots[slotOf(x, y, z)] = size + 1;
    return size++;
  }
}
