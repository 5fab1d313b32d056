package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.IJobManager;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/**
 * Tests the map and its linked views as a user operates them. It runs in a host application into
 * which Congruo was installed from the update site.
 */
final class WorkbenchChecks extends Visit {
  @Test
  void mapTableAndInspectorShareOneSelection(@TempDir Path folder) throws IOException {
    MapProbe map = compare(folder);
    map.awaitColour(EAST, "blue", Visit::isBlue);
    map.awaitColour(WEST, "grey", Visit::isGrey);
    map.click(EAST);
    screen.awaitText("Moved up (gain)");
    assertTrue(screen.text().matches("(?s).*(19\\.9|20\\.0)\\d* ± [\\d.]+ mm up.*"), screen.text());
    screen.awaitText("Residuals: scatter 0.");
    Table table = screen.find(Table.class, found -> found.getItemCount() == 100);
    assertEquals("positive", screen.read(() -> table.getSelection()[0].getText(1)));

    screen.act(() -> table.getColumn(2).notifyListeners(SWT.Selection, new Event()));
    screen.await(
        "the table sorted",
        () ->
            table.getItem(49).getText(1).startsWith("not")
                && table.getItem(50).getText(1).equals("positive")
                && table.getItem(9).getText(1).startsWith("not"));
    screen.act(
        () -> {
          screen
              .window()
              .getActivePage()
              .activate(screen.window().getActivePage().findView("org.congruo.ui.table"));
          table.setSelection(0);
          table.notifyListeners(SWT.Selection, new Event());
        });
    screen.awaitText("Verdict\nNot significant");
    assertTrue(
        screen
            .read(() -> screen.window().getSelectionService().getSelection().toString())
            .contains("OnPatch"));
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
    map.awaitColour(WEST, "blue", Visit::isBlue);

    map.key(SWT.ARROW_RIGHT);
    assertTrue(map.eastingAt(WEST) > east + 0.1);

    map.key(SWT.HOME);
    assertEquals(west, map.eastingAt(WEST), 0.002);
    map.awaitColour(WEST, "grey", Visit::isGrey);
  }

  @Test
  void alphaAndRangeRedrawWithoutTheScans(@TempDir Path folder) throws IOException {
    MapProbe map = compare(folder);
    Files.delete(folder.resolve("before.xyz"));
    screen.type("Range", "0.4");
    screen.awaitText("Up, 0 to +0.1 m");
    map.awaitColour(EAST, "the palest blue", colour -> isBlue(colour) && colour.red > 140);
    screen.type("Alpha", "0.9999");
    screen.awaitText("Not significant  (0)");
    screen.command("saveImage", folder.resolve("view.png"));
    screen.awaitText("The view was saved");
    assertTrue(Files.size(folder.resolve("view.png")) > 10_000);
  }

  @Test
  void drawnStableGroundAndASelectionReachTheirJobs(@TempDir Path folder) throws IOException {
    Scans scans = Scans.writeInto(folder);
    importFile(scans.before());
    importFile(scans.after());
    screen.await("both scans on the map", () -> screen.text().split("Height", -1).length > 6);
    MapProbe map = settledMap();
    screen.tool("Draw stable ground");
    map.polygon(new int[][] {{30, -120}, {170, -120}, {170, 140}, {30, 140}});
    screen.awaitText("Features");
    screen.command("compareEpochs");
    screen.type("Patch size", "1");
    screen.press("Run");
    screen.awaitText("on stable ground");
    settledMap()
        .awaitColour(
            WEST,
            "red, against the half that was declared stable",
            colour -> colour.red > colour.blue + 40);

    screen.tool("Draw a section");
    settledMap().drag(WEST, EAST);
    screen.awaitText("Movement along the section");

    screen.tool("Select points");
    settledMap().dragBox(30, 120);
    screen.command("fit");
    screen.awaitText("selection.las");
    screen.type("Autoregression order", "0");
    screen.press("Run");
    screen.awaitText("The plane was fitted");
  }

  @Test
  void theDialogRefusesBadValues(@TempDir Path folder) throws IOException {
    fillCompareDialog(Scans.writeInto(folder));
    Button run = screen.button("Run");
    assertTrue(screen.read(run::isEnabled));

    screen.type("Patch size", "1,5");
    screen.awaitText("Patch size: '1,5' is not a number");
    assertFalse(screen.read(run::isEnabled));
    screen.type("Patch size", "-1");
    screen.awaitText("Patch size must");
    assertFalse(screen.read(run::isEnabled));
    screen.type("Patch size", "");
    assertTrue(screen.read(run::isEnabled));

    screen.type("Reference epoch", folder.resolve("absent.las").toString());
    screen.awaitText("Reference epoch: there is no file");
    assertFalse(screen.read(run::isEnabled));
  }

  @Test
  void aForeignFileGivesAPlainMessage(@TempDir Path folder) throws IOException {
    fillCompareDialog(Scans.writeInto(folder));
    screen.type("Later epochs", Files.writeString(folder.resolve("notes.las"), "Hello").toString());
    screen.press("Run");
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
    fillCompareDialog(Scans.writeInto(folder));
    IJobManager jobs = Job.getJobManager();
    // Suspend the job manager, so that the job cannot finish before it is cancelled.
    jobs.suspend();
    Job comparison;
    try {
      screen.press("Run");
      screen.awaitText("Running compare");
      comparison =
          Arrays.stream(jobs.find(null))
              .filter(job -> job.getName().equals("Running compare"))
              .findFirst()
              .orElseThrow();
      cancellation.accept(comparison);
    } finally {
      jobs.resume();
    }
    screen.await("the job's end", () -> comparison.getState() == Job.NONE);
    // The result is null if the job was cancelled before it started.
    IStatus outcome = comparison.getResult();
    assertTrue(outcome == null || outcome.matches(IStatus.CANCEL));
    assertFalse(Files.exists(folder.resolve("out")));
    assertTrue(screen.text().contains(WELCOME));
  }

  @Test
  void aResultOpensAgainAndTheHostsOwnMapCanDrawIt(@TempDir Path folder) throws Exception {
    compare(folder);
    discardTheProject();
    screen.command("openResult", folder.resolve("out"));
    screen.awaitText(COMPARED);
    settledMap().awaitColour(EAST, "blue", Visit::isBlue);

    // Use reflection. If this test bundle imported the package, it could no longer be loaded once
    // the feature is uninstalled.
    Bundle provider = Platform.getBundle("org.congruo.analysis");
    Class<?> type = provider.loadClass("org.congruo.analysis.service.LayerService");
    BundleContext context = Platform.getBundle("org.eclipse.ui").getBundleContext();
    List<?> layers =
        (List<?>)
            type.getMethod("open", Path.class)
                .invoke(
                    context.getService(context.getServiceReference(type)), folder.resolve("out"));
    BufferedImage plan =
        (BufferedImage)
            provider
                .loadClass(type.getName() + "$Layer")
                .getMethod("render", double.class, double.class, double.class, int.class, int.class)
                .invoke(layers.get(0), 1000.0, 2010.0, 0.1, 120, 100);
    assertTrue((plan.getRGB(75, 55) & 0xFF) > ((plan.getRGB(75, 55) >> 16) & 0xFF) + 40);
    assertEquals(0, plan.getRGB(110, 55));
  }

  @Test
  void openReportWithoutAResultSaysWhatToDo() {
    screen.command("openReport");
    screen.awaitText("Run a job or open a result first");
  }
}
