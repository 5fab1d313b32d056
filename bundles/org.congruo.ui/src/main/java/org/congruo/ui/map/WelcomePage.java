package org.congruo.ui.map;

import org.congruo.ui.Ids;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.handlers.IHandlerService;

/** What the map view says while it has no result. */
final class WelcomePage {
  private WelcomePage() {}

  static void create(Composite parent, IHandlerService commands) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().applyTo(page);
    Composite middle = new Composite(page, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).grab(true, true).applyTo(middle);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(14, 12).applyTo(middle);
    Label heading = new Label(middle, SWT.NONE);
    heading.setText("Between these laser scans, what really moved?");
    heading.setFont(JFaceResources.getHeaderFont());
    GridDataFactory.fillDefaults().span(2, 1).applyTo(heading);
    offer(
        middle,
        commands,
        Ids.COMPARE_EPOCHS,
        "Compare Epochs…",
        "Test two or more scans of one place.");
    offer(middle, commands, Ids.OPEN_RESULT, "Open Result…", "Map an earlier comparison.");
    offer(middle, commands, Ids.OPEN_DEMO, "Open Demo", "See a simulated bridge bend under load.");
  }

  private static void offer(
      Composite parent, IHandlerService commands, String command, String label, String purpose) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(label);
    GridDataFactory.fillDefaults().applyTo(button);
    button.addListener(
        SWT.Selection,
        event ->
            SafeRunner.run(
                () -> {
                  commands.executeCommand(command, null);
                }));
    new Label(parent, SWT.NONE).setText(purpose);
  }
}
