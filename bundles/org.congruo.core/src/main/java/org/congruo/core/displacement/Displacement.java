package org.congruo.core.displacement;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.alignment.TieFit;
import org.congruo.core.matching.Match;
import org.congruo.core.matching.Shift;

/**
 * The match of one window, with its significance test.
 *
 * @param place the middle of its points in the reference
 * @param points the number of sampled reference points in the window
 * @param pValue NaN without a vector, as is the q-value
 */
public record Displacement(
    Vector3 place, int points, Match match, double pValue, double qValue, boolean moved) {
  Displacement(Vector3 place, int points, Match match) {
    this(place, points, match, Double.NaN, Double.NaN, false);
  }

  public Optional<Match.Found> found() {
    return match instanceof Match.Found found ? Optional.of(found) : Optional.empty();
  }

  /** Returns the displacement vector. The window must have been matched. */
  public Shift shift() {
    return found().orElseThrow().shift();
  }

  public boolean isTested() {
    return match instanceof Match.Found;
  }

  public String verdict() {
    return !isTested() ? "untestable" : moved ? "moved" : "not_significant";
  }

  /** Returns why the vector is missing or incomplete; empty for a full vector. */
  public String reason() {
    return match instanceof Match.Lost lost
        ? lost.keyword()
        : List.of("normal_only", "one_direction_open", "").get(shift().dimensions() - 1);
  }

  Displacement with(Match other) {
    return new Displacement(place, points, other);
  }

  /** Returns a copy with the vector transformed, if there is one. */
  Displacement map(UnaryOperator<Shift> change) {
    return found()
        .map(
            found ->
                with(
                    new Match.Found(
                        change.apply(found.shift()),
                        found.turn(),
                        found.blockScatter(),
                        found.misfit(),
                        found.byIntensity())))
        .orElse(this);
  }

  /** Returns the vector as independent observations along its error ellipsoid's axes. */
  Stream<TieFit.Tie> ties(double window) {
    return shift().axes().stream()
        .map(
            axis ->
                new TieFit.Tie(
                    place,
                    window,
                    axis.unit(),
                    new Estimate(shift().vector().dot(axis.unit()), axis.length())));
  }
}
