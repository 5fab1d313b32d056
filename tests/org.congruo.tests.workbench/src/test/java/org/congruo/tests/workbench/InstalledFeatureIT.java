package org.congruo.tests.workbench;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link WorkbenchChecks} in the bare host into which the build installed the update site. */
@EnabledOnOs(OS.LINUX)
class InstalledFeatureIT {
  @Test
  void theFeatureWorksInABareHost(@TempDir Path home) throws Exception {
    Installation host = new Installation(Path.of("target/host").toAbsolutePath());
    host.addChecks();
    Path workspace = home.resolve("workspace");
    Run run =
        Run.of(
            Run.withDisplay(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.home=" + home,
                // Logs an error for each image, font or GC that is collected undisposed.
                "-Dorg.eclipse.swt.graphics.Resource.reportNonDisposed=true",
                "-jar",
                host.launcher().toString(),
                "-nosplash",
                "-data",
                workspace.toString()));
    Installation.assertPassedWithCleanLog(run, workspace);
  }
}
