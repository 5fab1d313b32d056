package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;

/** A job that the command line, a dialog and a project file can all ask for. */
public interface JobKind {
  /** Returns every kind of job, in the order in which the help lists them. */
  static List<JobKind> all() {
    return List.of(
        new CompareKind(),
        new MonitorKind(),
        new VolumeKind(),
        new DisplacementKind(),
        new AlignKind(),
        new AdjustKind(),
        new ClassifyKind(),
        new ConvertKind(),
        new CheckKind(),
        new CongruencyKind(),
        new TargetsKind(),
        new FitKind(),
        new CalibrateKind(),
        new TrajectoryKind(),
        new GeoreferenceKind(),
        new NetworkKind(),
        new ReliabilityKind(),
        new ExportKind());
  }

  static Optional<JobKind> named(String command) {
    return all().stream().filter(kind -> kind.about().command().equals(command)).findFirst();
  }

  /**
   * A job's command name and help texts.
   *
   * @param notes lines for the end of the help
   * @param example the arguments of a typical call
   */
  record About(String command, String title, String purpose, List<String> notes, String example) {}

  /** Parameters that a dialog shows together. */
  record Group(String title, List<Parameter<?>> parameters) {
    Group(String title, Parameter<?>... parameters) {
      this(title, List.of(parameters));
    }
  }

  /** A job that is ready to run, with its options validated. */
  interface Task {
    /** Runs the job, with an optional cache folder for reusable intermediate results. */
    JobOutcome run(Optional<Path> cache, Progress progress);

    /**
     * In watch mode, blocks until the job should run again and returns true. Other jobs return
     * false at once.
     */
    default boolean awaitNews(Progress progress) {
      return false;
    }
  }

  About about();

  List<Group> groups();

  /**
   * Parses and validates the user's options, without opening a file. Throws {@link
   * BadInputException} for an invalid one.
   */
  Task prepare(Answers answers);

  default List<Parameter<?>> parameters() {
    return groups().stream().flatMap(group -> group.parameters().stream()).toList();
  }

  default Optional<Parameter<?>> parameter(String name) {
    return parameters().stream().filter(parameter -> parameter.name().equals(name)).findFirst();
  }

  /** Formats a message, naming its parameters by their dialog labels. */
  default String inLabels(Message message) {
    return message.text(
        mention -> parameter(mention.parameter()).map(Parameter::label).orElse(mention.spelling()));
  }

  /**
   * Replaces the options in a text with their dialog labels.
   *
   * @deprecated It replaces anything that looks like an option. Use {@link #inLabels(Message)}.
   */
  @Deprecated
  default String inLabels(String message) {
    String text = message;
    for (Parameter<?> parameter : parameters()) {
      String spelling = parameter.spelling();
      text =
          parameter.use().positional()
              ? text.replaceFirst(
                  "^" + spelling + "(?=:| is missing)", Matcher.quoteReplacement(parameter.label()))
              : text.replaceAll(
                  "(?<![\\w/-])" + spelling + "(?![\\w-])",
                  Matcher.quoteReplacement(parameter.label()));
    }
    return text;
  }

  /** Returns the command-line arguments that run this job with the given options. */
  default List<String> arguments(Answers answers) {
    List<String> arguments = new ArrayList<>(List.of(about().command()));
    for (Parameter<?> parameter :
        parameters().stream()
            .sorted(Comparator.comparing(one -> !one.use().positional()))
            .toList()) {
      List<String> texts = answers.textsOf(parameter);
      for (String text :
          parameter.use().count() == Parameter.Count.LIST && !texts.isEmpty()
              ? List.of(String.join(",", texts))
              : texts) {
        if (parameter.syntax().kind() == Syntax.Kind.FLAG) {
          arguments.addAll(Boolean.parseBoolean(text) ? List.of(parameter.spelling()) : List.of());
        } else {
          arguments.addAll(
              parameter.use().positional() ? List.of(text) : List.of(parameter.spelling(), text));
        }
      }
    }
    return arguments;
  }
}
