package org.congruo.core.deformation.tube;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.PrincipalAxes;
import org.ejml.simple.SimpleMatrix;
import org.locationtech.jts.geom.Coordinate;

/**
 * Traces a tube's axis section by section. In each section, the axis is perpendicular to the
 * normals and passes through their least-squares intersection.
 */
public final class AxisFinder {
  private static final int MAX_PATCHES = 30_000;
  private static final int MIN_SECTION_PATCHES = 8;
  private static final int SEEDS = 4;
  private static final int REFINEMENT_ROUNDS = 4;
  private static final int SMOOTHING_PASSES = 4;

  /**
   * If the mean of the patches' unit normals is longer than this, the scene is open to one side and
   * is not a tube.
   */
  private static final double MAX_MEAN_NORMAL = 0.6;

  /**
   * A cross-section is accepted only if its normals point in varied directions. In the normals'
   * scatter matrix, the second eigenvalue divided by the largest must be at least this value.
   */
  private static final double MIN_EIGENVALUE_RATIO = 0.3;

  /** Tracing of the axis stops after this many consecutive steps without a valid cross-section. */
  private static final int MAX_GAP_STEPS = 6;

  /**
   * A scene counts as a tube (a tunnel or shaft) only if at least this share of its patches lie on
   * the wall around the axis.
   */
  private static final double MIN_LINING_SHARE = 0.85;

  /** Minimum tube length, in radii; anything shorter is a room or niche. */
  private static final double MIN_LENGTH_RADII = 3;

  /** Largest angular gap in the lining, in radians; with more, the scene is a vault or trench. */
  private static final double MAX_GAP_ANGLE = Math.toRadians(150);

  /** Allowed distance of the lining from the axis, in radii. */
  private static final Span LINING = new Span(0.5, 1.7);

  /**
   * A patch belongs to the lining only if the cosine between its normal and the radial direction
   * exceeds this.
   */
  private static final double MIN_RADIAL_COSINE = 0.5;

  /**
   * The cosine of 37 degrees. A cross-section whose axis bends more than that from the previous one
   * is taken to belong to another tube.
   */
  private static final double MIN_BEND_COSINE = 0.8;

  private final List<Patch> patches;
  private final PlaceIndex index;
  private final double cell;

  private record Section(Vector3 centre, Vector3 ahead, double radius) {}

  private AxisFinder(List<Patch> patches, double cell) {
    this.patches = patches;
    this.cell = cell;
    index = new PlaceIndex(patches.stream().map(Patch::centre).toList());
  }

  /**
   * Returns the axis over the length of the lining, or an empty list if the scene is not a tube. A
   * shaft's axis runs downwards.
   */
  public static List<Vector3> of(List<Patch> all, double cell) {
    List<Patch> some =
        Arrays.stream(Sampling.scattered(all.size(), MAX_PATCHES)).mapToObj(all::get).toList();
    if (some.size() < SEEDS * MIN_SECTION_PATCHES
        || some.stream().map(Patch::normal).reduce(Vector3.ZERO, Vector3::plus).length()
            > MAX_MEAN_NORMAL * some.size()) {
      return List.of();
    }
    AxisFinder finder = new AxisFinder(some, cell * Math.sqrt((double) all.size() / some.size()));
    return IntStream.range(0, SEEDS)
        .mapToObj(seed -> some.get((2 * seed + 1) * some.size() / (2 * SEEDS)).centre())
        .flatMap(seed -> finder.start(seed).stream())
        .map(finder::follow)
        .filter(axis -> !axis.isEmpty() && new Tube(axis).isLinedBy(some))
        .findFirst()
        .orElse(List.of());
  }

  /**
   * Adds heights to an axis given in plan. At each chainage, the axis lies midway between the
   * lowest and the highest patch.
   */
  public static List<Vector3> lifted(List<Vector3> plan, List<Patch> patches) {
    Tube flat =
        new Tube(plan.stream().map(corner -> new Vector3(corner.x(), corner.y(), 0)).toList());
    Chainages heights =
        new Chainages(
            patches.stream()
                .mapToDouble(
                    patch ->
                        flat.locate(new Vector3(patch.centre().x(), patch.centre().y(), 0))
                            .chainage())
                .toArray(),
            patches);
    double length =
        IntStream.range(1, plan.size())
            .mapToDouble(
                i -> Flat.PLAN.project(plan.get(i)).distance(Flat.PLAN.project(plan.get(i - 1))))
            .sum();
    return DoubleStream.concat(
            DoubleStream.concat(DoubleStream.of(0, length), heights.middles()),
            plan.stream()
                .mapToDouble(
                    corner -> flat.locate(new Vector3(corner.x(), corner.y(), 0)).chainage()))
        .sorted()
        .distinct()
        .filter(chainage -> chainage >= 0)
        .mapToObj(chainage -> flat.pointAt(chainage).plus(Vector3.UP.times(heights.at(chainage))))
        .toList();
  }

