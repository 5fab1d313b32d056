package org.congruo.io.cloud.internal.ply;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * The text at the start of a PLY file.
 *
 * @param order null for a file in ASCII
 * @param bytes the length of the header, with the end of its last line
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> elements, int bytes) {
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final Pattern END = Pattern.compile("(?m)^end_header[ \\t]*(\\r\\n|\\n|\\r)");

  /** A property is a list if it has a count type. */
  record Property(String name, PlyType type, @Nullable PlyType countType) {}

  record Element(String name, long count, List<Property> properties) {}

  static PlyHeader read(Path file) {
    String head = new String(InputFiles.head(file, MAX_HEADER_BYTES), StandardCharsets.ISO_8859_1);
    Matcher end = END.matcher(head);
    if (!end.find()) {
      throw InputFiles.cutOff(file, "its PLY header has no end_header line");
    }
    String format = "";
    List<Element> elements = new ArrayList<>();
    for (String line : head.substring(0, end.start()).lines().toList()) {
      List<String> words = Dialect.BLANKS.split(line);
      String keyword = words.size() < 2 ? "" : words.get(0);
      if (keyword.equals("format")) {
        format = words.get(1);
      } else if (keyword.equals("element")
          && words.size() == 3
          && words.get(2).matches("\\d{1,18}")) {
        elements.add(new Element(words.get(1), Long.parseLong(words.get(2)), new ArrayList<>()));
      } else if (keyword.equals("property") || keyword.equals("element")) {
        Optional<Property> property =
            keyword.equals("property") ? property(words) : Optional.empty();
        if (property.isEmpty() || elements.isEmpty()) {
          throw InputFiles.damaged(
              file, "the header line \"" + line.strip() + "\" is not valid PLY");
        }
        elements.get(elements.size() - 1).properties().add(property.get());
      }
    }
    ByteOrder order =
        switch (format) {
          case "ascii" -> null;
          case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
          case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
          default -> throw InputFiles.damaged(file, "its header names no known PLY format");
        };
    return new PlyHeader(order, elements, end.end());
  }

  private static Optional<Property> property(List<String> words) {
    if (words.size() >= 5 && words.get(1).equals("list")) {
      return PlyType.named(words.get(2))
          .flatMap(
              count ->
                  PlyType.named(words.get(3)).map(type -> new Property(words.get(4), type, count)));
    }
    String name = String.join(" ", words.subList(2, words.size()));
    return PlyType.named(words.get(1)).map(type -> new Property(name, type, null));
  }
}
