package org.congruo.ui.form;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.congruo.core.BadInputException;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/**
 * Lays out labelled fields, and remembers what was typed. Each method adds a row and returns a
 * reader of its value, which throws a {@link BadInputException} that names the field.
 */
public final class Form {
  private final Composite grid;
  private final IDialogSettings memory;
  private final Runnable onChange;
  private final List<Runnable> savers = new ArrayList<>();

  public Form(Composite parent, IDialogSettings memory, Runnable onChange) {
    this.memory = memory;
    this.onChange = onChange;
    grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(12, 8).spacing(8, 4).applyTo(grid);
  }

  public Control control() {
    return grid;
  }

  public void remember() {
    savers.forEach(Runnable::run);
  }

  public void heading(String text) {
    Label label = new Label(grid, SWT.NONE);
    label.setText(text);
    label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    GridDataFactory.fillDefaults().span(3, 1).indent(0, 6).applyTo(label);
  }

  /** Adds a line of text, which says {@code whenEmpty} in grey until something is typed. */
  public <T> Supplier<Optional<T>> text(
      String label, String unit, String whenEmpty, Function<String, T> parser) {
    Text text = field(label, SWT.SINGLE, whenEmpty);
    new Label(grid, SWT.NONE).setText(unit);
    return () -> read(label, text, parser);
  }

  public Supplier<Optional<Path>> file(String label, String patterns) {
    return file(label, patterns, "", List.of());
  }

  /** Adds an optional file, for which some names can stand as well. */
  public Supplier<Optional<Path>> file(
      String label, String patterns, String whenEmpty, List<String> names) {
    Text text = field(label, SWT.SINGLE, whenEmpty);
    button("Browse…", () -> chooseFiles(label, patterns, SWT.SINGLE).forEach(text::setText));
    return () ->
        read(
            label,
            text,
            typed -> names.contains(typed) ? Path.of(typed) : Parsers.existingFile(typed));
  }

  /** Adds a list of files, one on each line. */
  public Supplier<Optional<List<Path>>> files(String label, String patterns) {
    Text text = field(label, SWT.MULTI | SWT.V_SCROLL, "");
    text.setToolTipText("One file on each line, the earliest first");
    GridDataFactory.fillDefaults().hint(420, 3 * text.getLineHeight()).applyTo(text);
    text.addListener(SWT.Traverse, event -> event.doit |= event.detail == SWT.TRAVERSE_TAB_NEXT);
    button(
        "Add…",
        () ->
            chooseFiles(label, patterns, SWT.MULTI)
                .forEach(file -> text.setText((text.getText().strip() + "\n" + file).strip())));
    return () -> read(label, text, Parsers::existingFiles);
  }

  public Supplier<Optional<Path>> folder(String label, String whenEmpty) {
    Text text = field(label, SWT.SINGLE, whenEmpty);
    button(
        "Browse…",
        () ->
            Optional.ofNullable(new DirectoryDialog(grid.getShell()).open())
                .ifPresent(text::setText));
    return () -> read(label, text, Parsers::folder);
  }

  public <E extends Enum<E>> Supplier<E> choice(
      String label, E usual, Function<E, String> wording) {
    new Label(grid, SWT.NONE).setText(label + ":");
    List<E> options = List.of(usual.getDeclaringClass().getEnumConstants());
    Combo combo = new Combo(grid, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().applyTo(combo);
    new Label(grid, SWT.NONE);
    options.forEach(option -> combo.add(wording.apply(option)));
    int remembered = options.stream().map(Enum::name).toList().indexOf(recall(label));
    combo.select(remembered < 0 ? options.indexOf(usual) : remembered);
    combo.addListener(SWT.Selection, event -> onChange.run());
    Supplier<E> reader = () -> options.get(combo.getSelectionIndex());
    savers.add(() -> memory.put(plain(label), reader.get().name()));
    return reader;
  }

  private Text field(String label, int style, String whenEmpty) {
    new Label(grid, SWT.NONE).setText(label + ":");
    Text text = new Text(grid, style | SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).hint(420, SWT.DEFAULT).applyTo(text);
    text.setMessage(whenEmpty);
    text.setText(recall(label));
    text.addListener(SWT.Modify, event -> onChange.run());
    savers.add(() -> memory.put(plain(label), text.getText()));
    return text;
  }

  private void button(String label, Runnable action) {
    Button button = new Button(grid, SWT.PUSH);
    button.setText(label);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.BEGINNING).applyTo(button);
    button.addListener(SWT.Selection, event -> action.run());
  }

  private List<String> chooseFiles(String label, String patterns, int style) {
    FileDialog dialog = new FileDialog(grid.getShell(), SWT.OPEN | style);
    dialog.setText(plain(label));
    dialog.setFilterExtensions(
        new String[] {patterns + ";" + patterns.toUpperCase(Locale.ROOT), "*"});
    dialog.setFilterNames(new String[] {patterns.replace(";", ", "), "All files"});
    if (dialog.open() == null) {
      return List.of();
    }
    return Arrays.stream(dialog.getFileNames())
        .sorted()
        .map(name -> Path.of(dialog.getFilterPath()).resolve(name).toString())
        .toList();
  }

  private String recall(String label) {
    return Objects.requireNonNullElse(memory.get(plain(label)), "");
  }

  private static <T> Optional<T> read(String label, Text text, Function<String, T> parser) {
    String typed = text.getText().strip();
    try {
      return typed.isEmpty() ? Optional.empty() : Optional.of(parser.apply(typed));
    } catch (BadInputException fault) {
      throw new BadInputException(plain(label) + ": " + fault.getMessage(), fault);
    }
  }

  private static String plain(String label) {
    return label.replace("&", "");
  }
}
