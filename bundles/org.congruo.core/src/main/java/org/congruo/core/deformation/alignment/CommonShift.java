package org.congruo.core.deformation.alignment;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.numeric.Quantiles;

/** Detects a rigid motion of the whole scene, which indicates a registration error. */
public final class CommonShift {
  /** A motion explains the distances if it reduces their robust scatter below this share. */
  private static final double MAX_RESIDUAL_SHARE = 0.7;

  private CommonShift() {}

  /** Returns whether most patches are significant, and one rigid motion explains them. */
  public static boolean isShownBy(EpochChanges changes, List<PatchResult> rows) {
    Tally tally = Tally.of(rows);
    Set<Patch> flagged = Collections.newSetFromMap(new IdentityHashMap<>());
    rows.stream()
        .filter(row -> row.verdict().isSignificant())
        .forEach(row -> flagged.add(row.patch()));
    return tally.significant() > tally.tested() / 2
        && GroundFit.of(changes, patch -> true, Dome.NONE)
            .filter(fit -> fit.misfit() < GroundFit.NOT_RIGID && explainsMost(changes, fit))
            .filter(
                fit ->
                    Arrays.stream(fit.alignment().ties())
                            .filter(i -> flagged.contains(changes.patches().get(i)))
                            .count()
                        > tally.tested() / 2)
            .isPresent();
  }

  private static boolean explainsMost(EpochChanges changes, GroundFit fit) {
    double[] sizes =
        Arrays.stream(fit.candidates())
            .mapToObj(changes::distanceOf)
            .mapToDouble(distance -> Math.abs(distance.value()) / distance.sigma())
            .toArray();
    return fit.misfit()
        < MAX_RESIDUAL_SHARE * Quantiles.median(sizes) / Quantiles.MEDIAN_ABSOLUTE_NORMAL;
  }
}
