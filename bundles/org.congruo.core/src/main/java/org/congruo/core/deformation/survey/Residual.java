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
 * What an alignment leaves of one patch's change, with the variances that are known without stable
 * ground. The arrays hold the offset, then the two slopes if they were measured.
 *
 * @param noise the variances from the scanner's noise
 * @param known those with all else that is known, such as the uncertainty of the alignment
 * @param systematic the part of the offset's that no alignment changes
 * @param tails what the few degrees of freedom of the noise multiply its critical variance by
 * @param component 0 for a distance; for a part of a vector, the axis that it is nearest to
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

  /** The cosine of 45 degrees. */
  private static final double LEVEL = 0.7;

  /**
   * Returns what is left of any measurement along a unit direction, of which no texture is known.
   */
  public static Residual along(Vector3 place, Vector3 direction, Estimate left) {
    double[] variance = {left.sigma() * left.sigma()};
    // Neighbours can agree only if all count the same way along an axis.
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

  /** Returns the variance at which a normal variable has the critical value of this parameter. */
  double knownAsNormal(int parameter) {
    return known[parameter] + (tails - 1) * noise[parameter];
  }

  /** Returns the distance in standard deviations. */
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

  /** The same without the uncertainty of the alignment, which movement may have widened. */
  double standardisedWithin(SurveyError error) {
    return change[0]
        / Math.sqrt(
            Math.min(knownAsNormal(0), tails * noise[0] + systematic)
                + error.ofDistance(patch.normal(), noise[0], texture));
  }

  boolean isLevel() {
    return Math.abs(patch.normal().z()) > LEVEL;
  }
}
