package org.congruo.core.deformation.alignment;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.Placement;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.sensor.model.NoiseModel;

/** A comparison after the later epoch has been aligned on the ground that did not move. */
public record AlignedComparison(EpochOutcome outcome, Alignment alignment) {
  /**
   * Returns an epoch without the uncertainty of a static geo-referencing, which an alignment
   * replaces.
   */
  public static Epoch unplaced(Epoch epoch) {
    Placement placement = epoch.placement();
    return placement == null || placement.moves()
        ? epoch
        : new Epoch(
            epoch.name(),
            epoch.cloud(),
            epoch.resolution(),
            epoch.stations().isEmpty() ? placement.places() : epoch.stations());
  }

  /** Moves the later epoch's cloud in place. */
  public static AlignedComparison of(
      EpochComparison comparison,
      int number,
      Epoch later,
      NoiseModel.Request request,
      Progress progress) {
    Alignment rough =
        find(comparison.compare(number, later, request, progress.part(0, 0.33)), later);
    Epoch nearer = moved(later, rough);
    // Out of register, relief looks like noise and blurs which patches are stable.
    Alignment fine =
        find(comparison.compare(number, nearer, request, progress.part(0.33, 0.66)), later);
    return new AlignedComparison(
        comparison.compare(
            number, moved(nearer, fine), request, fine::varianceAt, progress.part(0.66, 1)),
        fine.after(rough));
  }

  /** Returns the share of the stable patches that a test without correction flags. */
  public double stableAlarmRate(double alpha) {
    return Arrays.stream(alignment.stable())
        .boxed()
        .flatMap(i -> Stream.ofNullable(outcome.rows().get(i).measurement()))
        .mapToDouble(measured -> measured.pValue() <= alpha ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  private static Alignment find(EpochOutcome outcome, Epoch later) {
    return Alignment.of(outcome.rows())
        .orElseThrow(
            () ->
                new BadInputException(
                    later.name()
                        + " has fewer than "
                        + Alignment.LEAST_PATCHES
                        + " testable patches, too few for --stable. Choose another --cell, or a larger --max-distance."));
  }

  private static Epoch moved(Epoch epoch, Alignment alignment) {
    UnaryOperator<Vector3> back = alignment.undoing();
    epoch.cloud().transform(back);
    return new Epoch(
        epoch.name(),
        epoch.cloud(),
        epoch.resolution(),
        epoch.stations().stream().map(back).toList(),
        epoch.placement());
  }
}
