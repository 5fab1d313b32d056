package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Ranking;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritePartsTest {
  @ParameterizedTest
  @ValueSource(ints = {500, 999, 1000, 3001, 5000})
  void partsHoldEachRowOnceAndNoneMoreThanItsSize(int size) {
    List<Vector3> centres =
        IntStream.range(0, 3001)
            .mapToObj(i -> new Vector3(i % 100, Math.floorDiv(i, 100), 0))
            .toList();

    List<int[]> parts =
        WriteParts.split(Ranking.range(0, 3001), WriteParts.count(3001, size), centres, 1);

    assertThat(parts).hasSize((int) Math.ceil(3001.0 / size)).allMatch(part -> part.length <= size);
    assertThat(parts.stream().flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(Ranking.range(0, 3001));
  }
}
