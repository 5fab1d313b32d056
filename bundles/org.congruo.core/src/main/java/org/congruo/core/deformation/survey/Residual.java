package org.congruo.core.deformation.survey;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Patch;
import org.congruo.core.voxel.Axis;

/**
 * A patch's change after alignment, with its a priori variances. The arrays hold the offset, then
 * the two slopes if they were measured.
 *
 * @param noise the variances from the scanner's noise
 * @param known the noise variances plus all other a priori terms, such as the alignment's
 * @param systematic the offset's a priori variance from sources other than noise and the alignment
 * @param tails (t / z)^2, where t is Student's critical value at the noise's degrees of freedom and
 *     z is the normal critical value
 * @param component 0 for a distance; for a component of a 3-D vector, the index of the coordinate
 *     axis nearest to its direction
 */
public record Residual(
    Patch patch,
    double[] change,
    double[] noise,
    double[] known,
    double systematic,
    double tails,
    Texture texture,
    int component) {

  /** The cosine of 45 degrees. Flatter patches count as level. */
  private static final double MIN_LEVEL_NORMAL_Z = 0.7;

  /**
   * Creates the residual of any measurement along a unit direction. Its roughness and range are set
   * to 0.
   */
  public static Residual along(Vector3 place, Vector3 direction, Estimate left) {
    double[] variance = {left.sigma() * left.sigma()};
    // Orient along the positive axis, so that the signs of neighbours are comparable.
    int axis = Axis.leadingIn(direction).index;
    double sign = Math.copySign(1, direction.get(axis));
    return new Residual(
        new Patch(place, direction.times(sign), new Face(List.of(place)), ""),
        new double[] {sign * left.value()},
        variance,
        variance,
        0,
        1,
        new Texture(0, 0, false),
        axis);
  }

  /**
   * Returns the a priori variance of the offset (index 0) or of a slope (1 or 2). Its noise part is
   * inflated so that normal critical values can be used instead of Student's t.
   */
  double knownAsNormal(int parameter) {
    return known[parameter] + (tails - 1) * noise[parameter];
  }

  /** Returns the distance divided by its standard deviation, including the survey error. */
  public double standardised(SurveyError error) {
    return change[0] / sigma(error);
  }

  double sigma(SurveyError error) {
    return Math.sqrt(knownAsNormal(0) + error.ofDistance(patch.normal(), noise[0], texture));
  }

  DoubleStream standardisedSlopes(SurveyError.Tilt tilt) {
    return IntStream.range(1, change.length)
        .mapToDouble(
            k -> change[k] / Math.sqrt(knownAsNormal(k) + tilt.of(noise[k], texture.roughness())));
  }

  /**
   * Returns the distance divided by its standard deviation. The alignment's variance is left out of
   * that standard deviation, because real movement may have inflated it.
   */
  double standardisedWithin(SurveyError error) {
    return change[0]
        / Math.sqrt(
            Math.min(knownAsNormal(0), tails * noise[0] + systematic)
                + error.ofDistance(patch.normal(), noise[0], texture));
  }

  boolean isLevel() {
    return Math.abs(patch.normal().z()) > MIN_LEVEL_NORMAL_Z;
  }
}
