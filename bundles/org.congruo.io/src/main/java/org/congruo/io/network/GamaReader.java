package org.congruo.io.network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.reliability.Covariances;
import org.congruo.io.table.XmlText;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Parses the XML of GNU Gama's gama-local input, including the parts common to levelling and
 * spatial networks.
 */
final class GamaReader {
  static final double MILLIMETRE = 0.001;
  private static final Set<String> CLUSTERS =
      Set.of("height-differences", "coordinates", "obs", "vectors");

  private final Path file;
  private final XMLStreamReader xml;
  private String axes = "ne";
  private double sigmaPerKilometre = 10;
  private boolean scalesSigmas = true;

  /** Callback for each start tag. */
  interface Elements {
    void start(String element) throws XMLStreamException;
  }

  GamaReader(Path file, @Nullable Charset encoding) {
    this.file = file;
    try {
      xml = XmlText.open(file, encoding);
    } catch (XMLStreamException e) {
      throw XmlText.damaged(file, e);
    }
  }

  void walk(Elements elements, Runnable endOfCluster) {
    try {
      while (xml.hasNext()) {
        xml.next();
        if (xml.isStartElement()) {
          start(xml.getLocalName());
          elements.start(xml.getLocalName());
        } else if (xml.isCharacters()
            && xml.getText().matches("(?s).*\\b(from|val|id)\\s*=\\s*[\"'].*")) {
          throw error("an element lacks its opening <. Correct it.");
        } else if (xml.isEndElement() && CLUSTERS.contains(xml.getLocalName())) {
          endOfCluster.run();
        }
      }
    } catch (XMLStreamException e) {
      throw XmlText.damaged(file, e);
    }
    endOfCluster.run();
  }

  boolean scalesSigmas() {
    return scalesSigmas;
  }

  /** Returns the file's x, y and z axes as unit vectors in east, north and up. */
  List<Vector3> axes() {
    return List.of(direction(axes.charAt(0)), direction(axes.charAt(1)), Vector3.UP);
  }

  /** Returns the easting and northing of the current point element. */
  Vector3 place() {
    return axes().get(0).times(number("x")).plus(axes().get(1).times(number("y")));
  }

  /** Returns the standard deviation of the current height difference in millimetres, or NaN. */
  double levellingSigma() {
    double sigma =
        has("stdev")
            ? number("stdev")
            : has("dist") ? sigmaPerKilometre * Math.sqrt(Math.max(0, number("dist"))) : Double.NaN;
    if (sigma <= 0) {
      throw error("stdev and dist must be above 0. Correct that line.");
    }
    return sigma;
  }

  /**
   * Reads the current cov-mat element, which holds the upper band of the matrix row by row. {@code
   * units} converts each observation's sigma to metres or radians.
   */
  SimpleMatrix covariance(double[] units) throws XMLStreamException {
    int rows = units.length;
    int band = (int) number("band");
    if (number("dim") != rows || rows == 0) {
      throw error(
          "<cov-mat> has dim " + text("dim") + " for " + rows + " observations. Correct it.");
    }
    String[] values = xml.getElementText().strip().split("\\s+", -1);
    int needed = IntStream.range(0, rows).map(i -> Math.min(band, rows - 1 - i) + 1).sum();
    if (values.length != needed) {
      throw error(
          "<cov-mat> holds "
              + values.length
              + " numbers, where its dim and band need "
              + needed
              + ". Correct it.");
    }
    SimpleMatrix full = new SimpleMatrix(rows, rows);
    for (int i = 0, next = 0; i < rows; i++) {
      for (int j = i; j < rows && j - i <= band; j++) {
        full.set(i, j, parseNumber("<cov-mat>", values[next++]) * units[i] * units[j]);
        full.set(j, i, full.get(i, j));
      }
    }
    return full;
  }

  SimpleMatrix requirePositive(SimpleMatrix covariance) {
    try {
      Covariances.factor(covariance);
    } catch (BadInputException e) {
      throw error("in <cov-mat>, " + e.getMessage());
    }
    return covariance;
  }

  boolean has(String attribute) {
    return !text(attribute).isEmpty();
  }

  String text(String attribute) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, attribute), "").strip();
  }

  double number(String attribute) {
    return parseNumber(attribute, text(attribute));
  }

  double number(String attribute, double otherwise) {
    return has(attribute) ? number(attribute) : otherwise;
  }

  double parseNumber(String what, String text) {
    if (!text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?0*\\d{1,2})?")) {
      throw error(what + " is \"" + text + "\", which is not a number. Correct it.");
    }
    return Double.parseDouble(text);
  }

  int line() {
    return xml.getLocation().getLineNumber();
  }

  BadInputException error(String problemAndRemedy) {
    return errorAt(line(), problemAndRemedy);
  }

  BadInputException errorAt(int line, String problemAndRemedy) {
    return new BadInputException(file + ", line " + line + ": " + problemAndRemedy);
  }

  BadInputException lacksSigma() {
    return error(
        "an observation in the group that ends here has no stdev, dist or <cov-mat>. Give one.");
  }

  private void start(String element) {
    if (element.equals("gama-local-adjustment")) {
      throw error("this is a result of Gama. Give its input file.");
    }
    Optional<String> fault = GamaVocabulary.faultAt(xml);
    if (fault.isPresent()) {
      throw error(fault.get());
    }
    if (element.equals("network") && text("axes-xy").matches("[ns][ew]|[ew][ns]")) {
      axes = text("axes-xy");
    } else if (element.equals("parameters")) {
      sigmaPerKilometre = number("sigma-apr", sigmaPerKilometre);
      if (!text("sigma-act").matches("|apriori|aposteriori")) {
        throw error("sigma-act must be apriori or aposteriori. Correct that line.");
      }
      scalesSigmas = !text("sigma-act").equals("apriori");
    }
  }

  private static Vector3 direction(char letter) {
    return new Vector3(
        letter == 'e' ? 1 : letter == 'w' ? -1 : 0, letter == 'n' ? 1 : letter == 's' ? -1 : 0, 0);
  }
}
