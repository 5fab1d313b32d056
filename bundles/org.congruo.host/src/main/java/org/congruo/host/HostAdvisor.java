package org.congruo.host;

import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;

/** Configures the workbench window: its size, title, bars and initial perspective. */
final class HostAdvisor extends WorkbenchAdvisor {
  /**
   * The system property in which a product names its initial perspective, so that the host needs no
   * dependency on that product.
   */
  private static final String PERSPECTIVE_PROPERTY = "org.congruo.host.perspective";

  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return System.getProperty(PERSPECTIVE_PROPERTY, "org.congruo.host.empty");
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
    window.setInitialSize(new Point(Math.min(1500, screen.width), Math.min(980, screen.height)));
    window.setTitle("Congruo");
    window.setShowCoolBar(false);
    window.setShowProgressIndicator(true);
    return new WorkbenchWindowAdvisor(window) {
      @Override
      public ActionBarAdvisor createActionBarAdvisor(IActionBarConfigurer bars) {
        return new HostMenus(bars);
      }
    };
  }
}
