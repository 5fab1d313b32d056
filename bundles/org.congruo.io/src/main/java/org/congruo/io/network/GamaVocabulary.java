package org.congruo.io.network;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamReader;

/**
 * The valid elements and attributes of gama-local's input. They are checked because a misspelt one
 * would silently drop data.
 */
final class GamaVocabulary {
  private static final String SIGHT = "from to val stdev from_dh to_dh extern";
  private static final Map<String, String> ATTRIBUTES =
      Map.ofEntries(
          Map.entry("gama-local", "version"),
          Map.entry("gama-xml", "version"),
          Map.entry("network", "axes-xy angles epoch"),
          Map.entry("description", ""),
          Map.entry(
              "parameters",
              "sigma-apr conf-pr tol-abs sigma-act update-constrained-coordinates algorithm language encoding angular angles latitude ellipsoid cov-band"),
          Map.entry(
              "points-observations",
              "distance-stdev direction-stdev angle-stdev zenith-angle-stdev azimuth-stdev"),
          Map.entry("point", "id x y z fix adj"),
          Map.entry("obs", "from orientation from_dh"),
          Map.entry("height-differences", ""),
          Map.entry("dh", "from to val stdev dist extern"),
          Map.entry("coordinates", "extern"),
          Map.entry("vectors", "extern"),
          Map.entry("direction", SIGHT),
          Map.entry("distance", SIGHT),
          Map.entry("s-distance", SIGHT),
          Map.entry("z-angle", SIGHT),
          Map.entry("azimuth", SIGHT),
          Map.entry("angle", "from bs fs val stdev from_dh bs_dh fs_dh extern"),
          Map.entry("vec", "from to dx dy dz from_dh to_dh extern"),
          Map.entry("cov-mat", "dim band"));

  private GamaVocabulary() {}

  /**
   * Returns an error message if the reader's current element, or one of its attributes, is unknown.
   */
  static Optional<String> faultAt(XMLStreamReader xml) {
    String element = xml.getLocalName();
    String known = ATTRIBUTES.get(element);
    if (known == null) {
      return Optional.of("Gama has no element <" + element + ">. Check its spelling and case.");
    }
    return IntStream.range(0, xml.getAttributeCount())
        .filter(i -> xml.getAttributeName(i).getPrefix().isEmpty())
        .mapToObj(xml::getAttributeLocalName)
        .filter(name -> !List.of(known.split(" ", -1)).contains(name))
        .findFirst()
        .map(
            name ->
                "<"
                    + element
                    + "> has no attribute "
                    + name
                    + (known.isEmpty() ? ". Remove it." : ". Use one of: " + known + "."));
  }
}
