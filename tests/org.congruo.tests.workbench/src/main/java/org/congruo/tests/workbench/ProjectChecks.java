package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saving and opening projects, in a host into which the update site was installed. */
final class ProjectChecks extends Visit {
  @Test
  void aSavedProjectOpensWhereItWasMovedAndNamesWhatIsMissing(@TempDir Path folder)
      throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Scans scans = Scans.writeInto(site);
    importFile(scans.before());
    importFile(scans.after());
    screen.command("compareEpochs");
    screen.press("Run");
    screen.awaitText(COMPARED);
    settledMap();
    screen.await("the save end", screen.command("saveProjectAs", site.resolve("site.congruo")));
    discardTheProject();

    Path moved = Files.move(site, folder.resolve("moved"));
    screen.command("openProject", moved.resolve("site.congruo"));
    screen.awaitText(COMPARED);
    settledMap().awaitColour(EAST, "blue", Visit::isBlue);
    Files.delete(moved.resolve("results/compare/patches.csv"));
    screen.command("runProject");
    screen.await(
        "the results again", () -> Files.exists(moved.resolve("results/compare/patches.csv")));
    settledMap();
    screen.await("the save end", screen.command("saveProject"));

    Files.delete(moved.resolve("after.xyz"));
    screen.command("openProject", moved);
    screen.awaitText("after  (missing)");
    screen.awaitText(COMPARED);
  }

  @Test
  void aProjectThatIsClosedDuringItsSaveStaysClosed(@TempDir Path folder) throws IOException {
    importFile(Scans.writeInto(folder).before());
    awaitJobs();
    Path file = folder.resolve("site.congruo");

    BooleanSupplier saved = saveWhile(file, () -> screen.command("newProject"));
    screen.press("Don't Save");
    screen.await("the save end", saved);

    assertTrue(screen.text().contains("Import or drop"), screen.text());
    assertTrue(Files.readString(file).contains("before.xyz"));
  }

  @Test
  void anEditDuringASaveIsKeptAndSaved(@TempDir Path folder) throws IOException {
    Scans scans = Scans.writeInto(folder);
    importFile(scans.before());
    importFile(scans.after());
    awaitJobs();
    Tree tree = screen.find(Tree.class, found -> found.getItem(0).getText().equals("Epochs"));
    Path file = folder.resolve("site.congruo");
    Runnable removeTheSecondEpoch =
        () -> {
          Event key = new Event();
          key.keyCode = SWT.DEL;
          tree.setSelection(tree.getItem(0).getItem(1));
          tree.notifyListeners(SWT.KeyDown, key);
        };

    screen.await(
        "the save end",
        saveWhile(file, () -> Display.getCurrent().asyncExec(removeTheSecondEpoch)));

    assertTrue(screen.read(() -> tree.getItem(0).getItemCount() == 1), screen.text());
    assertTrue(Files.readString(file).contains("before.xyz"));
    assertFalse(Files.readString(file).contains("after.xyz"));
  }

  /**
   * Starts saving the project, and then runs {@code queueing}, which should post UI events. Those
   * events are dispatched while the save is waiting for the disk.
   */
  private BooleanSupplier saveWhile(Path file, Runnable queueing) {
    return screen.read(
        () -> {
          BooleanSupplier ended = screen.command("saveProjectAs", file);
          queueing.run();
          return ended;
        });
  }
}
