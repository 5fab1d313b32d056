package org.congruo.io.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.congruo.io.file.InputFiles;
import org.congruo.io.storage.Storage;

/**
 * A {@link ResultKind} for tests, which recognises no files from older releases. {@link #in} reads
 * a folder's content for assertions.
 */
record Results(String job) implements ResultKind {
  static final Results KIND = new Results("test");

  @Override
  public List<String> usualFiles() {
    return List.of("report.html");
  }

  @Override
  public List<Unlisted> unlistedIn(Storage storage, Path folder) {
    return List.of();
  }

  /** Returns the text of each non-hidden file under a folder, keyed by its relative path. */
  static Map<String, String> in(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        texts.put(
            InputFiles.relative(folder, file), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    texts.keySet().removeIf(name -> name.startsWith("."));
    return texts;
  }
}
