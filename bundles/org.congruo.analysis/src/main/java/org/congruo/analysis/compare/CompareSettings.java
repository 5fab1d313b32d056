package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What to compare, and how. Make one with {@link #builder}. Lengths are metres, and a null cell or
 * axis is chosen from the data.
 *
 * @param epochs the reference, then the later ones
 * @param dates one per epoch, or none
 * @param cell the edge of a patch
 * @param maxDistance the search distance for a corresponding patch, to either side
 * @param classes the point classes to use; if empty, all but vegetation, water and noise
 * @param crs the epochs' coordinate system, in place of what their files say
 * @param columns names the columns of text files; found from each file if empty
 * @param registrationSigma the standard deviation of the registration between the epochs
 * @param whiteNoiseMap whether to also map the result of a test that assumes independent errors
 * @param scratch the folder for points that do not fit into memory; by default beside the result
 * @param tolerance the largest acceptable distance from the reference; null for no tolerance check
 * @param axis a line or a trajectory along a tunnel, a shaft or a corridor; or {@link #NO_AXIS}, or
 *     {@link #DRIVEN_AXIS}
 * @param matrices files with a 4 x 4 transformation into the reference frame; one for each later
 *     epoch, or none
 * @param chainageStart the chainage at which the axis of a corridor starts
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
    @Nullable Path scratch,
    @Nullable Double tolerance,
    @Nullable Path axis,
    List<Path> matrices,
    double chainageStart) {
  /** The default output path, relative to the working folder. */
  public static final String DEFAULT_OUT = "congruo-result";

  /** Value of {@code axis} that disables unrolling, even if the scene is a tunnel or a shaft. */
  public static final Path NO_AXIS = Path.of("none");

  /** Axis value that finds the axis from the data, as null does. */
  public static final Path FOUND_AXIS = Path.of("auto");

  /** Axis value that selects the trajectory with which the reference was geo-referenced. */
  public static final Path DRIVEN_AXIS = Path.of("trajectory");

  /** Makes settings whose chainage starts at 0. */
  public CompareSettings(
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
      @Nullable Path scratch,
      @Nullable Double tolerance,
      @Nullable Path axis,
      List<Path> matrices) {
    this(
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
        scratch,
        tolerance,
        axis,
        matrices,
        0);
  }

  /**
   * Creates settings without a tolerance check. The axis of a tunnel or shaft is found from the
   * data.
   */
  public CompareSettings(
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
    this(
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
        scratch,
        null,
        null,
        List.of());
  }

  /** Throws {@link BadInputException} for an invalid value. */
  public CompareSettings {
    epochs = List.copyOf(epochs);
    dates = List.copyOf(dates);
    classes = Collections.unmodifiableSet(new TreeSet<>(classes));
    columns = List.copyOf(columns);
    Require.that(epochs.size() > 1, "Give at least one later epoch.");
    Require.datesFor(epochs.stream().map(EpochFiles::name).toList(), dates);
    matrices = List.copyOf(matrices);
    Require.matricesFor(epochs.size(), matrices);
    Require.cell(cell);
    Require.positive(Setting.MAX_DISTANCE.mention(), maxDistance);
    Require.positive(Setting.TOLERANCE.mention(), tolerance);
    Require.positive(Setting.TARGET_RADIUS.mention(), ground.targetRadius());
    Require.probability(Setting.ALPHA.mention(), rule.alpha());
    Require.notNegative(Setting.REGISTRATION_SIGMA.mention(), registrationSigma);
    Require.classes(classes);
    noise.requireFor(epochs.size());
    Require.that(threads >= 1, Message.of(Setting.THREADS, " must be 1 or more."));
  }

  /** Returns a builder for epochs that are each one file or folder. */
  public static Builder builder(Path reference, List<Path> later) {
    return builder(EpochFiles.of(Stream.concat(Stream.of(reference), later.stream()).toList()));
  }

  /** Returns a builder with default settings. The first epoch in the list is the reference. */
  public static Builder builder(List<EpochFiles> epochs) {
    return new Builder(epochs);
  }

  Optional<Path> axisFile() {
    return Optional.ofNullable(axis)
        .filter(file -> !List.of(NO_AXIS, FOUND_AXIS, DRIVEN_AXIS).contains(file));
  }

  OptionFiles files() {
    return new OptionFiles(this);
  }

  /**
   * Returns the settings for comparing one later epoch with the reference. Settings that cannot
   * affect the patch results are reset, so that they do not enter the cache key.
   */
  CompareSettings pair(int epoch) {
    return new CompareSettings(
        List.of(epochs.get(0), epochs.get(epoch)),
        List.of(),
        Path.of(DEFAULT_OUT),
        cell,
        maxDistance,
        classes,
        crs,
        columns,
        rule,
        registrationSigma,
        ground,
        noise.withStations(List.of(noise.stationsOf(0), noise.stationsOf(epoch))),
        whiteNoiseMap,
        1,
        null,
        null,
        axis,
        matrices.isEmpty() ? matrices : List.of(matrices.get(epoch - 1)),
        0);
  }

  /** Returns a copy in which each input path is reduced to its file name. */
  CompareSettings withoutFolders() {
    UnaryOperator<Path> name = file -> Objects.requireNonNullElse(file.getFileName(), file);
    return with(
        epochs.stream()
            .map(epoch -> new EpochFiles(epoch.name(), epoch.files().stream().map(name).toList()))
            .toList(),
        out,
        null,
        name);
  }

  /**
   * Returns a copy with other epochs, output folder and scratch folder. {@code place} maps the path
   * of every other input, such as polygons and matrices.
   */
  CompareSettings with(
      List<EpochFiles> clouds,
      Path folder,
      @Nullable Path scratchFolder,
      UnaryOperator<Path> place) {
    return new CompareSettings(
        clouds,
        dates,
        folder,
        cell,
        maxDistance,
        classes,
        crs,
        columns,
        rule,
        registrationSigma,
        new Ground(
            ground.isEverywhere() ? ground.stable() : placed(ground.stable(), place),
            ground.targetRadius(),
            placed(ground.patches(), place),
            placed(ground.area(), place),
            ground.dome(),
            placed(ground.exclude(), place),
            ground.stableOutside(),
            ground.adjust(),
            ground.keepVegetation(),
            placed(ground.bare(), place)),
        noise.withSensor(placed(noise.sensor(), place)),
        whiteNoiseMap,
        threads,
        scratchFolder,
        tolerance,
        axisFile().isPresent() ? placed(axis, place) : axis,
        matrices.stream().map(place).toList(),
        chainageStart);
  }

  CompareSettings withCell(double metres) {
    return with(dates, metres);
  }

  CompareSettings withDates(List<Instant> others) {
    return with(others, cell);
  }

  private CompareSettings with(List<Instant> otherDates, @Nullable Double otherCell) {
    return new CompareSettings(
        epochs,
        otherDates,
        out,
        otherCell,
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
        scratch,
        tolerance,
        axis,
        matrices,
        chainageStart);
  }

  private static @Nullable Path placed(@Nullable Path file, UnaryOperator<Path> place) {
    return file == null ? null : place.apply(file);
  }

  ComparisonPlan planFor(double chosenCell) {
    return new ComparisonPlan(
        chosenCell,
        Objects.requireNonNullElse(maxDistance, Double.POSITIVE_INFINITY),
        registrationSigma,
        rule);
  }

  ReadOptions reading() {
    return new ReadOptions(crs, classes, columns);
  }

  /** A builder that starts from the default settings. */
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
    private @Nullable Double tolerance;
    private @Nullable Path axis;
    private List<Path> matrices = List.of();
    private double chainageStart;
    private int threads = Workers.allCores().threads();

    private Builder(List<EpochFiles> epochs) {
      this.epochs = epochs;
    }

    /** Sets one date per epoch, in ascending order; empty for no dates. */
    public Builder dates(List<Instant> ofEpochs) {
      dates = ofEpochs;
      return this;
    }

    /** Sets the result folder, which is created if needed. */
    public Builder out(Path folder) {
      out = folder;
      return this;
    }

    /** Sets the edge of a patch in metres; null chooses it from the data. */
    public Builder cell(@Nullable Double metres) {
      cell = metres;
      return this;
    }

    /**
     * Sets the search distance for a corresponding patch, in metres to either side; null for no
     * limit.
     */
    public Builder maxDistance(@Nullable Double metres) {
      maxDistance = metres;
      return this;
    }

    /** Sets the LAS classes to use. An empty set means all but vegetation, water and noise. */
    public Builder classes(Set<Integer> kept) {
      classes = kept;
      return this;
    }

    /** Overrides the files' coordinate system. The points are relabelled, not reprojected. */
    public Builder crs(@Nullable String codeOrWkt) {
      crs = codeOrWkt;
      return this;
    }

    /** Names the columns of text files in order, such as id, x, y, z. */
    public Builder columns(List<String> names) {
      columns = names;
      return this;
    }

    /** Sets the test, its alpha and its correction. */
    public Builder rule(TestRule chosen) {
      rule = chosen;
      return this;
    }

    /**
     * Sets the standard deviation of the registration, in metres. It enters every distance as an
     * error common to the whole epoch.
     */
    public Builder registrationSigma(double metres) {
      registrationSigma = metres;
      return this;
    }

    /** Sets the stable ground and the area of interest. */
    public Builder ground(Ground chosen) {
      ground = chosen;
      return this;
    }

    /** Sets the scanner's noise model and stations. */
    public Builder noise(NoiseSettings known) {
      noise = known;
      return this;
    }

    /** Sets whether to also map the result of a test that assumes independent errors. */
    public Builder whiteNoiseMap(boolean wanted) {
      whiteNoiseMap = wanted;
      return this;
    }

    /** Sets the maximum number of threads. Results do not depend on it. */
    public Builder threads(int count) {
      threads = count;
      return this;
    }

    /**
     * Names the folder for points that do not fit into the heap; null puts them beside the result.
     */
    public Builder scratch(@Nullable Path folder) {
      scratch = folder;
      return this;
    }

    /** Sets the tolerance in metres against which each distance is checked; null for no check. */
    public Builder tolerance(@Nullable Double metres) {
      tolerance = metres;
      return this;
    }

    /** Sets the chainage of the first vertex of the corridor axis, in metres. */
    public Builder chainageStart(double metres) {
      chainageStart = metres;
      return this;
    }

    /**
     * Sets the file with the axis of a tunnel, shaft or corridor; with null, the axis of a tunnel
     * or shaft is found from the data.
     */
    public Builder axis(@Nullable Path line) {
      axis = line;
      return this;
    }

    /**
     * Sets one matrix file per later epoch, transforming it into the reference frame; empty for
     * none.
     */
    public Builder matrices(List<Path> ofLaterEpochs) {
      matrices = ofLaterEpochs;
      return this;
    }

    /** Throws a {@code BadInputException} for an invalid value, without opening a file. */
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
          scratch,
          tolerance,
          axis,
          matrices,
          chainageStart);
    }
  }
}
