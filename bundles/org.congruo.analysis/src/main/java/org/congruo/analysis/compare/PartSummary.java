package org.congruo.analysis.compare;

import java.util.List;
import java.util.Map;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.OtherInput;
import org.congruo.analysis.internal.parts.Findings;
import org.congruo.core.Fact;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.render.report.CampaignReport;
import org.jspecify.annotations.Nullable;

/**
 * What {@code summary.json} holds for a result in parts: the keys of a {@link CompareSummary}, with
 * counts of any size, and {@code parts}.
 */
record PartSummary(
    int format,
    String version,
    String answer,
    long patches,
    long tested,
    long significant,
    List<String> warnings,
    @Nullable String crs,
    List<Epoch> epochs,
    CompareSummary.@Nullable SeriesFigures series,
    CompareSummary.Choices settings,
    List<CompareSummary.Input> inputs,
    @Nullable String heightSystem,
    List<OtherInput> otherInputs,
    Parts parts) {
  /**
   * How the scene was cut.
   *
   * @param size the patches that a part was to hold at most
   * @param overviewStep one in so many patches along each side is in the overview
   */
  record Parts(int count, int size, String index, int overviewStep) {}

  /** The medians are those of the overview, and the noise is that of the median part. */
  record Epoch(
      int epoch,
      String name,
      long patches,
      long tested,
      long significant,
      long whiteNoiseSignificant,
      Map<Verdict, Long> verdicts,
      Map<Reason, Long> reasons,
      @Nullable Double medianDistance,
      @Nullable Double medianLod,
      @Nullable Double medianDetectable,
      int regions,
      @Nullable NoiseSummary noise,
      double neighbourInflation,
      @Nullable AlignmentSummary alignment,
      double answered,
      Map<DistanceMethod, Long> methods,
      String sides,
      VolumeTotals volumes,
      CompareSummary.@Nullable Tolerance tolerance) {
    static Epoch of(CompareSettings settings, Findings found) {
      PatchTotals totals = found.totals();
      Tally sample = Tally.of(found.overview());
      Alignment alignment = found.alignment();
      Double limit = settings.tolerance();
      return new Epoch(
          1,
          settings.epochs().get(1).name(),
          totals.patches(),
          totals.tested(),
          totals.significant(),
          found.whiteSignificant(),
          totals.verdicts(),
          totals.reasons(),
          sample.medianDistance(),
          sample.medianLod(),
          sample.medianDetectable(),
          found.regions().regions().size(),
          found.noise(),
          found.inflation(),
          alignment == null
              ? null
              : AlignmentSummary.of(alignment, settings.ground().basis(), settings.rule().alpha()),
          totals.answered(),
          totals.methods(),
          found.sides().keyword(),
          found.regions().totals(),
          limit == null ? null : CompareSummary.Tolerance.of(limit, found.conformity()));
    }

    String afterDetails(CampaignReport report) {
      return EpochWording.afterDetails(report, epoch, tolerance, volumes, alignment);
    }

    List<Fact> noiseFacts() {
      return EpochWording.noiseFacts(
          sides, noise, whiteNoiseSignificant, significant, medianDetectable, alignment);
    }
  }
}
