package org.congruo.core.noise.model;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.Correlation;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.PointErrors.Source;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.Beam;
import org.congruo.core.noise.sensor.ProfileErrors;

/**
 * The errors that a sensor profile predicts. With {@code withRoughness}, a patch's significant
 * excess variance is added as white noise.
 */
record GivenNoise(ProfileErrors profile, List<ScanSetup> setups, boolean withRoughness)
    implements SensorNoise {
  @Override
  public Origins origins(EpochResiduals seen) {
    ScanSetup setup = setups.get(seen.epoch());
    PatchPoints points = seen.points();
    Beam[] beams = new Beam[points.size()];
    Arrays.setAll(beams, point -> setup.beam(points, point));
    Origins sensor =
        new Origins(
            setup.sequence(seen),
            profile.range(beams, points),
            profile.angles(beams),
            List.of(),
            Double.POSITIVE_INFINITY);
    if (!withRoughness) {
      return sensor;
    }
    double expected = sensor.whole().along(point -> points.normal()).meanVariance();
    double excess = seen.variance() - expected;
    if (excess < 3 * expected * Math.sqrt(2 / seen.redundancy())) {
      return sensor;
    }
    return new Origins(
        sensor.sequence(),
        sensor.range(),
        sensor.angles(),
        List.of(Source.alongNormal(Correlation.WHITE, excess)),
        seen.redundancy() * Math.pow(seen.variance() / excess, 2));
  }
}
