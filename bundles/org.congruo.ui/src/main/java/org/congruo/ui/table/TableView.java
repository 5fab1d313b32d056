package org.congruo.ui.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.map.ResultSeries;
import org.congruo.analysis.map.StyledResult;
import org.congruo.render.report.ObjectReport;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.LinkedView;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/**
 * The Eclipse view that lists the patches or regions of the comparison on the map, or the result
 * table of another job.
 */
public final class TableView extends LinkedView {
  private @Nullable Parts parts;
  private Optional<TableContent> ofJob = Optional.empty();
  private List<TableContent> sheets = List.of();

  private record Parts(Combo choice, PagedTable table) {}

  @Override
  protected void build(Composite parent) {
    Composite bar = Widgets.row(parent, 4);
    Combo choice =
        Widgets.choice(
            bar,
            200,
            index -> Objects.requireNonNull(parts).table().show(Optional.of(sheets.get(index))));
    GridDataFactory.swtDefaults().hint(150, SWT.DEFAULT).applyTo(choice);
    parts = new Parts(choice, new PagedTable(parent, bar, this::offer));
  }

  @Override
  protected void update(Session.Change change) {
    Parts own = Objects.requireNonNull(parts);
    Focus focus = Session.get().focus();
    if (change == Session.Change.RESULT) {
      ofJob = Session.get().map().result().isEmpty() ? Optional.empty() : ofJob;
      list(own.choice().getText());
    } else if (change == Session.Change.FOCUS
        && focus instanceof Focus.OnOutcome done
        && (done.outcome().report().isPresent() || !done.outcome().table().isEmpty())) {
      ofJob =
          Optional.of(done.outcome().table())
              .filter(rows -> !rows.isEmpty())
              .map(rows -> TableContent.ofCells(done.name(), rows));
      list(done.name());
    } else if (change == Session.Change.FOCUS) {
      if (focus instanceof Focus.OnPatch && own.choice().getSelectionIndex() != 0) {
        list("");
      }
      own.table().select(focus);
    }
  }

  @Override
  public void setFocus() {
    Objects.requireNonNull(parts).table().control().setFocus();
  }

  private static List<TableContent> tablesOf(StyledResult shown) {
    List<TableContent> tables =
        new ArrayList<>(
            List.of(
                TableContent.ofPatches(shown),
                TableContent.ofRegions(shown.regions(), shown.stationing())));
    if (!shown.objects().isEmpty()) {
      tables.add(
          TableContent.ofCells(
              "Objects", ObjectReport.table(shown.objects(), shown.objects().size())));
    }
    shown
        .series()
        .map(ResultSeries::chronicle)
        .filter(told -> !told.events().isEmpty())
        .ifPresent(told -> tables.add(0, TableContent.ofEvents(told)));
    shown
        .byChainage()
        .ifPresent(table -> tables.add(TableContent.ofCells(table.title(), table.rows())));
    return tables;
  }

  /** Lists the available tables, and shows the one with the given title, or else the first. */
  private void list(String wanted) {
    Parts own = Objects.requireNonNull(parts);
    sheets =
        Stream.concat(
                Session.get().map().result().stream().flatMap(shown -> tablesOf(shown).stream()),
                ofJob.stream())
            .toList();
    List<String> titles = sheets.stream().map(TableContent::title).toList();
    int chosen = Math.max(0, titles.indexOf(wanted));
    Widgets.offer(own.choice(), titles, chosen);
    own.table().show(sheets.stream().skip(chosen).findFirst());
  }
}
