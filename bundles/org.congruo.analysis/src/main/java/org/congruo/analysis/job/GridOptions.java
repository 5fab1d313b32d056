package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.io.file.InputRecord;
import org.congruo.io.grid.Grid;
import org.congruo.io.grid.Grids;

/** The options through which the user supplies geoid grids and datum-shift grids. */
final class GridOptions {
  static final Parameter<Path> GEOID =
      Parameter.of(
              "geoid",
              "Geoid grids",
              Syntax.file(List.of("tif", "gtx")),
              "A geoid as GeoTIFF or GTX, between ellipsoidal heights and those of a height system")
          .taking(Parameter.Count.REPEATED)
          .otherwise("found on this machine");
  static final Parameter<Path> GRID =
      Parameter.of(
              "grid",
              "Datum grids",
              Syntax.file(List.of("tif", "gsb")),
              "A change of datum as GeoTIFF or NTv2")
          .taking(Parameter.Count.REPEATED)
          .otherwise("found on this machine");

  private GridOptions() {}

  /**
   * Wraps a task so that it runs with the user's geoid and datum grids, and warns of any that it
   * did not use.
   */
  @SuppressWarnings("try")
  static JobKind.Task around(Answers answers, JobKind.Task task) {
    boolean given = !answers.all(GEOID).isEmpty() || !answers.all(GRID).isEmpty();
    Require.that(
        !given || answers.find(CompareKind.SPARK).isEmpty(),
        Message.of(
            Setting.GEOID,
            " and ",
            Setting.GRID,
            " do not reach the machines of ",
            Setting.SPARK,
            ". Convert the clouds first."));
    return (cache, progress) -> {
      try (InputRecord read = InputRecord.open()) {
        Grids grids =
            Grids.with(
                Stream.concat(
                        open(answers, GEOID, Grid.Kind.GEOID, GRID),
                        open(answers, GRID, Grid.Kind.DATUM_SHIFT, GEOID))
                    .toList());
        try (Grids.Use inUse = grids.use()) {
          // Cache keys do not include the grids, so bypass the cache if any are given.
          return task.run(cache.filter(unused -> !given), progress)
              .with(
                  grids.unused().stream()
                      .map(
                          grid ->
                              Notice.caution(
                                  "The grid "
                                      + grid.name()
                                      + " was not used: no two systems of this job differ in the way that it describes."))
                      .toList());
        }
      }
    };
  }

  private static Stream<Grid> open(
      Answers answers, Parameter<Path> parameter, Grid.Kind kind, Parameter<Path> other) {
    return answers.all(parameter).stream()
        .map(
            file -> {
              Grid grid = Grid.open(file);
              Require.that(
                  grid.kind() == kind,
                  Message.of(
                      file
                          + (kind == Grid.Kind.GEOID ? " is a change of datum" : " is a geoid")
                          + ". Give it with ",
                      other.mention(),
                      "."));
              return grid;
            });
  }
}
