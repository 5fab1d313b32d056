package org.congruo.core.deformation.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;
import org.jspecify.annotations.Nullable;

/**
 * Aligns a later epoch to the reference, using the patch distances. Several coarse steps are
 * followed by one fine fit. The coarse steps are needed because misaligned relief looks like noise,
 * which makes the stable patches hard to identify.
 */
public final class GroundAlignment {
  private static final int MAX_ROUNDS = 5;

  /** The coarse iteration stops once a step is smaller than this, in cells. */
  private static final double CONVERGED_STEP_CELLS = 0.1;

  /**
   * Smallest alignment step, in cells, for which the points are moved. A smaller step is only
   * subtracted from the distances.
   */
  private static final double MIN_STEP_CELLS = 0.002;

  private final Stability stable;
  private final List<Patch> scene;
  private final Dome dome;
  private final double cell;
  private final String later;

  /** The prior that keeps a poorly determined motion small; null until the first fit. */
  private @Nullable Restraint restraint;

  /**
   * Prepares an alignment from an even sample of the scene's patches. {@code later} names the later
   * epoch.
   */
  public GroundAlignment(Stability stable, List<Patch> scene, double cell, String later) {
    this.stable = stable;
    this.scene = scene;
    this.cell = cell;
    this.later = later;
    dome =
        stable.bowed() && !scene.isEmpty()
            ? TieFit.domeOver(scene.stream().map(Patch::centre).toList())
            : Dome.NONE;
  }

  /**
   * A quick measurement of the patches for the coarse alignment. Before measuring, it removes the
   * motions in {@code takenOut} from the later epoch's points, in list order.
   */
  public interface Sketcher {
    EpochChanges sketch(List<SmallMotion> takenOut, Progress progress);
  }

  /**
   * The result of the fine alignment.
   *
   * @param changes the patch changes, including the survey error
   * @param last the remaining motion to subtract from the distances
   * @param whole the total alignment, including the coarse steps
   */
  public record Fine(EpochChanges changes, Realignment last, Alignment whole) {}

  /** Returns the coarse motions to remove from the points before the full measurement. */
  public List<SmallMotion> rough(Sketcher sketcher, Progress progress) {
    List<SmallMotion> steps = new ArrayList<>();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      EpochChanges sketch = sketcher.sketch(List.copyOf(steps), Stages.iteration(progress, round));
      GroundFit step = fit(sketch);
      SmallMotion motion = restrain(step, sketch, steps).alignment().motion();
      double cells =
          Arrays.stream(step.candidates())
                  .mapToDouble(
                      i -> motion.displacementAt(sketch.patches().get(i).centre()).length())
                  .max()
                  .orElseThrow()
              / cell;
      if (cells > MIN_STEP_CELLS) {
        steps.add(motion);
      }
      if (cells < CONVERGED_STEP_CELLS) {
        break;
      }
    }
    return steps;
  }

  /**
   * Fits the remaining motion and the survey error to the changes measured after the coarse steps.
   */
  public Fine fine(EpochChanges changes, List<SmallMotion> steps) {
    StableFit fit = StableFit.of(changes, fit(changes), stable.declared());
    Restraint.Restrained held = restrain(fit.ground(), fit.changes(), steps);
    Realignment last = held.alignment();
    return new Fine(
        fit.changes(),
        last,
        new Alignment(
            last.motion().plus(sumOf(steps)),
            fit.changes().covariance(last).ofMotion(),
            Stream.concat(fit.ground().open().stream(), held.open().stream()).toList(),
            fit.candidates(),
            last.ties().length,
            fit.alarmRate(),
            fit.ground().misfit(),
            fit.agreement()));
  }

  /** Returns an epoch with the given alignment steps applied. */
  public static StoredScan after(List<SmallMotion> steps, StoredScan epoch) {
    StoredScan moved = epoch;
    for (SmallMotion step : steps) {
      moved = moved.moved(step.undoing());
    }
    return moved;
  }

  private Restraint.Restrained restrain(
      GroundFit fit, EpochChanges changes, List<SmallMotion> steps) {
    restraint = restraint == null ? Restraint.of(scene, changes, fit.candidates()) : restraint;
    return restraint.apply(
        fit.alignment(), changes.covariance(fit.alignment()).ofMotion(), sumOf(steps));
  }

  private static SmallMotion sumOf(List<SmallMotion> steps) {
    SmallMotion sum = SmallMotion.NONE;
    for (SmallMotion step : steps) {
      sum = step.plus(sum);
    }
    return sum;
  }

  private GroundFit fit(EpochChanges changes) {
    return GroundFit.of(changes, stable.candidate(), dome)
        .orElseThrow(
            () ->
                new BadInputException(
                    Message.of(
                        later
                            + " has too few testable patches on stable ground to be aligned."
                            + " It needs 6 if that ground is one plane, otherwise 12,"
                            + " or 20 to fit a dome. Give ",
                        Setting.STABLE,
                        " more ground, or choose a smaller ",
                        Setting.CELL,
                        ".")));
  }
}
