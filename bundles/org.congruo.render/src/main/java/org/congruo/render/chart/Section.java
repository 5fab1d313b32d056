package org.congruo.render.chart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Viewpoint;

/**
 * A straight section line drawn on a map. For a line drawn in a plan, positive values in the
 * profile mean up, even if the plan is seen from below.
 */
public record Section(Viewpoint viewpoint, Vector3 from, Vector3 to) {
  private static final int MAX_POINTS = 6000;
  private static final List<Integer> COLOURS =
      List.of(Chart.GREY, Chart.ORANGE, Chart.BLUE, Chart.GREEN);

  /** Returns the tested patches that the line crosses, in their order along it. */
  public List<PatchResult> crossed(List<PatchResult> rows) {
    return rows.stream()
        .filter(row -> row.measurement() != null && crosses(row.patch()))
        .sorted(Comparator.comparingDouble(row -> along(row.patch().centre())))
        .toList();
  }

  /** Returns whether a point lies beside the section line, within 0.5% of the line's length. */
  public boolean holds(Vector3 point) {
    return Math.abs(across(point)) <= corridor() && along(point) >= 0 && along(point) <= length();
  }

  /** Plots each scan's points within the section; empty if there are none. */
  public Optional<Figure> ofPoints(Map<String, List<Vector3>> cuts) {
    if (cuts.values().stream().allMatch(List::isEmpty)) {
      return Optional.empty();
    }
    Chart chart =
        Chart.linear(
            "Along the section (m)", viewpoint.isPlan() ? "Height (m)" : "Towards the viewer (m)");
    int series = 0;
    for (Map.Entry<String, List<Vector3>> cut : cuts.entrySet()) {
      List<Vector3> some =
          Arrays.stream(Sampling.scattered(cut.getValue().size(), MAX_POINTS))
              .mapToObj(cut.getValue()::get)
              .toList();
      chart.dots(
          cut.getKey(),
          COLOURS.get(series++ % COLOURS.size()),
          some.stream().mapToDouble(this::along).toArray(),
          some.stream().mapToDouble(this::heightOf).toArray());
    }
    return Optional.of(
        new Figure(
            String.join(" and ", cuts.keySet())
                + ", within "
                + Numbers.length(corridor())
                + " of the section",
            chart::toImage));
  }

  /**
   * Returns a point's coordinate on the profile's vertical axis, in metres. In a plan, this is z.
   * In other views, it is the distance towards the viewer, measured from the start of the line.
   */
  public double heightOf(Vector3 point) {
    return viewpoint.isPlan() ? point.z() : point.minus(from).dot(upwards());
  }

  public double length() {
    return Math.hypot(viewpoint.u(to.minus(from)), viewpoint.v(to.minus(from)));
  }

  private double corridor() {
    return length() / 200;
  }

  /**
   * Returns the direction of the profile's vertical axis: up in a plan, or else towards the viewer.
   */
  public Vector3 upwards() {
    return viewpoint.isPlan() ? Vector3.UP : viewpoint.towardsViewer();
  }

  private boolean crosses(Patch patch) {
    double along = along(patch.centre());
    return along >= 0
        && along <= length()
        && patch.outline().stream().anyMatch(corner -> across(corner) > 0)
        && patch.outline().stream().anyMatch(corner -> across(corner) <= 0);
  }

  /** Returns the chainage of a point, in metres from the start. */
  public double along(Vector3 point) {
    return (viewpoint.u(point.minus(from)) * viewpoint.u(to.minus(from))
            + viewpoint.v(point.minus(from)) * viewpoint.v(to.minus(from)))
        / length();
  }

  private double across(Vector3 point) {
    return point.minus(from).cross(to.minus(from)).dot(viewpoint.towardsViewer()) / length();
  }
}
