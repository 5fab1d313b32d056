package org.congruo.analysis.georeference;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.trajectory.BareTimes;
import org.congruo.io.trajectory.TimesFile;
import org.jspecify.annotations.Nullable;

/**
 * Statistics and a point sample from a first pass over a raw scan.
 *
 * @param sample points spread over the scan, including the earliest and the latest
 * @param clock converts the file's times to seconds; already applied to the sample and the span
 * @param span the time range, if the points have times
 * @param brightest the largest colour value
 */
record RawScan(
    String name,
    CloudFacts facts,
    PointCloud sample,
    BareTimes clock,
    @Nullable Span span,
    int brightest,
    PointExtras.Layout extras) {
  /** Maximum sample size, in points. */
  private static final int MAX_SAMPLED = 200_000;

  static RawScan survey(Path file, ReadOptions options, Progress progress) {
    Sampler sampler = new Sampler();
    CloudFacts facts = CloudReader.readWithExtras(file, options, sampler::accept, progress);
    Require.that(facts.points() > 0, file + " holds no points. Export it again.");
    PointCloud sample = sampler.kept.toCloud();
    double[] times =
        Arrays.stream(Objects.requireNonNullElse(sample.time(), new double[0]))
            .filter(Double::isFinite)
            .toArray();
    BareTimes clock =
        BareTimes.of(
            file,
            times.length == 0 ? Double.NaN : Quantiles.median(times),
            facts.format().startsWith("text") && TimesFile.saysUtc(file, options.columns()));
    convert(sample, clock);
    Span raw = facts.time();
    return new RawScan(
        String.valueOf(file.getFileName()),
        facts,
        sample,
        clock,
        raw == null ? null : new Span(clock.apply(raw.from()), clock.apply(raw.to())),
        sampler.brightest,
        sampler.layout);
  }

  /** Returns a chunk of this scan with its times converted to seconds. */
  PointCloud inSeconds(PointCloud chunk) {
    convert(chunk, clock);
    return chunk;
  }

  private static void convert(PointCloud points, BareTimes clock) {
    double[] times = points.time();
    if (times != null) {
      Arrays.setAll(times, i -> clock.apply(times[i]));
    }
  }

  /**
   * Returns the sample's times, plus the scan's first and last time. Throws with {@code remedy} in
   * the message if the scan has no time stamps.
   */
  double[] times(Object... remedy) {
    double[] times = sample.time();
    if (times == null || (span == null && times[0] == clock.apply(0))) {
      throw new BadInputException(Message.of(name + " has no time stamps. ", Message.of(remedy)));
    }
    Span ends = Objects.requireNonNullElse(span, Span.of(times));
    return DoubleStream.concat(DoubleStream.of(ends.from(), ends.to()), Arrays.stream(times))
        .filter(Double::isFinite)
        .toArray();
  }

  /** Keeps every n-th point, and doubles n whenever the sample is full. */
  private static final class Sampler {
    private CloudCollector kept = new CloudCollector();
    private int count;
    private int stride = 1;
    private int brightest;
    private PointExtras.Layout layout = PointExtras.Layout.PLAIN;

    void accept(PointCloud chunk, PointExtras extras) {
      brightest = Math.max(brightest, extras.brightest());
      layout = extras.layout();
      keep(chunk, stride);
      if (count > MAX_SAMPLED) {
        PointCloud all = kept.toCloud();
        kept = new CloudCollector();
        count = 0;
        stride *= 2;
        keep(all, 2);
      }
    }

    private void keep(PointCloud points, int every) {
      PointCloud some =
          points.select(IntStream.iterate(0, i -> i < points.size(), i -> i + every).toArray());
      kept.accept(some);
      count += some.size();
    }
  }
}
