package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.congruo.analysis.internal.pipeline.OcclusionResult;
import org.congruo.core.Keyword;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.work.Numbers;

/** Describes what the occlusion test of two epochs could not decide. */
final class SightWording {
  /**
   * Warn if at least this fraction of all patches are steep and missing from the later epoch. A
   * smaller fraction is explained by ordinary occlusion.
   */
  private static final double MAX_UNMATCHED_STEEP_SHARE = 0.02;

  /** Minimum number of steep patches without a counterpart for a warning. */
  private static final int MIN_UNDECIDED = 10;

  /**
   * A surface whose unit normal has a smaller z (a slope over 45 degrees) is taken as not visible
   * from above.
   */
  private static final double MAX_STEEP_NORMAL_Z = 0.7;

  private static final int MAX_PLACES = 3;

  private SightWording() {}

  static List<Notice> warnings(
      String reference, String later, OcclusionResult sighted, List<PatchResult> rows) {
    List<Notice> said = new ArrayList<>();
    for (int epoch = 0; epoch < sighted.bases().size(); epoch++) {
      if (sighted.bases().get(epoch) == Visibility.Basis.WRONG_STATIONS) {
        said.add(
            Notice.caution(
                    "many of its points lie behind others as seen from its stations, so these were not used to tell what came or went.")
                .withRemedy(
                    "Give {} the place of every scan, to about a decimetre.", Setting.STATION)
                .about(epoch == 0 ? reference : later));
      }
    }
    long steep =
        rows.stream()
            .filter(
                row ->
                    row.reason() == Reason.NO_PARTNER
                        && Math.abs(row.patch().normal().z()) < MAX_STEEP_NORMAL_Z)
            .count();
    if (sighted.bases().contains(Visibility.Basis.ABOVE)
        && (double) steep >= Math.max(MIN_UNDECIDED, MAX_UNMATCHED_STEEP_SHARE * rows.size())) {
      said.add(
          Notice.routine(
                  "it lacks "
                      + Numbers.percent((double) steep / rows.size())
                      + " of the patches, on steep faces. Seen from above alone, it cannot be decided whether these are gone or were hidden.")
              .withRemedy("Give {} to trace the beams.", Setting.STATION)
              .about(later));
    }
    if (!sighted.undecided().isEmpty()) {
      said.add(
          Notice.routine(
                  (sighted.undecided().size() == 1
                          ? "one thing stands"
                          : Numbers.count(sighted.undecided().size()) + " things stand")
                      + " in only one of the two epochs, where the other has no returns at all. It cannot be decided whether that is change, or glass, or cleaning. Look near ("
                      + sighted.undecided().stream()
                          .limit(MAX_PLACES)
                          .map(Numbers::point)
                          .collect(Collectors.joining("), ("))
                      + ").")
              .about(later));
    }
    return said;
  }

  /** Describes the beam geometry, given its keywords for the reference and the later epoch. */
  static String describe(List<String> bases) {
    List<String> words =
        bases.stream()
            .map(
                basis ->
                    switch (Keyword.find(Visibility.Basis.class, basis)
                        .orElse(Visibility.Basis.ABOVE)) {
                      case STATIONS -> "traced from the stations";
                      case PATH -> "traced from the scanner's path";
                      case ABOVE, WRONG_STATIONS ->
                          "assumed to come from above, which shows only what stands on ground that the other epoch saw";
                    })
            .distinct()
            .toList();
    return words.size() == 1
        ? words.get(0)
        : "of the reference, " + words.get(0) + "; of the later epoch, " + words.get(1);
  }
}
