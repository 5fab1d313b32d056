package org.congruo.analysis.congruency;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.SnoopingSummary;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.analysis.internal.wording.SnoopingLog;
import org.congruo.core.Message;
import org.congruo.core.NoiseKind;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.ShapeKind;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.congruency.PatchCongruency;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * Tests two cut-out patches for congruency, under each of the four noise models.
 *
 * @param rule the test and its alpha; the multiple-testing correction has no effect on a single
 *     test
 * @param crs the files' coordinate system, in place of their own
 * @param columns names the columns of text files; found from each file if empty
 */
public record CongruencyJob(
    Path first,
    Path second,
    ShapeKind shape,
    NoiseSettings noise,
    TestRule rule,
    double registrationSigma,
    @Nullable String crs,
    List<String> columns,
    boolean snoop) {
  /** Maximum points per patch. The rigorous solver stores about 40 numbers per point. */
  private static final int MAX_POINTS = 1_000_000;

  /**
   * Runs the job, which writes no file. Throws a {@code BadInputException} for a fault in the
   * input.
   */
  public CongruencySummary run(Progress progress) {
    Require.probability(Setting.ALPHA.mention(), rule.alpha());
    Require.notNegative(Setting.REGISTRATION_SIGMA.mention(), registrationSigma);
    noise.requireFor(2);
    Require.that(
        shape == ShapeKind.PLANE || shape == ShapeKind.SPHERE,
        Message.of(
            Setting.SHAPE,
            " must be plane or sphere. For other shapes, use congruo fit on each epoch."));
    NoiseModel.Request request = NoiseWording.request(noise);
    Workers workers = Workers.allCores();
    Stages stages = new Stages(progress);
    Progress loading = stages.add(2);
    Progress preparing = stages.add(2);
    Progress findingOutliers = stages.add(1);
    Progress preparingAgain = stages.add(1);
    Progress testing = stages.add(14);
    EpochSet.InHeap set =
        EpochSet.load(
            List.of(first, second),
            new ReadOptions(crs, Set.of(), columns),
            noise,
            workers,
            loading);
    for (Epoch epoch : set.epochs()) {
      Require.that(
          epoch.cloud().size() <= MAX_POINTS,
          epoch.name()
              + " has more than "
              + Numbers.count(MAX_POINTS)
              + " points. Cut out one patch, or use congruo compare.");
    }
    BiFunction<List<Epoch>, Progress, PatchCongruency> prepare =
        (epochs, part) ->
            new PatchCongruency(shape, null, epochs.get(0), epochs.get(1), request, workers, part);
    PatchCongruency patches = prepare.apply(set.epochs(), preparing);
    List<SnoopingSummary> snooping = new ArrayList<>();
    if (snoop) {
      List<Epoch> cleaned = new ArrayList<>();
      for (Epoch epoch : set.epochs()) {
        Snooping.Log log =
            patches.snoop(cleaned.size(), noise.model(), rule.alpha(), findingOutliers);
        snooping.add(SnoopingLog.summary(log));
        cleaned.add(epoch.select(log.kept(epoch.cloud().size())));
      }
      patches = prepare.apply(cleaned, preparingAgain);
    }
    return test(patches, request, snooping, set.warnings(), workers, testing);
  }

  private CongruencySummary test(
      PatchCongruency patches,
      NoiseModel.Request request,
      List<SnoopingSummary> snooping,
      List<Notice> readingWarnings,
      Workers workers,
      Progress progress) {
    List<NoiseKind> kinds = List.of(NoiseKind.values());
    SharedProgress shared = new SharedProgress(progress, kinds.size());
    List<PatchCongruency.Outcome> outcomes =
        workers.map(
            kinds.size(),
            i -> patches.test(kinds.get(i), rule, registrationSigma, shared.of(i)),
            "Adjusting",
            Progress.NONE);
    Map<NoiseKind, CongruencySummary.Model> models = new EnumMap<>(NoiseKind.class);
    for (int i = 0; i < kinds.size(); i++) {
      PatchCongruency.Outcome one = outcomes.get(i);
      models.put(
          kinds.get(i),
          new CongruencySummary.Model(
              one.statistic(),
              one.criticalValue(),
              one.pValue(),
              one.distance(),
              one.sigma(),
              one.varianceFactors(),
              one.converged()));
    }
    PatchCongruency.Outcome chosen = outcomes.get(kinds.indexOf(noise.model()));
    Require.that(
        chosen.converged(),
        Message.of(
            "The adjustment of "
                + first
                + " and "
                + second
                + " did not converge. Check that each holds one "
                + shape.keyword()
                + ", and check ",
            Setting.STATION,
            "."));

    NoiseWording wording =
        new NoiseWording(
            noise,
            request,
            patches.account(noise.model() == NoiseKind.VIF ? outcomes.get(0) : chosen, workers));
    List<Notice> warnings = new ArrayList<>(readingWarnings);
    warnings.addAll(wording.cautions());
    if (!wording.account().check().agrees()) {
      warnings.add(
          Notice.caution(
              "The residuals do not agree with the noise model, so the p-value is not reliable. Check that each patch is a clean "
                  + shape.keyword()
                  + "; congruo compare allows for curvature and roughness."));
    }
    return new CongruencySummary(
        shape,
        chosen.statistic(),
        chosen.dof(),
        chosen.criticalValue(),
        chosen.pValue(),
        chosen.distance(),
        chosen.sigma(),
        chosen.pValue() <= rule.alpha(),
        List.of(patches.pointsUsed(0), patches.pointsUsed(1)),
        models,
        wording.summary(),
        snooping,
        Notices.of(warnings),
        Notices.ranked(warnings));
  }
}
