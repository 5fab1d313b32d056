package org.congruo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.analysis.compare.CompareResult;
import org.congruo.analysis.compare.CompareSettings;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/java.md, on ground that lost a cone of 1 m depth and 67 m³. */
class ExamplesTest {
  @TempDir static Path scans;
  private static Path before;
  private static Path after;

  @BeforeAll
  static void survey() throws IOException {
    Hills hills = new Hills(scans);
    before = hills.survey("before.las", UnaryOperator.identity());
    after = hills.survey("after.las", Hills::withPit, UnaryOperator.identity());
  }

  @Test
  void comparingAndReading(@TempDir Path folder) {
    CompareSettings settings =
        CompareSettings.builder(before, List.of(after)).cell(2.0).out(folder).build();
    CompareResult result = new CompareJob(settings).run(Progress.NONE);
    List<Notice> warnings = result.summary().notices();

    List<PatchResult> patches = StoredResult.open(folder).layer().rows();
    double largestLoss =
        patches.stream()
            .filter(patch -> patch.verdict() == Verdict.NEGATIVE)
            .mapToDouble(PatchResult::distance)
            .min()
            .orElse(0);

    assertThat(warnings).noneMatch(warning -> warning.rank() == Notice.Rank.SERIOUS);
    assertThat(largestLoss).isBetween(-1.0, -0.7);
  }

  @Test
  void runningAnyCommand(@TempDir Path folder) {
    JobKind volume = JobKind.named("volume").orElseThrow();
    Answers answers =
        Answers.NONE
            .with(volume.parameter("reference").orElseThrow(), List.of(before.toString()))
            .with(volume.parameter("later").orElseThrow(), List.of(after.toString()))
            .with(volume.parameter("out").orElseThrow(), List.of(folder.toString()));
    JobOutcome outcome = volume.prepare(answers).run(Optional.empty(), Progress.NONE);
    String json = outcome.json();

    assertThat(json).containsPattern("\"net\": -6[67]\\.");
  }

  @Test
  void thePageShowsTheseExamples() throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/org/congruo/cli/ExamplesTest.java"))
            .replaceAll("\\s", "");
    assertThat(
            Pattern.compile("(?s)```java(.*?)```")
                .matcher(Files.readString(Path.of("../../docs/java.md")))
                .results()
                .map(block -> block.group(1).replaceAll("\\s", "")))
        .hasSize(3)
        .allMatch(source::contains);
  }
}
