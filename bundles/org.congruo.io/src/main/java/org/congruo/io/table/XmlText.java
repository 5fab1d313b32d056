package org.congruo.io.table;

import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.congruo.core.BadInputException;
import org.congruo.io.file.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * Opens XML input with the same detection of encodings as other text, since old files are often not
 * in the encoding that they declare.
 */
public final class XmlText {
  private XmlText() {}

  /**
   * Opens a file, with DTDs and external entities disabled. {@code encoding} is the user's choice,
   * or null.
   */
  public static XMLStreamReader open(Path file, @Nullable Charset encoding)
      throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory.createXMLStreamReader(
        new StringReader(
            TextLines.whole(file, encoding).replaceFirst("^(\\s*)<\\?xml[^>]*>", "$1")));
  }

  public static BadInputException damaged(Path file, XMLStreamException e) {
    return new BadInputException(
        file
            + (e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNumber())
            + ": the XML is damaged or cut off ("
            + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "").strip()
            + ") Correct it; entities of a DTD are not read.",
        e);
  }
}
