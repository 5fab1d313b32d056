package org.congruo.host;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.SWTError;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;

/** Runs a bare workbench, which knows nothing of the bundles that are installed into it. */
public final class HostApplication implements IApplication {
  private static final int EXIT_NO_DISPLAY = 2;

  @Override
  public Object start(IApplicationContext context) {
    Display display;
    try {
      Display.setAppName("Congruo");
      display = PlatformUI.createDisplay();
    } catch (SWTError | LinkageError fault) {
      System.err.println(
          "congruo: cannot open a window. Check that the display is reachable and, on Linux,"
              + " that GTK 3 is installed (libgtk-3-0).");
      return EXIT_NO_DISPLAY;
    }
    try {
      PlatformUI.createAndRunWorkbench(display, new HostAdvisor());
      return EXIT_OK;
    } finally {
      display.dispose();
    }
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      IWorkbench workbench = PlatformUI.getWorkbench();
      workbench.getDisplay().syncExec(workbench::close);
    }
  }
}
