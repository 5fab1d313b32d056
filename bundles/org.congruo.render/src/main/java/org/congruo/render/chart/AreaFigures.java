package org.congruo.render.chart;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.region.MovementFit;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Sense;
import org.congruo.render.map.Viewpoint;

/** The mean movement and the tilt of the patches inside a polygon on a plan or an elevation. */
public final class AreaFigures {
  private static final int MIN_PATCHES_FOR_TILT = 6;

  /**
   * Minimum cosine of the angle between a patch's normal and the view direction; 0.5 is 60 degrees.
   * More oblique patches are left out, since their distances are measured in a different direction.
   */
  private static final double MIN_FACING = 0.5;

  /**
   * If the mean angle between the normals and the view direction exceeds this many degrees, a note
   * says that the surface is oblique. At this angle, 99.6% of a movement along the view direction
   * is still measured.
   */
  private static final double MAX_FACE_ON_DEGREES = 5;

  private AreaFigures() {}

  public static List<Fact> of(
      Viewpoint side,
      List<Vector3> corners,
      List<PatchResult> rows,
      String perTime,
      MovementFit.Errors errors) {
    Vector3 forwards = side.isPlan() ? Vector3.UP : side.towardsViewer();
    Path2D outline = new Path2D.Double();
    outline.moveTo(side.u(corners.get(0)), side.v(corners.get(0)));
    corners.forEach(corner -> outline.lineTo(side.u(corner), side.v(corner)));
    List<PatchResult> inside =
        rows.stream()
            .filter(
                row -> outline.contains(side.u(row.patch().centre()), side.v(row.patch().centre())))
            .toList();
    List<PatchResult> used =
        inside.stream().filter(row -> row.measurement() != null && faces(row, forwards)).toList();
    List<Fact> figures =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Polygon",
                    Numbers.count(used.size())
                        + " of its "
                        + Numbers.count(inside.size())
                        + " patches are tested, and face this way")));
    if (used.isEmpty()) {
      return figures;
    }
    Vector3 middle =
        used.stream()
            .map(row -> row.patch().centre())
            .reduce(Vector3.ZERO, Vector3::plus)
            .times(1.0 / used.size());
    boolean tilts = used.size() >= MIN_PATCHES_FOR_TILT;
    MovementFit plane =
        new MovementFit(
            used,
            forwards,
            place ->
                tilts
                    ? new double[] {1, side.u(place.minus(middle)), side.v(place.minus(middle))}
                    : new double[] {1},
            errors);
    obliquity(used, forwards).ifPresent(figures::add);
    figures.add(new Fact("Mean", movement(tilts ? plane.of(1, 0, 0) : plane.of(1), side, perTime)));
    if (tilts) {
      figures.add(
          new Fact(
              side.isPlan() ? "Tilt to the north" : "Lean",
              slope(plane.of(0, 0, 1), side.isPlan() ? "the north" : "the top", side, perTime)));
      figures.add(
          new Fact(
              side.isPlan() ? "Tilt to the east" : "Twist",
              slope(plane.of(0, 1, 0), side.isPlan() ? "the east" : "the right", side, perTime)));
    }
    return figures;
  }

  /**
   * Returns a note if the surface is oblique to the view direction. Distances are measured along
   * the normals, so they show only part of a slope's settlement.
   */
  static Optional<Fact> obliquity(List<PatchResult> rows, Vector3 forwards) {
    double degrees =
        Math.toDegrees(
            Math.acos(
                Math.min(
                    1,
                    rows.stream()
                        .mapToDouble(row -> Math.abs(row.patch().normal().dot(forwards)))
                        .average()
                        .orElse(1))));
    return Optional.of(
            new Fact(
                "Direction",
                "across the surface, which faces "
                    + Math.round(degrees)
                    + "° aside from the direction named. Movement along the surface is not seen"))
        .filter(unused -> degrees > MAX_FACE_ON_DEGREES);
  }

  static boolean faces(PatchResult row, Vector3 forwards) {
    return Math.abs(row.patch().normal().dot(forwards)) >= MIN_FACING;
  }

  static String movement(Estimate metres, Viewpoint side, String perTime) {
    return Numbers.lengthWithSigma(Math.abs(metres.value()), metres.sigma())
        + perTime
        + " "
        + way(metres, side);
  }

  static String slope(Estimate slope, String part, Viewpoint side, String perTime) {
    return Numbers.withSigma(1000 * Math.abs(slope.value()), 1000 * slope.sigma())
        + " mm/m"
        + perTime
        + ", "
        + part
        + " "
        + way(slope, side);
  }

  private static String way(Estimate value, Viewpoint side) {
    return side.isPlan()
        ? Sense.UP.word(value.value())
        : "towards the "
            + Viewpoint.compassOf(side.towardsViewer().times(value.value() < 0 ? -1 : 1));
  }
}