  /**
   * The axis height as a function of chainage. The patches are divided into stretches of equal
   * count, and each stretch gives the height midway between its lowest and highest patch.
   */
  private static final class Chainages {
    private static final int PATCHES_IN_STRETCH = 200;

    private final double[] middles;
    private final double[] heights;

    Chainages(double[] chainages, List<Patch> patches) {
      int[] order = Ranking.ascending(chainages);
      int count = Math.max(1, order.length / PATCHES_IN_STRETCH);
      middles = new double[count];
      heights = new double[count];
      for (int i = 0; i < count; i++) {
        int[] own =
            Arrays.copyOfRange(
                order,
                (int) ((long) i * order.length / count),
                (int) ((i + 1L) * order.length / count));
        middles[i] = Columns.mean(PointCloud.pick(chainages, own));
        heights[i] =
            Span.of(
                    Arrays.stream(own)
                        .mapToDouble(patch -> patches.get(patch).centre().z())
                        .toArray())
                .centre();
      }
    }

    DoubleStream middles() {
      return Arrays.stream(middles);
    }

    double at(double chainage) {
      int found = Arrays.binarySearch(middles, chainage);
      int next = found >= 0 ? found : -found - 1;
      if (next == 0 || next == middles.length) {
        return heights[Math.min(next, middles.length - 1)];
      }
      return heights[next - 1]
          + (heights[next] - heights[next - 1])
              * (chainage - middles[next - 1])
              / (middles[next] - middles[next - 1]);
    }
  }

