package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.congruo.analysis.Version;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.noise.WhiteNoise;
import org.congruo.core.work.Workers;
import org.congruo.io.file.StagedOutput;
import org.congruo.render.report.PlainAnswer;

/** The steps of one comparison, from the files to the staged result. */
final class Comparison {
  private final CompareSettings settings;
  private final Workers workers;
  private final List<String> warnings = new ArrayList<>();

  Comparison(CompareSettings settings) {
    this.settings = settings;
    workers = new Workers(settings.threads());
  }

  CompareResult writeTo(StagedOutput output, Progress progress) {
    EpochSet set = EpochSet.load(settings, workers, progress.part(0, 0.3));
    warnings.addAll(set.warnings());
    ComparisonPlan plan = plan(set.epochs(), progress.part(0.3, 0.33));
    DeformationLayer layer = compare(set.epochs(), plan, progress.part(0.33, 0.85));
    StoredResult stored =
        new StoredResult(settings.out().toAbsolutePath().normalize(), layer, set.crs());
    CompareResult result = new CompareResult(stored, summarise(set, plan, layer));
    ResultFiles.write(result, output, progress.part(0.85, 1));
    return result;
  }

  private ComparisonPlan plan(List<Epoch> epochs, Progress progress) {
    Double given = settings.cell();
    double cell =
        given != null
            ? given
            : DefaultCell.of(epochs.stream().map(Epoch::cloud).toList(), workers, progress);
    double maxDistance =
        Objects.requireNonNullElse(settings.maxDistance(), DefaultCell.maxDistance(cell));
    return new ComparisonPlan(cell, maxDistance, settings.registrationSigma(), settings.rule());
  }

  private DeformationLayer compare(List<Epoch> epochs, ComparisonPlan plan, Progress progress) {
    Epoch reference = epochs.get(0);
    List<Epoch> later = epochs.subList(1, epochs.size());
    later.forEach(epoch -> Overlap.requireNear(reference, epoch, plan));
    double share = 1.0 / epochs.size();
    EpochComparison comparison =
        new EpochComparison(reference, plan, workers, progress.part(0, share));
    List<PatchResult> rows = new ArrayList<>();
    for (int number = 1; number < epochs.size(); number++) {
      Epoch epoch = epochs.get(number);
      List<PatchResult> own =
          comparison.compare(
              number, epoch, new WhiteNoise(), progress.part(number * share, (number + 1) * share));
      Overlap.check(reference, epoch, plan, own, warnings::add);
      rows.addAll(own);
    }
    return new DeformationLayer(
        epochs.stream().map(Epoch::name).toList(), plan.cell(), plan.rule(), rows);
  }

  private CompareSummary summarise(EpochSet set, ComparisonPlan plan, DeformationLayer layer) {
    List<CompareSummary.EpochFigures> figures = new ArrayList<>();
    List<String> answers = new ArrayList<>();
    for (int epoch = 1; epoch <= layer.laterEpochs(); epoch++) {
      Tally tally = Tally.of(layer.rowsOf(epoch));
      figures.add(
          new CompareSummary.EpochFigures(
              epoch,
              layer.epochNames().get(epoch),
              tally.patches(),
              tally.tested(),
              tally.significant(),
              tally.verdicts(),
              tally.reasons(),
              tally.medianDistance(),
              tally.medianLod()));
      PlainAnswer answer = new PlainAnswer(layer, epoch);
      answers.add(answer.headline() + ". " + answer.details());
    }
    Tally all = Tally.of(layer.rows());
    SpatialReference crs = set.crs();
    return new CompareSummary(
        CompareSummary.FORMAT,
        Version.current(),
        String.join("\n", answers),
        all.patches(),
        all.tested(),
        all.significant(),
        List.copyOf(warnings),
        crs == null ? null : crs.identifier(),
        figures,
        choices(plan),
        set.inputs());
  }

  private CompareSummary.Choices choices(ComparisonPlan plan) {
    List<String> fromData = new ArrayList<>();
    if (settings.cell() == null) {
      fromData.add("cell");
    }
    if (settings.maxDistance() == null) {
      fromData.add("maxDistance");
    }
    TestRule rule = plan.rule();
    return new CompareSummary.Choices(
        plan.cell(),
        plan.maxDistance(),
        settings.classes(),
        settings.crs(),
        settings.columns(),
        rule.alpha(),
        rule.correction(),
        rule.test(),
        plan.registrationSigma(),
        settings.stations(),
        fromData);
  }
}
