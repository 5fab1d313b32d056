package org.congruo.core.deformation.comparison;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.visibility.Beams;
import org.congruo.core.visibility.Sight;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.work.Workers;

/**
 * A test scene of 12 m by 12 m, divided into 1 m patches. A test prescribes the measurement of each
 * patch.
 */
record Planes(VoxelStore store, PatchLayout layout) {
  static final Planes FLOOR = of(floor(12, 0.5));

  /** A floor with a wall of 4 m across its middle. */
  static final Planes WALLED =
      of(
          Stream.concat(
              floor(12, 0.5), lattice(12, 4).map(at -> new Vector3(6.5, at.x(), 0.5 + at.y()))));

  static Planes of(Stream<Vector3> points) {
    SplittableRandom random = new SplittableRandom(1);
    VoxelStore store =
        new VoxelStore(
            scan(
                PointCloud.of(
                    points
                        .map(
                            at ->
                                at.plus(
                                    new Vector3(
                                            random.nextGaussian(),
                                            random.nextGaussian(),
                                            random.nextGaussian())
                                        .times(0.001)))
                        .toList())),
            1,
            Progress.NONE);
    return new Planes(store, PatchLayout.of(store, Workers.ONE, Progress.NONE));
  }

  static StoredScan scan(PointCloud cloud) {
    return StoredScan.of(new Epoch("scan", cloud, 0, List.of()));
  }

  static Stream<Vector3> floor(int side, double z) {
    return lattice(side, side).map(at -> new Vector3(at.x(), at.y(), z));
  }

  static boolean isWall(Patch patch) {
    return Math.abs(patch.normal().z()) < 0.5;
  }

  static boolean isIn(Patch patch, double fromX, double toX, double fromY, double toY) {
    return new Span(fromX, toX).contains(patch.centre().x())
        && new Span(fromY, toY).contains(patch.centre().y());
  }

  Pairings measured(Function<Patch, PatchMeasurement> measurement) {
    return new Pairings(layout, layout.patches().stream().map(measurement).toList(), 1);
  }

  int nearest(double x, double y, double z) {
    return new PlaceIndex(layout.patches().stream().map(Patch::centre).toList())
        .nearest(new Vector3(x, y, z), 1)[0];
  }

  int[] all() {
    return Ranking.range(0, layout.patches().size());
  }

  /**
   * Returns a copy of the layout, in which two functions of a patch's centre give the patch's kind
   * and relief.
   */
  PatchLayout with(Function<Vector3, Prism.Kind> kind, ToDoubleFunction<Vector3> relief) {
    List<Prism> prisms =
        layout.prisms().stream()
            .map(
                one ->
                    new Prism(
                        one.column(),
                        one.bottom(),
                        one.top(),
                        one.footprint(),
                        one.centre(),
                        one.normal(),
                        new Span(0, relief.applyAsDouble(one.centre())),
                        one.slab(),
                        0,
                        one.size(),
                        kind.apply(one.centre()),
                        one.facets()))
            .toList();
    return new PatchLayout(
        layout.facets(), prisms, layout.patches(), layout.graph(), layout.sides());
  }

  /**
   * Returns a stub visibility that gives the same answers, {@code sight} and {@code occluded}, at
   * every position.
   */
  static Visibility beams(Visibility.Basis basis, Sight sight, boolean occluded) {
    return new Visibility(basis, List.of(new Uniform(sight, occluded)));
  }

  private static Stream<Vector3> lattice(int length, int width) {
    return IntStream.range(0, 25 * length * width)
        .mapToObj(
            i ->
                new Vector3(i % (5 * length) + 0.5, Math.floorDiv(i, 5 * length) + 0.5, 0)
                    .times(0.2));
  }

  private record Uniform(Sight sight, boolean occluded) implements Beams {
    @Override
    public Sight at(Vector3 place) {
      return sight;
    }

    @Override
    public boolean seemsEmpty(Vector3 place) {
      return sight == Sight.PASSED;
    }

    @Override
    public boolean isOccluded(Vector3 place, Vector3 normal) {
      return occluded;
    }

    @Override
    public double gapAt(Vector3 place) {
      return 0;
    }
  }
}
