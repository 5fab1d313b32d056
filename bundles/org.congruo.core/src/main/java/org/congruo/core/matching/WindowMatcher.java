package org.congruo.core.matching;

import org.congruo.core.Vector3;
import org.congruo.core.surface.PrincipalAxes;

/**
 * Matches windows of the reference in a later epoch by their relief, and by their intensity where
 * the relief leaves a direction undetermined.
 *
 * @param size the edge of a window
 * @param range the longest shift that is sought
 */
public record WindowMatcher(
    OrientedCloud reference, OrientedCloud later, double size, double range) {
  public static final int MIN_POINTS = 50;

  /**
   * A match is rejected if the residual between the epochs exceeds this multiple of the reference's
   * leave-one-out residual.
   */
  public static final double MAX_MISFIT = 2;

  /** Matches the window of these reference points. Rotations refer to {@code centre}. */
  public Match match(int[] points, Vector3 centre) {
    if (points.length < MIN_POINTS) {
      return Match.Lost.TOO_FEW_POINTS;
    }
    Window window = Window.of(reference, points, centre, size, later);
    Match match = new WindowFit(window, range).run();
    if (!(match instanceof Match.Found found) || found.shift().dimensions() == 3) {
      return match;
    }
    Shift known = found.shift();
    Vector3 normal = PrincipalAxes.of(reference.points(), points).normal();
    return new IntensityRelief(window, normal, range)
        .match(normal.times(normal.dot(known.vector())))
        .<Match>map(
            pattern -> {
              Shift open =
                  new Shift(
                          Vector3.ZERO,
                          known.openDirections().stream()
                              .map(direction -> direction.times(1e-8))
                              .toList())
                      .widened(pattern.shift().covariance());
              return new Match.Found(
                  Shift.of(
                      known.vector().plus(open.known(pattern.shift().vector())),
                      known.covariance().plus(open.covariance()),
                      3),
                  found.turn(),
                  Math.max(found.blockScatter(), pattern.blockScatter()),
                  found.misfit(),
                  true);
            })
        .orElse(found);
  }
}
