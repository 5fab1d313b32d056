package org.congruo.core.deformation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Vector3;

/**
 * A polygon in space, in metres. No ring repeats its first corner.
 *
 * @param holes rings inside the outline that do not belong to the face
 */
public record Face(List<Vector3> outline, List<List<Vector3>> holes) {
  public Face {
    outline = List.copyOf(outline);
    holes = List.copyOf(holes);
  }

  public Face(List<Vector3> outline) {
    this(outline, List.of());
  }

  /** Returns the outline, then the holes. */
  public List<List<Vector3>> rings() {
    return Stream.concat(Stream.of(outline), holes.stream()).toList();
  }

  /**
   * Returns the unit normal; NaN for zero area. The outline runs counter-clockwise when seen from
   * where the normal points.
   */
  public Vector3 normal() {
    return areaVector(outline).unit();
  }

  /** Returns the area in square metres, without the holes. */
  public double area() {
    double area = areaVector(outline).length();
    for (List<Vector3> hole : holes) {
      area -= areaVector(hole).length();
    }
    return area;
  }

  /** Returns the face with every corner moved. */
  public Face map(UnaryOperator<Vector3> move) {
    return new Face(
        outline.stream().map(move).toList(),
        holes.stream().map(hole -> hole.stream().map(move).toList()).toList());
  }

  /** Returns this face with its rings ordered so that its normal points towards {@code side}. */
  public Face facing(Vector3 side) {
    return new Face(
        turned(outline, side), holes.stream().map(hole -> turned(hole, side.times(-1))).toList());
  }

  private static List<Vector3> turned(List<Vector3> ring, Vector3 side) {
    List<Vector3> corners = new ArrayList<>(ring);
    if (areaVector(ring).dot(side) < 0) {
      Collections.reverse(corners);
    }
    return corners;
  }

  private static Vector3 areaVector(List<Vector3> ring) {
    Vector3 sum = Vector3.ZERO;
    for (int i = 2; i < ring.size(); i++) {
      sum = sum.plus(ring.get(i - 1).minus(ring.get(0)).cross(ring.get(i).minus(ring.get(0))));
    }
    return sum.times(0.5);
  }
}
