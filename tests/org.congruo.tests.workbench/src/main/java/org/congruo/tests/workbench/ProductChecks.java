package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** What {@code congruo workbench RESULT} shows of {@link Scans}, with no further step. */
final class ProductChecks {
  @Test
  void theResultIsOnTheMap() {
    Screen screen = new Screen();
    screen.awaitText("Plan: 100 patches");
    screen.await("the progress strip go", () -> !screen.text().contains("Cancel"));
    new MapProbe(screen).awaitColour(100, "blue", colour -> colour.blue > colour.red + 40);
    assertEquals(
        "Deformation",
        screen.read(() -> screen.window().getActivePage().getPerspective().getLabel()));
  }
}
