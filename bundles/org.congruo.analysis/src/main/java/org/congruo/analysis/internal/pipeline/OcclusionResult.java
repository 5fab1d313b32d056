package org.congruo.analysis.internal.pipeline;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.comparison.SceneChanges;
import org.congruo.core.deformation.objects.ObjectList;
import org.congruo.core.visibility.Visibility;

/**
 * The occlusion test's results for one later epoch, in one or more blocks.
 *
 * @param bases how the directions of the laser beams were obtained, for the reference and for the
 *     later epoch
 * @param undecided the centres of objects that were seen in one epoch, at places where the other
 *     epoch's beams had no return. The cause may be a real change, glass or filtering.
 * @param laterVoxels the number of voxels on the later epoch's surface
 * @param laterVoxelsAnswered the number of those voxels that lie on a tested patch or on an object
 */
public record OcclusionResult(
    List<Visibility.Basis> bases,
    List<ChangedObject> objects,
    List<Vector3> undecided,
    long laterVoxels,
    long laterVoxelsAnswered) {
  public static final OcclusionResult NOTHING =
      new OcclusionResult(List.of(), List.of(), List.of(), 0, 0);

  static OcclusionResult of(SceneChanges changes, List<Visibility.Basis> bases) {
    return new OcclusionResult(
        bases,
        Stream.concat(changes.gone().objects().stream(), changes.come().objects().stream())
            .toList(),
        Stream.concat(changes.gone().undecided().stream(), changes.come().undecided().stream())
            .toList(),
        changes.laterVoxels(),
        changes.laterVoxelsAnswered());
  }

  /**
   * Merges the blocks' results and numbers the objects. The beam geometry reported is that of the
   * block with the most voxels of the later epoch.
   */
  static OcclusionResult joined(List<OcclusionResult> blocks) {
    return new OcclusionResult(
        Collections.max(blocks, Comparator.comparingLong(OcclusionResult::laterVoxels)).bases(),
        ObjectList.of(blocks.stream().map(OcclusionResult::objects).toList()),
        blocks.stream().flatMap(block -> block.undecided.stream()).toList(),
        blocks.stream().mapToLong(OcclusionResult::laterVoxels).sum(),
        blocks.stream().mapToLong(OcclusionResult::laterVoxelsAnswered).sum());
  }

  /**
   * Returns the share of the later epoch's surface that lies at a tested patch or on a detected
   * object.
   */
  public double laterAnswered() {
    return (double) laterVoxelsAnswered / (double) Math.max(1, laterVoxels);
  }
}
