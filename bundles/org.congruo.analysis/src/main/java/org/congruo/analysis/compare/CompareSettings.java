package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What to compare, and how. Make one with {@link #builder}. Lengths are metres, and a null is
 * chosen from the data.
 *
 * @param epochs the reference, then the later ones
 * @param dates one per epoch, or none
 * @param cell the edge of a patch
 * @param maxDistance how far a patch looks for its partner, to either side
 * @param classes the point classes to use; if empty, all but vegetation, water and noise
 * @param crs the epochs' coordinate system, in place of what their files say
 * @param columns names the columns of text files; found from each file if empty
 * @param registrationSigma the standard deviation of the epochs' alignment
 * @param whiteNoiseMap whether to map what a test for independent errors would claim as well
 * @param scratch the folder for points that do not fit into memory; by default beside the result
 */
public record CompareSettings(
    List<EpochFiles> epochs,
    List<Instant> dates,
    Path out,
    @Nullable Double cell,
    @Nullable Double maxDistance,
    Set<Integer> classes,
    @Nullable String crs,
    List<String> columns,
    TestRule rule,
    double registrationSigma,
    Ground ground,
    NoiseSettings noise,
    boolean whiteNoiseMap,
    int threads,
    @Nullable Path scratch) {
  public static final String DEFAULT_OUT = "congruo-result";

  /** Throws {@link BadInputException} for a value that cannot be. */
  public CompareSettings {
    epochs = List.copyOf(epochs);
    dates = List.copyOf(dates);
    classes = Collections.unmodifiableSet(new TreeSet<>(classes));
    columns = List.copyOf(columns);
    Require.that(epochs.size() > 1, "Give at least one later epoch.");
    Require.that(
        dates.isEmpty() || dates.size() == epochs.size(),
        "--dates has "
            + dates.size()
            + " dates for "
            + epochs.size()
            + " epochs. Give one for each, the reference first.");
    for (int i = 1; i < dates.size(); i++) {
      Require.that(
          dates.get(i).isAfter(dates.get(i - 1)),
          "--dates: "
              + epochs.get(i).name()
              + " is not later than "
              + epochs.get(i - 1).name()
              + ". List the epochs from the earliest on, and add the time of day to those of one date.");
    }
    Require.positive("--cell", cell);
    Require.that(
        cell == null || (cell >= 1e-4 && cell <= 1e5),
        "--cell must lie between 0.0001 and 100000 metres, but is " + cell + ".");
    Require.positive("--max-distance", maxDistance);
    Require.positive("--target-radius", ground.targetRadius());
    Require.probability("--alpha", rule.alpha());
    Require.notNegative("--registration-sigma", registrationSigma);
    Require.that(
        classes.stream().allMatch(kind -> kind >= 0 && kind <= 255),
        "--classes must be numbers from 0 to 255.");
    noise.requireFor(epochs.size());
    Require.that(threads >= 1, "--threads must be 1 or more.");
  }

  /** Starts from a file or a folder for each epoch. */
  public static Builder builder(Path reference, List<Path> later) {
    return builder(EpochFiles.of(Stream.concat(Stream.of(reference), later.stream()).toList()));
  }

  public static Builder builder(List<EpochFiles> epochs) {
    return new Builder(epochs);
  }

  ReadOptions reading() {
    return new ReadOptions(crs, classes, columns);
  }

  /** Settings with their defaults, to be changed one by one. */
  public static final class Builder {
    private final List<EpochFiles> epochs;
    private List<Instant> dates = List.of();
    private Path out = Path.of(DEFAULT_OUT);
    private @Nullable Double cell;
    private @Nullable Double maxDistance;
    private Set<Integer> classes = Set.of();
    private @Nullable String crs;
    private List<String> columns = List.of();
    private TestRule rule = TestRule.DEFAULT;
    private double registrationSigma;
    private NoiseSettings noise = NoiseSettings.DEFAULT;
    private Ground ground = Ground.NONE;
    private boolean whiteNoiseMap;
    private @Nullable Path scratch;
    private int threads = Workers.allCores().threads();

    private Builder(List<EpochFiles> epochs) {
      this.epochs = epochs;
    }

    public Builder dates(List<Instant> ofEpochs) {
      dates = ofEpochs;
      return this;
    }

    public Builder out(Path folder) {
      out = folder;
      return this;
    }

    public Builder cell(@Nullable Double metres) {
      cell = metres;
      return this;
    }

    public Builder maxDistance(@Nullable Double metres) {
      maxDistance = metres;
      return this;
    }

    public Builder classes(Set<Integer> kept) {
      classes = kept;
      return this;
    }

    public Builder crs(@Nullable String codeOrWkt) {
      crs = codeOrWkt;
      return this;
    }

    public Builder columns(List<String> names) {
      columns = names;
      return this;
    }

    public Builder rule(TestRule chosen) {
      rule = chosen;
      return this;
    }

    public Builder registrationSigma(double metres) {
      registrationSigma = metres;
      return this;
    }

    public Builder ground(Ground chosen) {
      ground = chosen;
      return this;
    }

    public Builder noise(NoiseSettings known) {
      noise = known;
      return this;
    }

    public Builder whiteNoiseMap(boolean wanted) {
      whiteNoiseMap = wanted;
      return this;
    }

    public Builder threads(int count) {
      threads = count;
      return this;
    }

    public Builder scratch(@Nullable Path folder) {
      scratch = folder;
      return this;
    }

    public CompareSettings build() {
      return new CompareSettings(
          epochs,
          dates,
          out,
          cell,
          maxDistance,
          classes,
          crs,
          columns,
          rule,
          registrationSigma,
          ground,
          noise,
          whiteNoiseMap,
          threads,
          scratch);
    }
  }
}
