package org.congruo.tests.host;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The start-up perspective of the Eclipse 4.32 application into which tests install Congruo. */
public final class FieldBookPerspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setEditorAreaVisible(false);
    layout.addView("org.congruo.tests.host.view", IPageLayout.LEFT, 0.5f, layout.getEditorArea());
  }
}
