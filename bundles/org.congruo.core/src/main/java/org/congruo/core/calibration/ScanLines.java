package org.congruo.core.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.order.OrderSource;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.Beam;

/** Joins the residuals of flat patches into scan lines again, and cuts those into segments. */
final class ScanLines {

  /**
   * Minimum segment length, in samples; shorter ones have too few frequencies for a spectral slope.
   */
  static final int SHORTEST = 16;

  /** Maximum segment length, in samples, so that the incidence angle varies little. */
  private static final int MAX_LENGTH = 512;

  private static final int MAX_SEGMENTS = 4000;

  /** One point of a patch. */
  private record Sample(EpochResiduals patch, int point) {
    int index() {
      return patch.points().indices()[point];
    }
  }

  private final ScanSetup setup;
  private final PointCloud cloud;

  private ScanLines(ScanSetup setup) {
    this.setup = setup;
    cloud = setup.epoch().cloud();
  }

  /** Returns a random sample of the scan's line segments, each with a power-of-two length. */
  static List<Segment> segments(FlatSurfaces surfaces) {
    ScanLines lines = new ScanLines(surfaces.setup());
    List<List<Sample>> pieces = new ArrayList<>();
    for (List<Sample> line : lines.join(surfaces.patches())) {
      for (int from = 0, length; line.size() - from >= SHORTEST; from += length) {
        length = Math.min(MAX_LENGTH, Integer.highestOneBit(line.size() - from));
        pieces.add(line.subList(from, from + length));
      }
    }
    Collections.shuffle(pieces, new Random(1));
    return pieces.stream().limit(MAX_SEGMENTS).map(lines::toSegment).toList();
  }

  private List<List<Sample>> join(List<EpochResiduals> patches) {
    List<List<Sample>> runs = new ArrayList<>();
    for (EpochResiduals patch : patches) {
      setup
          .sequence(patch)
          .runs()
          .forEach(
              run ->
                  runs.add(
                      Arrays.stream(run)
                          .mapToObj(point -> new Sample(patch, point))
                          .collect(Collectors.toList())));
    }
    if (setup.source() == OrderSource.ANGLES) {
      return runs;
    }
    runs.sort(Comparator.comparingDouble(run -> clock(run.get(0))));
    List<List<Sample>> lines = new ArrayList<>();
    for (List<Sample> run : runs) {
      List<Sample> last = lines.isEmpty() ? List.of() : lines.get(lines.size() - 1);
      if (last.size() > 1 && continues(last, run.get(0))) {
        last.addAll(run);
      } else {
        lines.add(run);
      }
    }
    return lines;
  }

  private boolean continues(List<Sample> line, Sample next) {
    Sample end = line.get(line.size() - 1);
    Vector3 place = cloud.point(end.index());
    double step = place.minus(cloud.point(line.get(0).index())).length() / (line.size() - 1);
    return Math.rint(clock(next) - clock(end)) == 1
        && cloud.point(next.index()).minus(place).length() < 10 * step;
  }

  /** Returns a point's time, in sampling intervals. */
  private double clock(Sample sample) {
    double[] time = cloud.time();
    return setup.source() == OrderSource.TIMES && time != null
        ? (time[sample.index()] - time[0]) * setup.sampleRate()
        : sample.index();
  }

  private Segment toSegment(List<Sample> samples) {
    double[] residuals =
        samples.stream()
            .mapToDouble(sample -> sample.patch().residuals()[sample.point()])
            .toArray();
    float[] intensities = cloud.intensity();
    double intensity =
        intensities == null ? 0 : mean(samples, sample -> intensities[sample.index()]);
    if (!setup.knowsStation()) {
      return new Segment(residuals, 1, 0, 0, intensity);
    }
    Function<Sample, Beam> beam = sample -> setup.beam(sample.patch().points(), sample.point());
    return new Segment(
        residuals,
        mean(samples, sample -> beam.apply(sample).rangeGain(sample.patch().points().normal())),
        mean(samples, sample -> beam.apply(sample).angleGain(sample.patch().points().normal())),
        mean(samples, sample -> beam.apply(sample).crossGain(sample.patch().points().normal())),
        intensity);
  }

  private static double mean(List<Sample> samples, ToDoubleFunction<Sample> value) {
    return samples.stream().mapToDouble(value).average().orElseThrow();
  }
}
