package org.congruo.ui.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/**
 * A sortable table that holds one page at a time, since native tables are slow to take a million
 * rows.
 */
final class PagedTable {
  private static final int PAGE = 1000;
  private static final Sheet EMPTY = new Sheet("", 0, List.of(), row -> Optional.empty());

  private final Latest sorting = new Latest("Sorting the table");
  private final Table table;
  private final Label range;
  private final ToolItem back;
  private final ToolItem forth;
  private Sheet sheet = EMPTY;
  private int[] order = new int[0];
  private int first;

  /** The bar takes the two controls that turn the pages. */
  PagedTable(Composite parent, Composite bar, Consumer<Focus> onPick) {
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
          if (table.getSelectionIndex() >= 0) {
            sheet.focus().apply(rowAt(table.getSelectionIndex())).ifPresent(onPick);
          }
        });
  }

  Control control() {
    return table;
  }

  /** Keeps the order where the columns stay the same, as when stepping through epochs. */
  void show(Optional<Sheet> wanted) {
    sheet = wanted.orElse(EMPTY);
    order = new int[0];
    table.setItemCount(0);
    if (!Arrays.stream(table.getColumns())
        .map(TableColumn::getText)
        .toList()
        .equals(sheet.columns().stream().map(Sheet.Column::title).toList())) {
      Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
      for (Sheet.Column own : sheet.columns()) {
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
    turnTo(0);
    sort();
  }

  void select(Focus focus) {
    int row =
        focus instanceof Focus.OnPatch on
                && sheet.size() > on.number()
                && sheet.focus().apply(on.number()).equals(Optional.of(focus))
            ? on.number()
            : -1;
    if (row >= 0) {
      int place =
          order.length == 0
              ? row
              : IntStream.range(0, order.length).filter(i -> order[i] == row).findFirst().orElse(0);
      if (place / PAGE * PAGE != first) {
        turnTo(place / PAGE * PAGE);
      }
      table.setSelection(place - first);
    } else if (!(focus instanceof Focus.OnRegion)) {
      table.deselectAll();
    }
  }

  @SuppressWarnings("ReferenceEquality") // The order belongs to this very sheet.
  private void sort() {
    if (table.getSortColumn() != null) {
      Sheet asked = sheet;
      int column = table.indexOf(table.getSortColumn());
      boolean descending = table.getSortDirection() == SWT.DOWN;
      sorting.request(
          progress -> asked.sorted(column, descending),
          sorted -> {
            if (!table.isDisposed() && sheet == asked) {
              order = sorted;
              turnTo(0);
            }
          });
    }
  }

  private int rowAt(int index) {
    return order.length == 0 ? first + index : order[first + index];
  }

  private void turnTo(int row) {
    first = row;
    int count = Math.min(PAGE, sheet.size() - first);
    table.deselectAll();
    table.setItemCount(count);
    table.clearAll();
    table.setTopIndex(0);
    range.setText(
        sheet.size() > PAGE
            ? Numbers.count(first + 1L)
                + " to "
                + Numbers.count((long) first + count)
                + " of "
                + Numbers.count(sheet.size())
            : sheet.columns().isEmpty() ? "" : Numbers.count(count) + " rows");
    back.setEnabled(first > 0);
    forth.setEnabled(first + PAGE < sheet.size());
  }
}
