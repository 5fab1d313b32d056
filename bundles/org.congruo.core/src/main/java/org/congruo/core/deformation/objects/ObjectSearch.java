package org.congruo.core.deformation.objects;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.numeric.DisjointSets;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.visibility.Beams;
import org.congruo.core.visibility.Sight;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.voxel.VoxelTable;

/**
 * Finds objects present in only one epoch: points that the other epoch's beams passed through, with
 * none of its points nearby. Heaps, pits, rockfalls and displaced walls are left to the patch
 * comparison.
 */
public final class ObjectSearch {
  /** Minimum points per object. Smaller clusters are mixed pixels, birds or leaves. */
  private static final int MIN_POINTS = 30;

  /**
   * An object is confirmed only if the other epoch's beams passed through at least this many of its
   * points and then hit a surface behind them.
   */
  private static final int MIN_PROVEN = 10;

  /**
   * Smallest share of an object's points that the other epoch's beams must have passed on their way
   * to a hit further on.
   */
  private static final double MIN_PROVEN_SHARE = 0.02;

  /**
   * Minimum edge of the occupancy grid's cubes, in metres. If a quarter of a cell is smaller, that
   * is used instead.
   */
  private static final double MIN_EDGE = 0.1;

  private static final int MIN_CUBES_PER_CELL = 4;

  /**
   * Search distance, in metres, for the other epoch's surface behind a candidate object. A surface
   * there marks a displaced wall or a rockfall instead.
   */
  private static final double MAX_BACKING = 6;

  /**
   * If the other epoch's beams cannot be traced, a candidate object must stand in open space. The
   * space is checked from above, out to this many cells from the object.
   */
  private static final double OPEN_CELLS = 2;

  /** Share of the positions checked around a candidate object that must be free space. */
  private static final double OPEN_SHARE = 0.7;

  /** Number of horizontal directions checked around a candidate object. */
  private static final int RAYS = 16;

  /** Number of a candidate object's points that are sampled for each check. */
  private static final int PROBES = 40;

  /** Two pieces closer than this, in metres, are near enough to be parts of one object. */
  private static final double MIN_JOINT = 1;

  /**
   * For large pieces, the gap allowed by {@link #MIN_JOINT} grows to this share of the smaller
   * piece's diagonal.
   */
  private static final double JOINT_SHARE = 0.1;

  /**
   * Two pieces can be faces of one object if their tops differ by less than this share of the
   * larger piece's height.
   */
  private static final double SAME_HEIGHT = 0.15;

  /**
   * Largest share of the sampled positions inside a solid object that beams may have crossed, as
   * happens along its edges.
   */
  private static final double MAX_OPEN_SHARE = 0.2;

  private final PreparedEpoch own;
  private final PreparedEpoch other;
  private final Occupancy ownCubes;
  private final Occupancy otherCubes;
  private final double edge;

  /**
   * The objects present in only one epoch.
   *
   * @param undecided the centres of candidate objects that too few beams passed through to confirm
   *     them
   */
  public record Found(List<ChangedObject> objects, ObjectSpace space, List<Vector3> undecided) {
    public static final Found NONE = new Found(List.of(), ObjectSpace.NONE, List.of());
  }

  private record Candidate(Body body, Footing footing) {}

  private ObjectSearch(PreparedEpoch own, PreparedEpoch other) {
    this.own = own;
    this.other = other;
    double cell = own.solid().cell();
    double spacing = Math.max(spacingOf(own.solid()), spacingOf(other.solid()));
    edge = cell / Math.max(MIN_CUBES_PER_CELL, Math.floor(cell / Math.max(MIN_EDGE, spacing)));
    ownCubes = new Occupancy(own.solid(), edge);
    otherCubes = new Occupancy(other.solid(), edge);
  }

