package org.congruo.render.report;

import java.util.List;

/**
 * A table for people.
 *
 * @param rows the header, and then the others
 * @param note says what the table omits; may be empty
 */
public record Table(String title, List<List<String>> rows, String note) {
  public boolean hasRows() {
    return rows.size() > 1;
  }
}
