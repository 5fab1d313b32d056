package org.congruo.analysis.internal.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.congruo.core.Notice;
import org.congruo.core.work.Numbers;

/** Merges similar warnings from many tiles, parts or epochs, which may arrive in any order. */
public final class NoticeGroups {
  private final SortedMap<String, Group> groups = new TreeMap<>();

  /**
   * A group of similar warnings. {@code example} is the warning from the source with the lowest
   * index, {@code first}. {@code sources} counts the sources that gave such a warning.
   */
  private record Group(int first, Notice example, int sources) {
    Group plus(Group other) {
      return new Group(
          Math.min(first, other.first),
          first < other.first ? example : other.example,
          sources + other.sources);
    }
  }

  /**
   * Adds the warnings of one source. Warnings are merged if they differ only in their numbers and
   * in the source's name.
   */
  public void add(int source, String name, List<Notice> notices) {
    Map<String, Notice> kinds = new HashMap<>();
    notices.forEach(
        notice ->
            kinds.putIfAbsent(
                notice
                    .finding()
                    .replaceAll("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)", "")
                    .replaceAll("[-\\d][-\\d.,e ]*([mck]?m\\b)?", ""),
                notice));
    kinds.forEach((kind, notice) -> groups.merge(kind, new Group(source, notice, 1), Group::plus));
  }

  /**
   * Returns one warning per group. A warning from several sources ends like "The same applies to 3
   * of the 8 tiles", where {@code all} is 8 and {@code plural} is "tiles".
   */
  public List<Notice> among(int all, String plural) {
    return groups.values().stream()
        .map(
            group ->
                group.sources() == 1
                    ? group.example()
                    : new Notice(
                        group.example().rank(),
                        group.example().finding()
                            + " The same applies to "
                            + Numbers.count(group.sources())
                            + " of the "
                            + Numbers.count(all)
                            + " "
                            + plural
                            + ".",
                        group.example().remedy(),
                        group.example().settings()))
        .toList();
  }
}
