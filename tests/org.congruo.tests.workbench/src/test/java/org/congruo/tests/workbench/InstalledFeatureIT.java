package org.congruo.tests.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Tests the host applications after the build has installed Congruo into them from the update site.
 */
@EnabledOnOs(OS.LINUX)
class InstalledFeatureIT {
  @Test
  void theOldHostIsStillEclipse432() throws Exception {
    Map<String, String> bundles = Host.OLD.installation().bundles();
    assertThat(bundles.get("org.eclipse.swt")).startsWith("3.126.");
    assertThat(bundles.get("org.eclipse.swt.gtk.linux.x86_64")).startsWith("3.126.");
    assertThat(bundles.get("org.eclipse.ui")).startsWith("3.206.0.");
    assertThat(bundles.get("org.eclipse.osgi")).startsWith("3.20.0.");
  }

  @ParameterizedTest
  @EnumSource
  void everyBundleOfTheFeatureIsInstalled(Host host) throws Exception {
    assertThat(host.installation().bundles().keySet()).containsAll(Host.featureBundles());
  }

  @ParameterizedTest
  @EnumSource
  void theUnusedFeatureLeavesTheHostAsItWas(Host host, @TempDir Path workspace) throws Exception {
    host.assertPasses(GuestChecks.class, workspace);
  }

  @ParameterizedTest
  @EnumSource
  void theFeatureWorksAndItsPerspectiveOutlastsARestart(Host host) throws Exception {
    // Run the job, trust and tool checks on the current host only, since they are slow and what the
    // jobs compute does not depend on the host.
    host.assertPasses(
        host == Host.CURRENT
            ? List.of(
                WorkbenchChecks.class,
                ProjectChecks.class,
                JobChecks.class,
                TrustChecks.class,
                ToolChecks.class)
            : List.of(WorkbenchChecks.class, ProjectChecks.class),
        host.workspace());
    copy(host.workspace(), host.workspaceLeftOpen());
    host.assertPasses(ClosingChecks.class, host.workspace());
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }
}
