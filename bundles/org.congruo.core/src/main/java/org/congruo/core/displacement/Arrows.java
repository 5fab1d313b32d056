package org.congruo.core.displacement;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ConfidenceEllipsoid;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.work.Numbers;

/**
 * Displacement vectors as arrows, exaggerated so that the longer ones are about as long as the edge
 * of a matching window.
 *
 * @param facing the direction from which the scene is best seen
 */
public record Arrows(double exaggeration, Vector3 facing, double window, double critical) {

  /** Length of an arrowhead, as a share of the arrow's length. */
  private static final double HEAD = 0.3;

  /** The cosine of 60 degrees. A steeper scene is viewed from the front instead of from above. */
  private static final double MIN_NORMAL_Z = 0.5;

  /** Half-width of an arrowhead, as a share of its length. */
  private static final double BARB = 0.4;

  /**
   * Quantile of the vector lengths that sets the scale, so that one outlier does not shrink the
   * rest.
   */
  private static final double LONG_ARROW = 0.9;

  public static Arrows of(VectorField field) {
    List<Displacement> shown = field.moved().isEmpty() ? field.tested() : field.moved();
    double usual =
        shown.isEmpty()
            ? field.window()
            : Quantiles.of(
                shown.stream()
                    .mapToDouble(
                        one -> one.shift().vector().length() + one.shift().axes().get(0).length())
                    .toArray(),
                LONG_ARROW);
    PointCloud places = PointCloud.of(field.windows().stream().map(Displacement::place).toList());
    PrincipalAxes axes = PrincipalAxes.of(places, Ranking.range(0, places.size()));
    Vector3 normal = axes.normal().times(axes.normal().z() < 0 ? -1 : 1);
    boolean wall =
        normal.z() < MIN_NORMAL_Z
            && axes.width() > 2 * axes.thickness()
            && axes.width() > field.window() / 4;
    return new Arrows(
        Math.max(1, Numbers.roundUp(0.45 * field.window() / usual, 1, 2, 5, 10)),
        wall ? new Vector3(normal.x(), normal.y(), 0).unit() : Vector3.UP,
        field.window(),
        new QuadraticFormTest(3, Double.POSITIVE_INFINITY).criticalValue(field.alpha()));
  }

  /** Returns an arrow as a polyline: the shaft, then the two barbs. */
  public List<Vector3> arrow(Displacement one) {
    Vector3 tip = tipOf(one);
    Vector3 shaft = tip.minus(one.place());
    Vector3 back = shaft.times(-Math.min(HEAD, HEAD * window / (shaft.length() + window / 1e6)));
    Vector3 side = back.cross(facing).times(BARB);
    return List.of(one.place(), tip, tip.plus(back).plus(side), tip, tip.plus(back).minus(side));
  }

  /**
   * Returns the outline of the confidence ellipsoid around the tip. All three directions must be
   * determined.
   */
  public List<Vector3> ellipse(Displacement one) {
    Flat flat = facing.equals(Vector3.UP) ? Flat.PLAN : Flat.across(Vector3.ZERO, facing);
    return new ConfidenceEllipsoid(
            one.shift().axes().stream()
                .map(
                    axis ->
                        new Vector3(axis.dot(flat.u()), axis.dot(flat.v()), axis.dot(facing))
                            .times(exaggeration * Math.sqrt(critical)))
                .toList())
        .outline().stream()
            .map(
                rim ->
                    tipOf(one)
                        .plus(flat.u().times(rim.x()))
                        .plus(flat.v().times(rim.y()))
                        .plus(facing.times(rim.z())))
            .toList();
  }

  private Vector3 tipOf(Displacement one) {
    return one.place().plus(one.shift().vector().times(exaggeration));
  }
}
