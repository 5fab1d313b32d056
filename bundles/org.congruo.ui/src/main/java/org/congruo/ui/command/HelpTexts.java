package org.congruo.ui.command;

import org.congruo.analysis.Version;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.dialogs.MessageDialog;

/** The short guide and the About box. */
final class HelpTexts {
  private static final String GUIDE =
      """
   1. Import your scans, or drop them on the window. The earliest is the reference.

   2. If you know what stood still, draw it on the map as stable ground.

   3. In the Deformation menu, choose Compare Epochs to see what moved, Measure Volumes for cut and fill, or Measure Displacement for the way it moved.

   4. Click the map or the table for the numbers. Shift-click looks at the layers beneath a result.

   5. Export writes a PDF, a 3-D web page, a QGIS project, a KMZ or a DXF. Open Report shows the full account.

   On the map, drag to pan, and use the wheel to zoom. Home shows everything, Ctrl+Z undoes a change to a drawing, and Ctrl+S saves the project.

   The manual is in the docs folder of Congruo.""";

  private HelpTexts() {}

  static void guide() {
    MessageDialog.openInformation(Widgets.window().getShell(), "Quick Guide", GUIDE);
  }

  static void about() {
    MessageDialog.openInformation(
        Widgets.window().getShell(),
        "About Congruo",
        "Congruo "
            + Version.current()
            + "\n\nBetween these laser scans, what really moved?\n\nBuilt with Eclipse, GeoTools, JTS, EJML, Hipparchus, JFreeChart, laszip4j and PDFBox. The manual lists all libraries and their terms.");
  }
}
