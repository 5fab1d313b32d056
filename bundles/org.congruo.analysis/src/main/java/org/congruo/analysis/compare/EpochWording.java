package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSummary;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.EventFigures;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.work.Numbers;
import org.congruo.render.report.PlainAnswer;

/** Formats the figures of one later epoch as text. */
final class EpochWording {
  private static final int MAX_EVENTS = 20;

  private EpochWording() {}

  static Fact factOf(CompareSummary.Parts parts) {
    return new Fact(
        "Parts",
        Numbers.count(parts.count())
            + (parts.overviewStep() == 1
                ? ""
                : "; the map and the medians are from one patch in "
                    + Numbers.count((long) parts.overviewStep() * parts.overviewStep())));
  }

  /**
   * Returns display lines on the tolerance check, the compared share of the later surface, and the
   * agreement on stable ground.
   */
  static List<Fact> moreFigures(CompareSummary.EpochFigures figures) {
    return Stream.of(
            Optional.ofNullable(figures.tolerance()).map(EpochWording::figureOf),
            Optional.ofNullable(figures.scene()).flatMap(scene -> scene.figure(figures.answered())),
            Optional.ofNullable(figures.alignment())
                .map(AlignmentSummary::surveyError)
                .flatMap(SurveyFigures::figure))
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * Returns a table with a header row and one row of totals per later epoch. The table is empty if
   * there is only one later epoch.
   */
  static List<List<String>> table(List<CompareSummary.EpochFigures> epochs) {
    return epochs.size() < 2
        ? List.of()
        : Stream.concat(
                Stream.of(
                    List.of(
                        "Epoch",
                        "Scene tested",
                        "Patches that moved",
                        "Gain (m³)",
                        "Loss (m³)",
                        "Net (m³)")),
                epochs.stream().map(EpochWording::totalsRow))
            .toList();
  }

  /** Returns the last events with a header row; nothing if there are none. */
  static List<List<String>> tableOf(List<EventFigures> events) {
    return events.isEmpty()
        ? List.of()
        : Stream.concat(
                Stream.of(List.of("Event", "Kind", "Epochs", "From", "Volume (m³)", "Where")),
                events.stream()
                    .skip(Math.max(0, events.size() - MAX_EVENTS))
                    .map(
                        event ->
                            List.of(
                                String.valueOf(event.event()),
                                event.kind(),
                                event.firstEpoch()
                                    + (event.lastEpoch() == null ? "" : " to " + event.lastEpoch()),
                                Objects.requireNonNullElse(event.start(), "")
                                    .replaceFirst("(T00:00)?:\\d\\dZ$", "")
                                    .replace('T', ' '),
                                Numbers.withSigma(event.volume(), event.volumeSigma()),
                                Numbers.point(new Vector3(event.x(), event.y(), event.z())))))
            .toList();
  }

  private static Fact figureOf(CompareSummary.Tolerance counts) {
    return new Fact(
        "Tolerance of " + Numbers.length(counts.limit()),
        Numbers.count(counts.in())
            + " patches are in, "
            + Numbers.count(counts.out())
            + " are out, and "
            + Numbers.count(counts.undecided())
            + " are too near to it to tell");
  }

  private static List<String> totalsRow(CompareSummary.EpochFigures epoch) {
    VolumeTotals volumes = epoch.volumes();
    return Stream.concat(
            Stream.of(
                epoch.name(),
                PlainAnswer.wholePercent(epoch.answered()),
                Numbers.count(epoch.significant()) + " of " + Numbers.count(epoch.tested())),
            volumes == null
                ? Stream.of("", "", "")
                : Stream.of(volumes.gain(), volumes.loss(), volumes.net())
                    .map(
                        volume ->
                            volume.value() == 0
                                ? "no region"
                                : Numbers.withSigma(volume.value(), volume.sigma())))
        .toList();
  }

  /** Returns display lines on how the noise was modelled, and how that affected the test. */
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
