package org.congruo.io.cloud.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.congruo.core.Notice;
import org.congruo.io.file.TextLines;

/**
 * Detects a mesh file that is truncated inside the last vertex index of its last face. A complete
 * face adjoins earlier faces, whereas a truncated index points to an unrelated vertex.
 *
 * @param earlier the faces before the last
 * @param face the zero-based vertex indices of the last face, as read
 */
public record LastFace(Faces earlier, int[] face, int vertices) {
  /**
   * Throws if the last index is clearly truncated, and returns a warning if it may be.
   *
   * @param digits the last index as written in the file, without its sign
   * @param placeOf converts an index as written into a zero-based index
   */
  public Optional<Notice> check(long digits, LongUnaryOperator placeOf, TextLines lines) {
    BitSet longer = new BitSet();
    for (long scale = 10; digits > 0 && digits * scale <= vertices; scale *= 10) {
      for (long more = digits * scale; more < (digits + 1) * scale && more <= vertices; more++) {
        long place = placeOf.applyAsLong(more);
        if (place >= 0 && place < vertices) {
          longer.set((int) place);
        }
      }
    }
    int last = face[face.length - 1];
    BitSet joined = joined();
    if (longer.isEmpty() || (last >= 0 && joined.get(last) && !repeatsLast())) {
      return Optional.empty();
    }
    BitSet used = earlier.used(vertices);
    if (last >= 0
        && (used.get(last) || repeatsLast())
        && longer.stream().anyMatch(place -> joined.get(place) || !used.get(place))) {
      throw LastNumber.cutOff(lines.file(), lines.number(), "inside a number of a face");
    }
    return Optional.of(LastNumber.doubt(lines.number()));
  }

  private boolean repeatsLast() {
    return face[face.length - 1] == face[0] || face[face.length - 1] == face[face.length - 2];
  }

  /**
   * Returns the vertices of all earlier faces that contain this face's first or second-to-last
   * vertex.
   */
  private BitSet joined() {
    BitSet joined = new BitSet();
    earlier.stream()
        .filter(
            other ->
                Arrays.stream(other)
                    .anyMatch(vertex -> vertex == face[0] || vertex == face[face.length - 2]))
        .flatMapToInt(Arrays::stream)
        .filter(vertex -> vertex >= 0 && vertex < vertices)
        .forEach(joined::set);
    return joined;
  }
}
