package org.congruo.ui.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.ui.job.JobDialog;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.LayerEntry;
import org.congruo.ui.session.LinkedView;
import org.congruo.ui.session.ProjectStore;
import org.congruo.ui.session.Session;
import org.congruo.ui.session.Showing;
import org.congruo.ui.widgets.Choosers;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.ISaveablePart;
import org.jspecify.annotations.Nullable;

/** The project's data and jobs, as a tree. */
public final class ProjectView extends LinkedView implements ISaveablePart {
  private @Nullable Tree tree;
  private @Nullable ResourceManager icons;

  @Override
  protected void build(Composite parent) {
    Tree made = new Tree(parent, SWT.SINGLE);
    tree = made;
    icons = Widgets.resources(made);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(made);
    made.addListener(SWT.Selection, event -> chosen().ifPresent(this::offer));
    made.addListener(
        SWT.DefaultSelection, event -> chosen().ifPresent(focus -> actions(focus).get(0).run()));
    made.addListener(
        SWT.KeyDown,
        event -> chosen().filter(focus -> event.keyCode == SWT.DEL).ifPresent(ProjectView::remove));
    Widgets.menu(
        made,
        menu ->
            chosen()
                .map(ProjectView::actions)
                .orElse(List.of(Widgets.action("&Import…", () -> ImportWizard.open(List.of()))))
                .forEach(menu::add));
    ImportWizard.acceptDrops(made);
  }

  @Override
  protected void update(Session.Change change) {
    if (change != Session.Change.PROJECT && change != Session.Change.STATES) {
      return;
    }
    Project project = Session.get().project();
    Tree root = Objects.requireNonNull(tree);
    Optional<Focus> selected = chosen();
    root.removeAll();
    for (Item.Kind kind : Item.Kind.values()) {
      List<Item> items = kind == Item.Kind.EPOCH ? project.epochs() : project.itemsOf(kind);
      if (!items.isEmpty()) {
        TreeItem group =
            group(
                root,
                kind == Item.Kind.RAW_SCAN
                    ? "Raw scans"
                    : kind.key().substring(0, 1).toUpperCase(Locale.ROOT)
                        + kind.key().substring(1));
        for (Item item : items) {
          boolean lost = !item.missingFiles().isEmpty();
          leaf(
              group,
              item.name()
                  + (lost
                      ? "  (missing)"
                      : item.date().isEmpty() || item.name().contains(item.date())
                          ? ""
                          : "  " + item.date()),
              lost ? "missing" : kind == Item.Kind.RAW_SCAN ? "epoch" : kind.keyword(),
              new Focus.OnItem(item));
        }
      }
    }
    if (!project.jobs().isEmpty()) {
      TreeItem group = group(root, "Results");
      project
          .jobs()
          .forEach(
              job -> {
                String note = Session.get().states().noteOn(job.name());
                leaf(
                    group,
                    job.name() + (note.isEmpty() ? "" : "  (" + note + ")"),
                    note.equals("running")
                        ? "run"
                        : !note.isEmpty()
                            ? "missing"
                            : job.kind() instanceof CompareKind ? "map" : "chart",
                    new Focus.OnJob(job));
              });
    }
    if (root.getItemCount() == 0) {
      new TreeItem(root, SWT.NONE).setText("Import or drop files here");
    }
    Arrays.stream(root.getItems())
        .flatMap(group -> Arrays.stream(group.getItems()))
        .filter(leaf -> selected.equals(Optional.of(leaf.getData())))
        .forEach(root::setSelection);
    setTitleToolTip(project.file().toString());
    firePropertyChange(PROP_DIRTY);
  }

  @Override
  public void setFocus() {
    Objects.requireNonNull(tree).setFocus();
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    monitor.setCanceled(!ProjectStore.save());
  }

  @Override
  public void doSaveAs() {
    ProjectStore.saveAs();
  }

  @Override
  public boolean isDirty() {
    return Session.get().isDirty();
  }

  @Override
  public boolean isSaveAsAllowed() {
    return true;
  }

  /**
   * Returns false, since the project outlives this view. The user is asked to save it when the
   * workbench closes.
   */
  @Override
  public boolean isSaveOnCloseNeeded() {
    return false;
  }

  private Optional<Focus> chosen() {
    return Arrays.stream(Objects.requireNonNull(tree).getSelection())
        .map(TreeItem::getData)
        .filter(Focus.class::isInstance)
        .map(Focus.class::cast)
        .findFirst();
  }

  private static TreeItem group(Tree root, String title) {
    TreeItem group = new TreeItem(root, SWT.NONE);
    group.setText(title);
    group.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    return group;
  }

  private void leaf(TreeItem group, String text, String icon, Focus focus) {
    TreeItem leaf = new TreeItem(group, SWT.NONE);
    leaf.setText(text);
    leaf.setImage(Objects.requireNonNull(icons).createImageWithDefault(Widgets.icon(icon)));
    leaf.setData(focus);
    group.setExpanded(true);
  }

  /** Returns the actions for a selection. The first is the double-click action. */
  private static List<Action> actions(Focus focus) {
    List<Action> actions = new ArrayList<>();
    if (focus instanceof Focus.OnItem on) {
      Item item = on.item();
      if (!item.missingFiles().isEmpty()) {
        actions.add(Widgets.action("&Locate…", () -> locate(item.missingFiles().get(0))));
      } else if (Showing.canMap(item)) {
        actions.add(Widgets.action("&Show on Map", () -> Showing.item(item)));
      }
      actions.add(
          Widgets.action(
              "&Properties…",
              () ->
                  ItemDialog.ask(Widgets.window().getShell(), item, Session.get().project())
                      .ifPresent(
                          edited ->
                              Session.get().edit(Session.get().project().replace(item, edited)))));
    } else if (focus instanceof Focus.OnJob on) {
      actions.add(Widgets.action("&Show Result", () -> Showing.job(on.job())));
      actions.add(Widgets.action("Run &Again", () -> Showing.run(on.job())));
      actions.add(Widgets.action("&Edit and Run…", () -> JobDialog.edit(on.job())));
    }
    actions.add(Widgets.action("&Remove from Project", () -> remove(focus)));
    return actions;
  }

  private static void locate(Path lost) {
    Choosers.open(
            Widgets.window().getShell(), "Locate " + lost.getFileName(), List.of(), SWT.SINGLE)
        .forEach(
            found -> {
              Session.get().edit(Imports.relocate(Session.get().project(), lost, found));
              Session.get().warn(List.of());
            });
  }

  /** Removes the selection from the project, without deleting files. */
  private static void remove(Focus focus) {
    Session session = Session.get();
    Project project = session.project();
    session.edit(
        project
            .withItems(
                project.items().stream()
                    .filter(item -> !focus.equals(new Focus.OnItem(item)))
                    .toList())
            .withJobs(
                project.jobs().stream()
                    .filter(job -> !focus.equals(new Focus.OnJob(job)))
                    .toList()));
    session.map().layers().stream()
        .filter(
            entry ->
                entry.content() instanceof LayerEntry.Loaded
                    && focus instanceof Focus.OnItem on
                    && on.item().name().equals(entry.name()))
        .forEach(session.map()::remove);
    session.focusOn(new Focus.OnNothing());
  }
}
