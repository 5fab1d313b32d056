package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.junit.jupiter.api.Test;

/**
 * Tests closing Congruo's perspective after a restart, in a workspace that was saved with it open.
 */
final class ClosingChecks {
  @Test
  void closingOurPerspectiveBringsBackTheHostsOwn() {
    Screen screen = new Screen();
    IWorkbenchPage page = screen.read(() -> screen.window().getActivePage());
    IPerspectiveDescriptor restored = screen.read(page::getPerspective);
    // Match only the prefix, since Eclipse may append to the id of a perspective whose bundle has
    // been removed.
    assertTrue(restored.getId().startsWith("org.congruo.ui.perspective"), restored.getId());
    screen.act(() -> page.closePerspective(restored, false, false));
    assertEquals(
        System.getProperty(GuestChecks.HOST_PERSPECTIVE),
        screen.read(() -> page.getPerspective().getId()));
  }
}
