package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests that the workbench neither misleads the user nor loses the user's work. */
final class TrustChecks extends Visit {
  private static final int[][] WEST_HALF = {{-150, -100}, {-40, -100}, {-40, 100}, {-150, 100}};

  @TempDir Path folder;

  @Test
  void aSoffitThatRoseSaysUpEverywhere() throws IOException {
    fillCompareDialog(Scans.writeInto(folder));
    screen.type("Stations", Scans.STATION_BELOW);
    screen.press("Run");
    screen.awaitText(COMPARED);
    MapProbe map = settledMap();

    screen.awaitText("Blue is down");
    screen.awaitText("Up, ");
    map.awaitColour(EAST, "red", colour -> colour.red > colour.blue + 40);
    map.click(EAST);
    screen.awaitText("Moved up");
    screen.command("saveImage", folder.resolve("view.png"));
    screen.awaitText(
        "Undersides, as a reflected plan. Blue is down, and red is up, on these undersides.");
    screen.tool("Draw a section");
    map.drag(WEST, EAST);
    screen.awaitText("Positive is up.");
    screen.find(
        Combo.class,
        combo ->
            Arrays.stream(combo.getItems())
                .anyMatch(item -> item.startsWith("before.xyz and after.xyz")));
  }

  @Test
  void aSecondComparisonStartsFromTheFirst() throws IOException {
    compare(folder);

    screen.command("compareEpochs");

    assertEquals(folder.resolve("before.xyz").toString(), screen.valueOf("Reference epoch"));
    assertEquals(
        List.of("1", "0.0001", ""),
        Stream.of("Patch size", "Alpha", "Result folder").map(screen::valueOf).toList());
  }

  @Test
  void epochsGoByDateAndASwapIsWarnedOf() throws IOException {
    Scans scans = Scans.writeInto(folder);
    importFile(Files.move(scans.before(), folder.resolve("slope 2015.xyz")));
    importFile(Files.move(scans.after(), folder.resolve("slope 2019.xyz")));
    screen.command("compareEpochs");
    screen.awaitText("What stood still?");

    screen.press("Swap the Order");

    assertEquals("slope 2019", screen.valueOf("Reference epoch"));
    screen.awaitText("slope 2019 is the newer");
    screen.press("Run");
    screen.awaitText(COMPARED);
    screen.awaitText("by the names or dates of the files");
  }

  @Test
  void aResultIsOutOfDateOnceItsDrawingChanges() throws IOException {
    MapProbe map = compare(folder);
    screen.tool("Draw stable ground");
    map.polygon(WEST_HALF);
    screen.awaitText("Stable ground");
    awaitJobs();
    screen.command("compareEpochs");
    screen.press("Run");
    screen.awaitText("on stable ground");
    map = settledMap();

    screen.tool("Draw stable ground");
    map.polygon(new int[][] {{40, 20}, {80, 20}, {80, 60}});

    screen.awaitText("compare 2  (out of date)");
    screen.awaitText("The result of compare 2 is out of date");
    screen.command("undoDrawing");
    screen.await("the mark go", () -> !screen.text().contains("out of date"));
  }

  @Test
  void aResultIsOutOfDateOnceItsScanChanges() throws IOException {
    compare(folder);

    Files.writeString(folder.resolve("after.xyz"), "1001 2001 50.5\n", StandardOpenOption.APPEND);
    screen.act(() -> screen.window().getShell().notifyListeners(SWT.Activate, new Event()));

    screen.awaitText("compare  (out of date)");
  }

  @Test
  void aPrintOfAResultThatIsOutOfDateSaysSo() throws IOException {
    compare(folder);
    Path current = print("current.html");
    Files.writeString(folder.resolve("after.xyz"), "1001 2001 50.5\n", StandardOpenOption.APPEND);
    Path stale = print("stale.html");
    assertFalse(Files.readString(current).contains("Out of date"));
    assertTrue(Files.readString(stale).contains("Out of date"));
  }

  private Path print(String name) {
    Path file = folder.resolve(name);
    screen.command("export");
    screen.type("File", file.toString());
    screen.press("Run");
    screen.await("the print", () -> Files.exists(file));
    awaitJobs();
    return file;
  }

  @Test
  void aVolumeAcrossAWallIsDrawnOnTheWall() throws IOException {
    Random random = new Random(1);
    for (int epoch = 0; epoch < 2; epoch++) {
      List<String> lines = new ArrayList<>();
      for (int i = 0; i < 20_000; i++) {
        double x = 10 * random.nextDouble();
        lines.add(
            (1000 + x)
                + " "
                + (2000 - (x > 6 ? 0.05 * epoch : 0) + 0.001 * random.nextGaussian())
                + " "
                + 10 * random.nextDouble());
      }
      Files.write(folder.resolve(epoch + ".xyz"), lines);
    }
    Path face =
        Files.writeString(
            folder.resolve("face.geojson"),
"""
{"type": "Polygon", "coordinates": [[[1000, 2000, 0], [1010, 2000, 0], [1010, 2000, 10], [1000, 2000, 10], [1000, 2000, 0]]]}""");
    screen.command("volume");
    screen.type("Reference epoch", folder.resolve("0.xyz").toString());
    screen.type("Later epochs", folder.resolve("1.xyz").toString());
    screen.type("Area of interest", face.toString());
    screen.type("Stations", "1005,1990,2");
    screen.type("Result folder", folder.resolve("out").toString());
    screen.press("Run");
    screen.awaitText("across the wall");
    MapProbe map = settledMap();
    map.awaitColour(EAST, "blue", Visit::isBlue);
    map.awaitColour(
        WEST, "grey", colour -> Math.abs(colour.red - colour.blue) < 15 && colour.red < 240);
  }

