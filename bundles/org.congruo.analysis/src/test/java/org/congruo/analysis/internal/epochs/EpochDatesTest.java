package org.congruo.analysis.internal.epochs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EpochDatesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "site_20240229, 2024-02-29, 2024-02-29",
    "2023-11-05_north, 2023-11-05, 2023-11-05",
    "Halde 05.11.2023, 2023-11-05, 2023-11-05",
    "dam_2019, 2019-01-01, 2019-12-31"
  })
  void nameGivesADayOrAYear(String name, LocalDate first, LocalDate last) {
    assertThat(EpochDates.inName(name)).contains(new EpochDates.Period(first, last));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site_20230229",
        "tile_2019_5862",
        "tile_512-2019",
        "120240229",
        "scan2150",
        "precast_posts",
        "before_and_after"
      })
  void tileNumbersImpossibleDaysAndPartsOfWordsAreNoDates(String name) {
    assertThat(EpochDates.inName(name)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "post_storm, Pre-storm, true",
    "before, after, false",
    "a_2020, b_2019, true",
    "a_2019, b_20190601, false",
    "a_20190601, b_2019, false",
    "a_20190601, b_20190601, false"
  })
  void periodIsLaterOnlyIfItBeginsAfterTheOtherEnds(String one, String other, boolean later) {
    assertThat(EpochDates.inName(one).orElseThrow().isAfter(EpochDates.inName(other).orElseThrow()))
        .isEqualTo(later);
  }

  @ParameterizedTest
  @CsvSource({
    "a.las, 1, 2011-09-14",
    "a_2011.las, 1, 2011-09-14",
    "a_2015.las, 1, 2015-01-01",
    "a_20110101.las, 1, 2011-01-01",
    "a.las, 0,"
  })
  void adjustedGpsTimeGivesTheDayUnlessTheNameSaysOtherwise(
      String name, byte encoding, LocalDate first) throws IOException {
    Path file = Files.write(folder.resolve(name), new byte[] {'L', 'A', 'S', 'F', 0, 0, encoding});

    // Adjusted GPS time began on 14 September 2011, at 01:46 UTC.
    assertThat(EpochDates.of(file, 3600).map(EpochDates.Period::first))
        .isEqualTo(Optional.ofNullable(first));
  }
}
