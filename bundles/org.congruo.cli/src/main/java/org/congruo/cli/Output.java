package org.congruo.cli;

import java.io.File;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The output options and printing shared by all commands. The summary goes to standard output;
 * warnings and progress go to standard error.
 */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Output {
  private static final int WIDTH = 100;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  @Option(names = "--verbose", description = "Also print what was assumed.")
  private boolean verbose;

  /** Adds these options to a command that was built without annotations. */
  CommandSpec addTo(CommandSpec built) {
    built.addMixin("output", CommandSpec.forAnnotatedObject(this));
    command = built;
    return built;
  }

  <R> R withProgress(Function<Progress, R> job) {
    try (ConsoleProgress progress = new ConsoleProgress(command.commandLine().getErr())) {
      return job.apply(progress);
    }
  }

  /**
   * Prints the warnings, and then either {@code summary} as JSON (with --json) or the answer and
   * facts as text.
   */
  void print(Record summary, List<Notice> notices, String answer, List<Fact> facts) {
    print(JobOutcome.of(summary, answer, notices, facts));
  }

  void print(JobOutcome outcome) {
    printPart("", outcome);
    if (json) {
      command.commandLine().getOut().print(outcome.json());
    }
    command.commandLine().getOut().flush();
  }

  /** Prints one job's warnings and, unless --json is given, its summary as text under a title. */
  void printPart(String title, JobOutcome outcome) {
    outcome
        .notices()
        .forEach(notice -> command.commandLine().getErr().println("warning: " + notice.text()));
    if (json) {
      return;
    }
    PrintWriter out = command.commandLine().getOut();
    out.print(title.isEmpty() ? "" : "\n== " + title + "\n\n");
    boolean brief = !verbose && outcome.isComparison();
    List<Fact> facts =
        new ArrayList<>(
            outcome.facts().stream()
                .filter(fact -> !brief || fact.name().equals("Computed"))
                .toList());
    outcome.files().forEach(file -> facts.add(new Fact("Wrote", file.toString())));
    outcome
        .report()
        .filter(report -> !outcome.files().contains(report))
        .ifPresent(report -> facts.add(new Fact("Report", report.toString())));
    outcome.files().stream()
        .filter(file -> StoredResult.layerIn(file).isPresent())
        .forEach(folder -> facts.add(new Fact("Map", "congruo workbench " + folder)));
    if (brief) {
      facts.add(new Fact("Assumed", "see the report, or add --verbose"));
    }
    out.print(outcome.answer().isEmpty() ? "" : wrap(outcome.answer(), 0) + "\n\n");
    printFacts(out, outcome.figures());
    printTable(out, outcome.figures().isEmpty() ? List.of() : outcome.table());
    out.print(outcome.figures().isEmpty() ? "" : "\n");
    printFacts(out, facts);
    printTable(out, outcome.figures().isEmpty() ? outcome.table() : List.of());
  }

  private static void printFacts(PrintWriter out, List<Fact> facts) {
    int indent = facts.stream().mapToInt(fact -> fact.name().length()).max().orElse(0) + 2;
    facts.forEach(
        fact ->
            out.println(
                fact.name()
                    + " ".repeat(indent - fact.name().length())
                    + wrap(fact.value(), indent)));
  }

  private static void printTable(PrintWriter out, List<List<String>> rows) {
    out.print(rows.isEmpty() ? "" : "\n");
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

  /**
   * Wraps text at spaces to the output width. An indented value that contains a path is not
   * wrapped, so that it can be copied.
   */
  private static String wrap(String text, int indent) {
    if (text.contains(File.separator) && indent > 0) {
      return text;
    }
    int room = WIDTH - indent;
    return text.replaceAll(
        "(?=.{" + (room + 1) + "})\\G(.{1," + room + "}) ", "$1\n" + " ".repeat(indent));
  }
}
