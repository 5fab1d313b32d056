package org.congruo.io.cloud.internal.mesh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.internal.Faces;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Dialect;
import org.congruo.io.table.Unit;
import org.congruo.io.table.XmlText;

/**
 * Reads the visible faces of a LandXML file's surfaces. The file's coordinate order is northing,
 * easting, height. Adjacent surfaces are merged into one mesh. Overlapping surfaces are not merged,
 * since they describe different states, such as existing ground and design.
 */
public final class LandXmlMesh implements PointFile {
  private static final Map<String, Unit> UNITS =
      Map.of(
          "meter",
          Unit.METRE,
          "millimeter",
          Unit.MILLIMETRE,
          "centimeter",
          Unit.CENTIMETRE,
          "kilometer",
          Unit.KILOMETRE,
          "foot",
          Unit.FOOT,
          "feet",
          Unit.FOOT,
          "ussurveyfoot",
          Unit.US_FOOT,
          "inch",
          Unit.INCH,
          "mile",
          Unit.MILE);

  /** A point as it is written: its coordinates, or else the name of a CgPoint that has them. */
  private record Point(double[] values, String reference, int line) {}

  private record Surface(
      String name, Map<String, Integer> places, List<Point> points, List<int[]> faces) {}

  private final Path file;
  private final Faces faces;
  private final Map<String, Point> named = new HashMap<>();
  private final List<Surface> surfaces = new ArrayList<>();
  private final List<String> taken = new ArrayList<>();
  private final List<Notice> passedOver = new ArrayList<>();
  private final List<Vector3> points = new ArrayList<>();
  private CrsTag crs = CrsTag.NONE;
  private StatedUnits units = StatedUnits.NONE;

