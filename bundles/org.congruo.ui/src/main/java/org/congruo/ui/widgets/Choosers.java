package org.congruo.ui.widgets;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;

/** Opens the system's file and folder dialogs. */
public final class Choosers {
  private static String lastFolder = "";

  private Choosers() {}

  /**
   * Shows an open dialog. The style is SWT.SINGLE or SWT.MULTI. Without extensions, all files are
   * offered.
   */
  public static List<Path> open(Shell parent, String title, List<String> extensions, int style) {
    FileDialog dialog = dialog(parent, title, extensions, SWT.OPEN | style);
    if (dialog.open() == null) {
      return List.of();
    }
    lastFolder = dialog.getFilterPath();
    return Arrays.stream(dialog.getFileNames()).sorted().map(Path.of(lastFolder)::resolve).toList();
  }

  /** Shows a save dialog. A name without any of the extensions gets the first one. */
  public static Optional<Path> save(
      Shell parent, String title, List<String> extensions, String name) {
    FileDialog dialog = dialog(parent, title, extensions, SWT.SAVE);
    dialog.setFileName(name);
    dialog.setOverwrite(true);
    String chosen = dialog.open();
    if (chosen == null) {
      return Optional.empty();
    }
    lastFolder = dialog.getFilterPath();
    if (extensions.stream()
        .anyMatch(extension -> chosen.toLowerCase(Locale.ROOT).endsWith("." + extension))) {
      return Optional.of(Path.of(chosen));
    }
    return Optional.of(Path.of(chosen + "." + extensions.get(0)))
        .filter(
            file ->
                !Files.exists(file)
                    || MessageDialog.openConfirm(
                        parent, title, Widgets.plain("Replace " + file + "?")));
  }

  public static Optional<Path> folder(Shell parent, String title) {
    DirectoryDialog dialog = new DirectoryDialog(parent);
    dialog.setText(title);
    dialog.setFilterPath(lastFolder);
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  private static FileDialog dialog(Shell parent, String title, List<String> extensions, int style) {
    FileDialog dialog = new FileDialog(parent, style);
    dialog.setText(title);
    dialog.setFilterPath(lastFolder);
    if (!extensions.isEmpty()) {
      String patterns =
          extensions.stream().map(extension -> "*." + extension).collect(Collectors.joining(";"));
      dialog.setFilterExtensions(
          new String[] {patterns + ";" + patterns.toUpperCase(Locale.ROOT), "*"});
      dialog.setFilterNames(new String[] {patterns.replace(";", ", "), "All files"});
    }
    return dialog;
  }
}
