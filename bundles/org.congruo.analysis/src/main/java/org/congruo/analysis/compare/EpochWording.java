package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSummary;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.work.Numbers;
import org.congruo.render.report.CampaignReport;
import org.congruo.render.report.ObjectReport;

/** The figures of one later epoch, in words. */
final class EpochWording {
  private EpochWording() {}

  /** Returns the sentences on the tolerance, volumes, objects, and how well the surveys agree. */
  static String afterDetails(CampaignReport report, CompareSummary.EpochFigures figures) {
    return Stream.of(
            Optional.ofNullable(figures.tolerance()).map(CompareSummary.Tolerance::sentence),
            Optional.ofNullable(figures.volumes())
                .map(volumes -> report.volumesAnswer(figures.epoch(), volumes)),
            Optional.of(ObjectReport.answer(report.campaign().objectsOf(figures.epoch()))),
            Optional.ofNullable(figures.scene()).map(scene -> scene.sentence(figures.answered())),
            Optional.ofNullable(figures.alignment())
                .map(AlignmentSummary::surveyError)
                .map(SurveyFigures::sentence))
        .flatMap(Optional::stream)
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** Returns what the noise model rests on, and what difference it makes. */
  static List<Fact> noiseFacts(CompareSummary.EpochFigures figures) {
    String sides = figures.sides();
    NoiseSummary noise = figures.noise();
    Double detectable = figures.medianDetectable();
    AlignmentSummary alignment = figures.alignment();
    List<Fact> facts = new ArrayList<>();
    Stream.ofNullable(figures.scene()).forEach(scene -> facts.addAll(scene.facts()));
    if (sides != null) {
      facts.add(new Fact("Positive side", SideWording.describe(sides)));
    }
    facts.addAll(noise == null ? List.of() : noise.statements());
    if (noise != null && noise.model() != NoiseKind.DIAGONAL) {
      facts.add(
          new Fact(
              "White-noise test",
              "would have flagged "
                  + Numbers.count(figures.whiteNoiseSignificant())
                  + " patches instead of "
                  + Numbers.count(figures.significant())));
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
