package org.congruo.analysis.compare;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.CheckPointGuard;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.crs.FrameMatrix;
import org.jspecify.annotations.Nullable;

/** Reads the reference and later epochs. One unreadable later epoch does not stop the others. */
final class EpochLoader {
  private final CompareSettings settings;
  private final boolean pair;
  private final RunResources resources;
  private final NavigableMap<Integer, BadInputException> refusals = new TreeMap<>();
  private List<Integer> numbers = List.of(0);
  private @Nullable EpochSet set;

  /**
   * Creates a loader. {@code pair} is true if there is only one later epoch, in which case the scan
   * adjustment may correct the reference too.
   */
  EpochLoader(CompareSettings settings, boolean pair, RunResources resources) {
    this.settings = settings;
    this.pair = pair;
    this.resources = resources;
  }

  RunResources resources() {
    return resources;
  }

  /** Returns the errors of unusable epochs, by epoch number. Callers may add entries. */
  NavigableMap<Integer, BadInputException> refusals() {
    return refusals;
  }

  /** Returns an epoch's index in the set loaded last. */
  int placeOf(int epoch) {
    return numbers.indexOf(epoch);
  }

  /** Loads the reference and the readable epochs among {@code later}; empty if none is readable. */
  Optional<EpochSet> load(List<Integer> later, Progress progress) {
    List<Integer> wanted = later.stream().filter(epoch -> !refusals.containsKey(epoch)).toList();
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    if (set == null || !numbers.containsAll(wanted)) {
      List<Integer> all = Stream.concat(Stream.of(0), wanted.stream()).toList();
      try {
        set = read(all, progress);
        numbers = all;
      } catch (BadInputException fault) {
        if (settings.epochs().size() == 2) {
          throw fault;
        }
        wanted.forEach(epoch -> tryAlone(epoch, Stages.weightless(progress)));
        if (wanted.stream().noneMatch(refusals::containsKey)) {
          throw fault;
        }
        return load(wanted, progress);
      }
    }
    return Optional.of(set);
  }

  @SuppressWarnings("deprecation")
  EpochSet read(List<Integer> epochs, Progress progress) {
    NoiseSettings noise = settings.noise();
    Workers workers = new Workers(settings.threads());
    Stages stages = new Stages(progress);
    Progress loading = stages.add(13);
    Progress marking = stages.add(7);
    EpochSet read =
        EpochSet.read(
            epochs.stream().map(settings.epochs()::get).toList(),
            epochs.stream()
                .filter(epoch -> epoch > 0 && !settings.matrices().isEmpty())
                .map(epoch -> FrameMatrix.read(settings.matrices().get(epoch - 1)))
                .toList(),
            settings.reading(),
            noise.withStations(epochs.stream().map(noise::stationsOf).toList()),
            settings.ground().adjuster(pair ? 2 : Integer.MAX_VALUE, workers),
            resources.spillSpace(),
            workers,
            loading);
    if (settings.cell() == null && pair) {
      CheckPointGuard.refuse(read);
    }
    return read.marked(
        settings.ground().keepVegetation(),
        settings.ground().bare(),
        settings.reading(),
        workers,
        marking);
  }

  private void tryAlone(int epoch, Progress progress) {
    EpochFiles files = settings.epochs().get(epoch);
    try {
      Require.that(
          files.files().stream()
                  .mapToLong(
                      file ->
                          CloudReader.read(file, settings.reading(), chunk -> {}, progress)
                              .points())
                  .sum()
              > 0,
          files.name() + " holds no points.");
    } catch (BadInputException fault) {
      refusals.put(epoch, fault);
    }
  }
}
