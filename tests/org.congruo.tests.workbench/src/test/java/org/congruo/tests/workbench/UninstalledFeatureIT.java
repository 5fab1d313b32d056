package org.congruo.tests.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Tests the host applications after the build has uninstalled Congruo from them. It runs after
 * {@link InstalledFeatureIT}.
 */
@EnabledOnOs(OS.LINUX)
@Tag("uninstalled")
class UninstalledFeatureIT {
  @ParameterizedTest
  @EnumSource
  void noBundleOfTheFeatureIsLeft(Host host) throws Exception {
    assertThat(host.installation().bundles().keySet())
        .contains("org.congruo.host")
        .doesNotContainAnyElementsOf(Host.featureBundles());
  }

  @ParameterizedTest
  @EnumSource
  void theHostStartsInTheWorkspaceInWhichTheFeatureWasUsed(Host host) throws Exception {
    assumeTrue(Files.exists(host.workspace()), "InstalledFeatureIT did not start this host");
    host.assertPasses(UninstalledChecks.class, host.workspace());
  }

  /** The log is not checked: Eclipse reports errors for the icons that it cannot find. */
  @ParameterizedTest
  @EnumSource
  void theHostRecoversIfOurPerspectiveWasLeftOpen(Host host) throws Exception {
    assumeTrue(Files.exists(host.workspace()), "InstalledFeatureIT did not start this host");
    Run run = host.run(List.of(ClosingChecks.class), host.workspaceLeftOpen());
    assertThat(run.output()).contains(CheckRunner.ALL_PASSED);
    assertThat(run.status()).as(run.output()).isZero();
  }
}
