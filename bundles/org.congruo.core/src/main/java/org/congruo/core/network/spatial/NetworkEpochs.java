package org.congruo.core.network.spatial;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.network.Network;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * The epochs of one network, each compared with the first.
 *
 * @param released whether the fixed points were set free, so that they could be tested
 */
public record NetworkEpochs(SpatialAdjustment first, List<Movements> later, boolean released) {
  /**
   * Selects what the adjustment estimates in addition to the coordinates.
   *
   * @param variances whether to estimate and apply a variance component per kind of observation
   * @param scale whether to estimate each later epoch's scale relative to the first epoch
   */
  public record Estimating(boolean variances, boolean scale) {}

  public static NetworkEpochs of(
      List<SpatialNetwork> epochs,
      NetworkAdjustment.Testing testing,
      Estimating estimating,
      Workers workers,
      Progress progress) {
    if (epochs.size() == 1) {
      return new NetworkEpochs(
          SpatialAdjustment.of(epochs.get(0), testing, estimating.variances(), workers, progress),
          List.of(),
          false);
    }
    return orFixed(
        epochs.get(0),
        release -> {
          SpatialAdjustment first =
              SpatialAdjustment.of(
                  prepared(epochs.get(0), release),
                  testing,
                  estimating.variances(),
                  workers,
                  Stages.item(progress, 0, epochs.size()));
          return new NetworkEpochs(
              first,
              IntStream.range(1, epochs.size())
                  .mapToObj(
                      epoch -> {
                        Progress own = Stages.item(progress, epoch, epochs.size());
                        Stages stages = new Stages(own);
                        Progress adjusting = stages.add(3);
                        Progress comparing = stages.add(2);
                        return Movements.of(
                            first,
                            SpatialAdjustment.of(
                                following(epochs.get(epoch), first, release),
                                testing,
                                estimating.variances(),
                                workers,
                                adjusting),
                            testing,
                            estimating.scale(),
                            Measurement.POWER,
                            workers,
                            comparing);
                      })
                  .toList(),
              release);
        });
  }

  /** Returns the sensitivity analysis of two epochs of a planned network. */
  public static Movements planned(
      SpatialNetwork network,
      NetworkAdjustment.Testing testing,
      double power,
      Workers workers,
      Progress progress) {
    return orFixed(
        network,
        release -> {
          Stages stages = new Stages(progress);
          Progress adjusting = stages.add(3);
          Progress comparing = stages.add(7);
          SpatialAdjustment each =
              SpatialAdjustment.untested(prepared(network, release), adjusting);
          return Movements.of(each, each, testing, false, power, workers, comparing);
        });
  }

  public List<SpatialAdjustment> adjustments() {
    return Stream.concat(Stream.of(first), later.stream().map(Movements::later)).toList();
  }

  /**
   * Calls {@code work} with true, which treats the fixed points as unknowns. If that throws a
   * {@link BadInputException}, calls it again with false, which keeps them fixed.
   */
  private static <T> T orFixed(SpatialNetwork network, Function<Boolean, T> work) {
    try {
      return work.apply(true);
    } catch (BadInputException loose) {
      if (network.marks().stream().noneMatch(Mark::isFixed)) {
        throw loose;
      }
      return work.apply(false);
    }
  }

  /**
   * Returns the network with its reference points as datum points. If no point is marked as a
   * reference point, all points of {@link SpatialNetwork#aimedAt} become reference points.
   */
  private static SpatialNetwork prepared(SpatialNetwork network, boolean release) {
    boolean named = network.marks().stream().anyMatch(Mark::reference);
    BitSet aimedAt = network.aimedAt();
    return network.with(
        IntStream.range(0, network.marks().size())
            .mapToObj(
                point -> {
                  Mark mark = network.marks().get(point);
                  Mark own =
                      new Mark(
                          mark.id(),
                          mark.place(),
                          mark.plan(),
                          mark.height(),
                          named ? mark.reference() : aimedAt.get(point));
                  return (release ? own.as(Network.Role.NEW) : own).carrying(own.reference());
                })
            .toList());
  }

  /**
   * Prepares a later epoch: its reference points start at the first epoch's coordinates and define
   * the datum.
   */
  private static SpatialNetwork following(
      SpatialNetwork network, SpatialAdjustment first, boolean release) {
    List<Mark> before = first.network().marks();
    Map<String, Integer> numbers =
        IntStream.range(0, before.size())
            .boxed()
            .collect(Collectors.toMap(point -> before.get(point).id(), point -> point));
    return network.with(
        network.marks().stream()
            .map(
                mark -> {
                  Integer point = numbers.get(mark.id());
                  Mark own = release ? mark.as(Network.Role.NEW) : mark;
                  if (point == null || own.isFixed()) {
                    return own.carrying(false);
                  }
                  Mark then = before.get(point);
                  return then.isFixed()
                      ? then
                      : own.near(first.placeOf(point)).carrying(then.reference());
                })
            .toList());
  }
}
