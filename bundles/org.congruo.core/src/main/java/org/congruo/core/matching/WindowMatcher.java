package org.congruo.core.matching;

import org.congruo.core.Vector3;
import org.congruo.core.surface.PrincipalAxes;

/**
 * Finds the position in a later epoch of each window (a small piece of the reference surface).
 * Windows are matched by relief, and by intensity where the relief leaves a direction undetermined.
 *
 * @param size the edge length of a window, in metres
 * @param range the longest shift that is searched for, in metres
 */
public record WindowMatcher(
    OrientedCloud reference, OrientedCloud later, double size, double range) {
  public static final int MIN_POINTS = 50;

  /**
   * A match is rejected if its residual exceeds this multiple of a baseline. The baseline is the
   * leave-one-out residual of the reference epoch alone.
   */
  public static final double MAX_MISFIT = 2;

  /**
   * Finds the later position of the window formed by the given reference points. The match's
   * rotation is about {@code centre}.
   */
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
