package org.congruo.analysis.project;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.job.Syntax;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.VirtualCloud;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Json;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.vector.VectorFile;

/**
 * The "save as" operation, which writes a project to a new project file. If the new file is in
 * another folder, the project's files in the old folder are copied there too.
 */
record ProjectCopy(Project project, Path file) {
  /**
   * Size in bytes from which files are linked, not copied. This is safe because Congruo never edits
   * a file in place.
   */
  private static final long MIN_LINKED_BYTES = 64L << 20;

  private static final String SUMMARY = "summary.json";
  private static final Pattern RELATIVE_FILE =
      Pattern.compile("(?<=\"relativeFile\": )\"(?:[^\"\\\\]++|\\\\.)*+\"");

  Project write(Progress progress) {
    Project target = new Project(file, project.items(), project.jobs());
    Path folder = target.folder();
    if (!target.file().equals(project.file())) {
      requireAlone(target.file());
    }
    Set<Path> own = new TreeSet<>();
    if (!folder.equals(project.folder())) {
      for (String name : List.of(Project.RESULTS, Project.DRAWINGS)) {
        Require.that(
            !Files.exists(project.folder().resolve(name)) || !Files.exists(folder.resolve(name)),
            folder
                + " already has a folder \""
                + name
                + "\". Save the project into a folder of its own.");
        own.addAll(filesOf(project.folder().resolve(name)));
      }
    }
    Project saved =
        target.mapFiles(
            path -> {
              if (!needsCopy(path) || !tilesOf(path).stream().allMatch(this::needsCopy)) {
                return path;
              }
              Stream.concat(Stream.of(VectorFile.of(path).file()), tilesOf(path).stream())
                  .forEach(one -> own.addAll(filesOf(one)));
              return moved(path);
            });
    try (InputRecord unused = InputRecord.open()) {
      own.addAll(readByJobs());
      UnaryOperator<Path> place = path -> own.contains(path) ? moved(path) : path;
      copy(own, project.folder(), folder, place, progress);
      if (!Files.exists(target.cacheFolder())) {
        copy(
            filesOf(project.cacheFolder()),
            project.cacheFolder(),
            target.cacheFolder(),
            place,
            progress);
        keepCurrent(saved, progress);
      }
    }
    ProjectFile.write(saved);
    return saved;
  }

  /**
   * Returns whether a path must be copied, because it lies in the old project folder. If the new
   * folder is inside the old one, paths already in the new folder are not copied.
   */
  private boolean needsCopy(Path path) {
    Path folder = folder();
    return path.startsWith(project.folder())
        && !(path.startsWith(folder) && folder.startsWith(project.folder()));
  }

  private Path moved(Path path) {
    return needsCopy(path) ? folder().resolve(project.folder().relativize(path)) : path;
  }

  private Path folder() {
    return Project.empty(file).folder();
  }

  /** Returns a virtual cloud's tiles. Their paths are relative, so they must move with it. */
  private static List<Path> tilesOf(Path path) {
    try {
      return VirtualCloud.is(path) ? VirtualCloud.tiles(path) : List.of();
    } catch (BadInputException incomplete) {
      return List.of();
    }
  }

  /**
   * Returns the files in the project's folder that the jobs read when they last ran. These include
   * sidecar files, such as .prj, that no job option names.
   */
  private List<Path> readByJobs() {
    List<Path> files = new ArrayList<>();
    for (ProjectJob job : project.jobs()) {
      JobMemory memory = new JobMemory(project, job);
      try {
        files.addAll(memory.sought(memory.prepare()));
      } catch (BadInputException incomplete) {
        // A job with invalid options is still saved; only the files that it read are unknown.
      }
    }
    return files.stream().filter(this::needsCopy).filter(Files::isRegularFile).toList();
  }

