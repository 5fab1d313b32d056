package org.congruo.analysis.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.Parameter;
import org.congruo.analysis.job.Syntax;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;
import org.congruo.io.output.StagedOutput;
import org.jspecify.annotations.Nullable;

/**
 * A project as JSON. Paths are stored relative to the file, with forward slashes, so that its
 * folder can move.
 */
public final class ProjectFile {
  /** The version of the format that is written. All earlier ones stay readable. */
  public static final int FORMAT = 1;

  private record Stored(
      int format,
      List<StoredEpoch> epochs,
      List<StoredItem> trajectories,
      List<StoredItem> sensors,
      List<StoredItem> networks,
      List<StoredItem> layers,
      @Json.OnlyIfSet @Nullable List<StoredItem> rawScans,
      List<StoredJob> jobs) {}

  private record StoredEpoch(
      String name, List<String> files, @Nullable String date, List<Vector3> stations) {}

  private record StoredItem(String name, String file) {}

  private record StoredJob(String name, String command, Map<String, Json.Raw> options) {}

  private ProjectFile() {}

  /** Finds the project that a path names: the file itself, or the only one in a folder. */
  public static Optional<Path> find(Path fileOrFolder) {
    if (!Files.isDirectory(fileOrFolder)) {
      return Optional.of(fileOrFolder).filter(file -> !InputFiles.extension(file).equals("gpkg"));
    }
    File[] found =
        fileOrFolder
            .toFile()
            .listFiles(file -> file.isFile() && file.getName().endsWith("." + Project.EXTENSION));
    return found != null && found.length == 1 ? Optional.of(found[0].toPath()) : Optional.empty();
  }

  /** Reads a project file. The data files that the project lists need not exist. */
  public static Project read(Path file) {
    JsonSection root = JsonSection.read(file);
    root.requireFormat(FORMAT);
    root.allowing(
        "format", "epochs", "trajectories", "sensors", "networks", "layers", "rawScans", "jobs");
    Project empty = Project.empty(file);
    List<Item> items = new ArrayList<>();
    for (Item.Kind kind : Item.Kind.values()) {
      root.sections(kind.key()).forEach(section -> items.add(item(kind, section, empty)));
    }
    Project data = root.checking(() -> new Project(file, items, List.of()));
    List<ProjectJob> jobs =
        root.sections("jobs").stream().map(section -> job(section, data)).toList();
    return root.checking(() -> data.withJobs(jobs));
  }

  /** Writes the project file, replacing any existing one atomically. */
  public static void write(Project project) {
    Function<Item.Kind, List<StoredItem>> items =
        kind ->
            project.itemsOf(kind).stream()
                .map(item -> new StoredItem(item.name(), relative(project, item.files().get(0))))
                .toList();
    Stored stored =
        new Stored(
            FORMAT,
            project.itemsOf(Item.Kind.EPOCH).stream()
                .map(
                    epoch ->
                        new StoredEpoch(
                            epoch.name(),
                            epoch.files().stream().map(file -> relative(project, file)).toList(),
                            epoch.date().isEmpty() ? null : epoch.date(),
                            epoch.stations()))
                .toList(),
            items.apply(Item.Kind.TRAJECTORY),
            items.apply(Item.Kind.SENSOR),
            items.apply(Item.Kind.NETWORK),
            items.apply(Item.Kind.LAYER),
            project.itemsOf(Item.Kind.RAW_SCAN).isEmpty() ? null : items.apply(Item.Kind.RAW_SCAN),
            project.jobs().stream().map(job -> stored(job, project)).toList());
    try (StagedOutput output = StagedOutput.ofFile(project.file())) {
      output.writeText(project.file(), Json.write(stored));
      output.commit();
    }
  }

  private static Item item(Item.Kind kind, JsonSection section, Project project) {
    if (kind == Item.Kind.EPOCH) {
      section.allowing("name", "file", "files", "date", "stations");
    } else {
      section.allowing("name", "file");
    }
    List<String> files =
        section.has("files") ? section.texts("files") : List.of(section.text("file"));
    String name = String.join("", section.texts("name"));
    String date = String.join(",", section.texts("date"));
    List<String> stations = section.texts("stations");
    return section.checking(
        () -> {
          List<Path> paths = files.stream().map(project::absolute).toList();
          // One station may be written as [x, y, z], without a list around it.
          String joined =
              String.join(
                  stations.stream().anyMatch(text -> text.contains(",")) ? "/" : ",", stations);
          return new Item(
              kind,
              name.isEmpty() && !paths.isEmpty() ? InputFiles.stem(paths.get(0)) : name,
              paths,
              date,
              stations.isEmpty() ? List.of() : Syntax.stations(joined));
        });
  }

  private static ProjectJob job(JsonSection section, Project data) {
    section.allowing("name", "command", "options");
    String command = section.text("command");
    JobKind kind =
        JobKind.named(command)
            .orElseThrow(
                () ->
                    section.error(
                        "command",
                        "is \""
                            + command
                            + "\". The commands are "
                            + String.join(
                                ", ",
                                JobKind.all().stream().map(one -> one.about().command()).toList())
                            + "."));
    Answers answers = Answers.NONE;
    if (section.has("options")) {
      JsonSection options =
          section
              .section("options")
              .allowing(kind.parameters().stream().map(Parameter::name).toArray(String[]::new));
      for (Parameter<?> parameter : kind.parameters()) {
        answers = answers.with(parameter, options.texts(parameter.name()));
      }
    }
    Answers typed = answers;
    String name = section.has("name") ? section.text("name") : command;
    return section.checking(() -> new ProjectJob(name, kind, data.anchor(typed)));
  }

  private static StoredJob stored(ProjectJob job, Project project) {
    Answers answers =
        job.answers()
            .mapPaths(
                (parameter, text) ->
                    project.item(text).isPresent()
                        ? text
                        : parameter.syntax().pathsIn(text).stream()
                            .map(path -> relative(project, path))
                            .map(
                                path ->
                                    project.item(path).isPresent()
                                            || parameter.syntax().words().contains(path)
                                        ? "./" + path
                                        : path)
                            .collect(Collectors.joining(",")));
    Map<String, Json.Raw> options = new LinkedHashMap<>();
    for (Parameter<?> parameter : job.kind().parameters()) {
      List<String> values =
          answers.textsOf(parameter).stream()
              .map(
                  text ->
                      text.matches("true|false|-?(0|[1-9]\\d{0,6})(\\.\\d{0,2}[1-9])?")
                          ? text
                          : Json.write(text).strip())
              .toList();
      if (!values.isEmpty()) {
        options.put(
            parameter.name(),
            new Json.Raw(
                parameter.use().count() == Parameter.Count.ONE && values.size() == 1
                    ? values.get(0)
                    : "[" + String.join(", ", values) + "]"));
      }
    }
    return new StoredJob(job.name(), job.kind().about().command(), options);
  }

  static String relative(Project project, Path file) {
    return InputFiles.relative(project.folder(), file);
  }
}
