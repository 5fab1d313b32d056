package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.commands.Command;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.views.IViewDescriptor;
import org.junit.jupiter.api.Test;

/**
 * Tests that Congruo's views, perspective and commands are gone from a host once the feature is
 * uninstalled. It runs in a workspace where Congruo was used and then closed.
 */
final class UninstalledChecks {
  private final Screen screen = new Screen();
  private final IWorkbench workbench = PlatformUI.getWorkbench();

  @Test
  void ourViewsAreGone() {
    IViewDescriptor[] views = screen.read(() -> workbench.getViewRegistry().getViews());
    assertNoneIsOurs(Arrays.stream(views).map(IViewDescriptor::getId));
  }

  @Test
  void ourPerspectiveIsGone() {
    IPerspectiveDescriptor[] perspectives =
        screen.read(() -> workbench.getPerspectiveRegistry().getPerspectives());
    assertNoneIsOurs(Arrays.stream(perspectives).map(IPerspectiveDescriptor::getId));
  }

  /**
   * Checks that no Congruo command is declared or has a handler. The commands' names are not
   * checked, since Eclipse keeps the name of every command it has ever seen in the workspace's
   * saved state.
   */
  @Test
  void noCommandOfOursIsDeclaredOrCanRun() {
    assertNoneIsOurs(
        Arrays.stream(
                Platform.getExtensionRegistry()
                    .getConfigurationElementsFor("org.eclipse.ui.commands"))
            .map(element -> String.valueOf(element.getAttribute("id"))));
    List<Command> handled =
        screen.read(
            () ->
                Arrays.stream(workbench.getService(ICommandService.class).getDefinedCommands())
                    .filter(Command::isHandled)
                    .toList());
    assertNoneIsOurs(handled.stream().map(Command::getId));
  }

  private static void assertNoneIsOurs(Stream<String> ids) {
    assertEquals(List.of(), ids.filter(id -> id.startsWith("org.congruo.ui.")).toList());
  }
}
