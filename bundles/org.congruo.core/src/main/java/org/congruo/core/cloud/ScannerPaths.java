package org.congruo.core.cloud;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.congruo.core.Vector3;

/** Joins the paths of an epoch's moving scans. */
public final class ScannerPaths {
  private ScannerPaths() {}

  /** Joins trajectories. Where two overlap in time, the one that starts earlier is kept. */
  public static Placement joined(List<Placement> paths) {
    if (paths.size() == 1) {
      return paths.get(0);
    }
    List<Placement> sorted =
        paths.stream()
            .sorted(Comparator.comparingDouble(path -> path.timeline().span().from()))
            .toList();
    List<Row> rows = rowsOf(sorted, Placement::timeline);
    Timeline timeline = timelineOf(rows);
    List<Vector3> places = rows.stream().map(row -> row.path().placeAt(row.time())).toList();
    if (paths.stream().anyMatch(path -> path.adjusted() != null)) {
      List<Row> knots =
          rowsOf(
              sorted,
              path -> path.adjusted() == null ? path.timeline() : path.adjusted().timeline());
      Set<Optional<MountGeometry>> mounts =
          paths.stream()
              .map(path -> Optional.ofNullable(path.platform()).map(Placement.Platform::mount))
              .collect(Collectors.toSet());
      Placement.Platform platform =
          mounts.size() > 1
              ? null
              : mounts
                  .iterator()
                  .next()
                  .map(
                      mount ->
                          new Placement.Platform(
                              rows.stream().map(row -> row.path().attitudeAt(row.time())).toList(),
                              mount,
                              Objects.requireNonNull(sorted.get(0).platform()).fixedShare()))
                  .orElse(null);
      return Placement.adjusted(
          timeline,
          places,
          platform,
          new Placement.Adjusted(
              timelineOf(knots),
              knots.stream().map(knot -> knot.path().covarianceAt(knot.time()).toArray2()).toList(),
              paths.stream().allMatch(Placement::locatesScanner)));
    }
    List<double[]> sigmas =
        rows.stream()
            .map(
                row ->
                    row.path()
                        .covarianceAt(row.time())
                        .diag()
                        .elementPower(0.5)
                        .getDDRM()
                        .getData())
            .toList();
    return new Placement(
        timeline,
        places,
        sigmas.stream().map(Vector3::of).toList(),
        new double[6][6],
        sigmas.stream().map(own -> new Vector3(own[3], own[4], own[5])).toList(),
        paths.stream().mapToDouble(Placement::errorSeconds).min().orElseThrow());
  }

  private record Row(Placement path, double time) {}

  private static List<Row> rowsOf(List<Placement> sorted, Function<Placement, Timeline> times) {
    List<Row> rows = new ArrayList<>();
    for (Placement path : sorted) {
      for (double time : times.apply(path).times()) {
        if (rows.isEmpty() || time > rows.get(rows.size() - 1).time()) {
          rows.add(new Row(path, time));
        }
      }
    }
    return rows;
  }

  private static Timeline timelineOf(List<Row> rows) {
    return new Timeline(rows.stream().mapToDouble(Row::time).toArray());
  }
}
