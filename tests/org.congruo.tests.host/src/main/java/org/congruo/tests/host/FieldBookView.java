package org.congruo.tests.host;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;

/** The old host's own view. */
public final class FieldBookView extends ViewPart {
  @Override
  public void createPartControl(Composite parent) {
    new Label(parent, SWT.NONE).setText("The field book is empty.");
  }

  @Override
  public void setFocus() {
    // A label takes no focus.
  }
}
