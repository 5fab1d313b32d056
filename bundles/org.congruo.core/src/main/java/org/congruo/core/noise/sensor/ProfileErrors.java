package org.congruo.core.noise.sensor;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.Correlation;
import org.congruo.core.noise.PointErrors.Source;

/**
 * A sensor profile's errors, propagated from the station to the points.
 *
 * <p>The polar model is equation 12 of Kermarrec and others (2022).
 */
public final class ProfileErrors {
  private final SensorProfile profile;
  private final Correlation range;
  private final Correlation angle;

  public ProfileErrors(SensorProfile profile) {
    this.profile = profile;
    range = profile.rangeCorrelation();
    angle = profile.angleCorrelation();
  }

  public Source range(Beam[] beams, PatchPoints points) {
    float[] intensity = points.epoch().cloud().intensity();
    return new Source(
        range,
        (point, normal) ->
            beams[point]
                .perRange()
                .times(
                    profile
                        .range()
                        .sigmaAt(intensity == null ? 0 : intensity[points.indices()[point]])),
        1);
  }

  /**
   * Returns the error sources of azimuth and elevation. If the two are cross-correlated, two more
   * sources of opposite sign are added to model that.
   */
  public List<Source> angles(Beam[] beams) {
    double sigma = profile.angle().sigmaRadians();
    List<Source> sources = new ArrayList<>();
    if (sigma > 0) {
      sources.add(new Source(angle, (point, normal) -> beams[point].perAzimuth().times(sigma), 1));
      sources.add(
          new Source(angle, (point, normal) -> beams[point].perElevation().times(sigma), 1));
    }
    double cross = profile.angle().crossCorrelation();
    if (sigma > 0 && cross != 0) {
      Correlation shared = Correlation.autoregressive(profile.angle().crossDecay());
      double size = sigma * Math.sqrt(Math.abs(cross) / 2);
      for (int way : new int[] {1, -1}) {
        sources.add(
            new Source(
                shared,
                (point, normal) ->
                    beams[point]
                        .perAzimuth()
                        .plus(beams[point].perElevation().times(way))
                        .times(size),
                cross > 0 ? way : -way));
      }
    }
    return sources;
  }
}
