package org.congruo.ui.project;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.project.Project;
import org.congruo.ui.session.ProjectStore;
import org.congruo.ui.session.Showing;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IImportWizard;
import org.eclipse.ui.IWorkbench;

/**
 * The wizard that adds files to the project. It guesses the kind of each file from its content, and
 * lets the user correct the guess.
 */
public final class ImportWizard extends Wizard implements IImportWizard {
  private final ImportPage page = new ImportPage();

  public ImportWizard() {
    setWindowTitle("Import");
  }

  /** Opens the import wizard with these files already listed. */
  public static void open(List<Path> files) {
    ImportWizard wizard = new ImportWizard();
    WizardDialog dialog = new WizardDialog(Widgets.window().getShell(), wizard);
    dialog.setHelpAvailable(false);
    dialog.create();
    wizard.page.add(files);
    dialog.open();
  }

  /**
   * Lets files be dropped on a control: a project or a result opens, and anything else is imported.
   */
  public static void acceptDrops(Control control) {
    DropTarget target = new DropTarget(control, DND.DROP_COPY | DND.DROP_DEFAULT);
    target.setTransfer(FileTransfer.getInstance());
    target.addDropListener(
        new DropTargetAdapter() {
          @Override
          public void dragEnter(DropTargetEvent event) {
            event.detail = DND.DROP_COPY;
          }

          @Override
          public void drop(DropTargetEvent event) {
            if (event.data instanceof String[] names) {
              control
                  .getDisplay()
                  .asyncExec(() -> dropped(Arrays.stream(names).sorted().map(Path::of).toList()));
            }
          }
        });
  }

  private static void dropped(List<Path> files) {
    Path first = files.get(0);
    if (first.toString().endsWith("." + Project.EXTENSION)
        || StoredResult.isLayer(first)
        || StoredResult.layerIn(first).isPresent()) {
      ProjectStore.open(first);
    } else {
      open(files);
    }
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    // Nothing to do: the import does not use the workbench's selection.
  }

  @Override
  public void addPages() {
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    Showing.add(page.items());
    return true;
  }
}
