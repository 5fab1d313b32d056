package org.congruo.core;

import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;

/**
 * The warnings of a summary as an unmodifiable list of texts, which also keeps the {@link Notice}
 * behind each. It exists for compatibility: released summaries have {@code warnings()} and
 * constructors that take strings. New code passes {@code List<Notice>}.
 */
public final class Notices extends AbstractList<String> {
  private final List<Notice> notices;

  private Notices(List<Notice> notices) {
    this.notices = notices;
  }

  /** Creates the list without duplicates, sorted with the most serious warning first. */
  public static Notices of(List<Notice> notices) {
    return new Notices(ranked(notices));
  }

  /**
   * Returns the notices of a summary's warnings, the most serious first. Plain strings become
   * cautions. Meant for constructors that take strings; elsewhere use a summary's {@code
   * notices()}.
   */
  public static List<Notice> behind(List<String> warnings) {
    return ranked(
        warnings instanceof Notices typed
            ? typed.notices
            : warnings.stream().map(Notice::caution).toList());
  }

  /** Returns notices without repeats, the most serious first. */
  public static List<Notice> ranked(List<Notice> notices) {
    return notices.stream().distinct().sorted(Comparator.comparing(Notice::rank)).toList();
  }

  @Override
  public String get(int index) {
    return notices.get(index).text();
  }

  @Override
  public int size() {
    return notices.size();
  }
}
