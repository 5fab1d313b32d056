package org.congruo.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A table of numbers that a command wrote. */
record Table(List<String> header, List<double[]> rows) {
  static Table read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    return new Table(
        List.of(lines.get(0).split(",")),
        lines.stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList());
  }
}
