package org.congruo.ui.map;

import java.util.List;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** A result's warnings, above its map until the user has read them. */
final class WarningStrip {
  private WarningStrip() {}

  static void create(Composite page, List<String> warnings) {
    Composite strip = new Composite(page, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).applyTo(strip);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(strip);
    new Label(strip, SWT.NONE).setImage(JFaceResources.getImage(Dialog.DLG_IMG_MESSAGE_WARNING));
    Label text = new Label(strip, SWT.WRAP);
    text.setText(String.join("\n", warnings).replace("&", "&&"));
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(text);
    Button dismiss = new Button(strip, SWT.PUSH);
    dismiss.setText("Dismiss");
    dismiss.addListener(
        SWT.Selection,
        event -> {
          strip.dispose();
          page.layout();
        });
  }
}
