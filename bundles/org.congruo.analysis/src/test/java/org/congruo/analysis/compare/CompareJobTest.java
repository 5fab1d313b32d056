package org.congruo.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareJobTest {
  @TempDir Path folder;

  @Test
  void cancellingAtAnyStageLeavesNothing() throws IOException {
    Path scan = folder.resolve("a.xyz");
    Files.write(
        scan,
        IntStream.range(0, 900).mapToObj(i -> i / 30 + " " + i % 30 + " 0." + i * 7 % 10).toList());
    CompareSettings settings =
        CompareSettings.builder(scan, List.of(scan)).out(folder.resolve("out")).cell(5.0).build();
    for (double limit : new double[] {0, 0.4, 0.7, 0.9, 0.99}) {
      AtomicBoolean cancelled = new AtomicBoolean();
      Progress progress =
          new Progress() {
            @Override
            public void report(String stage, double fraction) {
              cancelled.compareAndSet(false, fraction >= limit);
            }

            @Override
            public boolean isCancelled() {
              return cancelled.get();
            }
          };
      assertThatThrownBy(() -> new CompareJob(settings).run(progress))
          .isInstanceOf(CancellationException.class);
      assertThat(folder.toFile().list()).containsExactly("a.xyz");
    }
    CompareResult result = new CompareJob(settings).run(Progress.NONE);
    assertThat(StoredResult.open(settings.out())).isEqualTo(result.stored());
    assertThat(result.summary().warnings()).anyMatch(warning -> warning.contains("same file"));
  }
}
