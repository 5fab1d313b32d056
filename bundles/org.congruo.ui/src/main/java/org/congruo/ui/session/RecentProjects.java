package org.congruo.ui.session;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.ListDialog;
import org.osgi.framework.FrameworkUtil;

/**
 * The list of recently opened or saved projects. The list is offered in a dialog rather than in a
 * dynamic menu. Such a menu would make the host workbench load Congruo's classes even if Congruo is
 * never used.
 */
public final class RecentProjects {
  private static final int MAX_ENTRIES = 6;
  private static final String KEY = "recentProjects";

  private RecentProjects() {}

  static void add(Path project) {
    settings()
        .put(
            KEY,
            Stream.concat(Stream.of(project.toString()), all())
                .distinct()
                .limit(MAX_ENTRIES)
                .toArray(String[]::new));
  }

  public static void choose() {
    ListDialog dialog = new ListDialog(Widgets.window().getShell());
    dialog.setTitle("Open Recent");
    dialog.setMessage("Recent projects:");
    dialog.setContentProvider(ArrayContentProvider.getInstance());
    dialog.setLabelProvider(new LabelProvider());
    dialog.setInput(all().toList());
    dialog.setWidthInChars(80);
    dialog.setHelpAvailable(false);
    if (dialog.open() == ListDialog.OK) {
      Arrays.stream(dialog.getResult())
          .map(file -> Path.of(file.toString()))
          .forEach(ProjectStore::open);
    }
  }

  private static Stream<String> all() {
    return Stream.ofNullable(settings().getArray(KEY)).flatMap(Arrays::stream);
  }

  private static IDialogSettings settings() {
    return PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(RecentProjects.class))
        .getDialogSettings();
  }
}
