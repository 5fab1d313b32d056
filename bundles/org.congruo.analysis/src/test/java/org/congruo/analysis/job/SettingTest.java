package org.congruo.analysis.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettingTest {
  @ParameterizedTest
  @EnumSource
  void everySettingIsAParameterOfSomeJob(Setting setting) {
    assertThat(JobKind.all().stream().flatMap(kind -> kind.parameter(setting.parameter()).stream()))
        .anyMatch(parameter -> parameter.spelling().equals(setting.option()));
  }

  @Test
  void eachFrontEndNamesTheSettingsInItsOwnWay() {
    Notice notice =
        Notice.serious("it is {} sparse.")
            .withRemedy("Raise {} or {}.", Setting.CELL, Setting.MAX_DISTANCE)
            .about("--cell.las");
    assertThat(notice.text())
        .isEqualTo("--cell.las: it is {} sparse. Raise --cell or --max-distance.");
    assertThat(notice.text(Setting::name)).endsWith("Raise CELL or MAX_DISTANCE.");
    assertThat(notice.forClient()).isEqualTo("--cell.las: it is {} sparse.");
  }

  @Test
  void theTextsOfASummaryKeepTheirRanks() {
    List<String> warnings =
        Notices.of(List.of(Notice.routine("a"), Notice.serious("b"), Notice.routine("a")));
    assertThat(warnings).containsExactly("b", "a");
    assertThat(Notices.behind(warnings)).containsExactly(Notice.serious("b"), Notice.routine("a"));
    assertThat(Notices.behind(List.of("c"))).containsExactly(Notice.caution("c"));
  }

  @Test
  void aDialogWordsAParameterByItsLabelAndLeavesAFileOfThatNameAlone() {
    JobKind compare = JobKind.named("compare").orElseThrow();
    Answers answers =
        Answers.NONE.with(compare.parameter("cell").orElseThrow(), List.of("--alpha"));

    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> answers.all(compare.parameter("cell").orElseThrow()))
        .withMessageStartingWith("--cell: '--alpha' is not a number")
        .satisfies(
            fault ->
                assertThat(compare.inLabels(fault.message()))
                    .startsWith("Patch size: '--alpha' is not a number"));
  }
}
