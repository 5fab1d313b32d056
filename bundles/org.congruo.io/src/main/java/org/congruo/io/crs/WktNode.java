package org.congruo.io.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.io.table.Dialect;

/**
 * One KEYWORD[...] node of well-known text (WKT). It serves to extract parts from WKT that GeoTools
 * cannot parse as a whole.
 */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*+(?:\"\"[^\"]*+)*+\"|[\\[\\]()]|[^\\s,\\[\\]()\"]+");
  private static final int MAX_NESTING_DEPTH = 32;

  /**
   * Parses WKT, and returns an unnamed root whose children are the top-level nodes. In malformed
   * text, nodes that are never closed are dropped.
   */
  static WktNode parse(String text) {
    WktNode root = new WktNode("", new ArrayList<>(), new ArrayList<>());
    Deque<WktNode> open = new ArrayDeque<>(List.of(root));
    Matcher token = TOKEN.matcher(text);
    while (token.find() && open.size() < MAX_NESTING_DEPTH) {
      WktNode current = open.element();
      String word = token.group();
      if ("[(".contains(word) && !current.values.isEmpty()) {
        String keyword = current.values.remove(current.values.size() - 1);
        open.push(
            new WktNode(keyword.toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>()));
      } else if ("])".contains(word) && open.size() > 1) {
        open.pop();
        open.element().children.add(current);
      } else {
        current.values.add(word);
      }
    }
    return root;
  }

  /** Returns the first node with one of these keywords, searching depth-first from this node. */
  Optional<WktNode> find(String... keywords) {
    return List.of(keywords).contains(keyword)
        ? Optional.of(this)
        : children.stream().flatMap(child -> child.find(keywords).stream()).findFirst();
  }

  Optional<WktNode> child(String... keywords) {
    return children.stream().filter(child -> List.of(keywords).contains(child.keyword)).findFirst();
  }

  /** Returns a value without its quotes, or an empty text. */
  String value(int index) {
    return index < values.size() ? values.get(index).replace("\"", "") : "";
  }

  /** Returns a value as a number, or NaN. */
  double number(int index) {
    return Dialect.BLANKS.parse(value(index)).orElse(Double.NaN);
  }

  Optional<Integer> epsg() {
    return child("AUTHORITY", "ID")
        .filter(id -> id.value(0).equalsIgnoreCase("EPSG") && id.value(1).matches("\\d{4,6}"))
        .map(id -> Integer.valueOf(id.value(1)));
  }

  /** Returns the length of this system's own unit in metres. */
  Optional<Double> unit() {
    return child("UNIT", "LENGTHUNIT")
        .or(() -> child("AXIS").flatMap(axis -> axis.child("UNIT", "LENGTHUNIT")))
        .map(unit -> unit.number(1))
        .filter(metres -> metres > 0)
        // Snap to the exact US survey foot, since some writers round it too coarsely for map
        // coordinates.
        .map(
            metres -> Math.abs(metres - DeclaredCrs.US_FOOT) < 1e-7 ? DeclaredCrs.US_FOOT : metres);
  }

  /**
   * Returns the WKT without extensions, TOWGS84, vertical systems and axes. Files declare an axis
   * order, but store the easting first regardless.
   */
  String toPlainText() {
    Set<String> dropped = Set.of("AXIS", "EXTENSION", "TOWGS84", "VERTCS", "VERT_CS");
    return Stream.concat(
            values.stream(),
            children.stream()
                .filter(child -> !dropped.contains(child.keyword))
                .map(WktNode::toPlainText))
        .collect(Collectors.joining(",", keyword + "[", "]"));
  }
}
