package org.congruo.cli;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.network.NetworkJob;
import org.congruo.analysis.network.NetworkSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo network}. */
@Command(
    name = "network",
    description =
        "Adjust a levelling network and find its outliers; with two epochs, test which benchmarks moved.",
    footer = {
      "",
      "A table has the columns from,to,dh,sigma in metres, or length in km for sigma.",
      "Writes heights.csv, observations.csv, report.html, summary.json and, with coordinates, network.gpkg.",
      "",
      "Example:",
      "  congruo network levelling.csv --fix A=102.5 --snoop"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class NetworkCommand implements Runnable {
  @Parameters(
      arity = "1..2",
      paramLabel = "FILE",
      description = "A table, or GNU Gama's .gkf; then a later epoch.")
  private List<Path> files;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of(NetworkJob.DEFAULT_OUT);

  @Option(names = "--snoop", description = "Remove outliers by iterative data snooping.")
  private boolean snoop;

  @Option(
      names = "--points",
      paramLabel = "CSV",
      description = "The points' places and approximate heights, as id,x,y,z.")
  private @Nullable Path points;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description = "The coordinate system of those places, such as EPSG:25832.")
  private @Nullable String crs;

  @Mixin private LevellingOptions levelling;
  @Mixin private SnoopingOptions test;
  @Mixin private Output output;

  @Override
  public void run() {
    NetworkSummary summary =
        output.withProgress(
            new NetworkJob(
                    files, levelling.toSource(points), out, test.alpha, snoop, test.seed, crs)
                ::run);
    output.print(
        summary, summary.warnings(), summary.answer(), Output.withFiles(summary.facts(), out));
    output.printTable(summary.table());
  }
}
