package org.congruo.ui.widgets;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.congruo.ui.Ids;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;

/** Small SWT helpers that all views share. */
public final class Widgets {
  private Widgets() {}

  public static IWorkbenchWindow window() {
    IWorkbench workbench = PlatformUI.getWorkbench();
    return Objects.requireNonNullElseGet(
        workbench.getActiveWorkbenchWindow(), () -> workbench.getWorkbenchWindows()[0]);
  }

  /** Brings a view to the front, without giving it the focus. */
  public static void reveal(String view) {
    try {
      window().getActivePage().showView(view, null, IWorkbenchPage.VIEW_VISIBLE);
    } catch (PartInitException fault) {
      throw new IllegalStateException("The view " + view + " does not open", fault);
    }
  }

  public static void tell(String title, String message) {
    MessageDialog.openInformation(window().getShell(), title, plain(message));
  }

  /** Escapes ampersands by doubling them, since SWT takes a single one as a mnemonic marker. */
  public static String plain(String text) {
    return text.replace("&", "&&");
  }

  public static ImageDescriptor icon(String name) {
    return ResourceLocator.imageDescriptorFromBundle(Ids.BUNDLE, "icons/" + name + ".png")
        .orElseGet(ImageDescriptor::getMissingImageDescriptor);
  }

  /** Returns a resource manager that is disposed with a control. */
  public static ResourceManager resources(Control owner) {
    return new LocalResourceManager(JFaceResources.getResources(), owner);
  }

  public static Composite row(Composite parent, int columns) {
    Composite row = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(columns).margins(5, 2).applyTo(row);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    return row;
  }

  /** Adds a two-column grid for a dialog, with labels on the left and fields on the right. */
  public static Composite form(Composite parent) {
    Composite grid = row(parent, 2);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(12, 12).applyTo(grid);
    return grid;
  }

  /** Adds a label and its text field. The hint is shown while the field is empty. */
  public static Text text(Composite grid, String label, String value, String hint) {
    label(grid, label);
    Text text = new Text(grid, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(text);
    text.setText(value);
    text.setMessage(hint);
    return text;
  }

  public static Label label(Composite parent, String text) {
    Label label = new Label(parent, SWT.NONE);
    label.setText(text);
    return label;
  }

  public static Button button(Composite parent, String label, Runnable action) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(label);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  /** Adds a read-only drop-down list, which may be narrower than its longest entry. */
  public static Combo choice(Composite parent, int width, IntConsumer chosen) {
    Combo combo = new Combo(parent, SWT.READ_ONLY);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .hint(width, SWT.DEFAULT)
        .minSize(70, 0)
        .grab(true, false)
        .applyTo(combo);
    combo.addListener(SWT.Selection, event -> chosen.accept(combo.getSelectionIndex()));
    return combo;
  }

  public static void offer(Combo combo, List<String> entries, int chosen) {
    if (!List.of(combo.getItems()).equals(entries)) {
      combo.setItems(entries.toArray(String[]::new));
    }
    if (combo.getSelectionIndex() != chosen) {
      combo.select(chosen);
    }
    combo.setEnabled(entries.size() > 1);
  }

  public static ToolItem tool(ToolBar bar, int style, String icon, String tip, Runnable action) {
    ToolItem item = new ToolItem(bar, style);
    item.setImage(resources(bar).createImageWithDefault(icon(icon)));
    item.setToolTipText(tip);
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }

  public static Action action(String label, Runnable work) {
    return new Action(label) {
      @Override
      public void run() {
        work.run();
      }
    };
  }

  /** Gives a control a context menu that is filled each time it opens. */
  public static void menu(Control control, Consumer<IMenuManager> fill) {
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(fill::accept);
    control.setMenu(menu.createContextMenu(control));
  }

  /** Shows or hides a control in a grid layout. A hidden control takes up no space. */
  public static void include(Control control, boolean shown) {
    GridData placement = (GridData) control.getLayoutData();
    if (placement.exclude == shown) {
      placement.exclude = !shown;
      control.setVisible(shown);
      control.getParent().layout();
    }
  }

  /** Returns image pixels per point on the control's screen. */
  public static double density(Control control) {
    return Math.max(100, control.getMonitor().getZoom()) / 100.0;
  }

  /** Puts a text on the clipboard. */
  public static void copy(String text) {
    Clipboard clipboard = new Clipboard(Display.getCurrent());
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }
}
