package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.junit.jupiter.api.Test;

/** Leaves our perspective, in a workspace that was saved while it was showing. */
final class ClosingChecks {
  @Test
  void closingOurPerspectiveBringsBackTheHostsOwn() {
    Screen screen = new Screen();
    IWorkbenchPage page = screen.read(() -> screen.window().getActivePage());
    IPerspectiveDescriptor restored = screen.read(page::getPerspective);
    // Eclipse may add to the id of a perspective whose bundle is gone.
    assertTrue(restored.getId().startsWith("org.congruo.ui.perspective"), restored.getId());
    screen.act(() -> page.closePerspective(restored, false, false));
    assertEquals(
        System.getProperty(GuestChecks.HOST_PERSPECTIVE),
        screen.read(() -> page.getPerspective().getId()));
  }
}
