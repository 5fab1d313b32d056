package org.congruo.render.report;

import java.util.List;

/**
 * A table of formatted text, for a report.
 *
 * @param rows the header row, followed by the data rows
 * @param note says what the table omits; may be empty
 */
public record Table(String title, List<List<String>> rows, String note) {
  public boolean hasRows() {
    return rows.size() > 1;
  }
}
