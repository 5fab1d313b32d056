package org.congruo.tests.compatibility;

import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class WorkbenchIdsTest {
  @Test
  void viewsCommandsAndPerspectivesKeepTheirIds() throws Exception {
    List<String> lines = new ArrayList<>();
    for (URL url : Collections.list(getClass().getClassLoader().getResources("plugin.xml"))) {
      try (InputStream in = url.openStream()) {
        Element plugin =
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(in)
                .getDocumentElement();
        for (Element extension : below(plugin, "extension")) {
          String point = extension.getAttribute("point");
          // Only these extension points define ids. The others refer to ids or arrange them.
          if (point.matches("org\\.eclipse\\.ui\\.(views|commands|perspectives|importWizards)")) {
            below(extension, "*").stream()
                .filter(element -> element.getAttribute("id").startsWith("org.congruo."))
                .forEach(one -> lines.add(one.getTagName() + " " + one.getAttribute("id")));
          }
        }
      }
    }
    Released.assertKept("workbench.txt", lines);
  }

  private static List<Element> below(Element parent, String tag) {
    NodeList found = parent.getElementsByTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }
}
