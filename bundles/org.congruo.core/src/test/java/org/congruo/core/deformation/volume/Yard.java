package org.congruo.core.deformation.volume;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A yard of 40 m by 40 m on rolling ground, with a cone of 8 m radius in its middle, and the
 * surveys that are made of it.
 */
final class Yard {
  static final double SIZE = 40;
  static final double RADIUS = 8;
  static final Geometry POLYGON = Flat.GEOMETRY.toGeometry(new Envelope(10, 30, 10, 30));
  static final Geometry AROUND =
      Flat.GEOMETRY.toGeometry(new Envelope(0, SIZE, 0, SIZE)).difference(POLYGON);

  private static final int WAVES = 60;

  private Yard() {}

  static double ground(double x, double y) {
    return 100 + 0.04 * x - 0.02 * y + 0.1 * Math.sin(x / 9) * Math.cos(y / 11);
  }

  static double cone(double x, double y, double height) {
    return height * Math.max(0, 1 - Math.hypot(x - 20, y - 20) / RADIUS);
  }

  static double volumeOfCone(double height) {
    return Math.PI * RADIUS * RADIUS * height / 3;
  }

  /**
   * Returns a smooth random field with a Gaussian correlation function. The volume estimate assumes
   * a different function.
   */
  static DoubleBinaryOperator field(double sigma, double range, Random random) {
    double[][] waves =
        Stream.generate(
                () ->
                    new double[] {
                      random.nextGaussian() / range,
                      random.nextGaussian() / range,
                      2 * Math.PI * random.nextDouble()
                    })
            .limit(WAVES)
            .toArray(double[][]::new);
    return (x, y) -> {
      double sum = 0;
      for (double[] wave : waves) {
        sum += Math.cos(wave[0] * x + wave[1] * y + wave[2]);
      }
      return sigma * Math.sqrt(2.0 / WAVES) * sum;
    };
  }

  /**
   * Samples a surface at uniformly random positions, and drops the points where its height is NaN.
   */
  static Terrain survey(int points, double noise, DoubleBinaryOperator surface, Random random) {
    return scan(
        Stream.generate(
                () -> {
                  double x = SIZE * random.nextDouble();
                  double y = SIZE * random.nextDouble();
                  return new Vector3(
                      x, y, surface.applyAsDouble(x, y) + noise * random.nextGaussian());
                })
            .limit(points)
            .filter(point -> !Double.isNaN(point.z()))
            .toList());
  }

  static Terrain scan(List<Vector3> points) {
    return new Terrain(
        StoredScan.of(new Epoch("scan", PointCloud.of(points), 0, List.of())), EpochForm.SCAN);
  }

  static AreaVolume measure(Base base, Terrain later, Judging.Stable stable, int threads) {
    Site site =
        new Site(
            Flat.PLAN,
            List.of(new Site.Area("pile", POLYGON)),
            Double.POSITIVE_INFINITY,
            stable == Judging.Stable.DECLARED ? List.of(AROUND) : List.of());
    try (VolumeSurvey survey =
        new VolumeSurvey(site, base, List.of(later), null, new Workers(threads), Progress.NONE)) {
      return survey
          .measure(
              0,
              new Judging(
                  stable, List.of(), Optional.empty(), TestRule.DEFAULT, Double.POSITIVE_INFINITY),
              Progress.NONE)
          .total();
    }
  }
}
