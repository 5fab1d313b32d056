package org.congruo.ui;

import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The map, with the whole window to itself. */
public final class DeformationPerspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setEditorAreaVisible(false);
    layout.addView(Ids.MAP_VIEW, IPageLayout.LEFT, IPageLayout.RATIO_MAX, layout.getEditorArea());
    layout.addShowViewShortcut(Ids.MAP_VIEW);
  }
}
