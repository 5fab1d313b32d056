package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import org.congruo.analysis.NoiseSummary;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.work.Numbers;
import org.congruo.render.report.CampaignReport;
import org.jspecify.annotations.Nullable;

/** The figures of one later epoch, in words. */
final class EpochWording {
  private EpochWording() {}

  /** Returns the sentences on the tolerance, the volumes, and how well the surveys agree. */
  static String afterDetails(
      CampaignReport report,
      int epoch,
      CompareSummary.@Nullable Tolerance tolerance,
      @Nullable VolumeTotals volumes,
      @Nullable AlignmentSummary alignment) {
    SurveyFigures survey = alignment == null ? null : alignment.surveyError();
    return ((tolerance == null ? "" : tolerance.sentence() + " ")
            + (volumes == null ? "" : report.volumesAnswer(epoch, volumes))
            + (survey == null ? "" : " " + survey.sentence()))
        .strip();
  }

  /** Returns what the noise model rests on, and what difference it makes. */
  static List<Fact> noiseFacts(
      @Nullable String sides,
      @Nullable NoiseSummary noise,
      long whiteSignificant,
      long significant,
      @Nullable Double detectable,
      @Nullable AlignmentSummary alignment) {
    List<Fact> facts = new ArrayList<>();
    if (sides != null) {
      facts.add(new Fact("Positive side", SideWording.describe(sides)));
    }
    facts.addAll(noise == null ? List.of() : noise.statements());
    if (noise != null && noise.model() != NoiseKind.DIAGONAL) {
      facts.add(
          new Fact(
              "White-noise test",
              "would have flagged "
                  + Numbers.count(whiteSignificant)
                  + " patches instead of "
                  + Numbers.count(significant)));
    }
    if (detectable != null) {
      facts.add(
          new Fact(
              "Detectable",
              "a typical patch, tested alone, would show "
                  + Numbers.length(detectable)
                  + " with "
                  + Numbers.percent(Measurement.POWER)
                  + " power"));
    }
    facts.addAll(alignment == null ? List.of() : alignment.facts());
    return facts;
  }
}
