package org.congruo.io.cloud.internal.e57;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputFiles;

/** An element of an E57 file's XML. Bad numbers throw a {@link NumberFormatException}. */
record XmlNode(
    String name, Map<String, String> attributes, StringBuilder text, List<XmlNode> children) {
  private static final int MAX_DEPTH = 64;

  static XmlNode parse(Path file, byte[] bytes) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // Keep namespace prefixes in names, so that an extension's field is not mistaken for a standard
    // field.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    Deque<XmlNode> open = new ArrayDeque<>(List.of(named("")));
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(
              new StringReader(
                  new String(bytes, StandardCharsets.UTF_8).replaceAll("^\uFEFF|\0", "")));
      while (xml.hasNext()) {
        xml.next();
        if (xml.isStartElement()) {
          if (open.size() > MAX_DEPTH) {
            throw InputFiles.damaged(file, "its XML is nested more than " + MAX_DEPTH + " deep");
          }
          XmlNode node = named(xml.getLocalName());
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            node.attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i).strip());
          }
          open.element().children.add(node);
          open.push(node);
        } else if (xml.isEndElement()) {
          open.pop();
        } else if (xml.isCharacters()) {
          open.element().text.append(xml.getText());
        }
      }
    } catch (XMLStreamException e) {
      throw InputFiles.damaged(
          file,
          "its XML is not well formed"
              + (e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNumber()));
    }
    return open.element().child("e57Root");
  }

  private static XmlNode named(String name) {
    return new XmlNode(name, new HashMap<>(), new StringBuilder(), new ArrayList<>());
  }

  boolean exists() {
    return !name.isEmpty();
  }

  /** Returns the first child of this name, or else a placeholder whose {@link #exists} is false. */
  XmlNode child(String wanted) {
    return children.stream()
        .filter(child -> child.name.equals(wanted))
        .findFirst()
        .orElseGet(() -> named(""));
  }

  String attribute(String key, Object otherwise) {
    return attributes.getOrDefault(key, otherwise.toString());
  }

  /** Returns the element's value with its scale and offset applied. Empty text counts as 0. */
  double number() {
    String value = text.toString().strip();
    return (value.isEmpty() ? 0 : Double.parseDouble(value))
            * Double.parseDouble(attribute("scale", 1))
        + Double.parseDouble(attribute("offset", 0));
  }

  Vector3 vector() {
    return new Vector3(child("x").number(), child("y").number(), child("z").number());
  }

  /** Returns the fields below this element, in the order of their streams. */
  Stream<XmlNode> leaves() {
    return children.stream()
        .flatMap(
            child ->
                List.of("Structure", "Vector").contains(child.attribute("type", ""))
                    ? child.leaves()
                    : Stream.of(child));
  }
}
