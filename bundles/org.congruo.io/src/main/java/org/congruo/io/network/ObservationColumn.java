package org.congruo.io.network;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.Observed;

/**
 * The columns of an observation table, each with the titles that it accepts. A measured quantity's
 * titles, such as "hz", are also valid entries in the "kind" column.
 */
enum ObservationColumn {
  FROM("from station standpoint at start von standpunkt fromid"),
  TO("to target end nach ziel zielpunkt fore foresight fs toid"),
  BACK("back backsight bs"),
  KIND("kind type"),
  VALUE("value val"),
  SIGMA("sigma stdev std stddev"),
  SET("set satz round"),
  SETUP("setup"),
  INSTRUMENT_HEIGHT("hi ih instrumentheight instht instheight"),
  TARGET_HEIGHT("ht th hr targetheight reflectorheight prismheight prismht rodht targetht"),
  LENGTH("length km lengthkm"),
  DIRECTION("hz direction dir richtung"),
  ZENITH("v zenith zenithangle za vz zangle"),
  SLOPE_DISTANCE("sd slopedistance sdistance slope"),
  DISTANCE("hd horizontaldistance distance dist"),
  ANGLE("angle"),
  AZIMUTH("azimuth bearing az"),
  HEIGHT_DIFFERENCE("dh heightdifference deltah"),
  DX("dx de"),
  DY("dy dn"),
  DZ("dz du"),
  X("x east"),
  Y("y north"),
  Z("z height"),
  CXY("cxy"),
  CXZ("cxz"),
  CYZ("cyz");

  /** The measured quantities, each of which may have its own column. */
  static final List<ObservationColumn> MEASURED =
      List.of(
          DIRECTION,
          ZENITH,
          SLOPE_DISTANCE,
          DISTANCE,
          ANGLE,
          AZIMUTH,
          HEIGHT_DIFFERENCE,
          DX,
          DY,
          DZ);

  static final List<ObservationColumn> BASELINE = List.of(DX, DY, DZ);

  private final String spellings;

  ObservationColumn(String spellings) {
    this.spellings = spellings;
  }

  static Optional<ObservationColumn> ofKind(String text) {
    String name = text.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    return Stream.concat(MEASURED.stream(), Stream.of(X, Y, Z))
        .filter(one -> one.names().contains(name))
        .findFirst();
  }

  List<String> names() {
    return List.of(spellings.split(" "));
  }

  List<String> sigmaNames() {
    return names().stream()
        .flatMap(
            name ->
                Stream.of(
                    "sigma" + name,
                    name + "sigma",
                    "s" + (BASELINE.contains(this) ? name.substring(1) : name)))
        .toList();
  }

  Observed.Kind kind() {
    return BASELINE.contains(this)
        ? Observed.Kind.BASELINE
        : MEASURED.contains(this) ? Observed.Kind.valueOf(name()) : Observed.Kind.COORDINATE;
  }

  Vector3 axis() {
    return switch (this) {
      case DX, X -> Vector3.EAST;
      case DY, Y -> Vector3.NORTH;
      case DZ, Z, HEIGHT_DIFFERENCE -> Vector3.UP;
      default -> Vector3.ZERO;
    };
  }
}
