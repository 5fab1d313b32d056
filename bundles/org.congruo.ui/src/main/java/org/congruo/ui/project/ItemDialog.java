package org.congruo.ui.project;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.congruo.analysis.job.Syntax;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.core.BadInputException;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Edits the name and kind of a project item and, for an epoch, its date and scanner stations. */
final class ItemDialog extends TitleAreaDialog {
  private final Item original;
  private final Project project;
  private @Nullable Item valid;

  private ItemDialog(Shell parent, Item original, Project project) {
    super(parent);
    this.original = original;
    this.project = project;
    valid = original;
    setHelpAvailable(false);
  }

  static Optional<Item> ask(Shell parent, Item item, Project project) {
    ItemDialog dialog = new ItemDialog(parent, item, project);
    return dialog.open() == OK ? Optional.ofNullable(dialog.valid) : Optional.empty();
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Properties");
    setTitle(original.name());
    setMessage(
        "Dates give velocities per year. A station tells the side from which a surface was seen.");
    Composite grid = Widgets.form((Composite) super.createDialogArea(parent));
    Text name = Widgets.text(grid, "&Name:", original.name(), "");
    Widgets.label(grid, "&Kind:");
    Combo kind = Widgets.choice(grid, 200, unused -> {});
    List<Item.Kind> kinds = List.of(Item.Kind.values());
    Widgets.offer(
        kind, kinds.stream().map(Item.Kind::keyword).toList(), kinds.indexOf(original.kind()));
    Text date =
        Widgets.text(grid, "&Date:", original.date(), "such as 2024-03-01, or 2024-03-01 14:30");
    Text stations =
        Widgets.text(
            grid, "&Stations (m):", original.stationsText(), "x, y, z; join several with /");
    Listener check =
        event -> {
          Item.Kind chosen = kinds.get(kind.getSelectionIndex());
          boolean epoch = chosen == Item.Kind.EPOCH;
          date.setEnabled(epoch);
          stations.setEnabled(epoch);
          validate(
              () ->
                  new Item(
                      chosen,
                      name.getText().strip(),
                      original.files(),
                      epoch ? date.getText().strip() : "",
                      !epoch || stations.getText().isBlank()
                          ? List.of()
                          : Syntax.stations(stations.getText())));
        };
    Stream.of(name, kind, date, stations)
        .forEach(control -> control.addListener(SWT.Modify, check));
    Stream.of(date, stations)
        .forEach(control -> control.setEnabled(original.kind() == Item.Kind.EPOCH));
    return grid.getParent();
  }

  private void validate(Supplier<Item> typed) {
    try {
      valid = typed.get();
      project.replace(original, valid);
      setErrorMessage(null);
    } catch (BadInputException fault) {
      valid = null;
      setErrorMessage(Widgets.plain(String.valueOf(fault.getMessage())));
    }
    getButton(IDialogConstants.OK_ID).setEnabled(valid != null);
  }
}
