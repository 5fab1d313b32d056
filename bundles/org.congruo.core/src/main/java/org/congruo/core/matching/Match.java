package org.congruo.core.matching;

import org.congruo.core.Keyword;
import org.congruo.core.Vector3;

/** The result of matching one window. */
public sealed interface Match {
  /**
   * A successful match.
   *
   * @param shift the displacement of the window's centre, with its covariance assuming independent
   *     points
   * @param turn the rotation about the window's centre, in radians; zero unless it is significant
   * @param blockScatter a variance factor that allows for correlated residuals: the observed
   *     scatter between the window's sub-blocks, divided by the scatter expected for independent
   *     points
   * @param misfit the size of the residuals between the epochs, divided by the size of the
   *     reference points' residuals from their neighbours (leave-one-out)
   */
  record Found(Shift shift, Vector3 turn, double blockScatter, double misfit, boolean byIntensity)
      implements Match {}

  /** The reason why a window has no match. */
  enum Lost implements Match, Keyword {
    TOO_FEW_POINTS("Too few points of the reference form a surface"),
    NO_PARTNER("The later epoch shows no such surface within the search range"),
    CHANGED_SHAPE("The surface changed its shape, or only part of it moved"),
    AMBIGUOUS("The surface fits in more than one place");

    private final String description;

    Lost(String description) {
      this.description = description;
    }

    public String description() {
      return description;
    }
  }
}
