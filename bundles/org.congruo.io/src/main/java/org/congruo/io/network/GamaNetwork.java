package org.congruo.io.network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.congruo.core.Vector3;
import org.congruo.core.network.Network;
import org.congruo.core.network.spatial.Mark;
import org.congruo.core.network.spatial.Observed;
import org.congruo.core.work.Numbers;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** A network in 2-D or 3-D in GNU Gama's gama-local input. */
final class GamaNetwork {
  /** The observation elements other than levelling. */
  static final Set<String> OBSERVATIONS =
      Set.of("direction", "distance", "angle", "s-distance", "z-angle", "azimuth", "vec");

  private static final double CENTICENTIGON = AngleText.GON / 1e4;

  /**
   * The most observations in one covariance matrix. It is held as a dense matrix until it is split
   * into independent blocks.
   */
  private static final int MAX_COVARIANCE_ROWS = 5000;

  private final GamaReader xml;
  private final SpatialBuilder network;
  private final SpatialOptions options;
  private final Map<String, String> usualSigmas = new HashMap<>();
  private final Set<Coordinate> withRole = new HashSet<>();
  private final Map<Coordinate, Integer> firstUse = new LinkedHashMap<>();
  private final List<Weight> cluster = new ArrayList<>();
  private int clusters;
  private boolean inCoordinates;
  private double sense = 1;
  private String station = "";
  private double instrumentHeight;

  private record Coordinate(String id, boolean height) {}

  /**
   * An observation's sigma as the file states it.
   *
   * @param sigma NaN if the file states none
   * @param unit the factor that converts the sigma to metres or radians; negative for an angle
   *     whose sense of rotation was reversed
   */
  private record Weight(double sigma, double unit) {}

  private GamaNetwork(Path file, SpatialOptions options) {
    this.options = options;
    xml = new GamaReader(file, options.encoding());
    network = new SpatialBuilder(file, options);
  }

  static boolean recognises(Path file, @Nullable Charset encoding) {
    Set<String> elements = new HashSet<>();
    new GamaReader(file, encoding).walk(elements::add, () -> {});
    return !Collections.disjoint(elements, OBSERVATIONS);
  }

  static SpatialFile read(Path file, SpatialOptions options) {
    return new GamaNetwork(file, options).parse();
  }

  private SpatialFile parse() {
    xml.walk(this::start, this::endCluster);
    firstUse.forEach(
        (used, line) -> {
          if (!withRole.contains(used)) {
            throw xml.errorAt(
                line,
                "no <point> fixes or adjusts the "
                    + (used.height() ? "height" : "place")
                    + " of "
                    + used.id()
                    + ". Check its spelling, or add one with adj=\""
                    + (used.height() ? "z" : "xy")
                    + "\".");
          }
        });
    return network.build(xml.axes(), xml.scalesSigmas(), false);
  }

  private void start(String element) throws XMLStreamException {
    switch (element) {
      case "network" -> {
        if (!xml.text("axes-xy").matches("|[ns][ew]|[ew][ns]")
            || !xml.text("angles").matches("|(left|right)-handed")) {
          throw xml.error(
              "axes-xy must be two directions such as ne, and angles left-handed or right-handed. Correct that line.");
        }
        sense = xml.text("angles").equals("right-handed") ? -1 : 1;
      }
      case "points-observations" ->
          Stream.of("distance", "direction", "angle", "zenith-angle", "azimuth")
              .forEach(kind -> usualSigmas.put(kind, xml.text(kind + "-stdev")));
      case "coordinates" -> inCoordinates = true;
      case "obs" -> {
        station = xml.text("from");
        instrumentHeight = xml.number("from_dh", 0);
      }
      case "point" -> point();
      case "direction" -> angle(Observed.Kind.DIRECTION, "direction", sense);
      case "angle" -> angle(Observed.Kind.ANGLE, "angle", sense);
      case "azimuth" -> angle(Observed.Kind.AZIMUTH, "azimuth", sense);
      case "z-angle" -> angle(Observed.Kind.ZENITH, "zenith-angle", 1);
      case "distance" -> distance(Observed.Kind.DISTANCE);
      case "s-distance" -> distance(Observed.Kind.SLOPE_DISTANCE);
      case "dh" ->
          add(
              Observed.Kind.HEIGHT_DIFFERENCE,
              value("val"),
              Vector3.UP,
              new Weight(xml.levellingSigma(), GamaReader.MILLIMETRE));
      case "vec" ->
          IntStream.range(0, 3)
              .forEach(axis -> along(Observed.Kind.BASELINE, "d" + "xyz".charAt(axis), axis));
      case "cov-mat" -> covariance();
      default -> {}
    }
  }

