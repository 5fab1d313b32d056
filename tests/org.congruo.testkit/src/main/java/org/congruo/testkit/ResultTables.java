package org.congruo.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the CSV tables of a comparison's result, whether it was written whole or split into parts.
 */
public final class ResultTables {
  private ResultTables() {}

  /**
   * Returns the lines of all patches.csv files under a result folder, sorted and without headers.
   */
  public static List<String> patches(Path result) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(result)) {
      for (Path table : files.filter(file -> file.endsWith("patches.csv")).toList()) {
        Files.readAllLines(table).stream().skip(1).forEach(lines::add);
      }
    }
    return lines.stream().sorted().toList();
  }

  /** Returns the lines of a result's regions.csv, without the header. */
  public static List<String> regions(Path result) throws IOException {
    return Files.readAllLines(result.resolve("regions.csv")).stream().skip(1).toList();
  }
}
