package org.congruo.io.table;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.congruo.core.Keyword;

/**
 * The point attributes that a column of a cloud file can hold, with the titles by which they are
 * recognised.
 */
public enum Attribute implements Keyword {
  X(
      "easting",
      "east",
      "rechtswert",
      "rechts",
      "ost",
      "ostwert",
      "x",
      "xcoord",
      "xcoordinate",
      "pointx",
      "positionx",
      "e",
      "longitude",
      "lon",
      "long"),
  Y(
      "northing",
      "north",
      "hochwert",
      "hoch",
      "nord",
      "nordwert",
      "y",
      "ycoord",
      "ycoordinate",
      "pointy",
      "positiony",
      "n",
      "latitude",
      "lat"),
  Z(
      "z",
      "zcoord",
      "zcoordinate",
      "pointz",
      "positionz",
      "height",
      "elevation",
      "elev",
      "hoehe",
      "h",
      "altitude",
      "alt",
      "up"),
  TIME("time", "gpstime", "timestamp", "t", "zeit"),
  INTENSITY("intensity", "intensitaet", "i", "amplitude"),
  CLASS("classification", "class", "klasse"),
  SOURCE("pointsourceid", "source", "scanid", "originalcloudindex"),
  RED("red", "r", "diffusered"),
  GREEN("green", "g", "diffusegreen"),
  BLUE("blue", "b", "diffuseblue");

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<String> spellings;

  Attribute(String... spellings) {
    // CloudCompare puts "scalar_" before the name of every attribute.
    this.spellings =
        Stream.of("", "scalar")
            .flatMap(prefix -> Arrays.stream(spellings).map(name -> prefix + name))
            .toList();
  }

  /** Returns the column of each attribute that the headings name. */
  public static Map<Attribute, Integer> locate(List<Heading> headings) {
    Map<Attribute, Integer> columns = new EnumMap<>(Attribute.class);
    for (Attribute attribute : values()) {
      int column = Heading.find(headings, attribute.spellings);
      if (column >= 0) {
        columns.put(attribute, column);
      }
    }
    return columns;
  }

  /**
   * Returns the enum ordinals of the attributes in {@code columns}, in the map's iteration order.
   * The map comes from {@link #locate}.
   */
  public static int[] slots(Map<Attribute, Integer> columns) {
    return columns.keySet().stream().mapToInt(List.of(values())::indexOf).toArray();
  }

  public static boolean hasCoordinates(Map<Attribute, Integer> columns) {
    return columns.keySet().containsAll(EnumSet.of(X, Y, Z));
  }
}
