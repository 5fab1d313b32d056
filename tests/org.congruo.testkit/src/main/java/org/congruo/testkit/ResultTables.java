package org.congruo.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The tables of a comparison, whether it was written whole or in parts. */
public final class ResultTables {
  private ResultTables() {}

  /** Returns the lines of all patches without their headers, sorted. */
  public static List<String> patches(Path result) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(result)) {
      for (Path table : files.filter(file -> file.endsWith("patches.csv")).toList()) {
        Files.readAllLines(table).stream().skip(1).forEach(lines::add);
      }
    }
    return lines.stream().sorted().toList();
  }

  /** Returns the lines of the regions without their header. */
  public static List<String> regions(Path result) throws IOException {
    return Files.readAllLines(result.resolve("regions.csv")).stream().skip(1).toList();
  }
}
