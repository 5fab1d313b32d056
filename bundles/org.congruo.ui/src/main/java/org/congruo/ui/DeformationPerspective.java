package org.congruo.ui;

import java.util.List;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/**
 * The Eclipse perspective: the map in the middle, the project and layers on the left, the inspector
 * on the right, and tables and charts below.
 */
public final class DeformationPerspective implements IPerspectiveFactory {
  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setEditorAreaVisible(false);
    layout.addView(Ids.MAP_VIEW, IPageLayout.LEFT, IPageLayout.RATIO_MAX, layout.getEditorArea());
    layout.addView(Ids.PROJECT_VIEW, IPageLayout.LEFT, 0.21f, Ids.MAP_VIEW);
    layout.addView(Ids.LAYERS_VIEW, IPageLayout.BOTTOM, 0.27f, Ids.PROJECT_VIEW);
    layout.addView(Ids.INSPECTOR_VIEW, IPageLayout.RIGHT, 0.76f, Ids.MAP_VIEW);
    IFolderLayout below =
        layout.createFolder("org.congruo.ui.below", IPageLayout.BOTTOM, 0.7f, Ids.MAP_VIEW);
    below.addView(Ids.TABLE_VIEW);
    below.addView(Ids.CHART_VIEW);
    List.of(
            Ids.PROJECT_VIEW,
            Ids.MAP_VIEW,
            Ids.LAYERS_VIEW,
            Ids.TABLE_VIEW,
            Ids.INSPECTOR_VIEW,
            Ids.CHART_VIEW)
        .forEach(layout::addShowViewShortcut);
  }
}
