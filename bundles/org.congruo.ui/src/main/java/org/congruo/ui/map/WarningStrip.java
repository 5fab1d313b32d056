package org.congruo.ui.map;

import java.util.List;
import java.util.stream.Collectors;
import org.congruo.analysis.job.JobKind;
import org.congruo.core.Notice;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** Shows the most serious warnings above the map until the user dismisses them. */
final class WarningStrip {
  private final Composite strip;
  private final Label icon;
  private final Label text;
  private final Button all;

  WarningStrip(Composite parent) {
    strip = Widgets.row(parent, 4);
    icon = new Label(strip, SWT.NONE);
    text = new Label(strip, SWT.NONE);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(text);
    all =
        Widgets.button(
            strip,
            "",
            () ->
                MessageDialog.openWarning(
                    strip.getShell(),
                    "Warnings",
                    Widgets.plain(
                        Session.get().warnings().stream()
                            .map(WarningStrip::worded)
                            .collect(Collectors.joining("\n\n")))));
    Widgets.button(strip, "Dismiss", () -> Session.get().warn(List.of()));
  }

  void show(List<Notice> warnings) {
    text.setText(Widgets.plain(warnings.stream().findFirst().map(WarningStrip::worded).orElse("")));
    text.setToolTipText(text.getText());
    all.setText(warnings.size() > 1 ? "Read All " + warnings.size() + "…" : "Read…");
    icon.setImage(
        JFaceResources.getImage(
            warnings.stream().allMatch(notice -> notice.rank() == Notice.Rank.ROUTINE)
                ? Dialog.DLG_IMG_MESSAGE_INFO
                : Dialog.DLG_IMG_MESSAGE_WARNING));
    strip.layout();
    Widgets.include(strip, !warnings.isEmpty());
  }

  /** Formats a notice, naming each setting by its dialog label. */
  private static String worded(Notice notice) {
    return notice.text(
        setting ->
            JobKind.all().stream()
                .flatMap(kind -> kind.parameter(setting.parameter()).stream())
                .findFirst()
                .map(parameter -> "“" + parameter.label() + "”")
                .orElse(setting.parameter()));
  }
}
