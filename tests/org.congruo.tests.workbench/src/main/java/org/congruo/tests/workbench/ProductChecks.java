package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;

/**
 * Tests what {@code congruo workbench RESULT} shows at start-up for a comparison of the two {@link
 * Scans}.
 */
final class ProductChecks {
  @Test
  void theResultIsOnTheMap() {
    Screen screen = new Screen();
    screen.awaitText("Plan: 100 patches");
    screen.await("the progress strip go", () -> !screen.text().contains("Cancel"));
    new MapProbe(screen).awaitColour(100, "blue", colour -> colour.blue > colour.red + 40);
    assertEquals(List.of("Quick Guide", "About Congruo"), screen.menu("Help"));
    assertTrue(
        screen
            .menu("File")
            .containsAll(List.of("Open Project…", "Open Recent…", "Save Project As…")),
        screen.menu("File").toString());
    screen.await(
        "the save end", screen.command("saveProjectAs", Path.of("dam.congruo").toAbsolutePath()));
    screen.await("the title", () -> screen.window().getShell().getText().equals("dam – Congruo"));
    screen.command("openRecent");
    screen.find(
        Table.class,
        list -> list.getItemCount() == 1 && list.getItem(0).getText().endsWith("dam.congruo"));
    screen.closeDialogs();
    assertEquals(
        "Deformation",
        screen.read(() -> screen.window().getActivePage().getPerspective().getLabel()));
  }
}
