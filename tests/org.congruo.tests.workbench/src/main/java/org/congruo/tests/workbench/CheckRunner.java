package org.congruo.tests.workbench;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Runs JUnit tests inside the live workbench, off the UI thread. It then prints the outcome and
 * closes the workbench.
 */
public final class CheckRunner implements IStartup {
  /** The system property that names the classes to run, separated by commas. */
  static final String CHECKS = "org.congruo.tests.checks";

  static final String ALL_PASSED = "All workbench checks passed";

  @Override
  public void earlyStartup() {
    // Run the checks on a separate thread. This start-up job cannot close the workbench, since
    // closing waits for the job to end.
    Thread checks = new Thread(CheckRunner::runAndClose, "Workbench checks");
    checks.setContextClassLoader(getClass().getClassLoader());
    checks.start();
  }

  private static void runAndClose() {
    try {
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(
                      Arrays.stream(System.getProperty(CHECKS).split(","))
                          .map(DiscoverySelectors::selectClass)
                          .toList())
                  .build(),
              listener,
              new TestExecutionListener() {
                // Print each result at once, so that the output shows where a hang occurred.
                @Override
                public void executionFinished(TestIdentifier check, TestExecutionResult result) {
                  System.out.println(
                      result.getStatus()
                          + " "
                          + check.getDisplayName()
                          + result.getThrowable().map(fault -> ": " + fault).orElse(""));
                }
              });
      TestExecutionSummary summary = listener.getSummary();
      summary.printFailuresTo(new PrintWriter(System.out, true, StandardCharsets.UTF_8), 12);
      if (summary.getTotalFailureCount() == 0 && summary.getTestsSucceededCount() > 0) {
        System.out.println(ALL_PASSED + ": " + summary.getTestsSucceededCount());
      }
    } finally {
      IWorkbench workbench = PlatformUI.getWorkbench();
      workbench.getDisplay().asyncExec(workbench::close);
    }
  }
}
