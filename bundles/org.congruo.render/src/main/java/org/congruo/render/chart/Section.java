package org.congruo.render.chart;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.CloudLayer;
import org.congruo.render.map.Viewpoint;

/** A straight cut through a map, and the profiles along it. */
public record Section(Viewpoint viewpoint, Vector3 from, Vector3 to) {
  private static final int MOST_POINTS = 6000;
  private static final List<Integer> COLOURS =
      List.of(Chart.GREY, Chart.ORANGE, Chart.BLUE, Chart.GREEN);

  /**
   * Returns the distances of the patches that the line crosses, if it crosses any that were tested.
   */
  public Optional<Figure> ofDistances(List<PatchResult> rows, String perTime) {
    List<PatchResult> crossed =
        rows.stream().filter(row -> row.measurement() != null && crosses(row.patch())).toList();
    if (crossed.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Figure(
            "Distances along the section, with the level of detection",
            (width, height, density) -> {
              Chart chart = Chart.linear("Along the section (m)", "Distance (mm" + perTime + ")");
              for (boolean significant : new boolean[] {false, true}) {
                List<PatchResult> some =
                    crossed.stream()
                        .filter(row -> row.verdict().isSignificant() == significant)
                        .toList();
                chart.intervals(
                    significant ? "Significant" : "Not significant",
                    significant ? Chart.BLUE : Chart.GREY,
                    some.stream().mapToDouble(row -> along(row.patch().centre())).toArray(),
                    some.stream().mapToDouble(row -> 1000 * row.distance()).toArray(),
                    some.stream()
                        .mapToDouble(row -> 1000 * Objects.requireNonNull(row.measurement()).lod())
                        .toArray());
              }
              return chart.toImage(width, height, density);
            }));
  }

  /** Returns the points of each scan within a narrow corridor, if there are any. */
  public Optional<Figure> ofScans(Map<String, CloudLayer> scans) {
    double corridor = length() / 200;
    Map<String, List<Vector3>> cuts = new LinkedHashMap<>();
    scans.forEach(
        (name, scan) ->
            cuts.put(
                name,
                scan.select(
                    point ->
                        Math.abs(across(point)) <= corridor
                            && along(point) >= 0
                            && along(point) <= length(),
                    MOST_POINTS)));
    if (cuts.values().stream().allMatch(List::isEmpty)) {
      return Optional.empty();
    }
    return Optional.of(
        new Figure(
            "Points within " + Numbers.length(corridor) + " of the section",
            (width, height, density) -> {
              Chart chart =
                  Chart.linear(
                      "Along the section (m)",
                      viewpoint.isPlan() ? "Height (m)" : "Towards the viewer (m)");
              int series = 0;
              for (Map.Entry<String, List<Vector3>> cut : cuts.entrySet()) {
                chart.dots(
                    cut.getKey(),
                    COLOURS.get(series++ % COLOURS.size()),
                    cut.getValue().stream().mapToDouble(this::along).toArray(),
                    cut.getValue().stream()
                        .mapToDouble(
                            point ->
                                viewpoint.isPlan()
                                    ? point.z()
                                    : point.minus(from).dot(viewpoint.towardsViewer()))
                        .toArray());
              }
              return chart.toImage(width, height, density);
            }));
  }

  public double length() {
    return Math.hypot(viewpoint.u(to.minus(from)), viewpoint.v(to.minus(from)));
  }

  private boolean crosses(Patch patch) {
    double along = along(patch.centre());
    return along >= 0
        && along <= length()
        && patch.outline().stream().anyMatch(corner -> across(corner) > 0)
        && patch.outline().stream().anyMatch(corner -> across(corner) <= 0);
  }

  private double along(Vector3 point) {
    return (viewpoint.u(point.minus(from)) * viewpoint.u(to.minus(from))
            + viewpoint.v(point.minus(from)) * viewpoint.v(to.minus(from)))
        / length();
  }

  private double across(Vector3 point) {
    return point.minus(from).cross(to.minus(from)).dot(viewpoint.towardsViewer()) / length();
  }
}
