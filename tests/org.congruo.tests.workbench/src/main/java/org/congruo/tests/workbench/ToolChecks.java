package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the map's GIS tools, such as identifying, measuring, drawing and clipping. */
final class ToolChecks extends Visit {
  @TempDir Path folder;

  @Test
  void aScanIsIdentifiedAndMeasured() throws IOException {
    importFile(Scans.writeInto(folder).after());
    screen.awaitText("Height 50");
    MapProbe map = settledMap();
    double length = map.eastingAt(EAST) - map.eastingAt(WEST);

    map.click(EAST);
    screen.awaitText("At this place");
    screen.awaitText(", 50.52");
    screen.tool("Measure");
    map.drag(WEST, EAST);

    screen.awaitText("m up");
    assertEquals(
        length,
        Double.parseDouble(screen.text().replaceFirst("(?s).*On the map\n([\\d.]+) m.*", "$1")),
        0.02);
  }

  @Test
  void aDrawingIsEditedAndTheEditUndone() throws IOException {
    importFile(Scans.writeInto(folder).before());
    screen.awaitText("Height 50");
    settledMap();
    screen.await("the save end", screen.command("saveProjectAs", folder.resolve("site.congruo")));
    MapProbe map = settledMap();
    screen.tool("Draw a patch");
    map.polygon(new int[][] {{-80, -80}, {80, -80}, {0, 80}});
    screen.awaitText("Own patches");
    awaitJobs();
    Path file = folder.resolve("drawings/patches.geojson");
    String drawn = Files.readString(file);
    screen.tool("Edit the drawings");

    // Wait for the editor to load the polygon's corners. Until then, a drag would pan the map.
    screen.await("the corners", () -> Job.getJobManager().isIdle());
    screen.act(() -> {});
    map.drag(0, 80, 30, 120);
    screen.await("the corner move", () -> !contentOf(file).equals(drawn));
    map.keyWithControl('z');
    screen.await("the corner come back", () -> contentOf(file).equals(drawn));
    map.keyWithControl('z');
    screen.await("the drawing go", () -> !screen.text().contains("Own patches"));
  }

  @Test
  void vegetationThatWasLeftOutShowsAndAPolygonBringsItBack() throws IOException {
    fillCompareDialog(Scans.writeInto(folder).withShedAndBush());
    screen.type("Patch size", "0.5");
    screen.press("Run");
    screen.awaitText("1 object appeared");
    screen.awaitText("Left out as vegetation or noise");
    settledMap();

    screen.await("the save end", screen.command("saveProjectAs", folder.resolve("site.congruo")));
    MapProbe map = settledMap();
    screen.tool("Draw bare ground, which is no vegetation");
    map.polygon(new int[][] {{-90, -90}, {90, -90}, {90, 90}, {-90, 90}});
    screen.await("the drawing", () -> Files.exists(folder.resolve("drawings/bare.geojson")));
    awaitJobs();
    screen.command("compareEpochs");
    screen.press("Run");
    screen.await("the layer go", () -> !screen.text().contains("Left out as vegetation or noise"));
    awaitJobs();
  }

  @Test
  void theTableFiltersAndCopies() throws IOException {
    compare(folder);
    Text filter = screen.find(Text.class, text -> text.getMessage().startsWith("Filter"));

    screen.act(() -> filter.setText("gain, distance > 10, x < 1006"));
    screen.awaitText("10 of 100 rows");
    Table table = screen.find(Table.class, found -> found.getItemCount() == 10);
    Event copy = new Event();
    copy.keyCode = 'c';
    copy.stateMask = SWT.MOD1;
    screen.act(() -> table.notifyListeners(SWT.KeyDown, copy));

    screen.await(
        "the copy",
        () ->
            screen.clipboard().startsWith("Patch\tVerdict")
                && screen.clipboard().lines().count() == 11);
  }

  @Test
  void theResultIsPrinted() throws IOException {
    compare(folder);
    screen.choose("Show", "All distances");
    screen.await("the legend", () -> !screen.text().contains("Not significant"));

    screen.command("export");
    screen.type("File", folder.resolve("map.pdf").toString());
    screen.type("Site", "Ελλάδα");
    screen.press("Run");

    screen.awaitText("was printed at 1:");
    assertTrue(contentOf(folder.resolve("map.pdf")).startsWith("%PDF"));
  }

  private static String contentOf(Path file) {
    try {
      return Files.readString(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aResultIsTurnedClippedAndPickedInSpace() throws IOException {
    MapProbe map = compare(folder);
    screen.tool("Turn the view");
    map.drag(0, 0, 0, -120);
    screen.awaitText("3-D view");
    screen.tool("Pan and inspect");
    map.awaitColour(EAST, "the points that rose", Visit::isBlue);
    // Keep clicking, since a click selects nothing until the rotated view has been rendered.
    screen.await(
        "the patch in space",
        () -> {
          map.click(EAST);
          return screen.text().contains("Moved up (gain)");
        });

    screen.tool("Clip the view");
    map.drag(-300, -200, 0, 200);
    map.awaitColour(EAST, "nothing", colour -> colour.red == 255);
    map.key(SWT.ESC);
    map.awaitColour(EAST, "the points again", Visit::isBlue);
    map.key('b');
    screen.awaitText("Before");
    awaitJobs();
  }

  @Test
  void aLineAndAPolygonGiveAnEngineersFigures() throws IOException {
    MapProbe map = compare(folder);
    screen.tool("Measure mean movement and lean");
    map.polygon(new int[][] {{30, -90}, {120, -90}, {120, 40}, {30, 40}});
    screen.awaitText("Tilt to the north");
    screen.awaitText("mm/m");

    screen.tool("Draw a section");
    map.drag(-150, 150);
    screen.awaitText("Deflection");
    screen.awaitText("Export Section");

    screen.type("Alpha", "0.01");
    screen.await(
        "the section gone with its test",
        () -> !screen.text().contains("Deflection") && !screen.text().contains("Export Section"));
  }

  @Test
  void aResultTakesOtherColours() throws IOException {
    MapProbe map = compare(folder);
    screen.toolWithDialog("Style of the layer");
    screen.choose("Colours", "red and blue");
    screen.press("OK");

    map.awaitColour(EAST, "red for what rose", colour -> colour.red > colour.blue + 40);
  }

  @Test
  void aBasemapWaitsForACoordinateSystem() {
    screen.await("the save end", screen.command("saveProjectAs", folder.resolve("site.congruo")));
    screen.command("addBasemap");
    screen.type("Address", "tiles");
    screen.awaitText("does not start with http");
    screen.type("Address", "http://127.0.0.1:9/{z}/{x}/{y}.png");
    screen.press("OK");

    screen.awaitText("will show once the map has data with a coordinate system");
  }

  @Test
  void aNewProjectShowsNothingOfTheLast() throws IOException {
    MapProbe map = compare(folder);
    map.click(EAST);
    screen.awaitText("Verdict");
    discardTheProject();
    for (String view : List.of("project", "map", "table", "inspector")) {
      screen.act(
          () ->
              screen
                  .window()
                  .getActivePage()
                  .activate(screen.window().getActivePage().findView("org.congruo.ui." + view)));
    }

    screen.awaitText("Nothing is selected");
  }
}
