package org.congruo.core.deformation.corridor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Corridor;
import org.congruo.core.deformation.zone.Flat;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/** A corridor's axis in plan, extended straight beyond its ends. Thread-safe. */
public final class Centreline {
  private final List<LineSegment> segments = new ArrayList<>();

  /** The chainage at which each segment starts, and then that of the end. */
  private final double[] chainages;

  private final STRtree index = new STRtree();

  public Centreline(Corridor corridor) {
    List<Coordinate> corners =
        corridor.line().stream()
            .map(corner -> new Coordinate(corner.x(), corner.y(), corner.z()))
            .toList();
    IntStream.range(1, corners.size())
        .mapToObj(i -> new LineSegment(corners.get(i - 1), corners.get(i)))
        .filter(segment -> segment.getLength() > 0)
        .forEach(segments::add);
    chainages = new double[segments.size() + 1];
    chainages[0] = corridor.start();
    for (int i = 0; i < segments.size(); i++) {
      chainages[i + 1] = chainages[i] + segments.get(i).getLength();
      index.insert(new Envelope(segments.get(i).p0, segments.get(i).p1), i);
    }
    index.build();
  }

  /** Returns the chainages of the axis's ends. */
  public Span span() {
    return new Span(chainages[0], chainages[segments.size()]);
  }

  /** Returns a point's chainage and signed offset, from its foot on the nearest segment. */
  public Stationing.Place locate(Vector3 point) {
    Coordinate at = Flat.PLAN.project(point);
    int nearest =
        (Integer)
            index.nearestNeighbour(
                new Envelope(at),
                at,
                (one, other) ->
                    segments
                        .get((Integer) (one.getItem() instanceof Integer ? one : other).getItem())
                        .distance(at));
    LineSegment segment = segments.get(nearest);
    double share = segment.projectionFactor(at);
    share = nearest > 0 ? Math.max(0, share) : share;
    share = nearest < segments.size() - 1 ? Math.min(1, share) : share;
    double chainage = chainages[nearest] + share * segment.getLength();
    Vector3 away = Flat.PLAN.place(at).minus(pointAt(chainage));
    // On the outside of a corner, the two segments that meet there may disagree on whether the
    // point lies left or right. Use the mean of their directions to decide.
    int other =
        share == 0
            ? Math.max(0, nearest - 1)
            : share == 1 ? Math.min(segments.size() - 1, nearest + 1) : nearest;
    double side = away.dot(directionOf(nearest).plus(directionOf(other)).cross(Vector3.UP));
    return new Stationing.Place(chainage, Math.copySign(away.length(), side));
  }

  /** Returns the axis point at a chainage, with height 0. */
  public Vector3 pointAt(double chainage) {
    int segment = segmentAt(chainage);
    return Flat.PLAN
        .place(segments.get(segment).p0)
        .plus(directionOf(segment).times(chainage - chainages[segment]));
  }

  /** Returns the height of the axis at a chainage, interpolated between its vertices. */
  double heightAt(double chainage) {
    int segment = segmentAt(chainage);
    LineSegment own = segments.get(segment);
    return own.p0.getZ()
        + (own.p1.getZ() - own.p0.getZ()) * (chainage - chainages[segment]) / own.getLength();
  }

  /** Returns the horizontal unit vector to the right of the axis at a chainage. */
  public Vector3 rightAt(double chainage) {
    return directionOf(segmentAt(chainage)).cross(Vector3.UP);
  }

  /** Returns the vertices of the part of the axis between two chainages, including both ends. */
  public List<Vector3> within(Span part) {
    return DoubleStream.concat(
            DoubleStream.of(part.from(), part.to()),
            Arrays.stream(chainages).filter(part::contains))
        .sorted()
        .distinct()
        .mapToObj(this::pointAt)
        .toList();
  }

  /** Returns the multiples of an interval that lie in a span. */
  public static double[] marks(Span part, double interval) {
    return LongStream.rangeClosed(
            (long) Math.ceil(part.from() / interval - 1e-9),
            (long) Math.floor(part.to() / interval + 1e-9))
        .mapToDouble(step -> step * interval)
        .toArray();
  }

  private int segmentAt(double chainage) {
    int found = Arrays.binarySearch(chainages, chainage);
    return Math.max(0, Math.min(segments.size() - 1, found >= 0 ? found : -found - 2));
  }

  private Vector3 directionOf(int segment) {
    return Flat.PLAN
        .place(segments.get(segment).p1)
        .minus(Flat.PLAN.place(segments.get(segment).p0))
        .unit();
  }
}
