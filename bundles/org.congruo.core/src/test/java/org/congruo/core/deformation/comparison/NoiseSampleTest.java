package org.congruo.core.deformation.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseSampleTest {
  private static final List<Integer> STACKS = IntStream.range(0, 2000).boxed().toList();

  @ParameterizedTest
  @CsvSource({"20, 800", "500, 120", "10000, 40", "50000, 8", "300000, 4"})
  void denserPatchesAreFewer(int points, int patches) {
    assertThat(draw(stack -> points)).hasSize(patches).doesNotHaveDuplicates();
  }

  @Test
  void aFewVeryDenseStacksAreLeftOut() {
    assertThat(draw(stack -> stack % 5 == 0 ? 500_000 : 2000))
        .hasSize(40)
        .noneMatch(stack -> stack % 5 == 0);
  }

  @Test
  void theyServeWhereNoOtherHasAFit() {
    List<Integer> drawn =
        new NoiseSample(STACKS, stack -> stack < 3 ? 500_000 : 10)
            .draw(
                stack -> stack < 3 ? List.of(stack) : List.<Integer>of(),
                stack -> 500_000,
                new Workers(2),
                Progress.NONE);
    assertThat(drawn).containsExactlyInAnyOrder(0, 1, 2);
  }

  private static List<Integer> draw(IntUnaryOperator pointsOf) {
    return new NoiseSample(STACKS, pointsOf)
        .draw(List::of, pointsOf::applyAsInt, new Workers(2), Progress.NONE);
  }
}
