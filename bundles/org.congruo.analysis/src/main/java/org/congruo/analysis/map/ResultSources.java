package org.congruo.analysis.map;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.output.StoredCorrections;
import org.congruo.analysis.internal.output.StoredEpoch;
import org.congruo.analysis.internal.series.StoredScans;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.scans.FileCorrection;
import org.congruo.io.file.FileFamilies;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.JsonSection;
import org.congruo.io.file.Remote;
import org.congruo.io.grid.Grid;
import org.congruo.io.grid.Grids;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.vector.VectorFile;

/**
 * Locates the input files of a stored result. A file may be at its original path, or may have been
 * moved together with the result folder.
 */
public record ResultSources(Path folder, JsonSection summary) implements StoredEpoch.Sources {
  private static final String SUMMARY = "summary.json";

  /** Throws {@link BadInputException} if the result has no summary. */
  static ResultSources of(Path folder) {
    return new ResultSources(folder, JsonSection.read(folder.resolve(SUMMARY)));
  }

  /**
   * Records a result's files and its inputs as inputs of the current job, so that no export
   * overwrites them.
   */
  public static void noteAll(Path folderOrLayer) {
    Path folder = folderOrLayer.toAbsolutePath().normalize();
    folder = Files.isDirectory(folder) ? folder : folder.resolve("..").normalize();
    if (folder.resolve("..").normalize().endsWith(PartIndex.FOLDER)) {
      folder = folder.resolve("../..").normalize();
    }
    StagedOutput.filesOf(folder, ResultFolder.COMPARISON).forEach(InputRecord::note);
    try {
      ResultSources sources = of(folder);
      sources.entries().flatMap(sources::placesOf).forEach(InputRecord::note);
    } catch (BadInputException noSummary) {
      // Without summary.json the inputs are unknown, but the layer can still be exported.
    }
  }

  /**
   * Returns an epoch of the result. Throws {@link BadInputException} if the result has no summary.
   */
  static StoredEpoch epochOf(StoredResult result, int epoch) {
    return of(result.folder()).epoch(result, epoch);
  }

  /**
   * Returns whether summary.json describes this result. A monitor's summary covers only its newest
   * epoch.
   */
  boolean describes(StoredResult result) {
    return !Files.exists(folder.resolve(StoredScans.FILE))
        || summary
            .sections("epochs")
            .get(0)
            .text("name")
            .equals(result.layer().epochNames().get(1));
  }

  StoredEpoch epoch(StoredResult result, int epoch) {
    Require.that(
        describes(result),
        "A monitor has the points of its newest scan only. Compare this one with the reference to see its own.");
    return new StoredEpoch(summary, result.crs(), epoch, this);
  }

  /**
   * Returns the locator of a result's input files; empty for a GeoPackage that was copied without
   * its summary.json.
   */
  static Optional<ResultSources> ifKept(Path folder) {
    return InputFiles.ifPresent(folder.resolve(SUMMARY)).map(unused -> of(folder));
  }

  @Override
  public IntFunction<FileCorrection> correctionsOf(int epoch) {
    return StoredCorrections.read(folder, epoch);
  }

  @Override
  public List<Path> cloudsOf(int epoch, Progress progress) {
    return summary.sections("inputs").stream()
        .filter(input -> input.number("epoch", -1) == epoch)
        .map(input -> find(input, progress).orElseThrow(() -> lost(input)))
        .toList();
  }

  @Override
  public Grids grids() {
    return Grids.among(
        summary.sections("otherInputs").stream()
            .filter(
                entry ->
                    Grid.EXTENSIONS.contains(
                        InputFiles.extension(Remote.pathOf(entry.text("file")))))
            .map(entry -> find(entry, Progress.NONE).orElseThrow(() -> lost(entry)))
            .toList());
  }

  /**
   * Returns the file that a setting named, with any layer suffix, if it and its sidecars are
   * unchanged.
   */
  Optional<Path> fileOf(String setting) {
    JsonSection settings = summary.section("settings");
    if (!settings.has(setting)) {
      return Optional.empty();
    }
    VectorFile named = VectorFile.of(Path.of(settings.text(setting)));
    Set<String> parts =
        settings.sections("groundFiles").stream()
            .filter(
                part -> new FileFamilies(List.of(named.file())).holds(Path.of(part.text("file"))))
            .map(part -> part.text("sha256"))
            .collect(Collectors.toSet());
    return entries()
        .filter(
            entry ->
                Path.of(entry.text("file")).endsWith(String.valueOf(named.file().getFileName())))
        .filter(entry -> parts.contains(entry.text("sha256")))
        .flatMap(entry -> find(entry, Progress.NONE).stream())
        .map(
            file ->
                named.layer().isEmpty()
                    ? file
                    : file.resolveSibling(file.getFileName() + "#" + named.layer()))
        .findFirst();
  }

  private Stream<JsonSection> entries() {
    return Stream.of(
            summary.sections("inputs"),
            summary.sections("otherInputs"),
            summary.has("settings")
                ? summary.section("settings").sections("groundFiles")
                : List.<JsonSection>of())
        .flatMap(List::stream);
  }

  private Optional<Path> find(JsonSection entry, Progress progress) {
    return placesOf(entry)
        .filter(file -> InputFiles.ifPresent(file).isPresent())
        .filter(file -> InputFiles.checksum(file, progress).equals(entry.text("sha256")))
        .findFirst();
  }

  /** Returns a file's candidate paths: moved with the result, or at its original location. */
  private Stream<Path> placesOf(JsonSection entry) {
    return Stream.concat(
        entry.texts("relativeFile").stream()
            .map(way -> folder.resolve(Remote.pathOf(way)).normalize()),
        Stream.of(Remote.pathOf(entry.text("file"))));
  }

  private BadInputException lost(JsonSection entry) {
    List<Path> places = placesOf(entry).toList();
    Remote.requireLocal(places.get(0));
    return new BadInputException(
        places.stream()
            .filter(Files::exists)
            .findFirst()
            .map(file -> file + " has changed since it was compared. Run the comparison again.")
            .orElse(
                places.get(0)
                    + ": no such file. The result was computed from it: put it there, or run the comparison again."));
  }
}
