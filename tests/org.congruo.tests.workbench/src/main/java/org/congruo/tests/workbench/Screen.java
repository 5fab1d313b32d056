package org.congruo.tests.workbench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;

/** Finds widgets by their text, and operates them as a user would. Call it off the UI thread. */
final class Screen {
  /**
   * Number of polls, 25 ms apart, after which a wait fails. The limit only guards against an
   * endless wait; the checks do not test speed.
   */
  private static final int MAX_POLLS = Integer.getInteger("org.congruo.tests.polls", 2400);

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

  BooleanSupplier command(String name) {
    return command("org.congruo.ui." + name, Map.of());
  }

  BooleanSupplier command(String name, Path path) {
    return command(
        "org.congruo.ui." + name, Map.of("org.congruo.ui." + name + ".path", path.toString()));
  }

  /**
   * Starts a command without waiting for it, since the command may open a dialog. The returned
   * supplier becomes true when the command has ended.
   */
  BooleanSupplier command(String id, Map<String, String> parameters) {
    AtomicBoolean ended = new AtomicBoolean();
    display.asyncExec(
        () ->
            SafeRunner.run(
                () -> {
                  var command = window.getService(ICommandService.class).getCommand(id);
                  window
                      .getService(IHandlerService.class)
                      .executeCommand(
                          ParameterizedCommand.generateCommand(command, parameters), null);
                  ended.set(true);
                }));
    return ended::get;
  }

  void await(String what, BooleanSupplier condition) {
    for (int poll = 0; !read(condition::getAsBoolean); poll++) {
      if (poll == MAX_POLLS) {
        throw new AssertionError("Never saw " + what + " in:\n" + text());
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(25));
    }
  }

  void awaitText(String part) {
    await('"' + part + '"', () -> text().contains(part));
  }

  /** Returns the text of all visible widgets, one widget per line. */
  String text() {
    return read(() -> visible().map(Screen::textOf).collect(Collectors.joining("\n")));
  }

  Button button(String label) {
    return find(Button.class, button -> textOf(button).equals(label));
  }

  void press(String label) {
    Button button = find(Button.class, found -> textOf(found).equals(label) && found.isEnabled());
    act(() -> button.notifyListeners(SWT.Selection, new Event()));
  }

  void type(String label, String value) {
    Text field = (Text) fieldAfter(label);
    act(() -> field.setText(value));
  }

  void choose(String label, String entry) {
    Combo field = (Combo) fieldAfter(label);
    act(
        () -> {
          field.select(field.indexOf(entry));
          field.notifyListeners(SWT.Selection, new Event());
        });
  }

  void tool(String tip) {
    act(pushOf(tip));
  }

  /**
   * Presses a toolbar button that opens a dialog. It does not wait, since the press blocks until
   * the dialog closes.
   */
  void toolWithDialog(String tip) {
    display.asyncExec(pushOf(tip));
  }

  private Runnable pushOf(String tip) {
    Predicate<ToolItem> wanted = item -> tip.equals(item.getToolTipText());
    ToolBar bar = find(ToolBar.class, found -> Arrays.stream(found.getItems()).anyMatch(wanted));
    return () ->
        Arrays.stream(bar.getItems())
            .filter(wanted)
            .forEach(
                item -> {
                  item.setSelection(true);
                  item.notifyListeners(SWT.Selection, new Event());
                });
  }

  /**
   * Returns the control that follows a label. It searches all tabs of any open dialog first, and
   * then the window.
   */
  private Control fieldAfter(String label) {
    Supplier<Optional<Control>> search =
        () ->
            Stream.concat(
                    Arrays.stream(window.getShell().getShells()).flatMap(Screen::withChildren),
                    visible())
                .filter(control -> control instanceof Label && textOf(control).equals(label + ":"))
                .findFirst();
    await("the field " + label, () -> search.get().isPresent());
    return read(
        () -> {
          Control caption = search.get().orElseThrow();
          List<Control> siblings = List.of(caption.getParent().getChildren());
          return siblings.get(siblings.indexOf(caption) + 1);
        });
  }

  <T extends Control> T find(Class<T> type, Predicate<T> test) {
    Supplier<Optional<T>> search =
        () -> visible().filter(type::isInstance).map(type::cast).filter(test).findFirst();
    await("the wanted " + type.getSimpleName(), () -> search.get().isPresent());
    return read(search).orElseThrow();
  }

  /** Returns the entries of a menu in the menu bar. */
  List<String> menu(String title) {
    return read(
        () ->
            Arrays.stream(window.getShell().getMenuBar().getItems())
                .filter(item -> item.getText().replace("&", "").equals(title))
                .map(MenuItem::getMenu)
                .flatMap(
                    menu -> {
                      menu.notifyListeners(SWT.Show, new Event());
                      List<String> entries =
                          Arrays.stream(menu.getItems())
                              .map(
                                  item -> item.getText().replace("&", "").replaceFirst("\\t.*", ""))
                              .filter(text -> !text.isEmpty())
                              .toList();
                      menu.notifyListeners(SWT.Hide, new Event());
                      return entries.stream();
                    })
                .toList());
  }

  String valueOf(String label) {
    Control field = fieldAfter(label);
    return read(() -> textOf(field));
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
    if (control instanceof Tree tree) {
      return Arrays.stream(tree.getItems())
          .flatMap(item -> Stream.concat(Stream.of(item), Arrays.stream(item.getItems())))
          .map(TreeItem::getText)
          .collect(Collectors.joining("\n"));
    }
    if (control instanceof Combo combo) {
      return combo.getText();
    }
    return control instanceof Text text ? text.getText() : "";
  }

  String clipboard() {
    return read(
        () -> {
          Clipboard clipboard = new Clipboard(Display.getCurrent());
          String line = (String) clipboard.getContents(TextTransfer.getInstance());
          clipboard.dispose();
          return Objects.requireNonNullElse(line, "");
        });
  }
}
