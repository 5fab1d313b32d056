package org.congruo.analysis.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.network.spatial.Mark;
import org.congruo.core.network.spatial.NetworkDrawing;
import org.congruo.core.network.spatial.NetworkEpochs;
import org.congruo.core.network.spatial.ScanMatch;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.file.Encodings;
import org.congruo.io.file.Json;
import org.congruo.io.network.SpatialFile;
import org.congruo.io.network.SpatialFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.map.NetworkMap;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.SpatialTables;
import org.congruo.render.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * Adjusts a 2-D or 3-D network. If later epochs are given, the job also tests which points moved.
 *
 * @param files one file per epoch. Each later epoch is compared with the first.
 * @param snoop whether to remove the outliers that snooping identifies
 * @param varianceComponents whether to reweight each kind of observation by variance component
 *     estimation
 * @param freeScale whether a separate scale factor is allowed for each later epoch
 * @param scans the result of a laser scan comparison of the same epochs, which is checked against
 *     the movements of the network points
 */
public record SpatialJob(
    List<Path> files,
    SpatialSource source,
    Path out,
    double alpha,
    boolean snoop,
    boolean varianceComponents,
    boolean freeScale,
    long seed,
    @Nullable Path scans) {
  /** The summary, with facts and a table for display. The table starts with a header row. */
  public record Result(SpatialSummary summary, List<Fact> facts, List<List<String>> table) {}

  /**
   * Runs the job, and writes either all of its files or none. Throws a {@code BadInputException}
   * for a fault in the input, and a {@code CancellationException} if it is cancelled.
   */
  public Result run(Progress progress) {
    Require.probability(Setting.ALPHA.mention(), alpha);
    Require.that(!files.isEmpty(), "Give a network.");
    Require.that(
        scans == null || files.size() > 1,
        Message.of(Setting.SCANS, " needs two epochs of the network."));
    try (StagedOutput output = ResultFolder.SPATIAL_NETWORK.stage(out)) {
      progress.step("Reading the network", 0);
      List<SpatialFile> read = source.read(files, false);
      Optional<StoredResult> comparison = Optional.ofNullable(scans).map(StoredResult::open);
      SpatialReference crs =
          source.crs() == null
              ? comparison.map(StoredResult::crs).orElse(null)
              : MapProjection.named(source.crs()).reference();
      Stages stages = new Stages(progress);
      Progress adjusting = stages.add(17);
      Progress writing = stages.add(3);
      NetworkEpochs epochs =
          NetworkEpochs.of(
              read.stream().map(SpatialFile::network).toList(),
              new NetworkAdjustment.Testing(alpha, snoop, seed),
              new NetworkEpochs.Estimating(varianceComponents, freeScale),
              Workers.allCores(),
              adjusting);
      writing.step("Writing the result", 0);
      SpatialWording wording = new SpatialWording(epochs, source, alpha, snoop);
      List<Notice> notices = new ArrayList<>(wording.notices());
      if (files.size() > 1 && read.get(0).network().marks().stream().noneMatch(Mark::reference)) {
        notices.add(
            Notice.caution(
                    "No point is known to be stable, so the largest group that kept its shape was taken to stand still. If most points slide together, the others seem to move.")
                .withRemedy("Name the stable ones with {}.", Setting.REFERENCE));
      }
      boolean oriented = read.get(0).network().isOriented();
      if (!oriented) {
        notices.add(SpatialWording.NO_NORTH);
      }
      read.forEach(file -> notices.addAll(file.notices()));
      Stream.concat(files.stream(), Stream.ofNullable(source.points()))
          .forEach(
              file ->
                  Encodings.guessIn(file, Encodings.ofUser(source.encoding()))
                      .ifPresent(notices::add));
      List<Fact> facts = new ArrayList<>(wording.facts());
      if (freeScale) {
        facts.add(new Fact("Scale", "each later epoch has its own, from the stable points"));
      }
      NetworkDrawing drawing = NetworkDrawing.of(epochs, alpha);
      HtmlPage page = new HtmlPage(epochs.later().isEmpty() ? "Network" : "Which points moved?");
      page.figure(
          NetworkMap.picture(drawing, crs),
          oriented ? "The network, with north up." : "The network in its own axes, with y up.");
      List<Table> tables =
          Stream.concat(
                  epochs.later().stream()
                      .map(later -> SpatialTables.movements(epochs.first(), later)),
                  Stream.of(SpatialTables.coordinates(epochs.first())))
              .toList();
      tables.forEach(page::table);
      comparison.ifPresent(
          result -> facts.add(0, addScans(result, drawing, output, page, notices)));
      SpatialSummary summary =
          SpatialSummary.of(epochs, alpha, notices.stream().distinct().toList());
      writeFiles(drawing, crs, output);
      page.lead(summary.answer());
      page.warnings(summary.notices());
      page.technical(true);
      page.facts(facts);
      epochs
          .adjustments()
          .forEach(
              epoch ->
                  Stream.of(SpatialTables.components(epoch), SpatialTables.observations(epoch))
                      .forEach(page::table));
      Reports.write(output, page);
      output.writeText("summary.json", Json.write(summary));
      output.commit();
      return new Result(summary, facts, tables.get(Math.max(0, tables.size() - 2)).rows());
    }
  }

  private void writeFiles(
      NetworkDrawing drawing, @Nullable SpatialReference crs, StagedOutput output) {
    SpatialFiles results = new SpatialFiles(drawing);
    IntStream.range(0, files.size())
        .forEach(
            epoch ->
                output.write(
                    epoch == 0 ? "coordinates.csv" : "coordinates-" + epoch + ".csv",
                    file -> results.writeCoordinates(file, epoch)));
    output.write("observations.csv", results::writeObservations);
    if (files.size() > 1) {
      output.write("movements.csv", results::writeMovements);
    }
    output.write("network.gpkg", file -> results.writeGeoPackage(file, crs));
  }

  private Fact addScans(
      StoredResult result,
      NetworkDrawing drawing,
      StagedOutput output,
      HtmlPage page,
      List<Notice> notices) {
    int last = files.size() - 1;
    DeformationLayer layer = result.layer();
    if (layer.laterEpochs() != last) {
      notices.add(
          Notice.caution(
              "The scans have another number of epochs than the network, so only the last of each were compared."));
    }
    List<ScanMatch> rows =
        IntStream.rangeClosed(layer.laterEpochs() == last ? 1 : last, last)
            .boxed()
            .flatMap(
                epoch ->
                    ScanMatch.of(
                        drawing.epochs(),
                        epoch,
                        layer.rowsOf(epoch + layer.laterEpochs() - last),
                        layer.cell(),
                        alpha)
                        .stream())
            .toList();
    output.write("agreement.csv", file -> SpatialFiles.writeAgreement(file, rows));
    List<ScanMatch> tested = rows.stream().filter(ScanMatch::isTested).toList();
    if (tested.isEmpty()) {
      notices.add(
          Notice.caution(
              "No tested point of the network lies on a tested patch of "
                  + result.folder()
                  + ". Check that both have the same coordinates."));
      return new Fact("Scans", "untestable");
    }
    page.table(SpatialTables.agreement(rows));
    page.figure(
        NetworkMap.over(
            drawing,
            layer,
            layer.laterEpochs(),
            StyledResult.of(result, ResultStyle.of(layer)).patches()),
        "The points' movements over the comparison of the scans.");
    return new Fact(
        "Scans",
        tested.stream().filter(one -> one.verdict().equals("agrees")).count()
            + " of "
            + tested.size()
            + " movements agree with them, and "
            + (rows.size() - tested.size())
            + " lie elsewhere; RMS difference "
            + Numbers.length(
                Math.sqrt(
                    tested.stream()
                        .mapToDouble(one -> Math.pow(one.scan() - one.prism(), 2))
                        .average()
                        .orElseThrow())));
  }
}
