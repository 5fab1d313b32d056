package org.congruo.tests.compatibility;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.type.TypeFactory;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.io.file.Json;

/**
 * Lists the nested keys of a JSON summary, each with the type of its value. Where a value is null
 * or an empty list, its keys are taken from the summary's Java record instead. The listed keys
 * therefore do not depend on the results of a run.
 */
final class JsonKeys {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final JavaType UNKNOWN = TypeFactory.unknownType();
  private static final JsonNode NOTHING = MissingNode.getInstance();

  private final Set<String> lines = new TreeSet<>();
  private final Deque<JavaType> enclosing = new ArrayDeque<>();

  private JsonKeys() {}

  /**
   * Returns the keys of a JSON text. If the text is empty, they come from the Java record alone.
   */
  static Set<String> of(String json, Class<?> record) throws IOException {
    JsonKeys keys = new JsonKeys();
    keys.add("", MAPPER.readTree(json), MAPPER.constructType(record));
    return keys.lines;
  }

  private void add(String path, JsonNode node, JavaType type) {
    boolean absent = node.isNull() || node.isMissingNode();
    if (type.hasRawClass(Json.Raw.class) || (absent && enclosing.contains(type))) {
      lines.add(path + " object");
    } else if (absent ? isList(type) : node.isArray()) {
      JavaType element = type.isContainerType() ? type.getContentType() : UNKNOWN;
      if (type.hasRawClass(Vector3.class)) {
        element = MAPPER.constructType(double.class);
      }
      for (int i = 0; i < Math.max(1, node.size()); i++) {
        add(path + "[]", node.path(i), element);
      }
    } else if (type.isMapLikeType() && (absent || node.isObject())) {
      addMap(path, node, type);
    } else if (absent ? type.isRecordType() : node.isObject()) {
      addObject(path, node, type);
    } else {
      String kind = absent ? kindOf(type) : node.getNodeType().name().toLowerCase(Locale.ROOT);
      lines.add(path + " " + kind);
      keywordsOf(type).forEach(word -> lines.add(path + " = " + word));
    }
  }

  private void addMap(String path, JsonNode node, JavaType type) {
    Set<String> keys = keywordsOf(type.getKeyType());
    node.fieldNames().forEachRemaining(keys::add);
    keys.forEach(key -> add(path + "." + key, node.path(key), type.getContentType()));
  }

  private void addObject(String path, JsonNode node, JavaType type) {
    BeanDescription description = MAPPER.getSerializationConfig().introspect(type);
    Map<String, JavaType> declared =
        description.findProperties().stream()
            .collect(
                Collectors.toMap(
                    BeanPropertyDefinition::getName, BeanPropertyDefinition::getPrimaryType));
    Set<String> keys = new TreeSet<>(node.isObject() ? Set.of() : declared.keySet());
    node.fieldNames().forEachRemaining(keys::add);
    enclosing.push(type);
    keys.forEach(key -> add(path + "." + key, node.path(key), declared.getOrDefault(key, UNKNOWN)));
    enclosing.pop();
  }

  private static boolean isList(JavaType type) {
    return type.isArrayType() || type.isCollectionLikeType() || type.hasRawClass(Vector3.class);
  }

  private static String kindOf(JavaType type) {
    if (type.hasRawClass(boolean.class) || type.hasRawClass(Boolean.class)) {
      return "boolean";
    }
    return type.isPrimitive() || type.isTypeOrSubTypeOf(Number.class) ? "number" : "string";
  }

  private static Set<String> keywordsOf(JavaType type) {
    return Arrays.stream(type.isEnumType() ? type.getRawClass().getEnumConstants() : new Object[0])
        .map(constant -> constant instanceof Keyword word ? word.keyword() : constant.toString())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
