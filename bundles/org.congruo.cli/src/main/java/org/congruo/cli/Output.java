package org.congruo.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.Summaries;
import org.congruo.analysis.compare.CompareResult;
import org.congruo.analysis.compare.CompareSummary;
import org.congruo.core.Fact;
import org.congruo.core.Progress;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command prints: its summary on standard output, all else on standard error. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Output {
  private static final int WIDTH = 100;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  <R> R withProgress(Function<Progress, R> job) {
    try (ConsoleProgress progress = new ConsoleProgress(command.commandLine().getErr())) {
      return job.apply(progress);
    }
  }

  /** Prints the warnings, then the summary as JSON or else the answer and the facts. */
  void print(Record summary, List<String> warnings, String answer, List<Fact> facts) {
    warnings.forEach(warning -> command.commandLine().getErr().println("warning: " + warning));
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.print(Summaries.toJson(summary));
      return;
    }
    answer.lines().forEach(paragraph -> out.println(wrap(paragraph, 0) + "\n"));
    int indent = facts.stream().mapToInt(fact -> fact.name().length()).max().orElse(0) + 2;
    facts.forEach(
        fact ->
            out.println(
                fact.name()
                    + " ".repeat(indent - fact.name().length())
                    + wrap(fact.value(), indent)));
  }

  void print(CompareResult result) {
    List<Fact> facts = new ArrayList<>(result.summary().settings().facts());
    List<CompareSummary.EpochFigures> epochs = result.summary().epochs();
    facts.addAll(epochs.get(epochs.size() - 1).noiseFacts());
    facts.add(new Fact("Report", result.stored().report().toString()));
    facts.add(new Fact("Map", "congruo workbench " + result.stored().folder()));
    print(result.summary(), result.summary().warnings(), result.answer(), facts);
  }

  /** Returns the facts, followed by the files that were written. */
  static List<Fact> withFiles(List<Fact> facts, Path... files) {
    return Stream.concat(
            facts.stream(), Stream.of(files).map(file -> new Fact("Wrote", file.toString())))
        .toList();
  }

  /** Prints rows in columns after the summary, unless that is JSON. */
  void printTable(List<List<String>> rows) {
    if (json) {
      return;
    }
    PrintWriter out = command.commandLine().getOut();
    out.println();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        int width = rows.stream().mapToInt(cells -> cells.get(column).length()).max().orElse(0);
        line.append(row.get(i)).append(" ".repeat(width + 2 - row.get(i).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** Breaks sentences at blanks, but never a path, which people copy. */
  private static String wrap(String text, int indent) {
    if (text.contains(File.separator) && indent > 0) {
      return text;
    }
    int room = WIDTH - indent;
    return text.replaceAll(
        "(?=.{" + (room + 1) + "})\\G(.{1," + room + "}) ", "$1\n" + " ".repeat(indent));
  }
}
