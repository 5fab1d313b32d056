package org.congruo.analysis.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.Syntax;
import org.congruo.core.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectTest {
  private static final ProjectJob COMPARE =
      new ProjectJob("change", JobKind.named("compare").orElseThrow(), Answers.NONE);

  @TempDir Path folder;

  private Item epoch(String name, String date) {
    return new Item(Item.Kind.EPOCH, name, List.of(folder.resolve(name + ".laz")), date, List.of());
  }

  private Project project(Item... items) {
    return new Project(folder.resolve("site.congruo"), List.of(items), List.of(COMPARE));
  }

  private Project dated() {
    return project(
        epoch("june", "2025-06-01"), epoch("april", "2025-04-01"), epoch("may", "2025-05-01"));
  }

  @Test
  void comparisonTakesAllEpochsByDate() {
    Answers answers = dated().resolve(COMPARE);

    assertThat(answers.get(CompareKind.REFERENCE)).containsExactly(folder.resolve("april.laz"));
    assertThat(answers.textsOf(CompareKind.NAMES)).containsExactly("april", "may", "june");
    assertThat(answers.textsOf(CompareKind.DATES))
        .containsExactly("2025-04-01", "2025-05-01", "2025-06-01");
    assertThat(answers.outputs()).containsExactly(folder.resolve("results/change"));
  }

  @Test
  void chosenReferenceIsComparedWithLaterEpochsOnly() {
    assertThat(
            dated()
                .resolve(COMPARE.with(Answers.NONE.with(CompareKind.REFERENCE, List.of("may"))))
                .all(CompareKind.LATER))
        .containsExactly(List.of(folder.resolve("june.laz")));
  }

  @Test
  void undatedEpochKeepsTheListedOrderAndStopsAComparison() {
    Project project =
        project(epoch("june", "2025-06-01"), epoch("april", "2025-04-01"), epoch("extra", ""));

    assertThat(project.epochs()).extracting(Item::name).containsExactly("june", "april", "extra");
    assertRefused(() -> project.resolve(COMPARE), "extra");
  }

  @Test
  void renamedItemIsRenamedInJobs() {
    Project project =
        dated().with(COMPARE.with(Answers.NONE.with(CompareKind.LATER, List.of("may", "june"))));

    assertThat(project.replace(epoch("may", "2025-05-01"), epoch("spring", "2025-05-01")).jobs())
        .flatExtracting(ProjectJob::epochNames)
        .containsExactly("spring", "june");
  }

  @Test
  void relativePathsAreAnchoredAndItemNamesStay() {
    Answers anchored =
        dated()
            .anchor(
                Answers.NONE
                    .with(CompareKind.REFERENCE, List.of("may"))
                    .with(CompareKind.LATER, List.of("scans\\a.laz, b.laz")));

    assertThat(anchored.textsOf(CompareKind.REFERENCE)).containsExactly("may");
    assertThat(anchored.get(CompareKind.LATER))
        .containsExactly(folder.resolve("scans/a.laz"), folder.resolve("b.laz"));
  }

  @Test
  void jobNamesMustDifferInMoreThanCase() {
    assertRefused(
        () ->
            project()
                .withJobs(List.of(COMPARE, new ProjectJob("CHANGE", COMPARE.kind(), Answers.NONE))),
        "change");
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", "a/b", "a\\b", "c:", "end.", " start", "why?"})
  void jobNameMustSuitAFolder(String name) {
    assertRefused(() -> new ProjectJob(name, COMPARE.kind(), Answers.NONE), name);
  }

  @Test
  void stationsKeepEveryDigitAsText() {
    List<Vector3> stations =
        List.of(new Vector3(32_512_345.678901, 5_862_000.1 + 0.2, -1e-7), Vector3.ZERO);

    assertThat(
            Syntax.stations(
                new Item(Item.Kind.EPOCH, "a", List.of(folder), "", stations).stationsText()))
        .isEqualTo(stations);
  }
}
