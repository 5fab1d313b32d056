package org.congruo.tests.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.IStatus;

/** An Eclipse installation on disk. */
record Installation(Path folder) {
  private static final String CHECKS_BUNDLE = "org.congruo.tests.workbench";

  Path launcher() throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(folder.resolve("plugins"), "org.eclipse.equinox.launcher_*.jar")) {
      return jars.iterator().next();
    }
  }

  /** Returns the version of each bundle that the installation loads, by its symbolic name. */
  Map<String, String> bundles() throws IOException {
    return Files.readAllLines(bundlesInfo()).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(",", -1))
        .collect(Collectors.toMap(fields -> fields[0], fields -> fields[1]));
  }

  /**
   * Installs the test bundle. Once the workbench has started, this bundle runs the checks and then
   * closes the workbench.
   */
  void addChecks() throws IOException {
    if (!bundles().containsKey(CHECKS_BUNDLE)) {
      Files.copy(Path.of("target/workbench-checks.jar"), folder.resolve("plugins/checks.jar"));
      Files.writeString(
          bundlesInfo(),
          CHECKS_BUNDLE + ",1.0.0,plugins/checks.jar,4,false\n",
          StandardOpenOption.APPEND);
    }
  }

  private Path bundlesInfo() {
    return folder.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
  }

  static void assertPassedWithCleanLog(Run run, Path workspace) throws IOException {
    Path log = workspace.resolve(".metadata/.log");
    String entries = Files.exists(log) ? Files.readString(log) : "";
    assertThat(run.output()).as(entries).contains(CheckRunner.ALL_PASSED);
    assertThat(run.status()).as(run.output()).isZero();
    assertThat(workspace).isDirectory();
    assertThat(entries).doesNotContainPattern("!ENTRY \\S+ " + IStatus.ERROR + " ");
  }
}
