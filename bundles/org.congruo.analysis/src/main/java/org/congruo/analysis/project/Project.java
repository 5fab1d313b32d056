package org.congruo.analysis.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.Common;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.job.Parameter;
import org.congruo.analysis.job.Syntax;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.io.file.InputFiles;

/**
 * The data and the jobs of one site.
 *
 * @param file where the project is kept; results go beside it
 * @param jobs in the order in which they run
 */
public record Project(Path file, List<Item> items, List<ProjectJob> jobs) {
  /** The extension of a project file. */
  public static final String EXTENSION = "congruo";

  /** The folder for job results, next to the project file. */
  public static final String RESULTS = "results";

  /** The folder for the polygons and selections that the user drew, next to the project file. */
  public static final String DRAWINGS = "drawings";

  /** Throws {@link BadInputException} if a name occurs twice. */
  public Project {
    file = file.toAbsolutePath().normalize();
    items = List.copyOf(items);
    jobs = List.copyOf(jobs);
    requireDistinct(items.stream().map(Item::name));
    requireDistinct(jobs.stream().map(job -> job.name().toLowerCase(Locale.ROOT)));
  }

  /** Returns a project without data or jobs. Its file is not written. */
  public static Project empty(Path file) {
    return new Project(file, List.of(), List.of());
  }

  /** Returns the folder of its file, to which stored paths are relative. */
  public Path folder() {
    return Objects.requireNonNull(file.getParent());
  }

  /** Returns the items of a kind, in their order. */
  public List<Item> itemsOf(Item.Kind kind) {
    return items.stream().filter(item -> item.kind() == kind).toList();
  }

  /** Finds an item by its exact name. */
  public Optional<Item> item(String name) {
    return items.stream().filter(item -> item.name().equals(name)).findFirst();
  }

  /** Returns the epochs sorted by date, or in their listed order if any epoch has no date. */
  public List<Item> epochs() {
    List<Item> epochs = itemsOf(Item.Kind.EPOCH);
    return epochs.stream().allMatch(epoch -> epoch.instant().isPresent())
        ? epochs.stream()
            .sorted(Comparator.comparing(epoch -> epoch.instant().orElseThrow()))
            .toList()
        : epochs;
  }

  /** Returns a copy with other items. */
  public Project withItems(List<Item> others) {
    return new Project(file, others, jobs);
  }

  /** Returns a copy with other jobs. */
  public Project withJobs(List<ProjectJob> others) {
    return new Project(file, items, others);
  }

  /**
   * Returns a copy with the job added. An existing job with the same name, ignoring case, is
   * replaced.
   */
  public Project with(ProjectJob job) {
    boolean known = jobs.stream().anyMatch(other -> other.name().equalsIgnoreCase(job.name()));
    return withJobs(
        known
            ? jobs.stream()
                .map(other -> other.name().equalsIgnoreCase(job.name()) ? job : other)
                .toList()
            : Stream.concat(jobs.stream(), Stream.of(job)).toList());
  }

  /**
   * Returns a job's options as the command line would take them: item names become paths, and the
   * project fills in default epochs, dates and outputs.
   */
  public Answers resolve(ProjectJob job) {
    Answers answers =
        job.kind() instanceof CompareKind ? withEpochs(job.answers()) : withDates(job);
    for (Parameter<?> parameter : job.kind().parameters()) {
      Syntax<?> syntax = parameter.syntax();
      if (syntax.kind().isOutput() && answers.textsOf(parameter).isEmpty()) {
        Path own = folder().resolve(RESULTS).resolve(Syntax.path(job.name()));
        answers =
            answers.with(
                parameter,
                List.of(
                    (syntax.kind() == Syntax.Kind.OUT_FOLDER
                            ? own
                            : own.resolve(job.name() + "." + syntax.extensions().get(0)))
                        .toString()));
      }
    }
    return answers.mapPaths(
        (parameter, text) ->
            item(text)
                .filter(item -> parameter.syntax().kind().isInput())
                .map(item -> filesOf(item, parameter))
                .orElse(text));
  }

  /** Returns a job's cache folder. */
  public Path cacheOf(ProjectJob job) {
    return cacheFolder().resolve("jobs").resolve(Syntax.path(job.name()));
  }

  /** Returns the project's cache folder, which may be deleted at any time. */
  public Path cacheFolder() {
    return folder().resolve(".congruo-cache").resolve(InputFiles.stem(file));
  }

  /**
   * Returns a copy in which {@code replace} has been applied to every path in the items and jobs.
   */
  public Project mapFiles(UnaryOperator<Path> replace) {
    return new Project(
        file,
        items.stream()
            .map(item -> item.withFiles(item.files().stream().map(replace).toList()))
            .toList(),
        jobs.stream()
            .map(
                job ->
                    job.with(
                        job.answers()
                            .mapPaths(
                                (parameter, text) ->
                                    item(text).isPresent()
                                        ? text
                                        : parameter.syntax().pathsIn(text).stream()
                                            .map(path -> replace.apply(path).toString())
                                            .collect(Collectors.joining(",")))))
            .toList());
  }

