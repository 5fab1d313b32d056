package org.congruo.analysis.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.EpochSet;
import org.congruo.analysis.internal.NoiseWording;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.alignment.AlignedComparison;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.sensor.model.NoiseAccount;
import org.congruo.core.sensor.model.NoiseModel;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.StagedOutput;
import org.congruo.render.report.PlainAnswer;

/** The steps of one comparison, from the files to the staged result. */
final class Comparison {
  private final CompareSettings settings;
  private final NoiseModel.Request request;
  private final Workers workers;
  private final List<String> warnings = new ArrayList<>();
  private final Map<Integer, AlignmentSummary> alignments = new HashMap<>();

  Comparison(CompareSettings settings) {
    this.settings = settings;
    request = NoiseWording.request(settings.noise());
    workers = new Workers(settings.threads());
  }

  CompareResult writeTo(StagedOutput output, Progress progress) {
    ReadOptions options = new ReadOptions(settings.crs(), settings.classes(), settings.columns());
    EpochSet set =
        EpochSet.load(settings.epochs(), options, settings.noise(), workers, progress.part(0, 0.3));
    warnings.addAll(set.warnings());
    ComparisonPlan plan = plan(set.epochs(), progress.part(0.3, 0.33));
    List<EpochOutcome> outcomes = compare(set.epochs(), plan, progress.part(0.33, 0.85));
    List<String> names = set.epochs().stream().map(Epoch::name).toList();
    Function<Function<EpochOutcome, List<PatchResult>>, DeformationLayer> layerOf =
        rows ->
            new DeformationLayer(
                names,
                plan.cell(),
                plan.rule(),
                outcomes.stream().map(rows).flatMap(List::stream).toList());
    DeformationLayer layer = layerOf.apply(EpochOutcome::rows);
    StoredResult stored =
        new StoredResult(settings.out().toAbsolutePath().normalize(), layer, set.crs());
    CompareResult result = new CompareResult(stored, summarise(set, plan, layer, outcomes));
    ResultFiles.write(
        result,
        settings.whiteNoiseMap() ? layerOf.apply(EpochOutcome::whiteRows) : null,
        output,
        progress.part(0.85, 1));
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

  private List<EpochOutcome> compare(List<Epoch> epochs, ComparisonPlan plan, Progress progress) {
    Epoch reference = settings.aligns() ? AlignedComparison.unplaced(epochs.get(0)) : epochs.get(0);
    epochs.subList(1, epochs.size()).forEach(epoch -> Overlap.requireNear(reference, epoch, plan));
    double share = 0.7 / (epochs.size() - 1);
    EpochComparison comparison =
        new EpochComparison(reference, plan, workers, progress.part(0, 0.3));
    List<EpochOutcome> outcomes = new ArrayList<>();
    for (int number = 1; number < epochs.size(); number++) {
      Epoch epoch = epochs.get(number);
      Progress part = progress.part(0.3 + (number - 1) * share, 0.3 + number * share);
      EpochOutcome outcome =
          settings.aligns()
              ? align(comparison, number, epoch, part)
              : comparison.compare(number, epoch, request, part);
      if (!settings.aligns() && showsCommonShift(outcome.rows())) {
        warnings.add(
            epoch.name()
                + ": most of the scene moved as one rigid body. If that is an error of registration, --stable auto removes it.");
      }
      Overlap.check(reference, epoch, plan, outcome.rows(), warnings::add);
      outcomes.add(outcome);
    }
    return outcomes;
  }

  private EpochOutcome align(
      EpochComparison comparison, int number, Epoch epoch, Progress progress) {
    AlignedComparison aligned =
        AlignedComparison.of(
            comparison, number, AlignedComparison.unplaced(epoch), request, progress);
    alignments.put(number, AlignmentSummary.of(aligned, settings.rule().alpha()));
    Tally tally = Tally.of(aligned.outcome().rows());
    if (aligned.alignment().stable().length < 0.6 * tally.tested()
        || tally.significant() > 0.5 * tally.tested()) {
      warnings.add(
          epoch.name()
              + ": no clear majority of patches is stable, so --stable auto may have aligned on ground that moved.");
    }
    return aligned.outcome();
  }

  private static boolean showsCommonShift(List<PatchResult> rows) {
    Tally tally = Tally.of(rows);
    return tally.significant() > tally.tested() / 2
        && Alignment.of(rows)
            .filter(
                found ->
                    Arrays.stream(found.stable())
                            .filter(i -> rows.get(i).verdict() != Verdict.NOT_SIGNIFICANT)
                            .count()
                        > tally.tested() / 2)
            .isPresent();
  }

  private CompareSummary summarise(
      EpochSet set, ComparisonPlan plan, DeformationLayer layer, List<EpochOutcome> outcomes) {
    List<CompareSummary.EpochFigures> figures = new ArrayList<>();
    List<String> answers = new ArrayList<>();
    for (int epoch = 1; epoch <= layer.laterEpochs(); epoch++) {
      figures.add(figures(epoch, layer.epochNames().get(epoch), outcomes.get(epoch - 1)));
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
        warnings.stream().distinct().toList(),
        crs == null ? null : crs.identifier(),
        figures,
        choices(plan),
        inputs(set));
  }

  private CompareSummary.EpochFigures figures(int epoch, String name, EpochOutcome outcome) {
    NoiseAccount account = outcome.noise();
    NoiseSummary noise = null;
    if (account != null) {
      NoiseWording wording = new NoiseWording(settings.noise(), request, account);
      warnings.addAll(wording.cautions());
      wording.disagreement().ifPresent(warnings::add);
      noise = wording.summary();
    }
    if (outcome.inflation() > 1) {
      warnings.add(
          name
              + ": neighbouring patches disagree more than their own points explain, so the standard deviations of the distances were multiplied by "
              + Numbers.fixed(Math.sqrt(outcome.inflation()), 1)
              + ". Change that varies from patch to patch over most of the scene is taken for noise: if it is real, use a smaller --cell or a --sensor profile.");
    }
    Tally tally = Tally.of(outcome.rows());
    return new CompareSummary.EpochFigures(
        epoch,
        name,
        tally.patches(),
        tally.tested(),
        tally.significant(),
        Tally.of(outcome.whiteRows()).significant(),
        tally.verdicts(),
        tally.reasons(),
        tally.medianDistance(),
        tally.medianLod(),
        noise,
        outcome.inflation(),
        alignments.get(epoch));
  }

  private List<CompareSummary.Input> inputs(EpochSet set) {
    List<CompareSummary.Input> inputs = new ArrayList<>();
    for (int i = 0; i < set.epochs().size(); i++) {
      CloudFacts facts = set.facts().get(i);
      SpatialReference own = facts.frame().reference();
      inputs.add(
          new CompareSummary.Input(
              settings.epochs().get(i).toAbsolutePath().normalize(),
              set.checksums().get(i),
              facts.format(),
              set.epochs().get(i).cloud().size(),
              own == null ? null : own.identifier()));
    }
    return inputs;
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
    NoiseSettings noise = settings.noise();
    Path sensor = noise.sensor();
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
        settings.aligns() ? "auto" : null,
        noise.model(),
        sensor,
        sensor != null && Files.exists(sensor) ? InputFiles.checksum(sensor, Progress.NONE) : null,
        noise.stations(),
        noise.tau(),
        noise.seed(),
        fromData);
  }
}
