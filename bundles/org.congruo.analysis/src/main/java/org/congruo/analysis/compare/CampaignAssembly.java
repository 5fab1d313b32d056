package org.congruo.analysis.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.analysis.internal.pipeline.NoticeGroups;
import org.congruo.analysis.internal.series.SeriesWalk;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Corridor;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.file.FileFamilies;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.report.Answer;
import org.congruo.render.report.CampaignReport;
import org.congruo.render.report.EventWording;
import org.congruo.render.report.PlainAnswer;
import org.jspecify.annotations.Nullable;

/**
 * Joins the reports of all later epochs into one result.
 *
 * @param copyOf maps a file named in the settings to the copy that was read
 * @param parts present if the result is split into parts; the reports then hold only a sample of
 *     the patches
 * @param timeSeries the time series and its events, if any. For a monitor it spans all scans, while
 *     {@code reports} holds only the newest usable one.
 * @param more warnings in addition to those of the reports
 */
record CampaignAssembly(
    CompareSettings settings,
    UnaryOperator<Path> copyOf,
    List<EpochReport> reports,
    Optional<PartFiles> parts,
    Optional<SeriesWalk.Result> timeSeries,
    List<Notice> more) {

  /**
   * With more later epochs than this, similar warnings are merged and the report details only the
   * last epoch.
   */
  static final int FEW_EPOCHS = 4;

  static CampaignAssembly ofPair(CompareSettings pair, EpochReport report) {
    return new CampaignAssembly(
        pair,
        UnaryOperator.identity(),
        List.of(report),
        Optional.empty(),
        Optional.empty(),
        List.of());
  }

  CompareResult result(List<String> computed) {
    List<String> names = settings.epochs().stream().map(EpochFiles::name).toList();
    List<PatchResult> rows = new ArrayList<>();
    List<Region> regions = new ArrayList<>();
    List<ChangedObject> objects = new ArrayList<>();
    List<Notice> warnings = new ArrayList<>(more);
    warnings.addAll(epochWarnings());
    timeSeries.ifPresent(found -> warnings.addAll(SeriesWalk.aboutSetAside(found.chronicle())));
    List<Double> times = timesOf(settings);
    for (int i = 0; i < reports.size(); i++) {
      EpochReport report = reports.get(i);
      int epoch = i + 1;
      List<PatchResult> own = report.rows().stream().map(row -> row.inEpoch(epoch)).toList();
      rows.addAll(own);
      report
          .volumes()
          .regions()
          .forEach(region -> regions.add(region.numbered(epoch, region.number())));
      report
          .sighted()
          .objects()
          .forEach(one -> objects.add(one.numbered(epoch, one.number(), one.partner())));
      if (Inputs.haveSameContent(settings.epochs().get(epoch), settings.epochs().get(0))) {
        warnings.add(Notice.serious(names.get(epoch) + ": it is the same file as the reference."));
      }
    }
    warnings.addAll(Inputs.unusedIn(settings.epochs()));
    boolean dated = !settings.dates().isEmpty();
    if (!dated && reports.size() > 1) {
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
                reports.get(0).cell() * parts.map(files -> files.pipeline().step()).orElse(1),
                settings.rule(),
                rows,
                settings.ground().stable() != null && !settings.ground().hasTargets(),
                settings.tolerance(),
                reports.get(0).axis(),
                corridor(warnings::add)),
            reports.stream()
                .map(EpochReport::crs)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null),
            new Campaign(
                times,
                dated,
                regions,
                timeSeries.map(SeriesWalk.Result::series).orElse(List.of()),
                objects),
            Notices.of(warnings),
            Notices.ranked(warnings));
    return new CompareResult(stored, summary(stored), computed);
  }

  private @Nullable Corridor corridor(Consumer<Notice> warn) {
    List<Vector3> line = reports.get(0).corridor();
    if (line.isEmpty() && settings.chainageStart() != 0) {
      warn.accept(
          Notice.caution("The scene is not a corridor, so the first chainage was not used.")
              .withRemedy(
                  "{} goes with an {} along a road, a railway or a dyke.",
                  Setting.CHAINAGE_START,
                  Setting.AXIS));
    }
    return line.isEmpty() ? null : new Corridor(line, settings.chainageStart());
  }

  private List<Notice> epochWarnings() {
    if (reports.size() <= FEW_EPOCHS) {
      return reports.stream().flatMap(report -> report.warnings().stream()).toList();
    }
    // Every report repeats the warnings about the reference, so drop duplicates.
    Set<Notice> said = new HashSet<>();
    NoticeGroups groups = new NoticeGroups();
    IntStream.range(0, reports.size())
        .forEach(
            i ->
                groups.add(
                    -i,
                    settings.epochs().get(i + 1).name(),
                    reports.get(i).warnings().stream().filter(said::add).toList()));
    return groups.among(reports.size(), "later epochs");
  }

  static List<Double> timesOf(CompareSettings settings) {
    return IntStream.range(0, settings.epochs().size())
        .mapToObj(epoch -> SeriesWalk.When.of("", settings.dates(), epoch).time())
        .toList();
  }

  private CompareSummary summary(StoredResult stored) {
    DeformationLayer layer = stored.layer();
    List<CompareSummary.EpochFigures> figures =
        IntStream.rangeClosed(1, layer.laterEpochs())
            .mapToObj(epoch -> figures(epoch, stored.campaign().regionsOf(epoch)))
            .toList();
    Optional<Chronicle> chronicle = timeSeries.map(SeriesWalk.Result::chronicle);
    CompareSummary.EpochFigures newest =
        figures.get(
            chronicle.map(found -> Math.max(1, Math.min(figures.size(), found.newest()))).orElse(1)
                - 1);
    Answer ofNewest = answer(stored, newest);
    Answer answer =
        chronicle
            .map(found -> new EventWording(found).answer(ofNewest, newest.regions()))
            .orElse(ofNewest);
    CompareSummary.SeriesFigures series = null;
    if (!stored.campaign().series().isEmpty()) {
      Tally tally = Tally.of(stored.campaign().velocities(layer).rows());
      series =
          new CompareSummary.SeriesFigures(
              stored.campaign().timeUnit(),
              stored.campaign().times(),
              trends().tests() > 0 ? count(trends().tests()) : tally.tested(),
              trends().tests() > 0
                  ? count(trends().significant(settings.rule()))
                  : tally.significant());
    }
    PatchTotals all =
        reports.stream().map(EpochReport::totals).reduce(PatchTotals.NONE, PatchTotals::plus);
    SpatialReference crs = stored.crs();
    return new CompareSummary(
        CompareSummary.FORMAT,
        Version.current(),
        answer.sentence(),
        count(all.patches()),
        count(all.tested()),
        count(all.significant()),
        stored.warnings(),
        crs == null ? null : crs.identifier(),
        figures,
        series,
        choices(settings, reports.get(0).cell(), reports.get(0).maxDistance(), copyOf),
        inputs(),
        crs == null ? null : crs.heightSystem(),
        Inputs.others(settings.epochs(), settings.out()),
        parts.map(PartFiles::summary).orElse(null),
        stored.notices(),
        answer.figures(),
        chronicle
            .map(found -> found.events().stream().map(found::figuresOf).toList())
            .orElse(null));
  }

  private Answer answer(StoredResult stored, CompareSummary.EpochFigures last) {
    Campaign campaign = stored.campaign();
    List<Fact> more = new ArrayList<>(EpochWording.moreFigures(last));
    more.addAll(new CampaignReport(stored.layer(), campaign).velocityFigures());
    if (!campaign.series().isEmpty() && stored.layer().cell() > reports.get(0).cell()) {
      more.add(new Fact("Overview", "the velocities and the events are those of its patches"));
    }

    return new PlainAnswer(stored.layer(), last.epoch(), reports.get(last.epoch() - 1).totals())
        .beside(campaign.regionsOf(last.epoch()), last.volumes(), campaign.objectsOf(last.epoch()))
        .inArea(settings.ground().area() != null)
        .with(more);
  }

  private CompareSummary.EpochFigures figures(int epoch, List<Region> regions) {
    EpochReport report = reports.get(epoch - 1);
    PatchTotals totals = report.totals();
    Tally typical = Tally.of(report.rows());
    return new CompareSummary.EpochFigures(
        epoch,
        settings.epochs().get(epoch).name(),
        count(totals.patches()),
        count(totals.tested()),
        count(totals.significant()),
        count(report.whiteSignificant()),
        counts(totals.verdicts()),
        counts(totals.reasons()),
        typical.medianDistance(),
        typical.medianLod(),
        typical.medianDetectable(),
        regions.size(),
        report.noise(),
        report.inflation(),
        report.alignment(),
        totals.answered(),
        counts(totals.methods()),
        report.sides().keyword(),
        report.volumes().totals(),
        conformity(report),
        SceneFigures.of(report));
  }

  /**
   * Counts the patches in and out of tolerance. A cached report may have used another tolerance, so
   * the counts are recomputed from the patch results. A result split into parts uses the report's
   * counts instead.
   */
  private CompareSummary.@Nullable Tolerance conformity(EpochReport report) {
    Double limit = settings.tolerance();
    return limit == null
        ? null
        : CompareSummary.Tolerance.of(
            limit,
            parts.isPresent() ? report.conformity() : PatchTotals.conformity(report.rows(), limit));
  }

  private BinnedPValues trends() {
    return parts.map(PartFiles::trends).orElse(BinnedPValues.NONE);
  }

  private static int count(long patches) {
    return (int) Math.min(Integer.MAX_VALUE, patches);
  }

  private static <K extends Enum<K>> Map<K, Integer> counts(Map<K, Long> patches) {
    Map<K, Integer> counts = new TreeMap<>();
    patches.forEach((key, count) -> counts.put(key, count(count)));
    return counts;
  }

  private List<CompareSummary.Input> inputs() {
    List<CompareSummary.Input> inputs = new ArrayList<>();
    for (int epoch = 0; epoch < settings.epochs().size(); epoch++) {
      Iterator<Intake.Content> contents =
          (epoch == 0 ? reports.get(0).referenceFiles() : reports.get(epoch - 1).files())
              .iterator();
      for (Path file : settings.epochs().get(epoch).files()) {
        Intake.Content content = contents.next();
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

  /**
   * Returns an input file followed by its sidecar files, such as .prj. A point cloud of the same
   * base name is not counted as a sidecar.
   */
  private static Stream<Path> withSidecars(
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

  private static CompareSummary.Choices choices(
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
        settings.files().shapes().stream()
            .flatMap(file -> withSidecars(file, settings, copyOf))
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
            .toList(),
        ground.exclude(),
        ground.stableOutside(),
        ground.keepVegetation(),
        ground.bare());
  }
}
