package org.congruo.ui.compare;

import java.util.Objects;
import java.util.Optional;
import org.congruo.analysis.compare.CompareSettings;
import org.congruo.core.BadInputException;
import org.congruo.ui.form.Form;
import org.eclipse.jface.dialogs.DialogSettings;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.dialogs.IMessageProvider;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Asks for the settings of a comparison, and lets only valid ones through. */
final class CompareDialog extends TitleAreaDialog {
  private @Nullable Form form;
  private @Nullable CompareFields fields;
  private @Nullable CompareSettings settings;

  private CompareDialog(Shell parent) {
    super(parent);
    setHelpAvailable(false);
  }

  /** Opens the dialog. Returns nothing if the user cancels. */
  static Optional<CompareSettings> ask(Shell parent) {
    CompareDialog dialog = new CompareDialog(parent);
    return dialog.open() == OK ? Optional.ofNullable(dialog.settings) : Optional.empty();
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Compare Epochs");
    setTitle("Find what moved between scans");
    Composite area = (Composite) super.createDialogArea(parent);
    // Small screens cannot show every field at once.
    ScrolledComposite scroller = new ScrolledComposite(area, SWT.V_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(scroller);
    form = new Form(scroller, memory(), this::validate);
    fields = new CompareFields(form);
    scroller.setContent(form.control());
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);
    scroller.setMinHeight(form.control().computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "Compare", true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    validate();
  }

  @Override
  protected void okPressed() {
    Objects.requireNonNull(form).remember();
    super.okPressed();
  }

  private void validate() {
    CompareFields typed = Objects.requireNonNull(fields);
    try {
      settings = typed.settings().orElse(null);
      setErrorMessage(null);
      if (settings == null) {
        setMessage("Choose a reference epoch and at least one later epoch: LAS, LAZ, PLY or XYZ.");
      } else if (typed.replacesResult()) {
        setMessage("The result in that folder will be replaced.", IMessageProvider.WARNING);
      } else {
        setMessage("Ready. Fields left empty take the value shown in grey.");
      }
    } catch (BadInputException fault) {
      settings = null;
      setErrorMessage(CompareFields.inFieldNames(String.valueOf(fault.getMessage())));
    }
    getButton(IDialogConstants.OK_ID).setEnabled(settings != null);
  }

  private static IDialogSettings memory() {
    IDialogSettings ours =
        PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(CompareDialog.class))
            .getDialogSettings();
    return DialogSettings.getOrCreateSection(ours, "compare");
  }
}