  /** Reads the whole file, since its units may follow its surfaces. */
  public LandXmlMesh(Path file) {
    this.file = file;
    faces = new Faces(file);
    try {
      XMLStreamReader xml = XmlText.open(file, null);
      while (xml.hasNext()) {
        xml.next();
        if (xml.isStartElement()) {
          start(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw XmlText.damaged(file, e);
    }
    join();
    if (faces.isEmpty()) {
      throw new BadInputException(
          file + " holds no surface with faces. Export the surface with its points and faces.");
    }
  }

  public static boolean recognises(Path file) {
    return TextLines.isText(file) && TextLines.start(file).contains("<LandXML");
  }

  @Override
  public String format() {
    return (taken.size() == 1 ? "LandXML surface " : "LandXML surfaces ")
        + String.join(", ", taken);
  }

  @Override
  public CrsTag crs() {
    return crs;
  }

  @Override
  public StatedUnits units() {
    return units;
  }

  @Override
  public Optional<Faces> faces() {
    return Optional.of(faces);
  }

  @Override
  public double read(PointSink sink) {
    passedOver.forEach(sink::warn);
    points.forEach(point -> sink.add(point.x(), point.y(), point.z(), 0, 0, 0, 0));
    return 0;
  }

  private void start(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    if (element.equals("Metric") || element.equals("Imperial")) {
      String plan = attribute(xml, "linearUnit");
      String height = attribute(xml, "elevationUnit");
      // The schema defaults heights to metres. In practice, heights with no unit, or "feet" in an
      // Imperial file, have the unit of x and y.
      boolean alike = height.isEmpty() || (element.equals("Imperial") && height.equals("feet"));
      units = new StatedUnits(sizeOf(plan, xml), sizeOf(alike ? plan : height, xml));
    } else if (element.equals("CoordinateSystem")) {
      String code = attribute(xml, "epsgCode").replaceFirst("(?i)EPSG:", "");
      crs = CrsTag.ofText(code.matches("\\d{4,6}") ? "EPSG:" + code : attribute(xml, "ogcWktCode"));
    } else if (element.equals("Surface")) {
      surfaces.add(
          new Surface(
              "\"" + attribute(xml, "name") + "\"",
              new HashMap<>(),
              new ArrayList<>(),
              new ArrayList<>()));
    } else if (element.equals("CgPoint")) {
      String name = attribute(xml, "name");
      named.putIfAbsent(name, point(xml));
    } else if (!surfaces.isEmpty()) {
      addTo(surfaces.get(surfaces.size() - 1), xml);
    }
  }

  private void addTo(Surface surface, XMLStreamReader xml) throws XMLStreamException {
    if (xml.getLocalName().equals("P")) {
      if (surface.places().putIfAbsent(attribute(xml, "id"), surface.points().size()) != null) {
        throw error(xml, "a point needs an id of its own. Export the surface again.");
      }
      surface.points().add(point(xml));
    } else if (xml.getLocalName().equals("F") && !attribute(xml, "i").equals("1")) {
      int[] face =
          words(xml).stream().mapToInt(id -> surface.places().getOrDefault(id, -1)).toArray();
      if (face.length < 3 || Arrays.stream(face).anyMatch(place -> place < 0)) {
        throw error(xml, "a face must name three points of its surface. Export the surface again.");
      }
      surface.faces().add(face);
    }
  }

  private static Point point(XMLStreamReader xml) throws XMLStreamException {
    String reference = attribute(xml, "pntRef");
    int line = xml.getLocation().getLineNumber();
    return new Point(
        words(xml).stream()
            .mapToDouble(word -> Dialect.BLANKS.parse(word).orElse(Double.NaN))
            .toArray(),
        reference,
        line);
  }

  /** Returns the words of an element's text, up to its end or its first child. */
  private static List<String> words(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (xml.next(); !xml.isStartElement() && !xml.isEndElement(); xml.next()) {
      text.append(xml.isCharacters() ? xml.getText() : "");
    }
    return Dialect.BLANKS.split(text.toString().replaceAll("\\s", " "));
  }

  private Vector3 placeOf(Point written) {
    Point point = written;
    for (int step = 0; step < named.size() && point.values().length == 0; step++) {
      point = named.getOrDefault(point.reference(), point);
    }
    double[] values = point.values();
    if (values.length != 3 || Double.isNaN(Vector3.of(values).length())) {
      throw new BadInputException(
          file
              + ", line "
              + point.line()
              + ": a point needs a northing, an easting and a height, or the name of a CgPoint that has them. Export the surface again.");
    }
    return new Vector3(values[1], values[0], values[2]);
  }

  /**
   * Merges the surfaces into one mesh, skipping with a warning each that overlaps an earlier one.
   */
  private void join() {
    List<Surface> usable = surfaces.stream().filter(one -> !one.faces().isEmpty()).toList();
    List<Footprint> covered = new ArrayList<>();
    for (Surface surface : surfaces) {
      if (surface.faces().isEmpty()) {
        passedOver.add(
            Notice.routine(
                "its surface " + surface.name() + " has no visible faces, and was not read."));
        continue;
      }
      List<Vector3> own = surface.points().stream().map(this::placeOf).toList();
      if (usable.size() > 1) {
        Faces alone = new Faces(file);
        surface.faces().forEach(alone::add);
        Footprint footprint = new Footprint(alone.over(PointCloud.of(own)));
        OptionalInt under =
            IntStream.range(0, covered.size())
                .filter(i -> footprint.overlaps(covered.get(i)))
                .findFirst();
        if (under.isPresent()) {
          passedOver.add(
              Notice.serious(
                      "its surface "
                          + surface.name()
                          + " was not read, since it overlaps "
                          + taken.get(under.getAsInt())
                          + ", which was.")
                  .withRemedy("To use it, export that one alone."));
          continue;
        }
        covered.add(footprint);
      }
      int first = points.size();
      surface.faces().forEach(face -> faces.add(Arrays.stream(face).map(i -> first + i).toArray()));
      points.addAll(own);
      taken.add(surface.name());
    }
    surfaces.clear();
    named.clear();
  }

  private double sizeOf(String name, XMLStreamReader xml) {
    Unit unit = UNITS.get(name.toLowerCase(Locale.ROOT));
    if (unit == null) {
      throw error(
          xml,
          "the unit \""
              + name
              + "\" is not a length unit that Congruo knows. Export the surface in metres "
              + "or feet.");
    }
    return unit.size();
  }

  private BadInputException error(XMLStreamReader xml, String problemAndRemedy) {
    return new BadInputException(
        file + ", line " + xml.getLocation().getLineNumber() + ": " + problemAndRemedy);
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "").strip();
  }
}
