package org.congruo.ui.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.work.Numbers;
import org.congruo.ui.session.Focus;
import org.congruo.ui.widgets.Latest;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/**
 * A table widget in which the user can sort, filter and copy rows. It shows one page of rows at a
 * time, since a native table is slow to fill with a million rows.
 */
final class PagedTable {
  private static final int PAGE = 1000;
  private static final TableContent EMPTY =
      new TableContent("", 0, List.of(), row -> Optional.empty());

  private final Latest sorting = new Latest("Sorting the table");
  private final Table table;
  private final Text filter;
  private final Latest copying = new Latest("Copying the table");
  private final Label range;
  private final ToolItem back;
  private final ToolItem forth;
  private TableContent sheet = EMPTY;
  private int[] order = new int[0];
  private int first;

  /** Creates the table, and adds a filter field and two paging buttons to the bar. */
  PagedTable(Composite parent, Composite bar, Consumer<Focus> onPick) {
    filter = new Text(bar, SWT.SEARCH | SWT.ICON_CANCEL);
    filter.setMessage("Filter, such as: down, distance < -5");
    GridDataFactory.swtDefaults().hint(240, SWT.DEFAULT).applyTo(filter);
    filter.addListener(SWT.Modify, event -> sort());
    range = new Label(bar, SWT.TRAIL);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(range);
    ToolBar pages = new ToolBar(bar, SWT.FLAT);
    back = Widgets.tool(pages, SWT.PUSH, "previous", "Previous rows", () -> turnTo(first - PAGE));
    forth = Widgets.tool(pages, SWT.PUSH, "next", "Next rows", () -> turnTo(first + PAGE));
    table = new Table(parent, SWT.VIRTUAL | SWT.SINGLE | SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(table);
    table.setHeaderVisible(true);
    table.addListener(
        SWT.SetData,
        event -> {
          if (event.index < 0 || first + event.index >= order.length) {
            return;
          }
          int row = rowAt(event.index);
          ((TableItem) event.item)
              .setText(
                  sheet.columns().stream()
                      .map(column -> column.text().apply(row))
                      .toArray(String[]::new));
        });
    table.addListener(
        SWT.Selection,
        event -> {
          if (table.getSelectionIndex() >= 0 && first + table.getSelectionIndex() < order.length) {
            sheet.focus().apply(rowAt(table.getSelectionIndex())).ifPresent(onPick);
          }
        });
    table.addListener(
        SWT.KeyDown,
        event -> {
          if (event.keyCode == 'c' && (event.stateMask & SWT.MOD1) != 0) {
            copy();
          }
        });
    Widgets.menu(table, menu -> menu.add(Widgets.action("&Copy the Listed Rows", this::copy)));
  }

  Control control() {
    return table;
  }

  /**
   * Replaces the table's content. The sort order is kept if the columns stay the same, for example
   * when the user switches to another epoch.
   */
  void show(Optional<TableContent> wanted) {
    // Empty the row order first, since SWT still requests rows of the old content while the table
    // is being cleared.
    order = new int[0];
    table.deselectAll();
    table.setItemCount(0);
    sheet = wanted.orElse(EMPTY);

    if (!Arrays.stream(table.getColumns())
        .map(TableColumn::getText)
        .toList()
        .equals(sheet.columns().stream().map(TableContent.Column::title).toList())) {
      Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
      for (TableContent.Column own : sheet.columns()) {
        TableColumn column =
            new TableColumn(table, own.number().isPresent() ? SWT.TRAIL : SWT.LEAD);
        column.setText(own.title());
        column.setWidth(own.width());
        column.addListener(
            SWT.Selection,
            event -> {
              table.setSortDirection(
                  column.equals(table.getSortColumn()) && table.getSortDirection() == SWT.UP
                      ? SWT.DOWN
                      : SWT.UP);
              table.setSortColumn(column);
              sort();
            });
      }
    }
    order = Ranking.range(0, sheet.size());
    turnTo(0);
    // Clearing the filter triggers a sort, so the new columns must be in place first.
    if (wanted.isEmpty()) {
      filter.setText("");
    }
    sort();
  }

  void select(Focus focus) {
    int row =
        focus instanceof Focus.OnPatch on
                && sheet.size() > on.number()
                && sheet.focus().apply(on.number()).equals(Optional.of(focus))
            ? on.number()
            : -1;
    int place =
        IntStream.range(0, row < 0 ? 0 : order.length)
            .filter(i -> order[i] == row)
            .findFirst()
            .orElse(-1);
    if (place >= 0) {
      if (place / PAGE * PAGE != first) {
        turnTo(place / PAGE * PAGE);
      }
      table.setSelection(place - first);
    } else if (!(focus instanceof Focus.OnRegion || focus instanceof Focus.OnEvent)) {
      table.deselectAll();
    }
  }

  @SuppressWarnings("ReferenceEquality") // The order is valid only for the same content instance.
  private void sort() {
    TableContent asked = sheet;
    int column = table.getSortColumn() == null ? -1 : table.indexOf(table.getSortColumn());
    boolean descending = table.getSortDirection() == SWT.DOWN;
    IntPredicate wanted = RowFilter.of(filter.getText(), asked);
    sorting.request(
        progress ->
            Arrays.stream(
                    column < 0 ? Ranking.range(0, asked.size()) : asked.sorted(column, descending))
                .filter(wanted)
                .toArray(),
        sorted -> {
          if (!table.isDisposed() && sheet == asked && !Arrays.equals(order, sorted)) {
            order = sorted;
            turnTo(0);
          }
        });
  }

  private void copy() {
    TableContent asked = sheet;
    int[] rows = order;
    copying.request(progress -> asked.toText(rows), Widgets::copy);
  }

  private int rowAt(int index) {
    return order[first + index];
  }

  private void turnTo(int row) {
    first = row;
    int count = Math.min(PAGE, order.length - first);
    table.deselectAll();
    table.setItemCount(count);
    table.clearAll();
    table.setTopIndex(0);
    range.setText(
        order.length > PAGE
            ? Numbers.count(first + 1L)
                + " to "
                + Numbers.count((long) first + count)
                + " of "
                + Numbers.count(order.length)
            : sheet.columns().isEmpty()
                ? ""
                : Numbers.count(count)
                    + (count < sheet.size() ? " of " + Numbers.count(sheet.size()) : "")
                    + " rows");
    back.setEnabled(first > 0);
    forth.setEnabled(first + PAGE < order.length);
  }
}
