package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.internal.cache.Dependencies;
import org.congruo.analysis.internal.cache.ProgramDigest;
import org.congruo.core.Progress;
import org.congruo.io.file.ExactJson;
import org.congruo.io.file.FileFamilies;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.output.ResultCache;
import org.jspecify.annotations.Nullable;

/**
 * Caches each later epoch's result, keyed by the pair's settings and input files. Keys contain no
 * folder names.
 */
final class EpochCache {
  private final CompareSettings settings;
  private final InputRecord inputs;
  private final @Nullable Path folder;
  private final ResultCache cache;

  /** Creates a cache. A null folder disables it. */
  EpochCache(CompareSettings settings, InputRecord inputs, @Nullable Path folder) {
    this.settings = settings;
    this.inputs = inputs;
    this.folder = folder;
    cache = new ResultCache(folder);
  }

  boolean keeps() {
    return folder != null;
  }

  /**
   * Looks up a cached value, and on a hit records the files it was computed from as inputs of the
   * job. Pass a cell of 0 if the patch size is not chosen yet.
   */
  <T extends Record> Optional<T> get(int epoch, double cell, Class<T> type) {
    if (folder == null) {
      return Optional.empty();
    }
    Dependencies.Anchors anchors = anchorsOf(epoch, folder);
    String key = keyOf(epoch, cell, type);
    return cache
        .get(() -> key, Dependencies.class)
        .flatMap(
            read -> {
              Optional<T> found =
                  cache.get(() -> ResultCache.key(key, read.digest(anchors, this::sumOf)), type);
              found.ifPresent(unused -> read.paths(anchors).forEach(InputRecord::note));
              return found;
            });
  }

  void put(int epoch, double cell, Record value) {
    if (folder == null) {
      return;
    }
    Dependencies.Anchors anchors = anchorsOf(epoch, folder);
    FileFamilies own = new FileFamilies(anchors.inputs());
    FileFamilies all =
        new FileFamilies(
            Stream.concat(
                    settings.files().all().stream(),
                    settings.epochs().stream().flatMap(one -> one.sources().stream()))
                .toList());
    List<Path> sought =
        inputs.sought().stream().filter(path -> own.holds(path) || !all.holds(path)).toList();
    Dependencies read = Dependencies.of(sought, anchors);
    String digest = read.digest(anchors, this::sumOf);
    if (sought.stream().noneMatch(inputs::hasChanged)) {
      String key = keyOf(epoch, cell, value.getClass());
      cache.put(() -> ResultCache.key(key, digest), value);
      cache.put(() -> key, read);
    }
  }

  /** Removes the entries that this run did not use. */
  void prune() {
    cache.prune();
  }

  private Dependencies.Anchors anchorsOf(int epoch, Path base) {
    return new Dependencies.Anchors(settings.pair(epoch).files().all(), base);
  }

  private String keyOf(int epoch, double cell, Class<?> type) {
    return ResultCache.key(
        ProgramDigest.current(),
        type.getName(),
        cell,
        ExactJson.text(settings.pair(epoch).withoutFolders()));
  }

  private String sumOf(Path file) {
    return inputs.has(file)
        ? inputs.checksum(file, Progress.NONE)
        : InputFiles.checksum(file, Progress.NONE);
  }
}