  private Optional<Section> start(Vector3 seed) {
    for (int count = 4 * MIN_SECTION_PATCHES; count < 2 * patches.size(); count *= 2) {
      Optional<Section> found =
          fit(index.nearest(seed, Math.min(count, patches.size())), seed, Vector3.ZERO);
      for (int round = 0; round < REFINEMENT_ROUNDS; round++) {
        found = found.flatMap(this::refitted);
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private List<Vector3> follow(Section start) {
    List<Vector3> nodes =
        march(new Section(start.centre(), start.ahead().times(-1), start.radius()));
    Collections.reverse(nodes);
    nodes.add(start.centre());
    nodes.addAll(march(start));
    if (nodes.size() < 3) {
      return List.of();
    }
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++) {
      List<Vector3> rough = List.copyOf(nodes);
      IntStream.range(1, nodes.size() - 1)
          .forEach(
              i ->
                  nodes.set(
                      i,
                      rough
                          .get(i)
                          .times(0.5)
                          .plus(rough.get(i - 1).plus(rough.get(i + 1)).times(0.25))));
    }
    Vector3 whole = nodes.get(nodes.size() - 1).minus(nodes.get(0));
    if ((new Tube(nodes).isShaft()
            ? -whole.z()
            : Math.abs(whole.x()) >= Math.abs(whole.y()) ? whole.x() : whole.y())
        < 0) {
      Collections.reverse(nodes);
    }
    return overLining(nodes);
  }

  /** Returns the axis trimmed to the lining's extent; empty if the patches form no lining. */
  private List<Vector3> overLining(List<Vector3> nodes) {
    Tube tube = new Tube(nodes);
    List<Tube.Place> places = patches.stream().map(patch -> tube.locate(patch.centre())).toList();
    double radius =
        Quantiles.median(places.stream().mapToDouble(place -> place.outwards().length()).toArray());
    int[] lining =
        IntStream.range(0, places.size())
            .filter(
                i ->
                    LINING.contains(places.get(i).outwards().length() / radius)
                        && Math.abs(places.get(i).outwards().unit().dot(patches.get(i).normal()))
                            > MIN_RADIAL_COSINE)
            .toArray();
    if (lining.length < MIN_LINING_SHARE * places.size()) {
      return List.of();
    }
    Span along =
        Span.of(
            Arrays.stream(lining)
                .boxed()
                .flatMap(i -> patches.get(i).outline().stream())
                .mapToDouble(corner -> tube.locate(corner).chainage())
                .toArray());
    if (along.length() < MIN_LENGTH_RADII * radius
        || Tube.widestGap(Arrays.stream(lining).mapToDouble(i -> places.get(i).angle()))
            > MAX_GAP_ANGLE) {
      return List.of();
    }
    // Drop the axis vertices near both ends, where the cross-sections are incomplete.
    List<Vector3> axis =
        new ArrayList<>(
            nodes.stream()
                .filter(node -> along.widened(-radius / 2).contains(tube.locate(node).chainage()))
                .toList());
    if (axis.size() < 2) {
      return List.of(tube.pointAt(along.from()), tube.pointAt(along.to()));
    }
    Tube inner = new Tube(axis);
    axis.add(0, inner.pointAt(inner.locate(tube.pointAt(along.from())).chainage()));
    axis.add(inner.pointAt(inner.locate(tube.pointAt(along.to())).chainage()));
    return axis;
  }

  private List<Vector3> march(Section start) {
    List<Vector3> nodes = new ArrayList<>();
    Section last = start;
    for (int steps = 1; steps <= MAX_GAP_STEPS && nodes.size() < patches.size() / 2; steps++) {
      Section from = last;
      Optional<Section> next =
          refitted(
                  new Section(
                      from.centre().plus(from.ahead().times(steps * halfWidthOf(from))),
                      from.ahead(),
                      from.radius()))
              .filter(
                  found ->
                      found.ahead().dot(from.ahead()) > MIN_BEND_COSINE
                          && LINING.contains(found.radius() / start.radius()));
      if (next.isPresent()) {
        last = next.get();
        if (nodes.size() > 2 * MAX_GAP_STEPS
            && last.centre().minus(start.centre()).length() < start.radius()) {
          break;
        }
        nodes.add(last.centre());
        steps = 0;
      }
    }
    return nodes;
  }

  private double halfWidthOf(Section section) {
    return Math.max(cell, section.radius() / 2);
  }

  private Optional<Section> refitted(Section guess) {
    return fit(
        Arrays.stream(
                index.within(guess.centre(), LINING.to() * guess.radius() + halfWidthOf(guess)))
            .filter(
                i ->
                    Math.abs(patches.get(i).centre().minus(guess.centre()).dot(guess.ahead()))
                        <= halfWidthOf(guess))
            .toArray(),
        guess.centre(),
        guess.ahead());
  }

  private Optional<Section> fit(int[] members, Vector3 near, Vector3 onwards) {
    if (members.length < MIN_SECTION_PATCHES) {
      return Optional.empty();
    }
    List<Patch> own = Arrays.stream(members).mapToObj(patches::get).toList();
    PointCloud normals =
        PointCloud.of(
            own.stream()
                .flatMap(patch -> Stream.of(patch.normal(), patch.normal().times(-1)))
                .toList());
    PrincipalAxes spread = PrincipalAxes.of(normals, Ranking.range(0, normals.size()));
    if (Math.pow(spread.width() / spread.length(), 2) < MIN_EIGENVALUE_RATIO) {
      return Optional.empty();
    }
    Vector3 ahead = spread.normal().times(spread.normal().dot(onwards) < 0 ? -1 : 1);
    Flat plane = Flat.across(near, ahead);
    SimpleMatrix across = new SimpleMatrix(own.size(), 2);
    SimpleMatrix offsets = new SimpleMatrix(own.size(), 1);
    for (int i = 0; i < own.size(); i++) {
      Vector3 tangent = own.get(i).normal().cross(ahead);
      across.setRow(i, 0, tangent.dot(plane.u()), tangent.dot(plane.v()));
      offsets.set(i, tangent.dot(own.get(i).centre().minus(near)));
    }
    SimpleMatrix meeting = across.solve(offsets);
    Coordinate middle = new Coordinate(meeting.get(0), meeting.get(1));
    return Optional.of(
        new Section(
            plane.place(middle),
            ahead,
            Quantiles.median(
                own.stream()
                    .mapToDouble(patch -> plane.project(patch.centre()).distance(middle))
                    .toArray())));
  }
}
