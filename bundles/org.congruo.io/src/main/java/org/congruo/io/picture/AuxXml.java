package org.congruo.io.picture;

import java.awt.geom.AffineTransform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.XmlText;

/**
 * GDAL's sidecar NAME.aux.xml (PAM), which holds metadata that the raster's own format cannot.
 *
 * @param placing the transform from pixel coordinates (origin at a pixel's corner) to the file's
 *     map coordinates
 */
public record AuxXml(BandNotes band, CrsTag crs, Optional<AffineTransform> placing) {
  private static final List<String> OF_BAND = List.of("nodatavalue", "scale", "offset", "unittype");

  /** The XML path at which ArcGIS stores the coordinate system. */
  private static final String ESRI_SYSTEM = "metadata/geodataxform/spatialreference/wkt";

  /** Reads a raster's sidecar, or returns an empty value if there is none. */
  public static AuxXml beside(Path raster) {
    return InputFiles.ifPresent(raster.resolveSibling(raster.getFileName() + ".aux.xml"))
        .map(AuxXml::read)
        .orElseGet(
            () -> new AuxXml(new BandNotes(raster, Map.of()), CrsTag.NONE, Optional.empty()));
  }

  private static AuxXml read(Path file) {
    Map<String, String> band = new HashMap<>();
    Map<String, String> whole = new HashMap<>();
    List<String> open = new ArrayList<>();
    boolean firstBand = false;
    try {
      XMLStreamReader xml = XmlText.open(file, null);
      while (xml.hasNext()) {
        xml.next();
        if (xml.isEndElement()) {
          open.remove(open.size() - 1);
        } else if (xml.isStartElement()) {
          String name = xml.getLocalName().toLowerCase(Locale.ROOT);
          if (open.size() == 1) {
            firstBand =
                name.equals("pamrasterband") && "1".equals(xml.getAttributeValue(null, "band"));
          }
          open.add(name);
          String path = open.size() > 5 ? "" : String.join("/", open.subList(1, open.size()));
          boolean ofBand = firstBand && open.size() == 3 && OF_BAND.contains(name);
          if (ofBand || List.of("srs", "geotransform", ESRI_SYSTEM).contains(path)) {
            (ofBand ? band : whole).put(ofBand ? name : path, xml.getElementText().strip());
            open.remove(open.size() - 1);
          }
        }
      }
    } catch (XMLStreamException e) {
      throw XmlText.damaged(file, e);
    }
    return new AuxXml(
        new BandNotes(file, band),
        CrsTag.ofText(whole.getOrDefault("srs", whole.getOrDefault(ESRI_SYSTEM, ""))),
        Optional.ofNullable(whole.get("geotransform")).map(text -> placingOf(file, text)));
  }

  private static AffineTransform placingOf(Path file, String text) {
    double[] terms =
        Arrays.stream(text.split(",", -1))
            .mapToDouble(term -> BandNotes.numberIn(file, "GeoTransform", term))
            .toArray();
    if (terms.length != 6) {
      throw InputFiles.damaged(file, "its GeoTransform does not hold six numbers");
    }
    return new AffineTransform(terms[1], terms[4], terms[2], terms[5], terms[0], terms[3]);
  }
}
