package org.congruo.analysis.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;

class AnswersTest {
  private static final Parameter<Integer> SIZE = Parameter.of("size", "Size", Syntax.COUNT, "");

  @Test
  void defaultHoldsUntilAValueIsGivenAndAfterItIsRemoved() {
    Parameter<Integer> usual = SIZE.usually("7");
    Answers given = Answers.NONE.with(usual, List.of("3"));

    assertThat(given.get(usual)).isEqualTo(3);
    assertThat(given.with(usual, List.of()).get(usual)).isEqualTo(7);
  }

  @Test
  void onlyAListIsSplitAtCommas() {
    Parameter<Integer> list = SIZE.taking(Parameter.Count.LIST);

    assertThat(Answers.NONE.with(list, List.of("2, 6", "9")).all(list)).containsExactly(2, 6, 9);
    assertThat(Answers.NONE.with(Common.STATION, List.of("1,2,3", "4,5,6")).all(Common.STATION))
        .containsExactly(List.of(new Vector3(1, 2, 3)), List.of(new Vector3(4, 5, 6)));
  }

  @Test
  void missingRepeatedOrInvalidValueNamesItsParameter() {
    for (List<String> typed : List.of(List.<String>of(), List.of("1", "2"), List.of("many"))) {
      assertRefused(() -> Answers.NONE.with(SIZE, typed).get(SIZE), "--size");
    }
  }

  @Test
  void wordInPlaceOfAFileIsNoPath() {
    Answers answers =
        Answers.NONE
            .with(CompareKind.STABLE, List.of("auto"))
            .with(CompareKind.AREA, List.of("auto"))
            .with(CompareKind.CELL, List.of("1"))
            .with(CompareKind.OUT, List.of("result"));
    Answers moved = answers.mapPaths((parameter, text) -> "site/" + text);

    assertThat(moved.inputs()).containsExactly(Path.of("site/auto"));
    assertThat(moved.outputs()).containsExactly(Path.of("site/result"));
    assertThat(moved.textsOf(CompareKind.STABLE)).containsExactly("auto");
    assertThat(moved.get(CompareKind.CELL)).isEqualTo(1);
  }

  @Test
  void argumentsStartWithTheEpochsAndOmitFlagsThatAreOff() {
    JobKind compare = JobKind.named("compare").orElseThrow();
    Answers epochs =
        Answers.NONE
            .with(CompareKind.LATER, List.of("b.laz", "c.laz"))
            .with(CompareKind.REFERENCE, List.of("a.laz"));

    assertThat(
            compare.arguments(
                epochs
                    .with(CompareKind.CLASSES, List.of("2", "6"))
                    .with(CompareKind.DOME, List.of("false"))))
        .containsExactly("compare", "a.laz", "b.laz", "c.laz", "--classes", "2,6");
    assertThat(compare.arguments(epochs.with(CompareKind.DOME, List.of("true"))))
        .endsWith("c.laz", "--dome");
  }
}
