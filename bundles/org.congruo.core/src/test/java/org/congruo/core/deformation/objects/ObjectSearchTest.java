package org.congruo.core.deformation.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.RayCastEpochs;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.testkit.RayCastSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectSearchTest {
  private static final double[][] AROUND = {{-6, -6, 1.6}, {7, 6, 1.6}};
  private static final double[][] SOUTH = {{1, -8, 1.6}};

  @Test
  void aBoxThatWasSeenAllRoundHasItsSizeAndANarrowInterval() {
    ChangedObject box =
        only(appeared(new RayCastSite(), new RayCastSite().box(-1, 0, 0, 3, 2, 2.5), AROUND));

    assertThat(box.volume().value()).isCloseTo(20, within(0.6));
    assertThat(box.volume().value()).isCloseTo(20, within(2 * box.volume().sigma()));
    assertThat(box.volume().sigma()).isLessThan(2);
    assertThat(
            new Vector3(box.length(), box.width(), box.height())
                .minus(new Vector3(4, 2, 2.5))
                .length())
        .isLessThan(0.08);
    assertThat(box.centre().minus(new Vector3(1, 1, 1.25)).length()).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 3})
  void oneFaceAloneLeavesTheDepthOpen(double depth) {
    ChangedObject box =
        only(appeared(new RayCastSite(), new RayCastSite().box(-1, 0, 0, 3, depth, 2.5), SOUTH));

    assertThat(10 * depth).isBetween(box.leastVolume(), box.greatestVolume());
    assertThat(box.volume().value()).isCloseTo(10 * depth, within(2 * box.volume().sigma()));
  }

  @Test
  void oppositeFacesAreOneObjectAndTwoBoxesInARowAreTwo() {
    double[][] opposite = {{1, -7, 1.6}, {1, 9, 1.6}};
    List<ChangedObject> found =
        appeared(
            new RayCastSite(),
            new RayCastSite().box(-1, 0, 0, 3, 2.5, 2).box(4.5, 0, 0, 7, 2.5, 2),
            opposite);

    assertThat(found).hasSize(2);
    assertThat(found.get(0).volume().value()).isCloseTo(20, within(1.0));
    assertThat(found.get(1).volume().value()).isCloseTo(12.5, within(1.0));
  }

  @Test
  void twoBoxesOfOneHeightWithALaneBetweenThemAreTwo() {
    double[][] stations = {{-10, -3, 1.7}, {10, -8, 1.7}, {0, 11, 1.7}};
    assertThat(
            appeared(
                new RayCastSite(),
                new RayCastSite().box(-1.5, -2, 0, 1.5, -0.5, 1.5).box(-1.5, 0.5, 0, 1.5, 2, 1.5),
                stations))
        .hasSize(2)
        .allSatisfy(box -> assertThat(box.volume().value()).isCloseTo(6.75, within(0.5)));
  }

  @Test
  void whatWasOnlyHiddenIsNoObject() {
    RayCastSite site = new RayCastSite().box(-3, -3, 0, 3, -2.8, 4).box(0, 0, 0, 1, 1, 2);
    PreparedEpoch first = prepared(RayCastEpochs.of(site.scan(1, 0.3, SOUTH), SOUTH));
    PreparedEpoch second = prepared(RayCastEpochs.of(site.scan(2, 0.3, AROUND), AROUND));

    assertThat(search(second, first).objects()).isEmpty();
    assertThat(search(first, second).objects()).isEmpty();
  }

  @Test
  void aWallThatAdvancedAndABlockOnAFaceAreLeftToThePatches() {
    assertThat(
            appeared(
                new RayCastSite().box(-4, 3, 0, 4, 5, 3),
                new RayCastSite().box(-4, 2.6, 0, 4, 5, 3),
                SOUTH))
        .isEmpty();
    assertThat(
            appeared(
                new RayCastSite().box(-6, 3, 0, 6, 5, 8),
                new RayCastSite().box(-6, 3, 0, 6, 5, 8).box(0, 2, 3, 1.5, 3, 4.5),
                SOUTH))
        .isEmpty();
  }

  @Test
  void aHeapIsLeftToThePatches() {
    RayCastSite heap = new RayCastSite();
    for (double height = 0.05; height < 2; height += 0.05) {
      double half = 1.3 * (2 - height);
      heap.box(-half, -half, 0, half, half, height);
    }
    assertThat(appeared(new RayCastSite(), heap, AROUND)).isEmpty();
  }

  @Test
  void aMastOnARoofAgainstTheSkyIsUndecided() {
    Supplier<RayCastSite> house =
        () -> new RayCastSite().box(-3, 0, 0, 3, 4, 3).box(-14, -12, 0, 14, -11, 8);
    ObjectSearch.Found found =
        search(
            prepared(
                RayCastEpochs.of(house.get().box(0, 0, 3, 0.4, 0.4, 6).scan(1, 0.3, SOUTH), SOUTH)),
            prepared(RayCastEpochs.of(house.get().scan(2, 0.3, SOUTH), SOUTH)));

    assertThat(found.objects()).isEmpty();
    assertThat(found.undecided())
        .singleElement()
        .satisfies(place -> assertThat(place.z()).isBetween(4.0, 5.0));
  }

  @Test
  void aDriveFindsAParkedVan() {
    Supplier<RayCastSite> street = () -> new RayCastSite().box(-14, 9, 0, 14, 10, 6);
    ChangedObject van =
        only(
            search(
                    prepared(RayCastEpochs.driven(street.get().box(0, 3, 0.2, 5, 5, 2), 1, 0, 2.4)),
                    prepared(RayCastEpochs.driven(street.get(), 2, -0.5, 2.4)))
                .objects());

    assertThat(van.volume().value()).isCloseTo(19, within(2.0));
  }

  @Test
  void withoutStationsABoxOnGroundThatWasSeenIsFoundFromAbove() {
    ChangedObject box =
        only(
            search(
                    prepared(
                        RayCastEpochs.of(
                            new RayCastSite().box(-1, 0, 0, 3, 2, 2.5).scan(1, 0.3, AROUND))),
                    prepared(RayCastEpochs.of(new RayCastSite().scan(2, 0.3, AROUND))))
                .objects());

    assertThat(box.volume().value()).isCloseTo(20, within(1.0));
  }

  @Test
  void fromTheAirAHouseIsAnObjectAndAPitIsNot() {
    BiFunction<Long, Double, PreparedEpoch> flight =
        (seed, height) -> {
          SplittableRandom random = new SplittableRandom(seed);
          List<Vector3> points =
              Stream.generate(
                      () -> {
                        double x = random.nextDouble(60);
                        double y = random.nextDouble(60);
                        return new Vector3(
                            x,
                            y,
                            0.02 * random.nextGaussian()
                                + (Math.abs(x - 30) < 6 && Math.abs(y - 30) < 4 ? height : 0));
                      })
                  .limit(36_000)
                  .toList();
          return PreparedEpoch.of(
              new VoxelStore(
                  StoredScan.of(new Epoch("flight", PointCloud.of(points), 0, List.of())),
                  1.5,
                  Progress.NONE),
              Progress.NONE);
        };
    Estimate house = only(search(flight.apply(1L, 6.0), flight.apply(2L, 0.0)).objects()).volume();

    assertThat(house.value())
        .isCloseTo(576, withinPercentage(5))
        .isCloseTo(576, within(2 * house.sigma()));
    assertThat(search(flight.apply(2L, 0.0), flight.apply(1L, -6.0)).objects()).isEmpty();
  }

  @Test
  void onlyObjectsOfOneSizeAreTakenForMoved() {
    List<ChangedObject> all =
        ObjectList.of(
            List.of(
                List.of(
                    box(ChangedObject.Kind.APPEARED, 0, 6),
                    box(ChangedObject.Kind.DISAPPEARED, 9, 5.9),
                    box(ChangedObject.Kind.DISAPPEARED, 4, 3))));

    assertThat(all).extracting(ChangedObject::partner).containsExactly(2, 1, 0);
  }

  private static ChangedObject box(ChangedObject.Kind kind, double y, double length) {
    Face outline =
        new Rectangle(new Vector3(0, y, 0), Vector3.EAST, new Span(0, length), new Span(0, 2))
            .at(0);
    return new ChangedObject(
        0,
        0,
        kind,
        new Vector3(length / 2, y + 1, 1),
        100,
        new Estimate(4 * length, 1),
        0,
        0,
        length,
        2,
        2,
        outline,
        0);
  }

  private static List<ChangedObject> appeared(
      RayCastSite before, RayCastSite after, double[][] stations) {
    return ObjectList.of(
        List.of(
            search(
                    prepared(RayCastEpochs.of(after.scan(1, 0.3, stations), stations)),
                    prepared(RayCastEpochs.of(before.scan(2, 0.3, stations), stations)))
                .objects()));
  }

  private static ObjectSearch.Found search(PreparedEpoch own, PreparedEpoch other) {
    return ObjectSearch.find(
        ChangedObject.Kind.APPEARED, own, other, voxel -> false, place -> true);
  }

  private static PreparedEpoch prepared(StoredScan epoch) {
    return PreparedEpoch.of(new VoxelStore(epoch, 0.5, Progress.NONE), Progress.NONE);
  }

  private static ChangedObject only(List<ChangedObject> objects) {
    assertThat(objects).hasSize(1);
    return objects.get(0);
  }
}
