package org.congruo.analysis.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.cache.ProgramDigest;
import org.congruo.core.Progress;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Workers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.ResultCache;
import org.congruo.io.trajectory.PlacementFile;
import org.jspecify.annotations.Nullable;

/**
 * The checksums of a comparison's inputs, and the cache keys that follow from them. No key holds a
 * folder.
 */
final class Fingerprints {
  private final CompareSettings settings;
  private final Map<Path, String> checksums = new HashMap<>();

  Fingerprints(CompareSettings settings, Progress progress) {
    this.settings = settings;
    List<Path> files =
        Stream.of(
                IntStream.range(0, settings.epochs().size())
                    .boxed()
                    .flatMap(epoch -> filesOf(epoch).stream()),
                settings.sideFiles().stream())
            .flatMap(Function.identity())
            .distinct()
            .toList();
    SharedProgress shared = new SharedProgress(progress, files.size());
    List<String> sums =
        new Workers(settings.threads())
            .map(
                files.size(),
                i -> InputFiles.checksum(files.get(i), shared.of(i)),
                "Checksumming",
                Progress.NONE);
    IntStream.range(0, files.size()).forEach(i -> checksums.put(files.get(i), sums.get(i)));
  }

  /** Returns the SHA-256 of an input, or null for a built-in profile and for no file. */
  @Nullable String checksum(@Nullable Path file) {
    return checksums.get(file);
  }

  boolean isReference(int epoch) {
    return contentOf(filesOf(epoch)).equals(contentOf(filesOf(0)));
  }

  /** Returns the key of an epoch's points, as they lie in the frame of the reference. */
  String ofPoints(int epoch) {
    return ResultCache.key(
        ProgramDigest.current(),
        settings.reading(),
        contentOf(filesOf(0)),
        contentOf(filesOf(epoch)),
        settings.matrices().isEmpty() || epoch == 0
            ? null
            : checksum(settings.matrices().get(epoch - 1)));
  }

  String ofReport(int epoch, double cell) {
    NoiseSettings noise = settings.noise();
    Ground ground = settings.ground();
    return ResultCache.key(
        ofPoints(epoch),
        settings.epochs().get(0).name(),
        settings.epochs().get(epoch).name(),
        cell,
        settings.maxDistance(),
        settings.rule(),
        settings.registrationSigma(),
        settings.whiteNoiseMap(),
        noise.model(),
        noise.tau(),
        noise.seed(),
        noise.stationsOf(0),
        noise.stationsOf(epoch),
        checksum(noise.sensor()),
        Stream.of(noise.sensor(), ground.stable(), ground.patches(), ground.area())
            .map(file -> file == null ? "" : String.valueOf(file.getFileName()))
            .toList(),
        ground.targetRadius(),
        ground.dome(),
        CompareSettings.NO_AXIS.equals(settings.axis()),
        contentOf(settings.shapeFiles()));
  }

  private List<Path> filesOf(int epoch) {
    return settings.epochs().get(epoch).files().stream()
        .flatMap(
            file ->
                Stream.of(
                    Optional.of(file),
                    Optional.of(PlacementFile.beside(file)).filter(Files::isRegularFile),
                    InputFiles.sidecar(file, "prj")))
        .flatMap(Optional::stream)
        .toList();
  }

  private List<String> contentOf(List<Path> files) {
    return files.stream().map(file -> checksums.getOrDefault(file, "")).toList();
  }
}
