package org.congruo.ui.map;

import java.util.List;
import org.congruo.analysis.job.CompareKind;
import org.congruo.ui.job.JobDialog;
import org.congruo.ui.project.ImportWizard;
import org.congruo.ui.session.ProjectStore;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** The page that the map view shows while it has no layers. */
final class WelcomePage {
  private WelcomePage() {}

  static Control create(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(page);
    GridLayoutFactory.swtDefaults().applyTo(page);
    Composite middle = new Composite(page, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).grab(true, true).applyTo(middle);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(14, 12).applyTo(middle);
    Label heading = Widgets.label(middle, "Between these laser scans, what really moved?");
    heading.setFont(JFaceResources.getHeaderFont());
    GridDataFactory.fillDefaults().span(2, 1).applyTo(heading);
    offer(
        middle,
        "Import…",
        "Add your scans, or drop them here.",
        () -> ImportWizard.open(List.of()));
    offer(
        middle,
        "Compare Epochs…",
        "Test two or more scans of one place.",
        () -> JobDialog.start(new CompareKind()));
    offer(middle, "Open Project…", "Go on with earlier work.", ProjectStore::open);
    offer(middle, "Open Demo", "See a simulated bridge bend under load.", ProjectStore::openDemo);
    ImportWizard.acceptDrops(page);
    return page;
  }

  private static void offer(Composite parent, String label, String purpose, Runnable action) {
    GridDataFactory.fillDefaults().applyTo(Widgets.button(parent, label, action));
    Widgets.label(parent, purpose);
  }
}
