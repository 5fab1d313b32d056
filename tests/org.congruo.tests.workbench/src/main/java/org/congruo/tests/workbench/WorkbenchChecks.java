package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.IJobManager;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user does in a host into which the update site was installed. */
final class WorkbenchChecks {
  private static final String MAP_VIEW = "org.congruo.ui.map";
  private static final String WELCOME = "what really moved?";
  private static final String LEGEND = "Significant movement";
  private static final int EAST = 150;
  private static final int WEST = -150;

  private final Screen screen = new Screen();

  @BeforeEach
  void startWithAnEmptyMap() {
    screen.act(
        () -> {
          IWorkbenchPage page = screen.window().getActivePage();
          page.setPerspective(
              PlatformUI.getWorkbench()
                  .getPerspectiveRegistry()
                  .findPerspectiveWithId("org.congruo.ui.perspective"));
          page.hideView(page.findView(MAP_VIEW));
        });
    screen.command(
        "org.eclipse.ui.views.showView", Map.of("org.eclipse.ui.views.showView.viewId", MAP_VIEW));
    screen.awaitText(WELCOME);
  }

  @AfterEach
  void closeDialogs() {
    screen.closeDialogs();
  }

  @Test
  void aComparisonIsMappedAndAClickShowsItsNumbers(@TempDir Path folder) throws IOException {
    MapProbe map = compare(folder);
    map.awaitColour(EAST, "blue", WorkbenchChecks::isBlue);
    map.awaitColour(WEST, "grey", WorkbenchChecks::isGrey);
    map.click(EAST);
    screen.awaitText("Moved along its normal");
    assertTrue(screen.text().matches("(?s).*\\+(19\\.9|20|20\\.1) mm ±.*"), screen.text());
    map.click(WEST);
    screen.awaitText("Verdict\nNot significant");
    assertTrue(Files.exists(folder.resolve("out/report.html")));
  }

  @Test
  void theMapZoomsAtThePointerPansAndFits(@TempDir Path folder) throws IOException {
    MapProbe map = compare(folder);
    double east = map.eastingAt(EAST);
    double west = map.eastingAt(WEST);
    map.zoomIn(EAST);
    assertEquals(east, map.eastingAt(EAST), 0.002);
    assertTrue(east - map.eastingAt(WEST) < 0.6 * (east - west));

    map.drag(EAST, WEST);
    assertEquals(east, map.eastingAt(WEST), 0.002);
    map.awaitColour(WEST, "blue", WorkbenchChecks::isBlue);
    map.key(SWT.ARROW_RIGHT);
    assertTrue(map.eastingAt(WEST) > east + 0.1);

    map.key(SWT.HOME);
    assertEquals(west, map.eastingAt(WEST), 0.002);
    map.awaitColour(WEST, "grey", WorkbenchChecks::isGrey);
  }

  @Test
  void theDialogRefusesBadValues(@TempDir Path folder) throws IOException {
    fillDialog(folder);
    Button compare = screen.button("Compare");
    assertTrue(screen.read(compare::isEnabled));
    screen.type("Patch size", "1,5");
    screen.awaitText("Patch size: \"1,5\" is not a number");
    assertFalse(screen.read(compare::isEnabled));
    screen.type("Patch size", "-1");
    screen.awaitText("Patch size must");
    assertFalse(screen.read(compare::isEnabled));
    screen.type("Patch size", "");
    assertTrue(screen.read(compare::isEnabled));
    screen.type("Reference epoch", folder.resolve("absent.las").toString());
    screen.awaitText("Reference epoch: there is no file");
    assertFalse(screen.read(compare::isEnabled));
  }

  @Test
  void aForeignFileGivesAPlainMessage(@TempDir Path folder) throws IOException {
    fillDialog(folder);
    screen.type("Later epochs", Files.writeString(folder.resolve("notes.las"), "Hello").toString());
    screen.press("Compare");
    screen.button("OK");
    assertTrue(screen.text().contains("notes.las"), screen.text());
    assertFalse(screen.text().contains("Exception"), screen.text());
  }

  @Test
  void theCancelButtonCancelsTheJob(@TempDir Path folder) throws IOException {
    assertCancels(folder, job -> screen.press("Cancel"));
  }

  @Test
  void aRunningComparisonStopsAndLeavesNothing(@TempDir Path folder) throws IOException {
    JobChangeAdapter cancelOnceRunning =
        new JobChangeAdapter() {
          @Override
          public void running(IJobChangeEvent event) {
            event.getJob().cancel();
          }
        };
    assertCancels(folder, job -> job.addJobChangeListener(cancelOnceRunning));
  }

  private void assertCancels(Path folder, Consumer<Job> cancellation) throws IOException {
    fillDialog(folder);
    IJobManager jobs = Job.getJobManager();
    // Held back so that the job cannot finish before it is cancelled.
    jobs.suspend();
    Job comparison;
    try {
      screen.press("Compare");
      screen.awaitText("Comparing epochs");
      comparison =
          Arrays.stream(jobs.find(null))
              .filter(job -> job.getName().equals("Comparing epochs"))
              .findFirst()
              .orElseThrow();
      cancellation.accept(comparison);
    } finally {
      jobs.resume();
    }
    screen.await("the job's end", () -> comparison.getState() == Job.NONE);
    // A job that is cancelled while it waits has no result.
    IStatus outcome = comparison.getResult();
    assertTrue(outcome == null || outcome.matches(IStatus.CANCEL));
    assertFalse(Files.exists(folder.resolve("out")));
    assertTrue(screen.text().contains(WELCOME));
  }

  @Test
  void aSavedResultOpensAgain(@TempDir Path folder) throws IOException {
    compare(folder);
    startWithAnEmptyMap();
    screen.command(
        "org.congruo.ui.openResult",
        Map.of("org.congruo.ui.openResult.path", folder.resolve("out").toString()));
    new MapProbe(screen).awaitColour(EAST, "blue", WorkbenchChecks::isBlue);
  }

  @Test
  void theDemoOpensWithSeveralViews() {
    screen.press("Open Demo");
    screen.awaitText(LEGEND);
    Combo views = screen.find(Combo.class, combo -> combo.getText().contains("patches"));
    assertTrue(screen.read(views::getItemCount) > 1);
  }

  @Test
  void openReportWithoutAResultSaysWhatToDo() {
    screen.command("org.congruo.ui.openReport", Map.of());
    screen.awaitText("Compare epochs or open a result first");
  }

  private void fillDialog(Path folder) throws IOException {
    Scans scans = Scans.writeInto(folder);
    screen.command("org.congruo.ui.compareEpochs", Map.of());
    screen.type("Reference epoch", scans.before().toString());
    screen.type("Later epochs", scans.after().toString());
    screen.type("Result folder", folder.resolve("out").toString());
    screen.type("Patch size", "1");
    screen.type("Alpha", "0.0001");
  }

  private MapProbe compare(Path folder) throws IOException {
    fillDialog(folder);
    screen.press("Compare");
    screen.awaitText(LEGEND);
    // The map grows when the progress strip above it goes.
    screen.await("the progress strip go", () -> !screen.text().contains("Comparing epochs"));
    return new MapProbe(screen);
  }

  private static boolean isBlue(RGB colour) {
    return colour.blue > colour.red + 40;
  }

  private static boolean isGrey(RGB colour) {
    return colour.blue == colour.red && colour.red > 180 && colour.red < 240;
  }
}
