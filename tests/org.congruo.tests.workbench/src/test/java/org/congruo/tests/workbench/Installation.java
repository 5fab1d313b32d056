package org.congruo.tests.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.eclipse.core.runtime.IStatus;

/** An Eclipse installation on disk. */
record Installation(Path folder) {
  Path launcher() throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(folder.resolve("plugins"), "org.eclipse.equinox.launcher_*.jar")) {
      return jars.iterator().next();
    }
  }

  /** Adds the bundle that runs the checks when the workbench has started, and then closes it. */
  void addChecks() throws IOException {
    Files.copy(Path.of("target/workbench-checks.jar"), folder.resolve("plugins/checks.jar"));
    Files.writeString(
        folder.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"),
        "org.congruo.tests.workbench,1.0.0,plugins/checks.jar,4,false\n",
        StandardOpenOption.APPEND);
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
