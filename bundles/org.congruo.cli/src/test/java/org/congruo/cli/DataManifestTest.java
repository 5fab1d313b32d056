package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Checks that {@code tests/data/manifest.txt} lists the data files that tests use. An unlisted file
 * would be missing from a data folder built from the manifest, and its test would be skipped.
 */
class DataManifestTest {
  private static final Path ROOT = Path.of("../..");

  /**
   * Matches a data file's path in a test's source, or a prefix of it to which the test appends the
   * rest.
   */
  private static final Pattern ASKED =
      Pattern.compile("\"((?:epochs|scans|formats|trajectories|reference)/[\\w-]+/[\\w.-]*)");

  @Test
  void theManifestNamesEveryFileThatATestSpellsOut() throws IOException {
    Set<String> asked = new TreeSet<>();
    for (String modules : List.of("bundles", "tests")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(modules))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
          String source = Files.readString(file);
          if (source.contains("RealData.file(")) {
            ASKED.matcher(source).results().forEach(found -> asked.add(found.group(1)));
          }
        }
      }
    }
    List<String> manifest = Files.readAllLines(ROOT.resolve("tests/data/manifest.txt"));

    assertThat(asked).hasSizeGreaterThan(30);
    assertThat(asked)
        .filteredOn(path -> manifest.stream().noneMatch(line -> line.startsWith(path)))
        .isEmpty();
  }
}