  private void point() {
    String id = xml.text("id");
    if (id.isEmpty()
        || !Stream.of("fix", "adj").allMatch(role -> xml.text(role).matches("(xy|XY)?[zZ]?"))) {
      throw xml.error(
          "<point> needs an id, and fix and adj must be xy, z or xyz. Correct that line.");
    }
    Mark known = network.mark(id);
    Vector3 level = xml.has("x") || xml.has("y") ? xml.place() : Mark.NOWHERE;
    Vector3 given = new Vector3(level.x(), level.y(), xml.number("z", Double.NaN));
    Vector3 place =
        inCoordinates ? known.at(given).near(known.place()).place() : known.near(given).place();
    Mark mark =
        new Mark(
            id,
            place,
            roleOf(known, 0),
            roleOf(known, 2),
            known.reference() || xml.has("fix") || xml.text("adj").matches(".*[XZ].*"));
    for (int axis = 0; axis < 3; axis++) {
      if (mark.roleOf(axis) == Network.Role.FIXED
          && (Double.isNaN(place.get(axis))
              || (known.roleOf(axis) == Network.Role.FIXED
                  && place.get(axis) != known.place().get(axis)))) {
        throw xml.error(
            id + " is fixed, so its coordinates must be given exactly once. Correct that line.");
      }
      if (inCoordinates && !Double.isNaN(given.get(axis))) {
        along(Observed.Kind.COORDINATE, String.valueOf("xyz".charAt(axis)), axis);
      }
    }
    network.declare(mark);
  }

  private Network.Role roleOf(Mark known, int axis) {
    String letter = axis == 2 ? "Z" : "X";
    boolean fixed = xml.text("fix").toUpperCase(Locale.ROOT).contains(letter);
    if (!fixed && !xml.text("adj").toUpperCase(Locale.ROOT).contains(letter)) {
      return known.roleOf(axis);
    }
    withRole.add(new Coordinate(known.id(), axis == 2));
    return fixed
        ? Network.Role.FIXED
        : xml.text("adj").contains(letter) ? Network.Role.DATUM : Network.Role.NEW;
  }

  private void angle(Observed.Kind kind, String name, double sign) {
    OptionalDouble degrees = AngleText.sexagesimal(xml.text("val"));
    double value = degrees.orElseGet(() -> value("val") * AngleText.GON);
    String usual = usualSigmas.getOrDefault(name, "");
    add(
        kind,
        kind == Observed.Kind.ZENITH && value > Math.PI ? 2 * Math.PI - value : sign * value,
        Vector3.ZERO,
        new Weight(
            xml.number(
                "stdev", usual.isEmpty() ? Double.NaN : xml.parseNumber(name + "-stdev", usual)),
            sign * (degrees.isPresent() ? AngleText.ARC_SECOND : CENTICENTIGON)));
  }

