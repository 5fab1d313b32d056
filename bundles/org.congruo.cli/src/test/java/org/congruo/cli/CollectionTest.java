package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.analysis.info.FileInfo;
import org.congruo.analysis.info.InfoJob;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.testkit.RealData;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Reads the public sample files, and checks their point counts and bounds against the catalogue,
 * {@code SOURCES.md}.
 */
class CollectionTest {
  private static final Pattern ENTRY = Pattern.compile("- `([^`]+)` <- .*sha256 \\w+\\. (.*)");
  private static final Pattern COUNT =
      Pattern.compile("(\\d+)(?:x(\\d+),| pts| rows| point rows| epochs)|element vertex (\\d+)");
  private static final Pattern BOX = Pattern.compile("min \\[(.*?)] max \\[(.*?)]");

  @TestFactory
  Stream<DynamicTest> samples() throws IOException {
    Path catalogue = RealData.file("SOURCES.md");
    List<DynamicTest> tests = new ArrayList<>();
    String folder = "";
    for (String line :
        Files.readString(catalogue).replace("\n  - decoded:", " ").lines().toList()) {
      folder = line.startsWith("### ") ? line.substring(4).strip() : folder;
      Matcher entry = ENTRY.matcher(line);
      if (entry.matches() && folder.matches("(formats|scans|trajectories)/.*")) {
        Path file = catalogue.resolveSibling(folder + entry.group(1));
        tests.add(
            DynamicTest.dynamicTest(
                folder + entry.group(1),
                () -> check(file, entry.group(2).replaceFirst("(rough fit|first 1000).*", ""))));
      }
    }
    assertThat(tests).hasSizeGreaterThan(100);
    return tests.stream();
  }

  private static void check(Path file, String facts) {
    FileInfo info = new InfoJob(file, null, List.of()).run(Progress.NONE);
    long count =
        COUNT
            .matcher(facts)
            .results()
            .mapToLong(
                found ->
                    found.group(3) != null
                        ? Long.parseLong(found.group(3))
                        : Long.parseLong(found.group(1))
                            * (found.group(2) == null ? 1 : Long.parseLong(found.group(2))))
            .sum();
    assertThat(info.points() + info.skipped()).as(file.toString()).isEqualTo(count);
    Matcher box = BOX.matcher(facts);
    if (box.find()
        && info.warnings().stream().noneMatch(warning -> warning.contains("were projected"))) {
      for (int corner = 1; corner <= 2; corner++) {
        Vector3 found = corner == 1 ? info.min() : info.max();
        assertThat(
                new double[] {
                  found.x() / info.unit(), found.y() / info.unit(), found.z() / info.heightUnit()
                })
            .as(file.toString())
            .containsExactly(
                Stream.of(box.group(corner).split(",")).mapToDouble(Double::parseDouble).toArray(),
                within(0.001));
      }
    }
  }
}
