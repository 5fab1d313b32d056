package org.congruo.render.report;

import java.util.List;
import org.congruo.core.Notice;
import org.congruo.core.Notices;

/** The text and tables that accompany a result's maps. */
public record Findings(Answer answer, List<Table> tables, List<Notice> notices) {
  /** Returns the texts of the warnings of one severity, worded for the reader of a report. */
  public List<String> said(Notice.Rank rank) {
    return Notices.ranked(notices).stream()
        .filter(notice -> notice.rank() == rank)
        .map(Notice::forClient)
        .toList();
  }
}
