package org.congruo.ui.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Item;
import org.congruo.analysis.project.Project;
import org.congruo.core.BadInputException;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Choosers;
import org.congruo.ui.widgets.Latest;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.jspecify.annotations.Nullable;

/** The wizard page that lists the files to be imported. */
final class ImportPage extends WizardPage {
  private final List<Item> items = new ArrayList<>();
  private final Latest guessing = new Latest("Looking at the files");
  private final List<Path> waiting = new ArrayList<>();
  private @Nullable Table table;

  private record Guess(List<Path> files, List<Item> items, @Nullable String problem) {}

  ImportPage() {
    super("files", "Add data to the project", null);
    setDescription(
        "Scans, trajectories, sensor profiles, levelling networks, orthophotos and vector layers. The files stay where they are.");
    setPageComplete(false);
  }

  @Override
  public void createControl(Composite parent) {
    Composite area = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(area);
    Table list = new Table(area, SWT.BORDER | SWT.MULTI | SWT.FULL_SELECTION);
    table = list;
    GridDataFactory.fillDefaults().grab(true, true).span(1, 6).hint(620, 220).applyTo(list);
    list.setHeaderVisible(true);
    for (String title : List.of("Name", "Kind", "Date", "Files")) {
      TableColumn column = new TableColumn(list, SWT.LEAD);
      column.setText(title);
      column.setWidth(title.equals("Files") ? 240 : title.equals("Name") ? 170 : 100);
    }
    list.addListener(SWT.DefaultSelection, event -> edit(list));
    Stream.of(
            Widgets.button(
                area,
                "Add &Files…",
                () -> add(Choosers.open(getShell(), "Import", List.of(), SWT.MULTI))),
            Widgets.button(
                area,
                "Add F&older of Tiles…",
                () ->
                    add(
                        Choosers.folder(getShell(), "An epoch of several files").stream()
                            .toList())),
            Widgets.button(area, "&Edit…", () -> edit(list)),
            Widgets.button(area, "&Join into One Epoch", () -> join(chosen(list))),
            Widgets.button(
                area,
                "&Remove",
                () -> {
                  items.removeAll(chosen(list));
                  refresh();
                }))
        .forEach(GridDataFactory.fillDefaults()::applyTo);
    setControl(area);
  }

  List<Item> items() {
    return List.copyOf(items);
  }

  void add(List<Path> files) {
    waiting.addAll(files);
    List<Path> asked = List.copyOf(waiting);
    Project known = withItems();
    guessing.request(
        progress -> {
          try {
            return new Guess(asked, Imports.guess(asked, known), null);
          } catch (BadInputException fault) {
            return new Guess(
                asked,
                Imports.guess(asked.stream().filter(file -> isKnown(file, known)).toList(), known),
                fault.getMessage());
          }
        },
        guess -> {
          if (!getControl().isDisposed() && waiting.equals(guess.files())) {
            waiting.clear();
            items.addAll(guess.items());
            refresh();
            setErrorMessage(guess.problem());
          }
        });
  }

  private static boolean isKnown(Path file, Project project) {
    try {
      return !Imports.guess(List.of(file), project).isEmpty();
    } catch (BadInputException refused) {
      return false;
    }
  }

  private Project withItems() {
    Project project = Session.get().project();
    return project.withItems(Stream.concat(project.items().stream(), items.stream()).toList());
  }

  private List<Item> chosen(Table list) {
    return Arrays.stream(list.getSelectionIndices()).sorted().mapToObj(items::get).toList();
  }

  private void edit(Table list) {
    chosen(list).stream()
        .findFirst()
        .ifPresent(
            item ->
                ItemDialog.ask(getShell(), item, withItems())
                    .ifPresent(edited -> items.set(items.indexOf(item), edited)));
    refresh();
  }

  private void join(List<Item> parts) {
    if (parts.size() < 2 || parts.stream().anyMatch(part -> part.kind() != Item.Kind.EPOCH)) {
      setErrorMessage("Select two or more scans of one date first.");
      return;
    }
    items.set(
        items.indexOf(parts.get(0)),
        parts.get(0).withFiles(parts.stream().flatMap(part -> part.files().stream()).toList()));
    items.removeAll(parts);
    refresh();
  }

  private void refresh() {
    Table list = Objects.requireNonNull(table);
    list.removeAll();
    for (Item item : items) {
      new TableItem(list, SWT.NONE)
          .setText(
              new String[] {
                item.name(),
                item.kind().keyword(),
                item.date(),
                item.files().stream()
                    .map(file -> String.valueOf(file.getFileName()))
                    .collect(Collectors.joining(", "))
              });
    }
    setErrorMessage(null);
    setPageComplete(!items.isEmpty());
  }
}
