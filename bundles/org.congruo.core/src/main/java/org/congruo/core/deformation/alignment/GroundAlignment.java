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
import org.jspecify.annotations.Nullable;

/**
 * Aligns a later epoch from its measured patches: roughly in rounds, and then finely. Out of
 * register, relief looks like noise and blurs which patches are stable.
 */
public final class GroundAlignment {
  private static final int MOST_ROUNDS = 5;

  /** A step of less than this share of a patch's width changes too little to fit again. */
  private static final double SMALL_STEP = 0.1;

  /** A step of less than this share hides in the noise, and is taken out of the distances alone. */
  private static final double NO_STEP = 0.002;

  private final Stability stable;
  private final List<Patch> scene;
  private final Dome dome;
  private final double cell;
  private final String later;

  /** It is known from the first fit on. */
  private @Nullable Restraint restraint;

  /** Takes an even sample of the scene's patches, and the later epoch's name. */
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
   * Measures quickly, with some motions taken out of the later epoch's points one after another.
   */
  public interface Sketcher {
    EpochChanges sketch(List<SmallMotion> takenOut, Progress progress);
  }

  /**
   * The end of an alignment.
   *
   * @param changes with the survey error
   * @param last what is still to be taken out of their distances
   * @param whole with the rough steps
   */
  public record Fine(EpochChanges changes, Realignment last, Alignment whole) {}

  /** Returns the motions to take out of the points before they are measured in earnest. */
  public List<SmallMotion> rough(Sketcher sketcher, Progress progress) {
    List<SmallMotion> steps = new ArrayList<>();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      EpochChanges sketch =
          sketcher.sketch(
              List.copyOf(steps),
              progress.part(round / (round + 1.0), (round + 1) / (round + 2.0)));
      GroundFit step = fit(sketch);
      SmallMotion motion = restrain(step, sketch, steps).alignment().motion();
      double cells =
          Arrays.stream(step.candidates())
                  .mapToDouble(
                      i -> motion.displacementAt(sketch.patches().get(i).centre()).length())
                  .max()
                  .orElseThrow()
              / cell;
      if (cells > NO_STEP) {
        steps.add(motion);
      }
      if (cells < SMALL_STEP) {
        break;
      }
    }
    return steps;
  }

  /**
   * Fits the rest of the motion, and the survey error, to what was measured after the rough steps.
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

  /** Returns an epoch with some steps taken out. */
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
                            + " has too few testable patches on stable ground to be aligned: it needs 6 on one plane, or 12, and 20 for a dome. Give ",
                        Setting.STABLE,
                        " more ground, or choose a smaller ",
                        Setting.CELL,
                        ".")));
  }
}
