package org.congruo.tests.workbench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;

/** Finds widgets by what they say, and works them as a user would. Call it off the UI thread. */
final class Screen {
  /** Only ends a wait that would never end; nothing is timed. */
  private static final int MOST_POLLS = 2400;

  private final IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  private final Display display = window.getWorkbench().getDisplay();

  IWorkbenchWindow window() {
    return window;
  }

  <T> T read(Supplier<T> question) {
    return display.syncCall(question::get);
  }

  void act(Runnable action) {
    display.syncExec(action);
  }

  /** Starts a command without waiting for it, since it may open a dialog. */
  void command(String id, Map<String, String> parameters) {
    display.asyncExec(
        () ->
            SafeRunner.run(
                () -> {
                  var command = window.getService(ICommandService.class).getCommand(id);
                  window
                      .getService(IHandlerService.class)
                      .executeCommand(
                          ParameterizedCommand.generateCommand(command, parameters), null);
                }));
  }

  void await(String what, BooleanSupplier condition) {
    for (int poll = 0; !read(condition::getAsBoolean); poll++) {
      if (poll == MOST_POLLS) {
        throw new AssertionError("Never saw " + what + " in:\n" + text());
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(25));
    }
  }

  void awaitText(String part) {
    await('"' + part + '"', () -> text().contains(part));
  }

  /** Returns every visible word, one widget on each line. */
  String text() {
    return read(() -> visible().map(Screen::textOf).collect(Collectors.joining("\n")));
  }

  Button button(String label) {
    return find(Button.class, button -> textOf(button).equals(label));
  }

  void press(String label) {
    Button button = button(label);
    act(() -> button.notifyListeners(SWT.Selection, new Event()));
  }

  void type(String label, String value) {
    Label caption = find(Label.class, candidate -> textOf(candidate).equals(label + ":"));
    act(
        () -> {
          List<Control> siblings = List.of(caption.getParent().getChildren());
          ((Text) siblings.get(siblings.indexOf(caption) + 1)).setText(value);
        });
  }

  <T extends Control> T find(Class<T> type, Predicate<T> test) {
    Supplier<Optional<T>> search =
        () -> visible().filter(type::isInstance).map(type::cast).filter(test).findFirst();
    await("the wanted " + type.getSimpleName(), () -> search.get().isPresent());
    return read(search).orElseThrow();
  }

  void closeDialogs() {
    act(
        () ->
            Arrays.stream(window.getShell().getShells())
                .filter(shell -> !shell.isDisposed() && shell.isVisible())
                .forEach(Shell::close));
  }

  private Stream<Control> visible() {
    return Arrays.stream(display.getShells())
        .flatMap(Screen::withChildren)
        .filter(Control::isVisible);
  }

  private static Stream<Control> withChildren(Control control) {
    Control[] children =
        control instanceof Composite parent ? parent.getChildren() : new Control[0];
    return Stream.concat(Stream.of(control), Arrays.stream(children).flatMap(Screen::withChildren));
  }

  private static String textOf(Control control) {
    if (control instanceof Label label) {
      return label.getText().replace("&", "");
    }
    if (control instanceof Button button) {
      return button.getText().replace("&", "");
    }
    if (control instanceof Combo combo) {
      return combo.getText();
    }
    return control instanceof Text text ? text.getText() : "";
  }
}
