package org.congruo.ui.result;

import java.util.List;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Tally;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.FaceOnView;
import org.congruo.render.map.MapNotes;
import org.congruo.render.map.ViewFinder;

/** One later epoch, sorted and counted in advance so that choosing it costs the UI nothing. */
public record EpochMap(
    String name, Tally tally, int[] classCounts, List<FaceOnView> views, List<String> viewLabels) {
  static EpochMap of(DeformationLayer layer, int epoch, ColourScale scale) {
    List<PatchResult> rows = layer.rowsOf(epoch);
    List<FaceOnView> views = ViewFinder.views(layer, epoch);
    return new EpochMap(
        layer.epochNames().get(epoch),
        Tally.of(rows),
        scale.counts(rows),
        views,
        views.stream().map(view -> view.title() + ": " + MapNotes.counted(view.rows())).toList());
  }
}
