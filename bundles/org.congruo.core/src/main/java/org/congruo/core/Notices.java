package org.congruo.core;

import java.util.AbstractList;
import java.util.Comparator;
import java.util.List;

/**
 * An unmodifiable list of warning texts that also keeps the {@link Notice} from which each text
 * came. The class exists for compatibility, because the released summary records return and accept
 * warnings as strings ({@code warnings()} and their constructors). New code passes {@code
 * List<Notice>}.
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
   * Converts warning texts to notices, the most serious first. A {@link Notices} list yields its
   * original notices; any other list yields notices of rank {@code CAUTION}. This method is meant
   * for constructors that take strings. Elsewhere, use a summary's {@code notices()}.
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
