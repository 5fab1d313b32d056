package org.congruo.analysis.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.Summaries;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.network.HeightChanges;
import org.congruo.core.network.Network;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.file.Encodings;
import org.congruo.io.file.Json;
import org.congruo.io.network.LookAlikes;
import org.congruo.io.network.NetworkFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.NetworkReport;
import org.jspecify.annotations.Nullable;

/**
 * Adjusts a levelling network. If a second epoch is given, the job also tests which benchmarks
 * moved.
 *
 * @param files one or two epochs
 * @param snoop whether to remove the outliers that snooping identifies
 * @param crs the coordinate system of the benchmarks' positions, used for the map layers
 */
public record NetworkJob(
    List<Path> files,
    NetworkSource source,
    Path out,
    double alpha,
    boolean snoop,
    long seed,
    @Nullable String crs) {
  /** The default output path, relative to the working folder. */
  public static final String DEFAULT_OUT = "congruo-network";

  /** Warn if the median sigma of a height difference exceeds this, in metres. */
  private static final double MAX_USUAL_SIGMA = 0.015;

  /**
   * Runs the job, and writes either all of its files or none. Throws a {@code BadInputException}
   * for a fault in the input, and a {@code CancellationException} if it is cancelled.
   */
  public NetworkSummary run(Progress progress) {
    Require.probability(Setting.ALPHA.mention(), alpha);
    Require.that(files.size() == 1 || files.size() == 2, "Give one network, or two epochs of it.");
    SpatialReference system = crs == null ? null : MapProjection.named(crs).reference();
    NetworkAdjustment.Testing testing = new NetworkAdjustment.Testing(alpha, snoop, seed);
    try (StagedOutput output = ResultFolder.NETWORK.stage(out)) {
      List<NetworkAdjustment> epochs = new ArrayList<>();
      Stages stages = new Stages(progress);
      Progress adjusting = stages.add(4);
      Progress comparing = stages.add(1);
      for (Path file : files) {
        epochs.add(
            NetworkAdjustment.of(
                source.read(file),
                testing,
                Workers.allCores(),
                Stages.item(adjusting, epochs.size(), files.size())));
      }
      List<Notice> warnings =
          new ArrayList<>(epochs.stream().flatMap(epoch -> warnings(epoch).stream()).toList());
      Stream.concat(files.stream(), Stream.ofNullable(source.points()))
          .forEach(
              file ->
                  Encodings.guessIn(file, Encodings.ofUser(source.encoding()))
                      .ifPresent(warnings::add));
      LookAlikes.among(
              epochs.stream()
                  .flatMap(epoch -> epoch.network().benchmarks().stream())
                  .map(Network.Benchmark::id))
          .map(Notice::caution)
          .ifPresent(warnings::add);
      List<HeightChanges.Change> changes = List.of();
      if (epochs.size() == 2) {
        HeightChanges tested =
            HeightChanges.of(epochs.get(0), epochs.get(1), testing, Workers.allCores(), comparing);
        changes = tested.changes();
        if (tested.varianceFactor() > 1) {
          warnings.add(NetworkWarnings.widened(tested.varianceFactor()));
        }
        if (!fixedHeights(epochs.get(0)).equals(fixedHeights(epochs.get(1)))) {
          warnings.add(
              Notice.caution(
                      "The epochs fix different points or heights, and any disagreement between those shows as movement.")
                  .withRemedy("Fix the same in both, or use {}.", Setting.FREE));
        }
        if (!tested.decided()) {
          warnings.add(
              Notice.caution(
                      "Benchmarks moved against each other, but no majority of them is stable.")
                  .withRemedy("Name a stable one with {}.", Setting.FIX));
        }
      }
      NetworkSummary summary =
          summarise(
              epochs.get(0),
              epochs.size() == 2 ? summarise(epochs.get(1), null, List.of(), List.of()) : null,
              changes,
              warnings);
      NetworkFiles results = new NetworkFiles(epochs, changes);
      output.write("heights.csv", results::writeHeights);
      output.write("observations.csv", results::writeObservations);
      if (results.hasPlaces()) {
        output.write("network.gpkg", file -> results.writeGeoPackage(file, system));
      }
      Reports.write(output, report(summary, epochs));
      output.writeText("summary.json", Json.write(summary));
      output.commit();
      return summary;
    }
  }

  private static Map<String, Double> fixedHeights(NetworkAdjustment epoch) {
    return epoch.network().benchmarks().stream()
        .filter(one -> one.role() == Network.Role.FIXED)
        .collect(Collectors.toMap(Network.Benchmark::id, Network.Benchmark::height));
  }

  private List<Notice> warnings(NetworkAdjustment epoch) {
    Network network = epoch.network();
    Function<Stream<Integer>, String> named =
        numbers ->
            numbers
                .map(i -> (i + 1) + " (" + network.label(i) + ")")
                .collect(Collectors.joining(", "));
    List<Notice> warnings = new ArrayList<>();
    if (!snoop && !epoch.snooping().steps().isEmpty()) {
      warnings.add(NetworkWarnings.OUTLIERS_STAY);
    }
    if (files.size() > 1 && epoch.pValue() > 1 - alpha) {
      warnings.add(NetworkWarnings.TOO_SMALL);
    }
    if (!epoch.snooping().overlap().isEmpty()) {
      warnings.add(NetworkWarnings.overlap(named.apply(epoch.snooping().overlap().stream())));
    }
    if (epoch.snooping().steps().size() > Math.max(1, epoch.model().redundancy() / 3)) {
      warnings.add(NetworkWarnings.TOO_MANY);
    }
    double usual =
        Quantiles.median(
            IntStream.range(0, epoch.model().size()).mapToDouble(epoch.model()::sigma).toArray());
    if (usual > MAX_USUAL_SIGMA) {
      warnings.add(
          Notice.caution(
              "its typical sigma of "
                  + Numbers.length(usual)
                  + " is large for levelling, and would hide blunders. In a table, sigma is metres and length kilometres unless titled sigma [mm] or length [m]."));
    }
    String unchecked =
        named.apply(
            IntStream.range(0, epoch.model().size())
                .filter(i -> !epoch.model().isChecked(i))
                .boxed());
    if (!unchecked.isEmpty()) {
      warnings.add(NetworkWarnings.unchecked(unchecked));
    }
    return warnings.stream().map(text -> text.about(network.name())).toList();
  }

  private NetworkSummary summarise(
      NetworkAdjustment epoch,
      @Nullable NetworkSummary later,
      List<HeightChanges.Change> changes,
      List<Notice> warnings) {
    Network network = epoch.network();
    Map<String, NetworkSummary.Height> heights = new LinkedHashMap<>();
    network
        .benchmarks()
        .forEach(
            one ->
                heights.put(
                    one.id(),
                    new NetworkSummary.Height(
                        epoch.heights()[heights.size()], epoch.sigma(heights.size()))));
    Map<String, NetworkSummary.Change> byId = new LinkedHashMap<>();
    changes.forEach(
        one ->
            byId.put(
                one.id(), new NetworkSummary.Change(one.change(), one.sigma(), one.verdict())));
    boolean fixed = network.benchmarks().stream().anyMatch(one -> one.role() == Network.Role.FIXED);
    return new NetworkSummary(
        network.name(),
        network.isFree() ? "free" : fixed ? "fixed" : "weighted",
        heights,
        epoch.model().size(),
        epoch.redundancy(),
        alpha,
        Summaries.ifFinite(epoch.varianceFactor()),
        Summaries.ifFinite(epoch.pValue()),
        Summaries.ifFinite(epoch.snooping().criticalValue()),
        epoch.scalesSigmas(),
        Arrays.stream(epoch.removed()).mapToObj(i -> i + 1).toList(),
        epoch.snooping().steps().stream()
            .map(
                step ->
                    new NetworkSummary.Step(
                        step.observation() + 1,
                        network.label(step.observation()),
                        step.w(),
                        step.size()))
            .toList(),
        epoch.snooping().overlap().stream().map(i -> i + 1).toList(),
        later,
        byId,
        Notices.of(warnings),
        Notices.ranked(warnings));
  }

  private static HtmlPage report(NetworkSummary summary, List<NetworkAdjustment> epochs) {
    HtmlPage page = new HtmlPage("Levelling network");
    page.lead(summary.answer());
    page.warnings(summary.notices());
    NetworkReport.addSketch(
        page,
        epochs,
        summary.changes().entrySet().stream()
            .filter(change -> change.getValue().verdict().equals("moved"))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet()));
    page.heading("Heights");
    page.table(summary.table().get(0), summary.table().stream().skip(1).toList());
    epochs.forEach(
        epoch ->
            NetworkReport.addObservations(
                page,
                epoch,
                epochs.size() == 1 ? "Observations" : "Observations of " + epoch.network().name()));
    page.technical(true);
    page.facts(summary.facts());
    return page;
  }
}
