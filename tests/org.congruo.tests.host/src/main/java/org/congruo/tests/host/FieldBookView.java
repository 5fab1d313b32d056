package org.congruo.tests.host;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;

/** A placeholder view of the Eclipse 4.32 application into which tests install Congruo. */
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