  /** Adds a distance. Its default sigma is Gama's a + b * D^c millimetres, with D in kilometres. */
  private void distance(Observed.Kind kind) {
    double value = value("val");
    if (value <= 0) {
      throw xml.error("a distance must be above 0. Correct that line.");
    }
    double[] terms = {Double.NaN, 0, 1};
    List<String> usual =
        Stream.of(usualSigmas.getOrDefault("distance", "").split("\\s+", -1))
            .filter(term -> !term.isEmpty())
            .limit(terms.length)
            .toList();
    IntStream.range(0, usual.size())
        .forEach(i -> terms[i] = xml.parseNumber("distance-stdev", usual.get(i)));
    double length = Double.isNaN(value) ? network.lengthOf(sightOf(kind)) : value;
    add(
        kind,
        value,
        Vector3.ZERO,
        new Weight(
            xml.number("stdev", terms[0] + terms[1] * Math.pow(length / 1000, terms[2])),
            GamaReader.MILLIMETRE));
  }

  private void along(Observed.Kind kind, String attribute, int axis) {
    add(
        kind,
        value(attribute),
        xml.axes().get(axis),
        new Weight(Double.NaN, GamaReader.MILLIMETRE));
  }

  private double value(String attribute) {
    return options.use() == SpatialOptions.Use.PLAN
        ? xml.number(attribute, Double.NaN)
        : xml.number(attribute);
  }

  private SpatialBuilder.Sight sightOf(Observed.Kind kind) {
    if (kind == Observed.Kind.COORDINATE) {
      return new SpatialBuilder.Sight("", xml.text("id"), "", 0, 0);
    }
    boolean levelled = kind == Observed.Kind.HEIGHT_DIFFERENCE;
    return new SpatialBuilder.Sight(
        xml.has("from") ? xml.text("from") : station,
        xml.text(kind == Observed.Kind.ANGLE ? "fs" : "to"),
        kind == Observed.Kind.ANGLE ? xml.text("bs") : String.valueOf(clusters),
        levelled ? 0 : xml.number("from_dh", instrumentHeight),
        xml.number("to_dh", 0));
  }

  private void add(Observed.Kind kind, double value, Vector3 axis, Weight weight) {
    SpatialBuilder.Sight sight = sightOf(kind);
    if (!sight.isWhole(kind)) {
      throw xml.error(
          "the " + kind.inWords() + " lacks a point, or names one twice. Correct that line.");
    }
    if (weight.sigma() <= 0) {
      throw xml.error("stdev must be above 0. Correct that line.");
    }
    Observed observed = network.observe(kind, sight, value, axis);
    sight
        .ids(kind)
        .forEach(
            id ->
                IntStream.of(0, 2)
                    .filter(observed::dependsOn)
                    .forEach(
                        one -> firstUse.putIfAbsent(new Coordinate(id, one == 2), xml.line())));
    cluster.add(weight);
  }

  /**
   * Reads a covariance matrix and splits it into independent diagonal blocks, which keeps the
   * normal equations sparse.
   */
  private void covariance() throws XMLStreamException {
    if (cluster.size() > MAX_COVARIANCE_ROWS) {
      throw xml.error(
          "<cov-mat> covers more than "
              + Numbers.count(MAX_COVARIANCE_ROWS)
              + " observations. Split their group.");
    }
    SimpleMatrix full = xml.covariance(cluster.stream().mapToDouble(Weight::unit).toArray());
    for (int row = 0, first = 0, last = 0; row < cluster.size(); row++) {
      for (int column = last; column < cluster.size(); column++) {
        last = column == row || full.get(row, column) != 0 ? column : last;
      }
      if (last == row) {
        network.weigh(xml.requirePositive(full.extractMatrix(first, row + 1, first, row + 1)));
        first = row + 1;
      }
    }
    cluster.clear();
  }

  private void endCluster() {
    for (Weight weight : cluster) {
      if (Double.isNaN(weight.sigma())) {
        throw xml.lacksSigma();
      }
      network.weigh(SimpleMatrix.diag(Math.pow(weight.sigma() * weight.unit(), 2)));
    }
    cluster.clear();
    clusters++;
    inCoordinates = false;
    station = "";
    instrumentHeight = 0;
  }
}
