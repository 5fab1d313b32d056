package org.congruo.analysis.targets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.NoiseKind;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ConfidenceEllipsoid;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.TargetResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.congruency.PatchCongruency;
import org.congruo.core.deformation.congruency.TargetSearch;
import org.congruo.core.deformation.significance.QValues;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.Encodings;
import org.congruo.io.file.Json;
import org.congruo.io.layer.TargetFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.NamedPoints;
import org.congruo.render.map.TargetMap;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.PlainAnswer;
import org.jspecify.annotations.Nullable;

/**
 * Finds sphere targets in each epoch, and tests the movement of their centres.
 *
 * @param epochs the reference epoch, followed by the later epochs
 * @param positions a table of the targets' approximate positions
 * @param radius the targets' radius in metres, or null if unknown. A known radius makes the fitted
 *     centres more precise.
 * @param search the largest distance of a target's centre from its approximate position, in metres
 * @param rule the significance level and the multiple-testing correction. The rule's kind of test
 *     is ignored, since the centre's displacement is always tested.
 * @param encoding the code page of the position table, such as CP1250; null to detect it
 */
public record TargetsJob(
    List<Path> epochs,
    Path positions,
    Path out,
    @Nullable Double radius,
    double search,
    NoiseSettings noise,
    TestRule rule,
    double registrationSigma,
    @Nullable String crs,
    List<String> columns,
    @Nullable String encoding) {
  /** The default output path, relative to the working folder. */
  public static final String DEFAULT_OUT = "congruo-targets";

  /** How far a centre may lie from its given place, in metres. */
  public static final double DEFAULT_SEARCH = TargetSearch.USUAL_SEARCH;

  private record Tested(TargetResult result, boolean agrees) {}

  /** Creates a job that detects the encoding of the position table. */
  public TargetsJob(
      List<Path> epochs,
      Path positions,
      Path out,
      @Nullable Double radius,
      double search,
      NoiseSettings noise,
      TestRule rule,
      double registrationSigma,
      @Nullable String crs,
      List<String> columns) {
    this(
        epochs, positions, out, radius, search, noise, rule, registrationSigma, crs, columns, null);
  }

  /**
   * Runs the job, and writes either all of its files or none. Throws a {@code BadInputException}
   * for a fault in the input, and a {@code CancellationException} if it is cancelled.
   */
  public TargetsSummary run(Progress progress) {
    Require.positive(Setting.RADIUS.mention(), radius);
    Require.positive(Setting.SEARCH.mention(), search);
    Require.probability(Setting.ALPHA.mention(), rule.alpha());
    Require.notNegative(Setting.REGISTRATION_SIGMA.mention(), registrationSigma);
    noise.requireFor(epochs.size());
    try (StagedOutput output = ResultFolder.TARGETS.stage(out)) {
      NoiseModel.Request request = NoiseWording.request(noise);
      List<NamedPoints.NamedPoint> places = NamedPoints.read(positions, Encodings.ofUser(encoding));
      Workers workers = Workers.allCores();
      Stages stages = new Stages(progress);
      Progress loading = stages.add(2);
      Progress fitting = stages.add(3);
      EpochSet.InHeap set =
          EpochSet.load(epochs, new ReadOptions(crs, Set.of(), columns), noise, workers, loading);
      List<List<Tested>> byTarget =
          workers.map(
              places, place -> test(place, set.epochs(), request), "Fitting the targets", fitting);
      List<TargetResult> rows =
          IntStream.range(0, epochs.size() - 1)
              .boxed()
              .flatMap(
                  k ->
                      judged(byTarget.stream().map(tests -> tests.get(k).result()).toList())
                          .stream())
              .toList();
      TargetsSummary summary = summarise(rows, byTarget, set, request);
      HtmlPage page = new HtmlPage(summary.answer());
      page.paragraph(
          "Significant means that "
              + PlainAnswer.promise(rule).replace("patches", "targets")
              + ". The ellipsoid's semi-axes hold the true movement with a probability of "
              + Numbers.percent(1 - rule.alpha())
              + ".");
      page.warnings(summary.notices());
      page.table(summary.table().get(0), summary.table().subList(1, rows.size() + 1));
      output.write(
          "targets.gpkg",
          file -> TargetFiles.writeGeoPackage(file, rows, summary.exaggeration(), set.crs()));
      output.write("targets.csv", file -> TargetFiles.writeCsv(file, rows));
      page.map(
          TargetMap.picture(rows, summary.exaggeration(), set.crs()), "How each target moved.");
      Reports.write(output, page);
      output.writeText("summary.json", Json.write(summary));
      progress.step("Finishing", 1);
      output.commit();
      return summary;
    }
  }

  private List<Tested> test(
      NamedPoints.NamedPoint target, List<Epoch> scans, NoiseModel.Request request) {
    TargetSearch finder = new TargetSearch(radius, search, request);
    List<Tested> tests = new ArrayList<>();
    for (int epoch = 1; epoch < scans.size(); epoch++) {
      try {
        tests.add(
            test(
                target.id(),
                epoch,
                finder,
                finder.pair(target.place(), scans.get(0), scans.get(epoch))));
      } catch (BadInputException unfit) {
        tests.add(
            new Tested(
                new TargetResult(
                    target.id(),
                    epoch,
                    target.place(),
                    null,
                    false,
                    String.valueOf(unfit.getMessage())),
                true));
      }
    }
    return tests;
  }

  private Tested test(String id, int epoch, TargetSearch finder, PatchCongruency spheres) {
    PatchCongruency.Outcome outcome = finder.test(spheres, rule.alpha(), registrationSigma);
    TargetResult.Movement movement =
        new TargetResult.Movement(
            Vector3.of(outcome.shift().getDDRM().getData()),
            Vector3.of(outcome.shiftCovariance().diag().elementPower(0.5).getDDRM().getData()),
            ConfidenceEllipsoid.of(outcome.shiftCovariance(), outcome.criticalValue()).semiAxes(),
            outcome.first()[3],
            outcome.statistic(),
            outcome.pValue(),
            outcome.pValue());
    boolean agrees =
        noise.model() == NoiseKind.VIF
            || NoiseAccount.Check.isNearOne(
                Collections.max(outcome.varianceFactors()), spheres.pointsUsed(0), 3);
    return new Tested(
        new TargetResult(id, epoch, Vector3.of(outcome.first()), movement, false, ""), agrees);
  }

  private List<TargetResult> judged(List<TargetResult> rows) {
    double[] qValues =
        QValues.of(
            rows.stream()
                .flatMap(row -> Stream.ofNullable(row.movement()))
                .mapToDouble(TargetResult.Movement::pValue)
                .toArray(),
            rule.correction());
    List<TargetResult> judged = new ArrayList<>();
    int next = 0;
    for (TargetResult row : rows) {
      TargetResult.Movement raw = row.movement();
      double q = raw == null ? 1 : qValues[next++];
      judged.add(
          raw == null
              ? row
              : new TargetResult(
                  row.id(),
                  row.epoch(),
                  row.place(),
                  new TargetResult.Movement(
                      raw.vector(),
                      raw.sigma(),
                      raw.semiAxes(),
                      raw.radius(),
                      raw.statistic(),
                      raw.pValue(),
                      q),
                  q <= rule.alpha(),
                  ""));
    }
    return judged;
  }

  private TargetsSummary summarise(
      List<TargetResult> rows,
      List<List<Tested>> byTarget,
      EpochSet.InHeap set,
      NoiseModel.Request request) {
    List<TargetResult.Movement> movements =
        rows.stream().flatMap(row -> Stream.ofNullable(row.movement())).toList();
    Require.that(
        !movements.isEmpty(),
        Message.of(
            "No target of "
                + positions
                + " could be tested; for the first: "
                + rows.get(0).reason()
                + ". Check ",
            Setting.RADIUS,
            ", ",
            Setting.SEARCH,
            " and the positions, which are metres unless their titles name a unit."));
    List<Notice> warnings = new ArrayList<>(set.warnings());
    Encodings.guessIn(positions, Encodings.ofUser(encoding)).ifPresent(warnings::add);
    if (request.profile() == null || !set.epochs().stream().allMatch(Epoch::knowsStation)) {
      warnings.add(
          Notice.caution(
                  "The noise was estimated from each target alone, so its long-range correlation is partly assumed.")
              .withRemedy("{} with {} is more certain.", Setting.SENSOR, Setting.STATION));
    }
    List<String> odd =
        byTarget.stream()
            .flatMap(List::stream)
            .filter(test -> !test.agrees())
            .map(test -> test.result().id())
            .distinct()
            .toList();
    if (!odd.isEmpty()) {
      warnings.add(
          Notice.caution(
                  "The residuals of "
                      + String.join(", ", odd)
                      + " do not agree with the noise model, so their p-values are not reliable.")
              .withRemedy("Check {} and the profile.", Setting.RADIUS));
    }
    double extent =
        PointCloud.of(rows.stream().map(TargetResult::place).toList()).bounds().size().length();
    double largest =
        movements.stream()
            .mapToDouble(
                movement -> movement.vector().length() + movement.semiAxes().get(0).length())
            .max()
            .orElseThrow();
    SpatialReference system = set.crs();
    return new TargetsSummary(
        movements.size(),
        (int) rows.stream().filter(TargetResult::significant).count(),
        Math.max(1, Numbers.roundUp(Math.max(1, extent) / 20 / largest, 1, 2, 5, 10)),
        system == null ? null : system.identifier(),
        rows,
        Notices.of(warnings),
        Notices.ranked(warnings));
  }
}