  /**
   * Finds the objects that epoch {@code own} has and epoch {@code other} lacks.
   *
   * @param still tests whether a voxel holds an unchanged surface; the search for objects does not
   *     start in such a voxel
   * @param counted whether a position lies in the block being processed
   */
  public static Found find(
      ChangedObject.Kind kind,
      PreparedEpoch own,
      PreparedEpoch other,
      Predicate<Voxel> still,
      Predicate<Vector3> counted) {
    ObjectSearch search = new ObjectSearch(own, other);
    List<Candidate> free =
        search.joined(
            search.bodies(still).stream()
                .flatMap(body -> search.standingFree(body).stream())
                .toList());
    List<Body> bodies = new ArrayList<>();
    List<ChangedObject> objects = new ArrayList<>();
    List<Vector3> undecided = new ArrayList<>();
    for (Candidate candidate : free) {
      Body body = candidate.body();
      boolean clear = body.points() >= MIN_POINTS && !search.mayHaveBeenMissed(body);
      boolean proven =
          body.proven() >= Math.max(MIN_PROVEN, MIN_PROVEN_SHARE * (double) body.points());
      if (clear && proven) {
        Body whole = search.completed(body);
        bodies.add(whole);
        objects.add(
            ObjectVolume.of(
                kind,
                search.pointsOf(whole),
                candidate.footing(),
                search.carvingBeams(whole),
                other.visibility(),
                counted));
      } else if (clear && counted.test(body.box().centre())) {
        undecided.add(body.box().centre());
      }
    }
    return new Found(
        objects.stream().filter(object -> object.points() > 0).toList(),
        ObjectSpace.of(bodies, search.edge),
        undecided);
  }

  private static double spacingOf(VoxelStore store) {
    return store.cell()
        / Math.sqrt(
            Quantiles.median(
                Arrays.stream(Sampling.scattered(store.table().size(), 1000))
                    .mapToDouble(store::sizeOf)
                    .toArray()));
  }

  /**
   * Returns the candidate objects: clusters of occupied cubes that the other epoch's beams passed
   * through. Cubes up to two edges apart join one cluster.
   */
  private List<Body> bodies(Predicate<Voxel> still) {
    VoxelTable table = own.solid().table();
    Deque<Integer> waiting = new ArrayDeque<>();
    BitSet reached = new BitSet();
    IntConsumer reach =
        voxel -> {
          if (!reached.get(voxel)) {
            reached.set(voxel);
            waiting.add(voxel);
          }
        };
    Arrays.stream(table.order(Axis.Z))
        .filter(voxel -> !still.test(table.voxel(voxel)))
        .forEach(reach);
    List<Occupancy.Cube> passed = new ArrayList<>();
    BitSet proven = new BitSet();
    while (!waiting.isEmpty()) {
      int voxel = waiting.remove();
      int known = passed.size();
      for (Occupancy.Cube cube :
          isInVegetation(table.voxel(voxel)) ? List.<Occupancy.Cube>of() : ownCubes.in(voxel)) {
        Sight sight =
            otherCubes.isFilled(cube.point())
                ? Sight.NOT_PASSED
                : other.visibility().at(cube.point());
        if (sight != Sight.NOT_PASSED && !otherCubes.touches(cube)) {
          proven.set(passed.size(), sight == Sight.PASSED);
          passed.add(cube);
        }
      }
      if (passed.size() > known) {
        table.forEachIn(VoxelBox.around(table.voxel(voxel), 1), reach);
      }
    }
    return groupsOf(passed).stream()
        .map(
            group ->
                Body.of(
                    Arrays.stream(group).mapToObj(passed::get).toList(),
                    Arrays.stream(group)
                        .filter(proven::get)
                        .mapToLong(i -> passed.get(i).count())
                        .sum()))
        .filter(body -> body.points() >= MIN_POINTS / 3)
        .toList();
  }

  /**
   * Returns whether a voxel is in vegetation, where unfiltered twigs and leaves would mimic
   * objects.
   */
  private boolean isInVegetation(Voxel voxel) {
    VoxelBox near = VoxelBox.around(voxel, 1);
    return own.isOvergrown(near) || other.foliage().sizeOf(near) > own.solid().sizeOf(near);
  }

  private List<int[]> groupsOf(List<Occupancy.Cube> cubes) {
    DisjointSets sets = new DisjointSets(cubes.size());
    Map<Voxel, Integer> firsts = new HashMap<>();
    for (int i = 0; i < cubes.size(); i++) {
      sets.join(i, firsts.merge(Voxel.containing(cubes.get(i).point(), 2 * edge), i, Math::min));
    }
    firsts.forEach(
        (block, first) ->
            block
                .around()
                .map(firsts::get)
                .filter(Objects::nonNull)
                .forEach(next -> sets.join(first, next)));
    return sets.sets();
  }

