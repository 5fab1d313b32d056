package org.congruo.io.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;

/** One object of a JSON file that people edit. Every error names the file and the key. */
public final class JsonSection {

  private final String file;
  private final String prefix;
  private final JsonNode node;

  private JsonSection(String file, String prefix, JsonNode node) {
    this.file = file;
    this.prefix = prefix;
    this.node = node;
  }

  /** Reads a file in any usual encoding. */
  public static JsonSection read(Path file) {
    return parse(file.toString(), TextLines.whole(file));
  }

  public static JsonSection parse(String name, String text) {
    try {
      JsonNode root =
          new ObjectMapper()
              .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(text);
      if (!root.isObject()) {
        throw new BadInputException(name + " must hold one JSON object, between { and }.");
      }
      return new JsonSection(name, "", root);
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      String problem =
          e.getOriginalMessage()
              .replaceAll("(?s)( \\(start marker|: enable| \\(bound as|\\n).*", "");
      throw new BadInputException(
          name + place + ": this is not valid JSON (" + problem + "). Correct it there.", e);
    }
  }

  /**
   * Checks that this release supports the file's format version. A missing version means the first.
   */
  public void requireFormat(int newest) {
    double format = number("format", 1);
    if (format != Math.rint(format) || format < 1 || format > newest) {
      throw error(
          "format is "
              + Numbers.significant(format, 6)
              + ", and this Congruo reads up to "
              + newest
              + ". Update Congruo, or correct the number.");
    }
  }

  /**
   * Throws if this object has a key that is not listed. Without this check, a misspelt key would be
   * silently ignored.
   */
  public JsonSection allowing(String... keys) {
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      if (!List.of(keys).contains(entry.getKey())) {
        throw error(
            prefix
                + entry.getKey()
                + " is not a known key. The keys here are "
                + String.join(", ", keys)
                + ".");
      }
    }
    return this;
  }

  /** Returns the parsed Jackson tree, for reading the JSON formats of other programs. */
  public JsonNode tree() {
    return node;
  }

  /** Builds a value from this object, prefixing any error with the file and the key path. */
  public <T> T checking(Supplier<T> build) {
    try {
      return build.get();
    } catch (BadInputException fault) {
      throw new BadInputException(
          Message.of(
              file,
              (prefix.isEmpty() ? "" : ", " + prefix.substring(0, prefix.length() - 1)),
              ": ",
              fault.message()),
          fault);
    }
  }

  /** Returns the objects of a list, which may be absent. */
  public List<JsonSection> sections(String key) {
    JsonNode list =
        has(key)
            ? value(
                key,
                value -> value.isArray() && value.valueStream().allMatch(JsonNode::isObject),
                "a list of objects, as in [{...}]")
            : node.path(key);
    return IntStream.range(0, list.size())
        .mapToObj(i -> new JsonSection(file, prefix + key + "[" + i + "].", list.get(i)))
        .toList();
  }

  /** Returns a value or a list of values as texts. A list within the list is joined by commas. */
  public List<String> texts(String key) {
    if (!has(key)) {
      return List.of();
    }
    Predicate<JsonNode> plain =
        value ->
            value.isValueNode()
                || (value.isArray() && value.valueStream().allMatch(JsonNode::isValueNode));
    JsonNode found =
        value(
            key,
            value ->
                value.isValueNode() || (value.isArray() && value.valueStream().allMatch(plain)),
            "a text, a number, or a list of these");
    return (found.isArray() ? found.valueStream() : Stream.of(found))
        .map(
            value ->
                value.isArray()
                    ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
                    : value.asText())
        .toList();
  }

  /** Returns an error about one of this object's keys. */
  public BadInputException error(String key, String problemAndRemedy) {
    return error(prefix + key + " " + problemAndRemedy);
  }

  public boolean has(String key) {
    return node.hasNonNull(key);
  }

  public boolean isTrue(String key) {
    return tree().path(key).asBoolean();
  }

  public JsonSection section(String key) {
    return new JsonSection(
        file, prefix + key + ".", value(key, JsonNode::isObject, "an object, between { and }"));
  }

  public double number(String key) {
    return value(
            key,
            value -> value.isNumber() && Double.isFinite(value.asDouble()),
            "a number, without quotes")
        .asDouble();
  }

  public double number(String key, double otherwise) {
    return has(key) ? number(key) : otherwise;
  }

  public String text(String key) {
    return value(key, JsonNode::isTextual, "a text, in quotes").asText();
  }

  public Vector3 vector(String key) {
    return Vector3.of(
        numbers(value(key, value -> isNumbers(value, 3), "three numbers, as in [0.3, 0, 0.25]")));
  }

  /** Returns a list of one or more lists of numbers, all of one length. */
  public double[][] rows(String key, int length) {
    JsonNode rows =
        value(
            key,
            value ->
                value.isArray()
                    && !value.isEmpty()
                    && value.valueStream().allMatch(row -> isNumbers(row, length)),
            "a list of lists of " + length + " numbers");
    return rows.valueStream().map(JsonSection::numbers).toArray(double[][]::new);
  }

  private static boolean isNumbers(JsonNode list, int length) {
    return list.isArray()
        && list.size() == length
        && list.valueStream()
            .allMatch(value -> value.isNumber() && Double.isFinite(value.asDouble()));
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  public BadInputException error(String problemAndRemedy) {
    return new BadInputException(file + ": " + problemAndRemedy);
  }

  private JsonNode value(String key, Predicate<JsonNode> fits, String kind) {
    if (!has(key)) {
      throw error(prefix + key + " is missing. Add it as " + kind + ".");
    }
    if (!fits.test(node.get(key))) {
      throw error(prefix + key + " must be " + kind + ".");
    }
    return node.get(key);
  }
}
