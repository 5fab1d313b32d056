package org.congruo.analysis.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.campaign.Velocities;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.file.FileFamilies;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.report.CampaignReport;
import org.congruo.render.report.PlainAnswer;
import org.jspecify.annotations.Nullable;

/**
 * Joins the reports of all later epochs into one result.
 *
 * @param copyOf gives the file that was read for one that the settings name
 */
record CampaignAssembly(
    CompareSettings settings, UnaryOperator<Path> copyOf, List<EpochReport> reports) {
  static final String ONLY_THE_AREA =
      "The scene here is the area of interest. Nothing outside it was compared.";

  private static final double SECONDS_PER_YEAR = 365.25 * 86_400;

  CompareResult result(List<String> computed) {
    List<String> names = settings.epochs().stream().map(EpochFiles::name).toList();
    List<PatchResult> rows = new ArrayList<>();
    List<Region> regions = new ArrayList<>();
    List<Velocities.Visit> visits = new ArrayList<>();
    List<Notice> warnings = new ArrayList<>();
    List<Double> times = timesOf(settings);
    for (EpochReport report : reports) {
      int epoch = visits.size() + 1;
      List<PatchResult> own = report.rows().stream().map(row -> row.inEpoch(epoch)).toList();
      rows.addAll(own);
      report
          .volumes()
          .regions()
          .forEach(region -> regions.add(region.numbered(epoch, region.number())));
      visits.add(new Velocities.Visit(times.get(epoch), own, report.referenceShares()));
      warnings.addAll(report.warnings());
      if (Inputs.haveSameContent(settings.epochs().get(epoch), settings.epochs().get(0))) {
        warnings.add(Notice.serious(names.get(epoch) + ": it is the same file as the reference."));
      }
    }
    warnings.addAll(Inputs.unusedIn(settings.epochs()));
    boolean dated = !settings.dates().isEmpty();
    if (!dated && visits.size() > 1) {
      warnings.add(
          Notice.routine(
                  "The epochs have no dates, so they are assumed to be evenly spaced, and velocities are per epoch.")
              .withRemedy("Give {}.", Setting.DATES));
    }
    StoredResult stored =
        new StoredResult(
            settings.out().toAbsolutePath().normalize(),
            new DeformationLayer(
                names,
                reports.get(0).cell(),
                settings.rule(),
                rows,
                settings.ground().stable() != null && !settings.ground().hasTargets(),
                settings.tolerance(),
                reports.get(0).axis()),
            reports.stream()
                .map(EpochReport::crs)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null),
            new Campaign(
                times,
                dated,
                regions,
                visits.size() > 1 ? Velocities.of(visits, settings.rule()) : List.of()),
            Notices.of(warnings));
    return new CompareResult(stored, summary(stored), computed);
  }

  static List<Double> timesOf(CompareSettings settings) {
    List<Instant> dates = settings.dates();
    return dates.isEmpty()
        ? Campaign.bare(settings.epochs().size()).times()
        : dates.stream()
            .map(
                date -> Duration.between(dates.get(0), date).toMillis() / 1000.0 / SECONDS_PER_YEAR)
            .toList();
  }

  private CompareSummary summary(StoredResult stored) {
    DeformationLayer layer = stored.layer();
    CampaignReport campaign = new CampaignReport(layer, stored.campaign());
    List<CompareSummary.EpochFigures> figures = new ArrayList<>();
    List<String> answers = new ArrayList<>();
    for (int epoch = 1; epoch <= layer.laterEpochs(); epoch++) {
      figures.add(figures(epoch, stored.campaign().regionsOf(epoch)));
      PlainAnswer answer = new PlainAnswer(layer, epoch);
      answers.add(answer.followedBy(figures.get(epoch - 1).afterDetails(campaign)));
    }
    CompareSummary.SeriesFigures series = null;
    if (!stored.campaign().series().isEmpty()) {
      answers.add(campaign.velocityAnswer());
      Tally tally = Tally.of(stored.campaign().velocities(layer).rows());
      series =
          new CompareSummary.SeriesFigures(
              stored.campaign().timeUnit(),
              stored.campaign().times(),
              tally.tested(),
              tally.significant());
    }
    if (settings.ground().area() != null) {
      answers.add(ONLY_THE_AREA);
    }
    Tally all = Tally.of(layer.rows());
    SpatialReference crs = stored.crs();
    return new CompareSummary(
        CompareSummary.FORMAT,
        Version.current(),
        String.join("\n", answers),
        all.patches(),
        all.tested(),
        all.significant(),
        stored.warnings(),
        crs == null ? null : crs.identifier(),
        figures,
        series,
        choices(settings, reports.get(0).cell(), reports.get(0).maxDistance(), copyOf),
        inputs(),
        crs == null ? null : crs.heightSystem(),
        Inputs.others(settings.epochs(), settings.out()));
  }

  private CompareSummary.EpochFigures figures(int epoch, List<Region> regions) {
    EpochReport report = reports.get(epoch - 1);
    Tally tally = Tally.of(report.rows());
    return new CompareSummary.EpochFigures(
        epoch,
        settings.epochs().get(epoch).name(),
        tally.patches(),
        tally.tested(),
        tally.significant(),
        report.whiteSignificant(),
        tally.verdicts(),
        tally.reasons(),
        tally.medianDistance(),
        tally.medianLod(),
        tally.medianDetectable(),
        regions.size(),
        report.noise(),
        report.inflation(),
        report.alignment(),
        Tally.answeredShare(report.rows()),
        methods(report.rows()),
        report.sides().keyword(),
        report.volumes().totals(),
        conformity(report.rows()));
  }

  private CompareSummary.@Nullable Tolerance conformity(List<PatchResult> rows) {
    Double limit = settings.tolerance();
    return limit == null
        ? null
        : CompareSummary.Tolerance.of(limit, PatchTotals.conformity(rows, limit));
  }

  private static Map<DistanceMethod, Integer> methods(List<PatchResult> rows) {
    Map<DistanceMethod, Integer> counts = new EnumMap<>(DistanceMethod.class);
    rows.stream()
        .flatMap(row -> Stream.ofNullable(row.measurement()))
        .forEach(numbers -> counts.merge(numbers.method(), 1, Integer::sum));
    return counts;
  }

  private List<CompareSummary.Input> inputs() {
    List<CompareSummary.Input> inputs = new ArrayList<>();
    for (int epoch = 0; epoch < settings.epochs().size(); epoch++) {
      Iterator<EpochReport.Content> contents =
          (epoch == 0 ? reports.get(0).referenceFiles() : reports.get(epoch - 1).files())
              .iterator();
      for (Path file : settings.epochs().get(epoch).files()) {
        EpochReport.Content content = contents.next();
        inputs.add(
            new CompareSummary.Input(
                epoch,
                file.toAbsolutePath().normalize(),
                InputFiles.relative(settings.out(), file),
                Inputs.checksumOf(file),
                content.format(),
                content.points(),
                content.crs()));
      }
    }
    return inputs;
  }

  /** Returns a file as it was named, and then its parts. Clouds of the same stem are none. */
  private static Stream<Path> partsOf(
      Path named, CompareSettings settings, UnaryOperator<Path> copyOf) {
    Path file = VectorFile.of(named).file();
    FileFamilies clouds =
        new FileFamilies(
            settings.epochs().stream().flatMap(epoch -> epoch.files().stream()).toList());
    return Stream.concat(
            Stream.of(file),
            Inputs.readWith(List.of(InputRecord.current().keyOf(copyOf.apply(file)))).stream()
                .filter(part -> !clouds.holds(part))
                .map(part -> file.resolveSibling(String.valueOf(part.getFileName()))))
        .distinct();
  }

  static CompareSummary.Choices choices(
      CompareSettings settings, double cell, double maxDistance, UnaryOperator<Path> copyOf) {
    List<String> fromData = new ArrayList<>();
    if (settings.cell() == null) {
      fromData.add("cell");
    }
    if (settings.maxDistance() == null) {
      fromData.add("maxDistance");
    }
    TestRule rule = settings.rule();
    NoiseSettings noise = settings.noise();
    Ground ground = settings.ground();
    return new CompareSummary.Choices(
        cell,
        maxDistance,
        settings.classes(),
        settings.crs(),
        settings.columns(),
        rule.alpha(),
        rule.correction(),
        rule.test(),
        settings.registrationSigma(),
        ground.stable(),
        ground.targetRadius(),
        ground.patches(),
        ground.area(),
        settings.shapeFiles().stream()
            .flatMap(file -> partsOf(file, settings, copyOf))
            .map(file -> new CompareSummary.Checksum(file, Inputs.checksumOf(copyOf.apply(file))))
            .toList(),
        settings.dates().stream().map(Instant::toString).toList(),
        noise.model(),
        noise.sensor(),
        Optional.ofNullable(noise.sensor())
            .map(copyOf)
            .filter(Files::isRegularFile)
            .map(Inputs::checksumOf)
            .orElse(null),
        noise.stations(),
        noise.tau(),
        noise.seed(),
        fromData,
        settings.matrices().stream()
            .map(
                file ->
                    new CompareSummary.Matrix(file, FrameMatrix.read(copyOf.apply(file)).rows()))
            .toList());
  }
}
