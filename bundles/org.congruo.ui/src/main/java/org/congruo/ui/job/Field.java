package org.congruo.ui.job;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.job.Parameter;
import org.congruo.analysis.job.Syntax;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.ui.widgets.Choosers;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/**
 * The controls of one job parameter, as a grid row: a label, an input field, and a unit or a file
 * button.
 */
final class Field {
  private static final int WIDTH = 400;

  private final Parameter<?> parameter;
  private final Project project;
  private final Control control;

  Field(
      Composite grid,
      Parameter<?> parameter,
      List<String> texts,
      Project project,
      Runnable onChange) {
    this.parameter = parameter;
    this.project = project;
    Syntax<?> syntax = parameter.syntax();
    Label label =
        Widgets.label(grid, syntax.kind() == Syntax.Kind.FLAG ? "" : parameter.label() + ":");
    control =
        syntax.kind() == Syntax.Kind.FLAG
            ? flag(grid, texts)
            : syntax.kind() == Syntax.Kind.CHOICE ? choice(grid, texts) : text(grid, texts);
    control.addListener(
        control instanceof Text ? SWT.Modify : SWT.Selection, event -> onChange.run());
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(WIDTH, isRepeated() ? 3 * ((Text) control).getLineHeight() : SWT.DEFAULT)
        .applyTo(control);
    GridDataFactory.swtDefaults()
        .align(SWT.BEGINNING, isRepeated() ? SWT.BEGINNING : SWT.CENTER)
        .applyTo(label);
    if (syntax.kind().isInput() || syntax.kind().isOutput()) {
      GridDataFactory.fillDefaults()
          .align(SWT.FILL, SWT.BEGINNING)
          .applyTo(Widgets.button(grid, isRepeated() ? "Add…" : "Choose…", this::choose));
    } else {
      Widgets.label(grid, syntax.unit());
    }
  }

  Parameter<?> parameter() {
    return parameter;
  }

  Control control() {
    return control;
  }

  /**
   * Returns the values that the user entered. The list is empty for a drop-down list that shows its
   * default value.
   */
  List<String> texts() {
    if (control instanceof Button flag) {
      return flag.getSelection() ? List.of("true") : List.of();
    }
    if (control instanceof Combo combo) {
      return Stream.of(combo.getText())
          .filter(
              word ->
                  parameter.syntax().words().contains(word)
                      && !parameter.use().usual().equals(Optional.of(word)))
          .toList();
    }
    String typed = ((Text) control).getText();
    return (parameter.use().count() == Parameter.Count.LIST
            ? Arrays.stream(typed.split(","))
            : typed.lines())
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  /** Replaces the content of this field, which must be a text field. */
  void set(List<String> texts) {
    ((Text) control).setText(String.join(isRepeated() ? "\n" : ", ", texts));
  }

  private boolean isRepeated() {
    return parameter.use().count() == Parameter.Count.REPEATED;
  }

  private Control flag(Composite grid, List<String> texts) {
    Button flag = new Button(grid, SWT.CHECK);
    flag.setText(parameter.label());
    flag.setSelection(texts.contains("true"));
    return flag;
  }

  private Control choice(Composite grid, List<String> texts) {
    Combo combo = new Combo(grid, SWT.READ_ONLY);
    if (parameter.use().usual().isEmpty() && !parameter.use().required()) {
      combo.add("(" + parameter.use().otherwise() + ")");
    }
    parameter.syntax().words().forEach(combo::add);
    combo.select(
        Math.max(
            0,
            combo.indexOf(
                texts.stream()
                    .findFirst()
                    .or(parameter.use()::usual)
                    .orElse("")
                    .toLowerCase(Locale.ROOT))));
    return combo;
  }

  private Control text(Composite grid, List<String> texts) {
    Text text = new Text(grid, SWT.BORDER | (isRepeated() ? SWT.MULTI | SWT.V_SCROLL : SWT.SINGLE));
    text.setText(String.join(isRepeated() ? "\n" : ", ", texts));
    text.setMessage(
        parameter.syntax().kind().isOutput()
            ? "in the project's folder"
            : parameter.use().otherwise());
    // Let Tab move the focus to the next control. By default, a multi-line text field consumes the
    // Tab key.
    text.addListener(SWT.Traverse, event -> event.doit |= event.detail == SWT.TRAVERSE_TAB_NEXT);
    return text;
  }

  /**
   * Offers the project items that fit this parameter in a menu, or opens a file dialog if there are
   * none.
   */
  private void choose() {
    List<String> known =
        Stream.concat(
                Suggestions.itemsFor(parameter, project).stream().map(Item::name),
                parameter.syntax().words().stream())
            .toList();
    if (known.isEmpty()) {
      browse();
      return;
    }
    Menu menu = new Menu(control);
    known.forEach(name -> entry(menu, name, () -> enter(name)));
    new MenuItem(menu, SWT.SEPARATOR);
    entry(menu, "File…", this::browse);
    menu.setVisible(true);
  }

  private static void entry(Menu menu, String label, Runnable action) {
    MenuItem item = new MenuItem(menu, SWT.PUSH);
    item.setText(Widgets.plain(label));
    item.addListener(SWT.Selection, event -> action.run());
  }

  private void browse() {
    Shell shell = control.getShell();
    List<String> extensions = parameter.syntax().extensions();
    List<Path> chosen =
        switch (parameter.syntax().isFolder()
            ? Syntax.Kind.OUT_FOLDER
            : parameter.syntax().kind()) {
          case OUT_FOLDER -> Choosers.folder(shell, parameter.label()).stream().toList();
          case OUT_FILE ->
              Choosers.save(shell, parameter.label(), extensions, "").stream().toList();
          default ->
              Choosers.open(
                  shell, parameter.label(), extensions, isRepeated() ? SWT.MULTI : SWT.SINGLE);
        };
    chosen.forEach(path -> enter(path.toString()));
  }

  private void enter(String value) {
    Text text = (Text) control;
    text.setText(isRepeated() ? (text.getText().strip() + "\n" + value).strip() : value);
  }
}
