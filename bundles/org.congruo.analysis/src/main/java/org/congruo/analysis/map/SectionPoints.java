package org.congruo.analysis.map;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.work.Stages;
import org.congruo.render.chart.Section;

/**
 * Re-reads the points of both epochs along a section, with the comparison's corrections and
 * alignment applied.
 */
public final class SectionPoints {
  private SectionPoints() {}

  /** Returns the points by epoch name; empty if the epochs' files have moved. */
  public static Map<String, List<Vector3>> of(
      StyledResult shown, Section section, Progress progress) {
    Map<String, List<Vector3>> cuts = new LinkedHashMap<>();
    try {
      for (int epoch : new int[] {0, shown.style().epoch()}) {
        cuts.put(
            shown.judged().epochNames().get(epoch),
            ResultSources.epochOf(shown.stored(), epoch)
                .points(section::holds, Stages.item(progress, epoch == 0 ? 0 : 1, 2)));
      }
      return cuts;
    } catch (BadInputException gone) {
      return Map.of();
    }
  }
}
