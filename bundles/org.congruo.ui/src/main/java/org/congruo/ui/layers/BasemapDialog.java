package org.congruo.ui.layers;

import java.util.List;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.session.MapFiles;
import org.congruo.core.BadInputException;
import org.congruo.ui.session.Background;
import org.congruo.ui.session.Session;
import org.congruo.ui.session.Showing;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** Asks for the URL of a tile server, and adds it as a basemap to the project and the map. */
public final class BasemapDialog extends TitleAreaDialog {
  private String address = "";
  private String attribution = "";

  private BasemapDialog(Shell parent) {
    super(parent);
    setHelpAvailable(false);
  }

  public static void ask(Shell parent) {
    BasemapDialog dialog = new BasemapDialog(parent);
    if (dialog.open() == OK) {
      Project project = Session.get().project();
      Background.start(
          "Adding the basemap",
          progress -> MapFiles.keepServer(project, dialog.address, dialog.attribution),
          file ->
              Showing.add(
                  List.of(
                      new Item(
                          Item.Kind.LAYER,
                          Imports.unusedName(
                              "Basemap", name -> Session.get().project().item(name).isPresent()),
                          file))));
    }
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Add Basemap");
    setTitle("XYZ tiles or a WMS");
    setMessage(
        "The visible tiles are requested from the server, which thus learns where the site is. Mind its terms of use.\nAdd a GeoTIFF or MBTiles with Import.");
    Composite grid = Widgets.form((Composite) super.createDialogArea(parent));
    Text where =
        Widgets.text(grid, "&Address:", "", "https://…/{z}/{x}/{y}.png, or https://…?LAYERS=…");
    Text credit = Widgets.text(grid, "A&ttribution:", "", "the credit that the provider asks for");
    Listener check =
        event -> {
          address = where.getText();
          attribution = credit.getText();
          try {
            MapFiles.checkServer(address);
            setErrorMessage(null);
          } catch (BadInputException fault) {
            setErrorMessage(Widgets.plain(fault.message().toString()));
          }
          getButton(IDialogConstants.OK_ID).setEnabled(getErrorMessage() == null);
        };
    where.addListener(SWT.Modify, check);
    credit.addListener(SWT.Modify, check);
    return grid.getParent();
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    super.createButtonsForButtonBar(parent);
    getButton(IDialogConstants.OK_ID).setEnabled(false);
  }
}
