package org.congruo.io.crs;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.io.grid.Grid;
import org.congruo.io.grid.Grids;
import org.jspecify.annotations.Nullable;

/** Finds the geoid grid that converts ellipsoidal heights to a height system. */
final class Geoid {
  /** EPSG's models for each height system: the most accurate first, and then the newest. */
  private static final String MODELS =
      """
      SELECT t.coord_ref_sys_name, datum_name, param_value_file_ref, extent_name,
        bbox_west_bound_lon, bbox_east_bound_lon, bbox_south_bound_lat, bbox_north_bound_lat
      FROM epsg_coordinatereferencesystem t
      JOIN epsg_datum d ON d.datum_code = t.datum_code
      JOIN epsg_coordoperation o ON o.target_crs_code = t.coord_ref_sys_code
      JOIN epsg_coordinatereferencesystem s ON s.coord_ref_sys_code = o.source_crs_code
      JOIN epsg_coordoperationparamvalue v ON v.coord_op_code = o.coord_op_code
      JOIN epsg_usage u ON u.object_code = o.coord_op_code
      JOIN epsg_extent e ON e.extent_code = u.extent_code
      WHERE t.coord_ref_sys_kind = 'vertical' AND s.coord_ref_sys_kind = 'geographic 3D'
        AND o.deprecated = 0 AND param_value_file_ref <> ''
        AND TRIM(u.object_table_name) = 'epsg_coordoperation'
      ORDER BY COALESCE(coord_op_accuracy, 999), o.coord_op_code DESC
      """;

  private record Model(HeightSystem heights, String file, AreaOfUse area) {}

  private Geoid() {}

  /** Returns the target height system that a grid declares. */
  static Optional<HeightSystem> heightsOf(Grid grid) {
    return Optional.ofNullable(DeclaredCrs.ofCode(grid.target().code()).heights());
  }

  /**
   * Picks the geoid grid for a height system. The first choice is a user-supplied grid for this
   * system. The second is a user-supplied grid that names no system, and the third an installed
   * grid. Throws {@link BadInputException} if no grid is found.
   *
   * @param taken a grid already in use for another height system
   */
  static Grid to(HeightSystem heights, Vector3 place, @Nullable Grid taken) {
    Grids grids = Grids.current();
    Predicate<Grid> fits =
        grid -> heightsOf(grid).filter(own -> !HeightSystem.differ(own, heights)).isPresent();
    List<Grid> given = grids.given(Grid.Kind.GEOID);
    List<String> files = filesFor(heights, place);
    Supplier<Optional<Grid>> byName =
        () ->
            files.stream()
                .flatMap(file -> grids.named(file, Grid.Kind.GEOID, place).stream())
                .findFirst();
    return grids.take(
        given.stream()
            .filter(fits)
            .findFirst()
            .or(() -> byName.get().filter(given::contains))
            .or(
                () ->
                    given.stream()
                        .filter(grid -> !grid.equals(taken) && heightsOf(grid).isEmpty())
                        .findFirst())
            .or(byName)
            .or(() -> grids.geoidsAt(place, fits).findFirst())
            .orElseThrow(() -> missing(heights, files, grids)));
  }

  private static List<String> filesFor(HeightSystem heights, Vector3 place) {
    return EpsgTables.query(
            MODELS,
            row ->
                new Model(
                    new HeightSystem(row.getString(1), row.getString(2)),
                    row.getString(3),
                    new AreaOfUse(
                        row.getString(4),
                        row.getDouble(5),
                        row.getDouble(6),
                        row.getDouble(7),
                        row.getDouble(8))))
        .stream()
        .filter(
            model ->
                !HeightSystem.differ(model.heights(), heights) && model.area().gapTo(place) == 0)
        .map(Model::file)
        .distinct()
        .toList();
  }

  private static BadInputException missing(HeightSystem heights, List<String> files, Grids grids) {
    String others =
        grids.given(Grid.Kind.GEOID).stream()
            .flatMap(
                grid ->
                    heightsOf(grid)
                        .map(own -> " " + grid.name() + " leads only to " + own.name() + ".")
                        .stream())
            .collect(Collectors.joining());
    return new BadInputException(
        Message.of(
            heights.name()
                + " needs "
                + files.stream()
                    .findFirst()
                    .map(
                        file ->
                            "the geoid grid "
                                + grids.usualNameOf(file)
                                + ", which is not on this machine.")
                    .orElse("a geoid grid, and EPSG lists none for this place.")
                + others
                + " Give the missing one with ",
            Setting.GEOID,
            "."));
  }
}
