package org.congruo.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.bindings.Binding;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.keys.IBindingService;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.osgi.framework.Bundle;

/**
 * Tests that installing Congruo leaves a host application unchanged until Congruo is used. It runs
 * in a fresh workspace.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
final class GuestChecks {
  /** The system property that names the host's own perspective. */
  static final String HOST_PERSPECTIVE = "org.congruo.tests.perspective";

  private static final List<String> BUNDLES =
      List.of(
          "org.congruo.ui",
          "org.congruo.analysis",
          "org.congruo.io",
          "org.congruo.render",
          "org.congruo.core");
  private static final List<String> HOST_MENUS = List.of("File", "Window");

  private final Screen screen = new Screen();

  @Test
  void theHostStartsInItsOwnPerspective() {
    assertEquals(
        System.getProperty(HOST_PERSPECTIVE), screen.read(() -> page().getPerspective().getId()));
  }

  @Test
  void ourBundlesAreResolvedButNotStarted() {
    for (String name : BUNDLES) {
      Bundle bundle = Objects.requireNonNull(Platform.getBundle(name), name + " is not resolved");
      // STARTING is accepted, since a lazily activated bundle stays in that state until its first
      // use.
      assertTrue(Set.of(Bundle.RESOLVED, Bundle.STARTING).contains(bundle.getState()), name);
    }
  }

  @Test
  void noClassOfOursIsLoaded() throws JMException {
    assertEquals(List.of(), ourLoadedClasses());
  }

  @Test
  void noKeyIsBound() {
    Binding[] bindings =
        screen.read(() -> screen.window().getService(IBindingService.class).getBindings());
    assertEquals(
        List.of(),
        Arrays.stream(bindings)
            .map(Binding::getParameterizedCommand)
            .filter(command -> command != null && command.getId().startsWith("org.congruo."))
            .toList());
    // Also check that Congruo's bundles bind no key to one of the host's own commands.
    assertEquals(
        List.of(),
        Arrays.stream(
                Platform.getExtensionRegistry()
                    .getConfigurationElementsFor("org.eclipse.ui.bindings"))
            .map(element -> element.getContributor().getName())
            .filter(BUNDLES::contains)
            .toList());
  }

  @Test
  void theMenuBarIsTheHostsOwn() {
    assertEquals(HOST_MENUS, screen.read(this::menus));
  }

  /**
   * Runs last, since it activates Congruo. It also proves that the other checks can detect
   * Congruo's menu and loaded classes.
   */
  @Test
  @Order(Integer.MAX_VALUE)
  void ourMenuComesAndGoesWithOurPerspective() throws JMException {
    switchTo("org.congruo.ui.perspective");
    screen.await("our menu", () -> menus().contains("Deformation"));
    assertFalse(ourLoadedClasses().isEmpty());
    switchTo(System.getProperty(HOST_PERSPECTIVE));
    screen.await("our menu go", () -> menus().equals(HOST_MENUS));
  }

  private IWorkbenchPage page() {
    return screen.window().getActivePage();
  }

  private void switchTo(String id) {
    var perspectives = PlatformUI.getWorkbench().getPerspectiveRegistry();
    screen.act(() -> page().setPerspective(perspectives.findPerspectiveWithId(id)));
  }

  private List<String> menus() {
    return Arrays.stream(screen.window().getShell().getMenuBar().getItems())
        .map(item -> item.getText().replace("&", ""))
        .toList();
  }

  /**
   * Returns Congruo's loaded classes. OSGi cannot list them, so this asks the JVM, as {@code jcmd
   * VM.class_hierarchy} does.
   */
  private static List<String> ourLoadedClasses() throws JMException {
    Object hierarchy =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "vmClassHierarchy",
                new Object[] {new String[0]},
                new String[] {String[].class.getName()});
    return Pattern.compile("org\\.congruo\\.[\\w.$]+")
        .matcher(hierarchy.toString())
        .results()
        .map(MatchResult::group)
        .filter(type -> BUNDLES.stream().anyMatch(bundle -> type.startsWith(bundle + ".")))
        .toList();
  }
}
