package org.congruo.tests.workbench;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * Base class of checks that use Congruo's perspective. It opens the perspective before each check
 * and discards the project afterwards, so that each starts with an empty project.
 */
abstract class Visit {
  static final String WELCOME = "what really moved?";
  static final String COMPARED = "of the tested surface moved";
  static final int EAST = 100;
  static final int WEST = -100;

  final Screen screen = new Screen();

  @BeforeEach
  void openOurPerspective() {
    screen.act(
        () ->
            screen
                .window()
                .getActivePage()
                .setPerspective(
                    PlatformUI.getWorkbench()
                        .getPerspectiveRegistry()
                        .findPerspectiveWithId("org.congruo.ui.perspective")));
    screen.awaitText(WELCOME);
  }

  @AfterEach
  void discardTheProject() {
    screen.closeDialogs();
    screen.command("newProject");
    screen.await(
        "the end of the project",
        () -> screen.text().contains("Don't Save") || screen.text().contains("Import or drop"));
    if (screen.text().contains("Don't Save")) {
      screen.press("Don't Save");
    }
    screen.awaitText("Import or drop");
    screen.awaitText(WELCOME);
  }

  void importFile(Path file) {
    screen.command("import", file);
    screen.press("Finish");
    screen.await("the wizard close", () -> !screen.text().contains("Finish"));
  }

  void fillCompareDialog(Scans scans) {
    screen.command("compareEpochs");
    screen.type("Reference epoch", scans.before().toString());
    screen.type("Later epochs", scans.after().toString());
    screen.type("Result folder", scans.before().resolveSibling("out").toString());
    screen.type("Patch size", "1");
    screen.type("Alpha", "0.0001");
  }

  MapProbe compare(Path folder) throws IOException {
    fillCompareDialog(Scans.writeInto(folder));
    screen.press("Run");
    screen.awaitText(COMPARED);
    return settledMap();
  }

  void awaitJobs() {
    screen.await("the progress strip go", () -> !screen.text().contains("Cancel"));
  }

  /**
   * Returns a probe for the map at its final size. It first waits for jobs and dismisses warnings,
   * since the map grows when the progress and warning strips above it disappear.
   */
  MapProbe settledMap() {
    awaitJobs();
    if (screen.text().contains("Dismiss")) {
      screen.press("Dismiss");
    }
    return new MapProbe(screen);
  }

  static boolean isBlue(RGB colour) {
    return colour.blue > colour.red + 40;
  }

  static boolean isGrey(RGB colour) {
    return colour.blue == colour.red && colour.red > 180 && colour.red < 240;
  }
}