  private Optional<Candidate> standingFree(Body body) {
    Footing footing = Footing.of(body, ownCubes, otherCubes);
    return footing.sheer()
            && (other.visibility().isTraced()
                || (footing.stands()
                    && !reachesTheEdge(body)
                    && isInTheOpen(body)
                    && Footing.showsUnder(body, otherCubes)))
            && !isBacked(body, footing)
        ? Optional.of(new Candidate(body, footing))
        : Optional.empty();
  }

  /**
   * Returns whether a candidate object touches the edge of the survey or block, beyond which it may
   * be part of unchanged terrain.
   */
  private boolean reachesTheEdge(Body body) {
    Bounds all = own.solid().epoch().points().bounds();
    Vector3 before = body.box().min().minus(all.min());
    Vector3 after = all.max().minus(body.box().max());
    return Math.min(Math.min(before.x(), before.y()), Math.min(after.x(), after.y()))
        < own.solid().cell();
  }

  /**
   * Returns whether nothing higher stands near the body. Otherwise a girder or cliff lip that one
   * epoch missed could mimic an object.
   */
  private boolean isInTheOpen(Body body) {
    List<Vector3> probes = body.sample(PROBES);
    double reach = OPEN_CELLS * own.solid().cell();
    Beams above = other.visibility();
    return 2
            * probes.stream()
                .map(
                    probe ->
                        rays()
                            .flatMap(
                                way ->
                                    Stream.of(
                                        probe.plus(way.times(reach / 2)),
                                        probe.plus(way.times(reach))))
                            .toList())
                .filter(
                    ring ->
                        ring.stream().noneMatch(place -> above.isOccluded(place, Vector3.UP))
                            && ring.stream().filter(above::seemsEmpty).count()
                                > OPEN_SHARE * ring.size())
                .count()
        > probes.size();
  }

  private static Stream<Vector3> rays() {
    return IntStream.range(0, RAYS)
        .mapToObj(ray -> 2 * Math.PI * ray / RAYS)
        .map(angle -> new Vector3(Math.cos(angle), Math.sin(angle), 0));
  }

  /**
   * Returns whether the other epoch's surface lies close behind the body, as for a displaced wall
   * or a rockfall.
   */
  private boolean isBacked(Body body, Footing footing) {
    double height = body.box().size().z();
    double reach =
        Math.min(
                MAX_BACKING,
                footing.stands()
                    ? Math.min(height, body.length()) / 2
                    : Math.max(height, body.length()))
            + 2 * edge;
    List<Vector3> probes = body.sample(PROBES);
    long backed =
        probes.stream()
            .filter(
                probe ->
                    rays()
                        .anyMatch(
                            way -> {
                              Vector3 step = way.times(edge / 2);
                              for (int i = 1; i * edge / 2 < reach; i++) {
                                Vector3 place = probe.plus(step.times(i));
                                if (otherCubes.isFilled(place)) {
                                  return !ownCubes.isFilled(place)
                                      && !own.visibility().seemsEmpty(place);
                                }
                              }
                              return false;
                            }))
            .count();
    return 2 * backed > probes.size();
  }

  /** Merges the pieces that belong to one object, the largest first. */
  private List<Candidate> joined(List<Candidate> pieces) {
    List<Candidate> sorted =
        pieces.stream().sorted(Comparator.comparingLong(piece -> -piece.body().points())).toList();
    DisjointSets things = new DisjointSets(sorted.size());
    for (int i = 0; i < sorted.size(); i++) {
      for (int k = 0; k < i; k++) {
        if (things.rootOf(i) != things.rootOf(k) && belongTogether(sorted.get(k), sorted.get(i))) {
          things.join(i, k);
        }
      }
    }
    return things.sets().stream()
        .map(
            thing ->
                new Candidate(
                    Arrays.stream(thing)
                        .mapToObj(i -> sorted.get(i).body())
                        .reduce(Body::plus)
                        .orElseThrow(),
                    new Footing(
                        true,
                        Arrays.stream(thing)
                            .boxed()
                            .flatMap(i -> sorted.get(i).footing().ground().stream())
                            .toList())))
        .toList();
  }

