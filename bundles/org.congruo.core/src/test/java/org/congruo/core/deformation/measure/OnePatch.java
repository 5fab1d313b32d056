package org.congruo.core.deformation.measure;

import static org.congruo.core.deformation.measure.Measurements.SIGMA;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.patching.Facet;
import org.congruo.core.deformation.patching.Facets;
import org.congruo.core.deformation.patching.Footprint;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Workers;

/**
 * One horizontal patch over the unit square, with the points of two epochs. Heights are relative to
 * the patch's plane.
 */
record OnePatch(Facets facets, VoxelStore later, Prism prism) {
  static final Vector3 CENTRE = new Vector3(0.5, 0.5, 0.5);
  static final ScenePlan PLAN = plan(SIGMA, false);

  static ScenePlan plan(double sigma, boolean rough) {
    return new ScenePlan(
        Double.POSITIVE_INFINITY,
        null,
        PatchNoise.WHITE,
        0,
        new double[] {sigma, sigma},
        0,
        1,
        rough);
  }

  static OnePatch of(List<Vector3> before, List<Vector3> after) {
    return of(Prism.Kind.SMOOTH, before, after);
  }

  static OnePatch of(Prism.Kind kind, List<Vector3> before, List<Vector3> after) {
    return of(kind, before, List.of(), after);
  }

  /**
   * Builds a patch, and adds noise to all points. The reference epoch consists of {@code own},
   * which belong to the patch, and {@code others}, which do not. The later epoch is {@code after}.
   */
  static OnePatch of(
      Prism.Kind kind, List<Vector3> own, List<Vector3> others, List<Vector3> after) {
    Facets facets = new Facets(store(noisy(1, both(own, others))), Workers.ONE, Progress.NONE);
    Span relief = Span.of(own.stream().mapToDouble(at -> at.z() - CENTRE.z()).toArray());
    Column column = Column.through(Voxel.containing(CENTRE, 1), Axis.Z);
    List<Facet> held =
        IntStream.rangeClosed(-2, 2)
            .boxed()
            .flatMap(level -> facets.in(column.at(level)).stream())
            .toList();
    return new OnePatch(
        facets,
        store(noisy(2, after)),
        new Prism(
            column,
            0,
            0,
            Footprint.square(column, 1),
            CENTRE,
            Vector3.UP,
            relief,
            relief.widened(4 * SIGMA),
            0,
            own.size(),
            kind,
            held));
  }

  static List<Vector3> level(int side, double height) {
    return lattice(side, side, (x, y) -> height);
  }

  /** Returns a lattice over the patch, without the points whose height is NaN. */
  static List<Vector3> lattice(int columns, int rows, DoubleBinaryOperator height) {
    return IntStream.range(0, columns * rows)
        .mapToObj(
            i -> {
              double x = (i % columns + 0.5) / columns;
              double y = (Math.floorDiv(i, columns) + 0.5) / rows;
              return new Vector3(x, y, CENTRE.z() + height.applyAsDouble(x, y));
            })
        .filter(at -> !Double.isNaN(at.z()))
        .toList();
  }

  /** Returns level scan lines along x. */
  static List<Vector3> lines(int points, double height, double... ys) {
    return Arrays.stream(ys)
        .boxed()
        .flatMap(y -> moved(lattice(points, 1, (a, b) -> height), 0, y - 0.5).stream())
        .toList();
  }

  static List<Vector3> moved(List<Vector3> points, double x, double y) {
    return points.stream().map(at -> at.plus(new Vector3(x, y, 0))).toList();
  }

  /** Returns a lattice over the patch and the eight around it. */
  static List<Vector3> wide(int side, DoubleBinaryOperator height) {
    return lattice(3 * side, 3 * side, (x, y) -> height.applyAsDouble(3 * x - 1, 3 * y - 1))
        .stream()
        .map(at -> new Vector3(3 * at.x() - 1, 3 * at.y() - 1, at.z()))
        .toList();
  }

  static boolean isInside(double x, double y) {
    return Math.abs(x - 0.5) < 0.5 && Math.abs(y - 0.5) < 0.5;
  }

  static List<Vector3> both(List<Vector3> first, List<Vector3> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static List<Vector3> noisy(long seed, List<Vector3> points) {
    SplittableRandom random = new SplittableRandom(seed);
    return points.stream()
        .map(at -> at.plus(Vector3.UP.times(SIGMA * random.nextGaussian())))
        .toList();
  }

  static VoxelStore store(List<Vector3> points, Vector3... stations) {
    return new VoxelStore(
        StoredScan.of(new Epoch("scan", PointCloud.of(points), 0, List.of(stations))),
        1,
        Progress.NONE);
  }

  /** Converts points to coordinates relative to the patch's centre, without adding noise. */
  static PatchPoints reduced(List<Vector3> points) {
    return reduced(new Epoch("scan", PointCloud.of(points), 0, List.of()));
  }

  static PatchPoints reduced(Epoch epoch) {
    PointCloud cloud = epoch.cloud();
    int[] all = Ranking.range(0, cloud.size());
    return new PatchPoints(
        epoch,
        Vector3.UP,
        all,
        cloud.along(Vector3.EAST, CENTRE, all),
        cloud.along(Vector3.NORTH, CENTRE, all),
        cloud.along(Vector3.UP, CENTRE, all));
  }

  PatchColumn column() {
    return PatchColumn.load(facets, later, prism, Double.POSITIVE_INFINITY);
  }

  Squares squares() {
    return Squares.of(column(), PLAN);
  }

  OffsetFit stayed() {
    return squares().whatStayed().orElseThrow();
  }

  PatchMeasurement measure() {
    return measure(PLAN);
  }

  PatchMeasurement measure(ScenePlan plan) {
    return new EpochPair(facets, later).measure(prism, plan);
  }
}
