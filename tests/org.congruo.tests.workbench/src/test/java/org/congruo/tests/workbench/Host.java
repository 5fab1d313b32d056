package org.congruo.tests.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The minimal Eclipse applications into which the build installs Congruo from its update site. */
enum Host {
  CURRENT("current", "org.congruo.host.empty"),
  /** A host built on Eclipse 4.32. */
  OLD("old", "org.congruo.tests.host.perspective");

  private final Path folder;
  private final String perspective;

  Host(String name, String perspective) {
    this.folder = Path.of("target/hosts", name).toAbsolutePath();
    this.perspective = perspective;
  }

  /** Returns the symbolic names of the bundles that the feature brings into a host. */
  static List<String> featureBundles() throws IOException {
    Path feature =
        Path.of(System.getProperty("congruo.root"), "features/org.congruo.feature/feature.xml");
    return Pattern.compile("<plugin\\s+id=\"([^\"]+)\"")
        .matcher(Files.readString(feature))
        .results()
        .map(plugin -> plugin.group(1))
        .toList();
  }

  Installation installation() {
    return new Installation(folder.resolve("eclipse"));
  }

  /**
   * Returns the workspace in which the checks use Congruo. It is kept for the checks after
   * uninstalling.
   */
  Path workspace() {
    return folder.resolve("workspace");
  }

  /** Returns a copy of {@link #workspace()}, made while Congruo's perspective was still open. */
  Path workspaceLeftOpen() {
    return folder.resolve("workspace-left-open");
  }

  /** Runs the checks, and expects them to pass with no error in the log. */
  void assertPasses(Class<?> checks, Path workspace) throws IOException, InterruptedException {
    assertPasses(List.of(checks), workspace);
  }

  void assertPasses(List<Class<?>> checks, Path workspace)
      throws IOException, InterruptedException {
    Installation.assertPassedWithCleanLog(run(checks, workspace), workspace);
  }

  /** Starts the host, which runs the checks and closes. */
  Run run(List<Class<?>> checks, Path workspace) throws IOException, InterruptedException {
    Installation installation = installation();
    installation.addChecks();
    return Run.of(
        Run.withDisplay(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            // Turn off the optimising JIT compiler, since the run is too short to gain from it.
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + Files.createDirectories(folder.resolve("home")),
            "-D"
                + CheckRunner.CHECKS
                + "="
                + checks.stream().map(Class::getName).collect(Collectors.joining(",")),
            "-D" + JobChecks.ROOT + "=" + System.getProperty(JobChecks.ROOT),
            "-D" + GuestChecks.HOST_PERSPECTIVE + "=" + perspective,
            // Make SWT log an error for each image, font or graphics context that is
            // garbage-collected without having been disposed.
            "-Dorg.eclipse.swt.graphics.Resource.reportNonDisposed=true",
            "-jar",
            installation.launcher().toString(),
            "-nosplash",
            "-data",
            workspace.toString()));
  }
}
