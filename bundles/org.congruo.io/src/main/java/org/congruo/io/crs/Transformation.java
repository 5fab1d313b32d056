package org.congruo.io.crs;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.io.grid.Grid;
import org.congruo.io.grid.Grids;

/**
 * One of EPSG's transformations between two datums, in one of its areas of use. The codes of
 * methods and parameters are those of IOGP's Guidance Note 7-2.
 *
 * @param source the code of a datum
 * @param accuracy in metres; {@link #UNKNOWN} where none is published
 * @param successor the code of a transformation that supersedes it, or 0
 */
record Transformation(
    int code,
    String name,
    int source,
    int target,
    int method,
    double accuracy,
    AreaOfUse area,
    int successor) {
  /** The accuracy value with which EPSG marks an unknown accuracy. */
  static final double UNKNOWN = 999;

  private static final int LONGITUDE_ROTATION = 9601;
  private static final int GEOGRAPHIC_OFFSETS = 9619;
  private static final Set<Integer> POSITION_VECTOR =
      Set.of(9603, 1031, 1035, 9606, 1033, 1037, 1061, 1062, 1063, 1053, 1054, 1055, 1065);
  private static final Set<Integer> COORDINATE_FRAME =
      Set.of(9607, 1032, 1038, 9636, 1034, 1039, 1056, 1057, 1058, 1066);

  /** The method codes of NADCON, NTv1, NTv2 and NADCON5, all horizontal grid shifts in PROJ. */
  private static final Set<Integer> BY_GRID = Set.of(9613, 9614, 9615, 1074);

  private static final int LATITUDE_OFFSET = 8601;
  private static final int LONGITUDE_OFFSET = 8602;
  private static final int TRANSLATION = 8605;
  private static final int ROTATION = 8608;
  private static final int SCALE = 8611;
  private static final List<Integer> PIVOT = List.of(8617, 8618, 8667);
  private static final int PARAMETER_EPOCH = 1047;
  private static final int TRANSFORMATION_EPOCH = 1049;
  private static final int SEXAGESIMAL = 9110;
  private static final int YEAR = 1029;

  /**
   * Query for the transformations that have a given datum at one end. Its placeholders select
   * whether that is the source or the target.
   */
  private static final String AT_ONE_END =
      """
      SELECT o.coord_op_code, coord_op_name, %s.datum_code, %s.datum_code, coord_op_method_code,
        COALESCE(coord_op_accuracy, 999), extent_name, bbox_west_bound_lon, bbox_east_bound_lon,
        bbox_south_bound_lat, bbox_north_bound_lat, superseded_by
      FROM epsg_coordinatereferencesystem near
      JOIN epsg_coordoperation o ON %s_crs_code = near.coord_ref_sys_code
      JOIN epsg_coordinatereferencesystem far ON far.coord_ref_sys_code = %s_crs_code
      JOIN epsg_usage u ON u.object_code = o.coord_op_code
      JOIN epsg_extent e ON e.extent_code = u.extent_code
      LEFT JOIN epsg_supersession s
        ON s.object_code = o.coord_op_code AND s.object_table_name = 'epsg_coordoperation'
      WHERE near.datum_code = ? AND far.datum_code <> near.datum_code AND o.deprecated = 0
        AND coord_op_type = 'transformation' AND TRIM(u.object_table_name) = 'epsg_coordoperation'
        AND far.coord_ref_sys_kind LIKE 'geo%%' AND bbox_west_bound_lon IS NOT NULL
      """;

  private static final String EITHER_END =
      AT_ONE_END.formatted("near", "far", "source", "target")
          + "UNION ALL "
          + AT_ONE_END.formatted("far", "near", "target", "source");

  private static final String PARAMETERS =
      """
      SELECT parameter_code, parameter_value, v.uom_code, factor_b / factor_c
      FROM epsg_coordoperationparamvalue v JOIN epsg_unitofmeasure u ON u.uom_code = v.uom_code
      WHERE coord_op_code = ?
      """;

  private static final Map<Integer, List<Transformation>> BY_DATUM = new ConcurrentHashMap<>();

  private static final Map<Integer, Optional<String>> GRID_FILES = new ConcurrentHashMap<>();

  /** Returns the transformations that start or end at a datum. */
  static List<Transformation> at(int datum) {
    return BY_DATUM.computeIfAbsent(
        datum, unused -> EpsgTables.query(EITHER_END, Transformation::read, datum, datum));
  }

  int otherEnd(int datum) {
    return datum == source ? target : source;
  }

  /** Returns EPSG's name for the grid file that this transformation needs, if any. */
  Optional<String> gridFile() {
    return !BY_GRID.contains(method)
        ? Optional.empty()
        : GRID_FILES.computeIfAbsent(
            code,
            unused ->
                EpsgTables.query(
                        "SELECT param_value_file_ref FROM epsg_coordoperationparamvalue WHERE coord_op_code = ? AND param_value_file_ref <> '' ORDER BY parameter_code",
                        row -> row.getString(1),
                        code)
                    .stream()
                    .findFirst());
  }

  /**
   * Finds this transformation's grid. It is empty if none is needed, or no available one covers the
   * place.
   */
  Optional<Grid> gridIn(Grids grids, Vector3 place) {
    return area.gapTo(place) > 0
        ? Optional.empty()
        : gridFile().flatMap(file -> grids.named(file, Grid.Kind.DATUM_SHIFT, place));
  }

  /**
   * Returns whether the method can be computed from parameters alone, unlike grids and national
   * polynomials.
   */
  boolean isComputable() {
    return onlyMovesMeridian()
        || method == GEOGRAPHIC_OFFSETS
        || POSITION_VECTOR.contains(method)
        || COORDINATE_FRAME.contains(method);
  }

  boolean onlyMovesMeridian() {
    return method == LONGITUDE_ROTATION;
  }

  String label() {
    return name + " [EPSG:" + code + "]";
  }

  /** Returns the year for which the parameters hold, if they change with time. */
  Optional<Double> epoch() {
    Map<Integer, Double> values = parameters();
    return Optional.ofNullable(
        values.getOrDefault(PARAMETER_EPOCH, values.get(TRANSFORMATION_EPOCH)));
  }

  /**
   * Returns the function that transforms longitude from Greenwich and latitude, from the given
   * datum to the other one.
   */
  UnaryOperator<Vector3> from(int datum) {
    Datum first = Datum.listed(source).orElseThrow();
    Datum second = Datum.listed(target).orElseThrow();
    Map<Integer, Double> values = parameters();
    if (onlyMovesMeridian() || method == GEOGRAPHIC_OFFSETS) {
      Vector3 offset =
          new Vector3(
                  Math.toDegrees(values.getOrDefault(LONGITUDE_OFFSET, 0.0))
                      - first.meridian()
                      + second.meridian(),
                  Math.toDegrees(values.getOrDefault(LATITUDE_OFFSET, 0.0)),
                  0)
              .times(datum == source ? 1 : -1);
      return offset::plus;
    }
    Helmert helmert =
        new Helmert(
            triple(values, List.of(TRANSLATION, TRANSLATION + 1, TRANSLATION + 2)),
            triple(values, List.of(ROTATION, ROTATION + 1, ROTATION + 2))
                .times(COORDINATE_FRAME.contains(method) ? -1 : 1),
            1 + values.getOrDefault(SCALE, 0.0),
            triple(values, PIVOT));
    return datum == source
        ? geocentric(first.ellipsoid(), helmert::apply, second.ellipsoid())
        : geocentric(second.ellipsoid(), helmert::reverse, first.ellipsoid());
  }

  /** Applies a geocentric shift as PROJ does in 2-D: on the ellipsoid, keeping the height. */
  static UnaryOperator<Vector3> geocentric(
      Ellipsoid from, UnaryOperator<Vector3> move, Ellipsoid to) {
    return place -> {
      Geodetic moved =
          to.toGeodetic(move.apply(from.toCartesian(new Geodetic(place.y(), place.x(), 0))));
      // Keep longitudes continuous across the date line.
      double longitude = place.x() + Math.IEEEremainder(moved.longitude() - place.x(), 360);
      return new Vector3(longitude, moved.latitude(), place.z());
    };
  }

  /** Returns the parameter values by EPSG parameter code, in metres, radians and years. */
  private Map<Integer, Double> parameters() {
    return EpsgTables.query(PARAMETERS, row -> Map.entry(row.getInt(1), valueOf(row)), code)
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static double valueOf(ResultSet row) throws SQLException {
    double value = row.getDouble(2);
    return switch (row.getInt(3)) {
      case YEAR -> value;
      case SEXAGESIMAL -> Math.toRadians(degreesOf(value));
      default -> value * row.getDouble(4);
    };
  }

  /** Decodes DDD.MMSSsss. */
  private static double degreesOf(double packed) {
    long digits = Math.round(Math.abs(packed) * 1e10);
    long degrees = digits / 10_000_000_000L;
    long minutes = digits / 100_000_000 % 100;
    double seconds = (digits % 100_000_000) / 1e6;
    return Math.signum(packed) * (degrees + minutes / 60.0 + seconds / 3600);
  }

  private static Vector3 triple(Map<Integer, Double> values, List<Integer> codes) {
    return Vector3.of(codes.stream().mapToDouble(key -> values.getOrDefault(key, 0.0)).toArray());
  }

  private static Transformation read(ResultSet row) throws SQLException {
    return new Transformation(
        row.getInt(1),
        row.getString(2),
        row.getInt(3),
        row.getInt(4),
        row.getInt(5),
        row.getDouble(6),
        new AreaOfUse(
            row.getString(7),
            row.getDouble(8),
            row.getDouble(9),
            row.getDouble(10),
            row.getDouble(11)),
        row.getInt(12));
  }
}
