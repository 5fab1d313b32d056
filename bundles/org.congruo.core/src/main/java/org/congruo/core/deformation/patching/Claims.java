package org.congruo.core.deformation.patching;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which points of each voxel a patch has taken. Threads may work on different voxels at once. */
final class Claims {
  private final int[] unclaimed;

  /** The free points of each voxel that is partly taken. */
  private final @Nullable BitSet[] free;

  Claims(VoxelStore store) {
    unclaimed = IntStream.range(0, store.table().size()).map(store::sizeOf).toArray();
    free = new BitSet[unclaimed.length];
  }

  int unclaimed(int voxel) {
    return unclaimed[voxel];
  }

  /** Returns for each point of a parcel whether it is taken. */
  boolean[] of(Parcel parcel) {
    boolean[] claimed = new boolean[parcel.cloud().size()];
    for (Parcel.Run run : parcel.runs()) {
      Arrays.fill(claimed, run.from(), run.to(), unclaimed[run.number()] < run.size());
      BitSet rest = free[run.number()];
      if (rest != null) {
        rest.stream().forEach(point -> claimed[run.from() + point] = false);
      }
    }
    return claimed;
  }

  private static BitSet freeIn(boolean[] claimed, int from, int to) {
    BitSet rest = new BitSet(0);
    for (int point = from; point < to; point++) {
      if (!claimed[point]) {
        rest.set(point - from);
      }
    }
    return rest;
  }

  void update(Parcel parcel, boolean[] claimed) {
    for (Parcel.Run run : parcel.runs()) {
      BitSet rest = freeIn(claimed, run.from(), run.to());
      unclaimed[run.number()] = rest.cardinality();
      free[run.number()] = rest.isEmpty() || rest.cardinality() == run.size() ? null : rest;
    }
  }
}
