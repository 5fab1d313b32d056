package org.congruo.core.deformation.tube;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Patch;
import org.congruo.core.numeric.Quantiles;

/**
 * A tunnel or a shaft around an axis. Angles run clockwise for someone who looks along the axis:
 * from the crown, or in a shaft from north.
 */
public final class Tube {
  /** An axis counts as a shaft's if the sine of its inclination exceeds this, about 45 degrees. */
  private static final double MIN_SHAFT_SINE = 0.7;

  /**
   * Maximum vertex spacing of the resampled axis, as a share of its length. The vertices must be
   * dense so that a point's nearest vertex lies on its nearest segment.
   */
  private static final double NODE_SPACING = 1.0 / 2000;

  /**
   * Threshold with two uses. A patch faces the axis if the absolute cosine between its normal and
   * the radial direction exceeds this value. A scene counts as a tube only if the share of patches
   * that face the axis also exceeds this value.
   */
  private static final double FACING = 0.5;

  /**
   * Patches within this angle of straight up from the axis, in radians, belong to the tunnel's
   * crown.
   */
  private static final double MAX_CROWN_ANGLE = Math.toRadians(30);

  /** The sine of 60 degrees: the minimum inclination of a wall, steeper than any earth bank. */
  private static final double MIN_WALL_SINE = 0.87;

  /** Each side wall must hold at least this share of the patches that face the axis. */
  private static final double MIN_WALL_SHARE = 0.03;

  private final List<Vector3> nodes = new ArrayList<>();
  private final double[] chainages;
  private final PlaceIndex index;
  private final boolean shaft;

  /**
   * A position in tube coordinates.
   *
   * @param chainage along the axis, in metres from its start
   * @param angle in radians, from -pi to pi
   * @param outwards from the axis to the place
   */
  public record Place(double chainage, double angle, Vector3 outwards, Vector3 right, Vector3 up) {}

  /**
   * Creates a tube. The axis needs two distinct vertices, and is extended straight beyond its ends.
   */
  public Tube(List<Vector3> axis) {
    double length =
        IntStream.range(1, axis.size())
            .mapToDouble(i -> axis.get(i).minus(axis.get(i - 1)).length())
            .sum();
    nodes.add(axis.get(0));
    for (int i = 1; i < axis.size(); i++) {
      Vector3 stretch = axis.get(i).minus(axis.get(i - 1));
      int steps = (int) Math.ceil(stretch.length() / (NODE_SPACING * length));
      for (int step = 1; step <= steps; step++) {
        nodes.add(axis.get(i - 1).plus(stretch.times((double) step / steps)));
      }
    }
    chainages = new double[nodes.size()];
    Arrays.setAll(
        chainages,
        i -> i == 0 ? 0 : chainages[i - 1] + nodes.get(i).minus(nodes.get(i - 1)).length());
    index = new PlaceIndex(nodes);
    shaft = Math.abs(axis.get(axis.size() - 1).z() - axis.get(0).z()) > MIN_SHAFT_SINE * length;
  }

  public boolean isShaft() {
    return shaft;
  }

  /**
   * Returns whether the patches form a lining: they face the axis, with a wall on each side and a
   * crown along most of the length. This excludes streets and dykes.
   */
  public boolean isLinedBy(List<Patch> patches) {
    List<Place> lining = new ArrayList<>();
    int[] walls = new int[2];
    for (Patch patch : patches) {
      Place place = locate(patch.centre());
      if (Math.abs(place.outwards().unit().dot(patch.normal())) > FACING) {
        lining.add(place);
        if (Math.abs(patch.normal().dot(place.right())) > MIN_WALL_SINE) {
          walls[place.angle() < 0 ? 0 : 1]++;
        }
      }
    }
    if (lining.size() <= FACING * patches.size()
        || Math.min(walls[0], walls[1]) < MIN_WALL_SHARE * lining.size()) {
      return false;
    }
    double radius =
        Quantiles.median(lining.stream().mapToDouble(place -> place.outwards().length()).toArray());
    Collection<Long> crowns =
        lining.stream()
            .collect(
                Collectors.groupingBy(
                    place -> Math.floor(place.chainage() / radius),
                    Collectors.filtering(
                        place ->
                            Math.abs(place.angle()) < MAX_CROWN_ANGLE
                                && place.outwards().length() > radius / 3,
                        Collectors.counting())))
            .values();
    return shaft || 2 * crowns.stream().filter(count -> count > 0).count() > crowns.size();
  }

  public Place locate(Vector3 point) {
    int node = Math.min(nodes.size() - 2, index.nearest(point, 1)[0]);
    Vector3 ahead = directionAt(node);
    double along = point.minus(nodes.get(node)).dot(ahead);
    Vector3 outwards = point.minus(nodes.get(node)).minus(ahead.times(along));
    Vector3 right = ahead.cross(shaft ? Vector3.NORTH : Vector3.UP).unit();
    return new Place(
        chainages[node] + along,
        Math.atan2(outwards.dot(right), outwards.dot(right.cross(ahead))),
        outwards,
        right,
        right.cross(ahead));
  }

  public Vector3 pointAt(double chainage) {
    int found = Arrays.binarySearch(chainages, chainage);
    int node = Math.max(0, Math.min(nodes.size() - 2, found >= 0 ? found : -found - 2));
    return nodes.get(node).plus(directionAt(node).times(chainage - chainages[node]));
  }

  /** Returns the largest gap between the angles around a circle, in radians. */
  static double widestGap(DoubleStream angles) {
    double[] sorted = angles.sorted().toArray();
    return sorted.length == 0
        ? 2 * Math.PI
        : IntStream.range(0, sorted.length)
            .mapToDouble(
                i ->
                    i == 0
                        ? sorted[0] + 2 * Math.PI - sorted[sorted.length - 1]
                        : sorted[i] - sorted[i - 1])
            .max()
            .orElseThrow();
  }

  private Vector3 directionAt(int node) {
    return nodes.get(node + 1).minus(nodes.get(node)).unit();
  }
}
