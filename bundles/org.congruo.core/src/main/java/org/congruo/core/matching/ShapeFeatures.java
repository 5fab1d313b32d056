package org.congruo.core.matching;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Sampling;

/**
 * Describes the surface around a point by histograms of angles, with separate histograms for each
 * ring of neighbours. The method follows the point feature histograms of Rusu and others (2009).
 * The histograms do not depend on the coordinate frame, nor on the unknown signs of the normals.
 *
 * @param usual the mean sine of each kind of angle; the bins are scaled to this mean, so that the
 *     small angles of gentle terrain also spread over the bins
 */
record ShapeFeatures(double radius, double[] usual) {
  private static final int RINGS = 3;
  private static final int ANGLES = 3;
  private static final int BINS = 6;
  private static final int PROBES = 300;

  static ShapeFeatures fitting(OrientedCloud cloud, double radius) {
    List<double[]> sines =
        Arrays.stream(Sampling.scattered(cloud.size(), PROBES))
            .boxed()
            .flatMap(
                point ->
                    Arrays.stream(cloud.index().within(cloud.smoothed(point), radius))
                        .filter(other -> other != point)
                        .mapToObj(other -> sines(cloud, point, other)))
            .toList();
    return new ShapeFeatures(
        radius,
        IntStream.range(0, ANGLES)
            .mapToDouble(
                angle -> 1e-3 + sines.stream().mapToDouble(pair -> pair[angle]).average().orElse(0))
            .toArray());
  }

  float[] at(OrientedCloud cloud, int point) {
    float[] histograms = new float[RINGS * ANGLES * BINS];
    int[] near = cloud.index().within(cloud.smoothed(point), radius);
    for (int other : near) {
      if (other != point) {
        int ring =
            Math.min(
                RINGS - 1,
                (int)
                    (RINGS * cloud.smoothed(other).minus(cloud.smoothed(point)).length() / radius));
        double[] sines = sines(cloud, point, other);
        for (int angle = 0; angle < ANGLES; angle++) {
          double place =
              Math.min(0.9999, sines[angle] * (1 + usual[angle]) / (sines[angle] + usual[angle]))
                  * (BINS - 1);
          int bin = (ring * ANGLES + angle) * BINS + (int) place;
          histograms[bin] += (float) (1 - place % 1);
          histograms[bin + 1] += (float) (place % 1);
        }
      }
    }
    for (int bin = 0; bin < histograms.length; bin++) {
      histograms[bin] = (float) Math.sqrt(histograms[bin] / near.length);
    }
    return histograms;
  }

  /** Returns the index of the most similar feature. */
  static int nearest(float[] feature, List<float[]> others) {
    int best = 0;
    float least = Float.MAX_VALUE;
    for (int i = 0; i < others.size(); i++) {
      float[] other = others.get(i);
      float sum = 0;
      for (int bin = feature.length - 1; bin >= 0 && sum < least; bin--) {
        sum += (feature[bin] - other[bin]) * (feature[bin] - other[bin]);
      }
      best = sum < least ? i : best;
      least = Math.min(least, sum);
    }
    return best;
  }

  /**
   * Returns the sines of three angles for a pair of points. The first two angles lie between the
   * line joining the points and each point's local plane. The third angle lies between the two
   * planes.
   */
  static double[] sines(OrientedCloud cloud, int point, int other) {
    Vector3 line = cloud.smoothed(other).minus(cloud.smoothed(point));
    double length = line.length() + 1e-12;
    return new double[] {
      Math.abs(line.dot(cloud.normal(point))) / length,
      Math.abs(line.dot(cloud.normal(other))) / length,
      cloud.normal(point).cross(cloud.normal(other)).length()
    };
  }
}
