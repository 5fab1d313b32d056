package org.congruo.analysis.demo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.analysis.compare.CompareResult;
import org.congruo.analysis.compare.CompareSettings;
import org.congruo.analysis.georeference.GeoreferenceJob;
import org.congruo.analysis.georeference.GeoreferenceSettings;
import org.congruo.core.Progress;
import org.congruo.io.file.StagedOutput;

/**
 * Runs the whole chain on a simulated arch bridge, before and under load: it writes raw scans and
 * GNSS files, geo-references the scans, and compares them.
 */
public record DemoJob(Path out, long seed) {
  public static final String DEFAULT_OUT = "congruo-demo";
  public static final long DEFAULT_SEED = 1;

  public DemoJob(Path out) {
    this(out, DEFAULT_SEED);
  }

  /**
   * Writes each step's files into one folder. If cancelled, it leaves those of the finished steps.
   */
  public CompareResult run(Progress progress) {
    progress.step("Simulating the survey", 0);
    Path raw = out.resolve("raw");
    try (StagedOutput output = new StagedOutput(raw, List.of())) {
      new DemoSurvey(seed).writeTo(output, progress.part(0.05, 0.25));
      output.commit();
    }
    List<Path> clouds = new ArrayList<>();
    for (String epoch : DemoSurvey.EPOCHS) {
      GeoreferenceSettings settings =
          GeoreferenceSettings.of(
                  raw.resolve(DemoSurvey.scan(epoch)),
                  DemoSurvey.trajectories(epoch).stream().map(raw::resolve).toList(),
                  raw.resolve(DemoSurvey.MOUNT))
              .withInputs(raw.resolve(DemoSurvey.profiles(epoch)), null, List.of())
              .withOutput(out.resolve("bridge-" + epoch + ".las"), DemoSurvey.CRS, null);
      double done = 0.25 + 0.15 * clouds.size();
      clouds.add(new GeoreferenceJob(settings).run(progress.part(done, done + 0.15)).out());
    }
    CompareSettings settings =
        CompareSettings.builder(clouds.get(0), List.of(clouds.get(1)))
            .out(out)
            .cell(0.5)
            .whiteNoiseMap(true)
            .build();
    return new CompareJob(settings).run(progress.part(0.55, 1));
  }
}