  private void keepCurrent(Project saved, Progress progress) {
    for (int i = 0; i < saved.jobs().size(); i++) {
      try {
        new JobMemory(project, project.jobs().get(i))
            .carryOver(
                new JobMemory(saved, saved.jobs().get(i)),
                this::moved,
                Stages.item(progress, i, saved.jobs().size()));
      } catch (BadInputException incomplete) {
        // A job with invalid options stays out of date in the copy, as in the original.
      }
    }
  }

  /**
   * Throws if the target folder holds another project, since the two would overwrite each other's
   * results and drawings.
   */
  private static void requireAlone(Path file) {
    File[] others =
        Objects.requireNonNull(file.getParent())
            .toFile()
            .listFiles(
                other ->
                    other.isFile()
                        && InputFiles.extension(other.toPath()).equals(Project.EXTENSION)
                        && !other.toPath().equals(file));
    if (others != null && others.length > 0) {
      throw new BadInputException(
          file.getParent()
              + " holds the project "
              + others[0].getName()
              + ", whose results and drawings would be replaced. Save the project into a folder of its own.");
    }
  }

  /**
   * Returns the files to copy for a path. A file brings its sidecars, such as .prj. A folder brings
   * all files below it, except that the subfolders of the project folder are skipped: a job may
   * have written its result directly into that folder.
   */
  private List<Path> filesOf(Path path) {
    boolean inside = Files.isDirectory(path);
    try (Stream<Path> all =
        !Files.exists(path)
            ? Stream.empty()
            : Files.walk(
                inside ? path : Objects.requireNonNull(path.getParent()),
                inside && !path.equals(project.folder()) ? Integer.MAX_VALUE : 1)) {
      return all.filter(Files::isRegularFile)
          .filter(
              one ->
                  !InputFiles.extension(one).equals(Project.EXTENSION)
                      && (inside
                          || one.equals(path)
                          || String.valueOf(one.getFileName())
                              .startsWith(InputFiles.stem(path) + ".")))
          .toList();
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
    }
  }

  private static void copy(
      Collection<Path> files, Path from, Path to, UnaryOperator<Path> place, Progress progress) {
    List<Path> lacking =
        files.stream()
            .filter(
                source -> {
                  Path copy = to.resolve(from.relativize(source));
                  Require.that(
                      !Files.exists(copy) || InputFiles.haveSameContent(source, copy),
                      copy
                          + " exists already, and is another file. Save the project into a folder of its own.");
                  return !Files.exists(copy);
                })
            .toList();
    if (lacking.isEmpty()) {
      return;
    }
    try (StagedOutput output = StagedOutput.into(to)) {
      for (int i = 0; i < lacking.size(); i++) {
        Path source = lacking.get(i);
        progress.step("Copying " + source.getFileName(), (double) i / lacking.size());
        output.write(
            from.relativize(source).toString(),
            staged -> {
              if (source.endsWith(SUMMARY)) {
                Files.write(staged, relocated(source, to.resolve(from.relativize(source)), place));
              } else if (Files.size(source) < MIN_LINKED_BYTES || !linked(staged, source)) {
                Files.copy(source, staged);
              }
            });
      }
      output.commit();
    }
  }

  /** Returns a summary with its input paths made relative to its new location. */
  private static byte[] relocated(Path summary, Path copy, UnaryOperator<Path> place)
      throws IOException {
    byte[] bytes = Files.readAllBytes(summary);
    Matcher way = RELATIVE_FILE.matcher(new String(bytes, StandardCharsets.UTF_8));
    StringBuilder text = new StringBuilder();
    while (way.find()) {
      Path input =
          summary.resolveSibling(Syntax.path(Json.read(way.group(), String.class))).normalize();
      way.appendReplacement(
          text,
          Matcher.quoteReplacement(
              Json.write(InputFiles.relative(copy.resolve(".."), place.apply(input))).strip()));
    }
    return text.isEmpty()
        ? bytes
        : way.appendTail(text).toString().getBytes(StandardCharsets.UTF_8);
  }

  private static boolean linked(Path link, Path source) {
    try {
      Files.createLink(link, source);
      return true;
    } catch (IOException | UnsupportedOperationException otherDrive) {
      return false;
    }
  }
}