  @Test
  void aFailedAndACancelledJobSaySo() throws IOException {
    Scans scans = Scans.writeInto(folder);
    fillCompareDialog(scans);
    screen.type("Classes", "2");
    screen.press("Run");
    screen.press("OK");
    screen.awaitText("compare  (failed)");

    screen.command("compareEpochs");
    screen.type("Classes", "");
    screen.press("Run");
    screen.awaitText("compare 2  (running)");
    screen.press("Cancel");
    screen.awaitText("compare 2  (cancelled)");
  }

  @Test
  void aRegionGoesWithItsAlphaAndTheTableSwitchesCleanly() throws IOException {
    compare(folder).click(EAST);
    Table table = screen.find(Table.class, found -> found.getSelectionCount() == 1);
    Combo sheets = screen.find(Combo.class, combo -> combo.getText().equals("Patches"));
    screen.act(
        () -> {
          sheets.select(1);
          sheets.notifyListeners(SWT.Selection, new Event());
          table.select(0);
          table.notifyListeners(SWT.Selection, new Event());
        });
    screen.awaitText("m³ up (gain)");

    screen.type("Alpha", "0.2");

    screen.await("the volume go", () -> !screen.text().contains("m³ up (gain)"));
  }

  @Test
  void theDemoKeepsSavedWorkAndACopyStandsAlone() throws IOException {
    screen.command("openDemo");
    screen.awaitText(COMPARED);
    MapProbe map = settledMap();
    Path first = projectFile();
    screen.tool("Draw an area of interest");
    map.polygon(WEST_HALF);
    screen.awaitText("Area of interest");
    awaitJobs();
    screen.await("the save end", screen.command("saveProject"));

    screen.await("the save end", screen.command("saveProjectAs", folder.resolve("copy.congruo")));
    awaitJobs();
    assertFalse(Files.readString(folder.resolve("copy.congruo")).contains("../"));
    screen.command("export");
    assertEquals(folder.toString(), screen.valueOf("Result"));
    screen.closeDialogs();
    screen.command("openDemo");
    screen.await(
        "another demo",
        () -> !screen.text().contains("Area of interest") && screen.text().contains(COMPARED));

    assertFalse(projectFile().equals(first));
    assertTrue(Files.readString(first).contains("Area of interest"));
  }

  @Test
  void aPhotoOrALetterIsNoEpochAndANewEpochJoinsNoJob() throws IOException {
    Scans scans = Scans.writeInto(folder);
    importFile(scans.before());
    importFile(scans.after());
    screen.command("compareEpochs");
    screen.press("Run");
    screen.awaitText(COMPARED);
    settledMap();
    for (Path file :
        List.of(
            Files.write(
                folder.resolve("photo.jpg"),
                new byte[] {-1, -40, -1, -32, 0, 16, 74, 70, 73, 70, 0}),
            Files.writeString(
                folder.resolve("letter.txt"), "Dear Sir,\nwe measured on\n12 3 2024\nYours\n"))) {
      screen.command("import", file);
      screen.awaitText(String.valueOf(file.getFileName()));
      assertFalse(screen.read(screen.button("Finish")::isEnabled));
      screen.closeDialogs();
    }

    importFile(Files.copy(scans.after(), folder.resolve("third.xyz")));
    awaitJobs();
    screen.await("the save end", screen.command("saveProjectAs", folder.resolve("site.congruo")));

    assertTrue(Files.readString(folder.resolve("site.congruo")).contains("\"later\": [\"after\"]"));
  }

  @Test
  void saveWorksOnTheMapAndTheProjectReopensAsItWasLeft() throws IOException {
    compare(folder);
    Path file = folder.resolve("site.congruo");
    screen.await("the save end", screen.command("saveProjectAs", file));
    importFile(folder.resolve("before.xyz"));
    MapProbe map = settledMap();
    screen.type("Alpha", "0.02");
    map.zoomIn(EAST);
    double easting = map.eastingAt(0);
    screen.act(
        () ->
            screen
                .window()
                .getActivePage()
                .activate(screen.window().getActivePage().findView("org.congruo.ui.map")));

    screen.await("the save end", screen.command("org.eclipse.ui.file.save", Map.of()));
    assertTrue(Files.readString(file).contains("\"name\": \"before\""));
    discardTheProject();
    screen.command("openProject", file);

    screen.awaitText(COMPARED);
    assertEquals(easting, settledMap().eastingAt(0), 0.05);
    assertEquals("0.02", screen.valueOf("Alpha"));
    screen.awaitText("Height 50");
  }

  private Path projectFile() {
    return Path.of(
        screen.read(
            () ->
                screen
                    .window()
                    .getActivePage()
                    .findView("org.congruo.ui.project")
                    .getTitleToolTip()));
  }
}
