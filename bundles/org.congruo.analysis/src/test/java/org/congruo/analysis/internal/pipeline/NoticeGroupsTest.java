package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoticeGroupsTest {
  private final NoticeGroups groups = new NoticeGroups();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void warningsThatDifferInNamesNumbersAndUnitsMergeIntoTheFirst(boolean reversed) {
    List<String> names = List.of("north", "south", "west");
    List<String> lengths = List.of("12 mm", "-1.5 m", "1,200 km");
    for (int i = 0; i < 3; i++) {
      int tile = reversed ? 2 - i : i;
      groups.add(
          tile,
          names.get(tile),
          List.of(
              Notice.serious("off by " + lengths.get(tile) + " here.")
                  .withRemedy("Give {}.", Setting.CELL)
                  .about(names.get(tile))));
    }

    assertThat(groups.among(7, "tiles"))
        .singleElement()
        .satisfies(
            merged -> {
              assertThat(merged.finding())
                  .startsWith("north: off by 12 mm")
                  .contains("3", "7 tiles");
              assertThat(merged.rank()).isEqualTo(Notice.Rank.SERIOUS);
              assertThat(merged.settings()).containsExactly(Setting.CELL);
            });
  }

  @Test
  void otherKindsStayApartAndASourceCountsOnce() {
    Notice copies = Notice.routine("5 copies.");
    Notice strays = Notice.routine("5 strays.");
    groups.add(0, "north", List.of(copies, Notice.routine("9 copies.")));
    groups.add(1, "south", List.of(strays));

    assertThat(groups.among(2, "tiles")).containsExactlyInAnyOrder(copies, strays);
  }

  @Test
  void aShortNameIsNotRemovedFromOtherWords() {
    groups.add(0, "a", List.of(Notice.routine("it has 5 copies.").about("a")));
    groups.add(1, "b", List.of(Notice.routine("it has 5 copies.").about("b")));

    assertThat(groups.among(2, "tiles")).hasSize(1);
  }
}
