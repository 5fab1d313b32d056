package org.congruo.analysis.map;

import java.util.IdentityHashMap;
import java.util.List;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Patch;
import org.congruo.render.map.ViewFinder;
import org.congruo.render.map.Viewpoint;

/**
 * A viewpoint from which some of a result's patches are seen face on.
 *
 * @param members the indices of those patches
 */
public record ResultView(String title, Viewpoint viewpoint, int[] members) {
  /** Returns views that together show every patch once, the main view first. */
  public static List<ResultView> of(DeformationLayer layer) {
    IdentityHashMap<Patch, Integer> numbers = new IdentityHashMap<>();
    layer.rowsOf(layer.laterEpochs()).forEach(row -> numbers.put(row.patch(), numbers.size()));
    return ViewFinder.views(layer, layer.laterEpochs()).stream()
        .map(
            view ->
                new ResultView(
                    view.title(),
                    view.viewpoint(),
                    view.rows().stream()
                        .mapToInt(row -> numbers.getOrDefault(row.patch(), 0))
                        .sorted()
                        .toArray()))
        .toList();
  }
}
