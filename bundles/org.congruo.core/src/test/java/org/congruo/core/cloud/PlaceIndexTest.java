package org.congruo.core.cloud;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceIndexTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 500})
  void findsWhatASearchOfAllPlacesFinds(int size) {
    SplittableRandom random = new SplittableRandom(size);
    // Rounded coordinates give equal distances and duplicate points, as in real files.
    List<Vector3> places =
        Stream.generate(
                () -> new Vector3(random.nextInt(30), random.nextInt(30), random.nextInt(2)))
            .limit(size)
            .toList();
    PlaceIndex index = new PlaceIndex(places);

    for (int probe = 0; probe < 50; probe++) {
      Vector3 place = new Vector3(random.nextDouble(-5, 35), random.nextDouble(30), 0.3);
      double[] gaps = places.stream().mapToDouble(other -> other.minus(place).length()).toArray();

      assertThat(PointCloud.pick(gaps, index.nearest(place, 10)))
          .containsExactly(Arrays.stream(gaps).sorted().limit(10).toArray());
      assertThat(index.within(place, 4))
          .containsExactly(IntStream.range(0, size).filter(i -> gaps[i] <= 4).toArray());
    }
  }
}
