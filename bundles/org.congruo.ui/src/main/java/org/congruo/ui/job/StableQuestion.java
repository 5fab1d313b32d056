package org.congruo.ui.job;

import org.congruo.analysis.compare.Ground;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.session.Drawings;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/**
 * The dialog question "What stood still?", whose radio buttons fill in the stable-ground field
 * below them.
 */
final class StableQuestion {
  private final Composite row;

  /** Creates the controls, in two rows of a three-column grid. */
  StableQuestion(Composite grid) {
    Label question = Widgets.label(grid, "What stood still?");
    question.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
    GridDataFactory.swtDefaults().span(3, 1).indent(0, 6).applyTo(question);
    row = new Composite(grid, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(4).applyTo(row);
    GridDataFactory.fillDefaults().span(3, 1).applyTo(row);
  }

  void answerIn(Text field, Project project) {
    String drawn = Drawings.Purpose.STABLE.title();
    offer("I don't know", "", field, "Errors of the survey then look like movement.");
    offer(
        "Most of the scene",
        Ground.AUTO.toString(),
        field,
        "The epochs are aligned on the majority.");
    offer(
        "Everything", Ground.ALL.toString(), field, "For checking two surveys against each other.");
    offer(
            "What I drew",
            drawn,
            field,
            "Draw stable ground on the map first, or choose a file of polygons below.")
        .setEnabled(project.item(drawn).isPresent());
  }

  private Button offer(String label, String answer, Text field, String tip) {
    Button button = new Button(row, SWT.RADIO);
    button.setText(label);
    button.setToolTipText(tip);
    button.setSelection(field.getText().equals(answer));
    button.addListener(
        SWT.Selection,
        event -> {
          if (button.getSelection()) {
            field.setText(answer);
          }
        });
    field.addListener(
        SWT.Modify, event -> button.setSelection(field.getText().strip().equals(answer)));
    return button;
  }
}