  /**
   * Returns whether two pieces form one object: close together, or equally high with no beam
   * between them.
   */
  private boolean belongTogether(Candidate larger, Candidate smaller) {
    Body first = larger.body();
    Body second = smaller.body();
    double gap = first.box().gapTo(second.box());
    double joint =
        Math.max(
            MIN_JOINT,
            JOINT_SHARE * Math.min(first.box().size().length(), second.box().size().length()));
    if (gap > Math.max(joint, 2 * first.length())) {
      return false;
    }
    if (!larger.footing().stands() || !smaller.footing().stands()) {
      PlaceIndex index = new PlaceIndex(first.sample(2000));
      return gap < joint
          && second.sample(2000).stream().anyMatch(point -> index.nearestWithin(point, joint) >= 0);
    }
    double rise = (second.box().max().z() - first.box().max().z()) / first.box().size().z();
    return rise < SAME_HEIGHT
        && (gap < joint || -rise < SAME_HEIGHT)
        && !isOpenBetween(first, second);
  }

  private boolean isOpenBetween(Body first, Body second) {
    List<Vector3> ends = second.sample(PROBES);
    List<Vector3> probes =
        first.sample(PROBES).stream()
            .flatMap(from -> ends.stream().map(to -> from.plus(to).times(0.5)))
            .toList();
    return probes.stream().filter(own.visibility()::seemsEmpty).count()
        > MAX_OPEN_SHARE * probes.size();
  }

  /**
   * Returns the beams of the object's epoch, for measuring the object's volume by space carving.
   * Returns no beams if they pass through the object itself. That happens if the station is wrong,
   * or if the object was moved between the epoch's scans.
   */
  private Beams carvingBeams(Body body) {
    List<Vector3> probes = body.sample(PROBES);
    return probes.stream().filter(probe -> own.visibility().at(probe) == Sight.PASSED).count()
            > MAX_OPEN_SHARE * probes.size()
        ? Visibility.NONE
        : own.visibility();
  }

  /** Returns whether an object could fit between two of the other epoch's beams, like a wire. */
  private boolean mayHaveBeenMissed(Body body) {
    PointCloud some = PointCloud.of(body.sample(PROBES));
    double size = Math.sqrt(12) * PrincipalAxes.of(some, Ranking.range(0, some.size())).width();
    return other.visibility().isTraced() && size < other.visibility().gapAt(body.sample(1).get(0));
  }

  /** Extends an object upwards by connected cubes that have no point of the other epoch nearby. */
  private Body completed(Body body) {
    Set<Voxel> columns = new HashSet<>();
    body.cubes()
        .forEach(
            cube -> new Voxel(cube.key().x(), cube.key().y(), 0).around().forEach(columns::add));
    Set<Occupancy.Cube> known = new HashSet<>(body.cubes());
    Vector3 above = new Vector3(0, 0, Math.max(body.box().size().z(), body.length()) * 2);
    List<Occupancy.Cube> all =
        Stream.concat(
                body.cubes().stream(),
                ownCubes
                    .under(new Bounds(body.box().min(), body.box().max().plus(above)), edge)
                    .filter(
                        cube ->
                            cube.point().z() > body.box().min().z()
                                && columns.contains(new Voxel(cube.key().x(), cube.key().y(), 0))
                                && !known.contains(cube)
                                && !otherCubes.touches(cube)))
            .toList();
    return Body.of(
        groupsOf(all).stream()
            .filter(group -> group[0] < known.size())
            .flatMapToInt(Arrays::stream)
            .mapToObj(all::get)
            .toList(),
        body.proven());
  }

  private PointCloud pointsOf(Body body) {
    Set<Voxel> keys = body.cubes().stream().map(Occupancy.Cube::key).collect(Collectors.toSet());
    VoxelStore store = own.solid();
    CloudCollector points = new CloudCollector();
    body.cubes().stream()
        .map(cube -> Voxel.containing(cube.point(), store.cell()))
        .distinct()
        .forEach(
            voxel -> {
              PointCloud all = store.load(store.table().find(voxel)).cloud();
              points.accept(
                  PointCloud.of(all.x(), all.y(), all.z())
                      .select(
                          all.filter(
                              Ranking.range(0, all.size()),
                              place -> keys.contains(Voxel.containing(place, edge)))));
            });
    return points.toCloud();
  }
}
