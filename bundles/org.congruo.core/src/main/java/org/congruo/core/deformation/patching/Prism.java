package org.congruo.core.deformation.patching;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Flat;

/**
 * The place of a patch: a rectangle of its column, and the reference plane there.
 *
 * @param u the rectangle's extent along the first side of the footprint
 * @param normal has a positive part along the column's axis
 */
record Prism(Column column, Span u, Span v, Vector3 centre, Vector3 normal) {
  /**
   * Returns the prism of some points: the whole square, less the sides that they leave empty.
   *
   * @param tight whether a neighbour may have taken part of the square
   */
  static Prism around(Parcel index, Column column, int[] points, Vector3 normal, boolean tight) {
    Axis axis = column.axis();
    PointCloud cloud = index.cloud();
    // Chance and the spacing of scan lines leave gaps too, and these should not fray the map.
    double byChance = Math.max(7.0 / points.length, 1.2 / Math.sqrt(points.length));
    double leastGap = tight ? 1 / Math.sqrt(points.length) : Math.max(0.2, byChance);
    Vector3 facing = normal.dot(axis.direction()) < 0 ? normal.times(-1) : normal;
    Vector3 first = cloud.point(points[0]);
    Span u =
        side(cloud.span(axis.uIndex, points), points.length, column.u(), index.cell(), leastGap);
    Span v =
        side(cloud.span(axis.vIndex, points), points.length, column.v(), index.cell(), leastGap);
    Vector3 onPlane = first.plus(facing.times(Columns.mean(cloud.along(facing, first, points))));
    return new Prism(column, u, v, lift(axis, onPlane, facing, u.centre(), v.centre()), facing);
  }

  private static Span side(Span used, int points, long step, double cell, double leastGap) {
    double margin = cell * Math.max(0.02, 0.5 / Math.sqrt(points));
    double from = step * cell;
    double to = (step + 1) * cell;
    return new Span(
        used.from() - from > leastGap * cell ? Math.max(from, used.from() - margin) : from,
        to - used.to() > leastGap * cell ? Math.min(to, used.to() + margin) : to);
  }

  /** Returns the point of a plane over a place in the footprint. */
  private static Vector3 lift(Axis axis, Vector3 onPlane, Vector3 normal, double u, double v) {
    Vector3 beside = axis.u().times(u).plus(axis.v().times(v));
    double level = normal.dot(onPlane.minus(beside)) / normal.dot(axis.direction());
    return beside.plus(axis.direction().times(level));
  }

  /** Returns those points of the column that lie over the rectangle. */
  int[] clip(Parcel index, int[] points) {
    if (u.length() + v.length() > 1.999 * index.cell()) {
      return points;
    }
    Axis axis = column.axis();
    return Arrays.stream(points)
        .filter(
            point -> {
              Vector3 place = index.cloud().point(point);
              return u.contains(place.dot(axis.u())) && v.contains(place.dot(axis.v()));
            })
        .toArray();
  }

  /** Reduces points to the patch's frame. */
  PatchPoints reduce(Parcel index, int[] points) {
    return index.reduce(points, new Flat(centre, column.axis().u(), column.axis().v()), normal);
  }

  /**
   * Returns from which side points were scanned, or 0 if unknown. A wall's two faces are not one.
   */
  double side(Parcel parcel, int[] points) {
    int point = points[points.length / 2];
    return parcel.epoch().knowsStation()
        ? Math.signum(
            parcel.epoch().stationOf(point).minus(parcel.cloud().point(point)).dot(normal))
        : 0;
  }

  Pairing pair(PatchPoints before, Parcel later, int[] after) {
    Axis axis = column.axis();
    return Pairing.of(
        before,
        reduce(later, after),
        lift(axis, Vector3.ZERO, normal, 1, 0),
        lift(axis, Vector3.ZERO, normal, 0, 1));
  }

  /** Returns the patch, with the normal as it is or reversed. */
  Patch toPatch(boolean reversed) {
    Axis axis = column.axis();
    // Sums with zero have no negative zeros, which files would not keep.
    Vector3 facing = reversed ? Vector3.ZERO.minus(normal) : Vector3.ZERO.plus(normal);
    List<Vector3> outline =
        Arrays.asList(
            lift(axis, centre, normal, u.from(), v.from()),
            lift(axis, centre, normal, u.to(), v.from()),
            lift(axis, centre, normal, u.to(), v.to()),
            lift(axis, centre, normal, u.from(), v.to()));
    if (axis.u().cross(axis.v()).dot(facing) < 0) {
      Collections.reverse(outline);
    }
    return new Patch(centre, facing, outline);
  }
}
