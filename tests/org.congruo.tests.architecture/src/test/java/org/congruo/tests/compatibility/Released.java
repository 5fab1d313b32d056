package org.congruo.tests.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks that this build is compatible with the released interfaces, which are recorded in frozen
 * lists. An ordinary line in a list names a feature, and must never disappear. A line "X requires
 * Y" names something that users must supply. Such a line may disappear, but must not be added once
 * X has been released.
 */
final class Released {
  static final String REQUIRES = " requires ";

  private Released() {}

  /**
   * Checks this build's lines against a frozen list, and also writes them to {@code
   * target/released}.
   */
  static void assertKept(String list, Collection<String> lines) throws IOException {
    Set<String> now = new TreeSet<>(lines);
    Path folder = Files.createDirectories(Path.of("target", "released"));
    Files.writeString(folder.resolve(list), String.join("\n", now) + "\n");
    try (InputStream in = Released.class.getResourceAsStream("/released/" + list)) {
      assertThat(in).as("the frozen list " + list).isNotNull();
      Set<String> frozen =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().collect(Collectors.toSet());
      assertThat(frozen).as("the frozen list " + list).isNotEmpty();
      List<String> breaks = breaks(frozen, now);
      assertThat(breaks)
          .withFailMessage(
              "This breaks what was released (%s). Mend the code, not the list:%n%s",
              list, String.join("\n", breaks))
          .isEmpty();
    }
  }

  static List<String> breaks(Set<String> frozen, Set<String> now) {
    Stream<String> gone =
        frozen.stream().filter(line -> !line.contains(REQUIRES) && !now.contains(line));
    Stream<String> demanded =
        now.stream()
            .filter(line -> line.contains(REQUIRES) && !frozen.contains(line))
            .filter(line -> frozen.contains(line.substring(0, line.indexOf(REQUIRES))));
    return Stream.concat(gone.map("gone: "::concat), demanded.map("new demand: "::concat))
        .sorted()
        .toList();
  }
}
