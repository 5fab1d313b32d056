package org.congruo.io.output;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.jspecify.annotations.Nullable;

/**
 * A disk cache of intermediate results, keyed by a fingerprint of everything that they depend on.
 * An unreadable entry counts as absent.
 */
public final class ResultCache {

  private static final String SUFFIX = ".json.gz";

  /** Prefix that distinguishes cache entries from other files named after a checksum. */
  private static final String MARK = "congruo-";

  private static final String KEYED_ENTRY = MARK + "[0-9a-f]{32}\\.json\\.gz";

  private final @Nullable Path folder;
  private final Set<String> used = ConcurrentHashMap.newKeySet();

  /** Lazy holder, so that a run without a cache does not initialise the mapper. */
  private static final class Entries {
    static final ObjectMapper MAPPER =
        JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();
  }

  /** Creates a cache. A null folder disables it. */
  public ResultCache(@Nullable Path folder) {
    this.folder = folder;
  }

  /** Returns a short fingerprint of values that {@link Json} can write. */
  public static String key(@Nullable Object... parts) {
    return MARK
        + HexFormat.of()
            .formatHex(
                InputFiles.sha256()
                    .digest(Json.write(Arrays.asList(parts)).getBytes(StandardCharsets.UTF_8)),
                0,
                16);
  }

  public <T extends Record> Optional<T> get(Supplier<String> keyIfKept, Class<T> type) {
    if (folder == null) {
      return Optional.empty();
    }
    String key = keyIfKept.get();
    used.add(key + SUFFIX);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(key + SUFFIX)))) {
      T value = Entries.MAPPER.readValue(in.readAllBytes(), type);
      return Optional.ofNullable(value);
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  public void put(Supplier<String> keyIfKept, Record value) {
    if (folder == null) {
      return;
    }
    String key = keyIfKept.get();
    used.add(key + SUFFIX);
    Path entry = folder.resolve(key + SUFFIX);
    try (StagedOutput output = StagedOutput.ofFile(entry)) {
      output.write(
          entry,
          file -> {
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file), 1 << 16)) {
              Entries.MAPPER.writeValue(out, value);
            }
          });
      output.commit();
    }
  }

  /**
   * Deletes the cache entries that this instance neither read nor wrote. Files not named by a
   * {@link #key} are kept.
   */
  public void prune() {
    File[] files = folder == null ? null : folder.toFile().listFiles();
    if (files != null) {
      Arrays.stream(files)
          .filter(file -> file.isFile() && file.getName().matches(KEYED_ENTRY))
          .filter(file -> !used.contains(file.getName()))
          .forEach(File::delete);
    }
  }
}