  /** Returns a copy with an item replaced. Jobs that used its old name use the new one. */
  public Project replace(Item old, Item edited) {
    return new Project(
        file,
        items.stream().map(item -> item.equals(old) ? edited : item).toList(),
        jobs.stream()
            .map(
                job ->
                    job.with(
                        job.answers()
                            .mapPaths(
                                (parameter, text) ->
                                    text.equals(old.name()) ? edited.name() : text)))
            .toList());
  }

  private static String filesOf(Item item, Parameter<?> parameter) {
    Require.that(
        item.files().size() == 1 || parameter.syntax().kind() == Syntax.Kind.EPOCH,
        Message.of(
            parameter.mention(),
            " takes one file, and " + item.name() + " has several. Name one of them."));
    return item.files().stream().map(Path::toString).collect(Collectors.joining(","));
  }

  /** Returns the options with project-relative paths made absolute. Item names are unchanged. */
  public Answers anchor(Answers typed) {
    return typed.mapPaths(
        (parameter, text) -> {
          if (parameter.syntax().kind().isInput() && item(text).isPresent()) {
            return text;
          }
          boolean several =
              parameter.syntax().kind() == Syntax.Kind.EPOCH
                  && !Files.exists(absolute(text))
                  && !Syntax.path(text).isAbsolute();
          return (several ? Arrays.stream(text.split(",", -1)) : Stream.of(text))
              .map(part -> absolute(part.strip()).toString())
              .collect(Collectors.joining(","));
        });
  }

  /** Reads a path that is relative to the project, and may have been written on Windows. */
  Path absolute(String text) {
    Path asWritten = folder().resolve(Syntax.path(text));
    return (Files.exists(asWritten)
            ? asWritten
            : folder().resolve(Syntax.path(text.replace('\\', '/'))))
        .normalize();
  }

  /**
   * Fills in the epochs that a comparison does not name. The reference defaults to the project's
   * first epoch, and the later epochs to all after the reference, so the job picks up newly added
   * epochs.
   */
  public Answers withEpochNames(Answers given) {
    List<String> all = epochs().stream().map(Item::name).toList();
    List<String> reference =
        given.textsOf(CompareKind.REFERENCE).isEmpty()
            ? all.stream().limit(1).toList()
            : given.textsOf(CompareKind.REFERENCE);
    List<String> later =
        given.textsOf(CompareKind.LATER).isEmpty() && !all.isEmpty()
            ? all.subList(all.indexOf(reference.get(0)) + 1, all.size())
            : given.textsOf(CompareKind.LATER);
    return given.with(CompareKind.REFERENCE, reference).with(CompareKind.LATER, later);
  }

  /** Returns a job's options with the epochs' dates added, if every epoch has one. */
  private Answers withDates(ProjectJob job) {
    List<String> dates =
        job.epochNames().stream().map(name -> item(name).map(Item::date).orElse("")).toList();
    return job.kind()
        .parameter(CompareKind.DATES.name())
        .filter(
            own -> job.answers().textsOf(own).isEmpty() && !dates.isEmpty() && !dates.contains(""))
        .map(own -> job.answers().with(own, dates))
        .orElse(job.answers());
  }

  private Answers withEpochs(Answers given) {
    Answers answers = withEpochNames(given);
    List<String> names =
        Stream.of(CompareKind.REFERENCE, CompareKind.LATER)
            .map(answers::textsOf)
            .flatMap(List::stream)
            .toList();
    Require.that(!names.isEmpty(), "The project has no epochs. Add two or more.");
    List<Item> epochs = names.stream().flatMap(name -> item(name).stream()).toList();
    if (epochs.size() < names.size()) {
      return answers;
    }
    answers = filled(answers, CompareKind.NAMES, epochs, Item::name);
    answers = filled(answers, CompareKind.DATES, epochs, Item::date);
    return filled(answers, Common.STATION, epochs, Item::stationsText);
  }

  private static Answers filled(
      Answers answers, Parameter<?> parameter, List<Item> epochs, Function<Item, String> value) {
    List<String> lacking =
        epochs.stream().filter(epoch -> value.apply(epoch).isEmpty()).map(Item::name).toList();
    if (!answers.textsOf(parameter).isEmpty() || lacking.size() == epochs.size()) {
      return answers;
    }
    Require.that(
        lacking.isEmpty(),
        "The other epochs have "
            + parameter.label().toLowerCase(Locale.ROOT)
            + ", but not "
            + String.join(", ", lacking)
            + ". Give them for all or for none.");
    return answers.with(parameter, epochs.stream().map(value).toList());
  }

  private static void requireDistinct(Stream<String> names) {
    Set<String> seen = new HashSet<>();
    names.forEach(
        name ->
            Require.that(seen.add(name), "The name \"" + name + "\" occurs twice. Change one."));
  }
}
