package org.congruo.analysis.volume;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.compare.Ground;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Keyword;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a volume job. Create them with {@link #builder}. Lengths are metres. If {@code
 * cell} or {@code maxDistance} is null, its value is chosen from the data.
 *
 * @param epochs the reference epoch, followed by the later epochs. With a rim or level base there
 *     is no reference, and every epoch is measured from the base.
 * @param dates one date per epoch, or an empty list
 * @param baseHeight the height of a {@link Base#LEVEL}
 * @param ground the choice of ground. Its {@code stable} gives the stable ground, its {@code area}
 *     holds the polygons whose volumes are measured, and its {@code patches} are ignored.
 * @param cell the edge of the height grid's cells
 * @param maxDistance the depth in front of and behind a vertical polygon within which points count
 * @param tolerance the largest acceptable difference; null for no tolerance check
 * @param scratch the folder for data that does not fit into memory; by default beside the result
 */
public record VolumeSettings(
    List<EpochFiles> epochs,
    List<Instant> dates,
    Base base,
    double baseHeight,
    Path out,
    Ground ground,
    @Nullable Double cell,
    @Nullable Double maxDistance,
    @Nullable Double tolerance,
    Set<Integer> classes,
    @Nullable String crs,
    List<String> columns,
    double alpha,
    Correction correction,
    double registrationSigma,
    NoiseSettings noise,
    int threads,
    @Nullable Path scratch) {
  /** The default output path, relative to the working folder. */
  public static final String DEFAULT_OUT = "congruo-volume";

  /** What the epochs are measured from. */
  public enum Base implements Keyword {
    /** Volumes are measured from the first epoch, which may be a terrain model or a mesh. */
    REFERENCE,
    /** The ground around each polygon, interpolated across it. */
    RIM,
    LEVEL
  }

  /** Throws {@link BadInputException} for an invalid value. */
  public VolumeSettings {
    epochs = List.copyOf(epochs);
    dates = List.copyOf(dates);
    classes = Collections.unmodifiableSet(new TreeSet<>(classes));
    columns = List.copyOf(columns);
    Require.that(
        epochs.size() > (base == Base.REFERENCE ? 1 : 0),
        Message.of(
            "Give a later epoch, or ", Setting.BASE, " rim, or ", Setting.BASE, " with a height."));
    Require.that(
        base == Base.REFERENCE || ground.stable() == null,
        Message.of(
            Setting.STABLE,
            " aligns epochs with a reference, and ",
            Setting.BASE,
            " has none. Leave out one of them."));
    Require.that(
        Double.isFinite(baseHeight),
        Message.of(Setting.BASE, " must be rim, or a height in metres."));
    Require.datesFor(epochs.stream().map(EpochFiles::name).toList(), dates);
    Require.cell(cell);
    Require.positive(Setting.MAX_DISTANCE.mention(), maxDistance);
    Require.positive(Setting.TOLERANCE.mention(), tolerance);
    Require.positive(Setting.TARGET_RADIUS.mention(), ground.targetRadius());
    Require.probability(Setting.ALPHA.mention(), alpha);
    Require.notNegative(Setting.REGISTRATION_SIGMA.mention(), registrationSigma);
    Require.classes(classes);
    noise.requireFor(epochs.size());
    Require.that(threads >= 1, Message.of(Setting.THREADS, " must be 1 or more."));
  }

  /**
   * Returns a builder with the default settings. The first epoch is the reference, unless a rim or
   * level base is chosen.
   */
  public static Builder builder(List<EpochFiles> epochs) {
    return new Builder(epochs);
  }

  /** Returns the index of the first epoch whose volume is computed. */
  int firstMeasured() {
    return base == Base.REFERENCE ? 1 : 0;
  }

  TestRule rule() {
    return new TestRule(TestKind.DISTANCE, alpha, correction);
  }

  /** A builder that starts from the default settings. */
  public static final class Builder {
    private final List<EpochFiles> epochs;
    private List<Instant> dates = List.of();
    private Base base = Base.REFERENCE;
    private double baseHeight;
    private Path out = Path.of(DEFAULT_OUT);
    private Ground ground = Ground.NONE;
    private @Nullable Double cell;
    private @Nullable Double maxDistance;
    private @Nullable Double tolerance;
    private Set<Integer> classes = Set.of();
    private @Nullable String crs;
    private List<String> columns = List.of();
    private double alpha = TestRule.DEFAULT.alpha();
    private Correction correction = TestRule.DEFAULT.correction();
    private double registrationSigma;
    private NoiseSettings noise = NoiseSettings.DEFAULT;
    private int threads = Workers.allCores().threads();
    private @Nullable Path scratch;

    private Builder(List<EpochFiles> epochs) {
      this.epochs = epochs;
    }

    /** Sets one date per epoch, in ascending order; empty for no dates. */
    public Builder dates(List<Instant> ofEpochs) {
      dates = ofEpochs;
      return this;
    }

    /** Measures every epoch from the ground at the rim of each polygon. */
    public Builder overRim() {
      base = Base.RIM;
      return this;
    }

    /** Measures every epoch from a height in metres. */
    public Builder overLevel(double height) {
      base = Base.LEVEL;
      baseHeight = height;
      return this;
    }

    /** Sets the result folder, which is created if needed. */
    public Builder out(Path folder) {
      out = folder;
      return this;
    }

    /** Sets the stable ground and the area of interest. */
    public Builder ground(Ground chosen) {
      ground = chosen;
      return this;
    }

    /**
     * Sets the grid cell size, the search depth at vertical polygons, and the tolerance. Each value
     * is in metres; null selects its default.
     */
    public Builder lengths(
        @Nullable Double squareSide, @Nullable Double depth, @Nullable Double allowed) {
      cell = squareSide;
      maxDistance = depth;
      tolerance = allowed;
      return this;
    }

    /**
     * Sets the LAS classes to keep, a coordinate system that overrides that of the files, and the
     * columns of text files.
     */
    public Builder reading(
        Set<Integer> kept, @Nullable String codeOrWkt, List<String> columnNames) {
      classes = kept;
      crs = codeOrWkt;
      columns = columnNames;
      return this;
    }

    /** Sets the significance level and the multiple-testing correction. */
    public Builder test(double level, Correction forMany) {
      alpha = level;
      correction = forMany;
      return this;
    }

    /** Sets the registration's standard deviation in metres, and the scanner's noise settings. */
    public Builder errors(double ofRegistration, NoiseSettings ofScanner) {
      registrationSigma = ofRegistration;
      noise = ofScanner;
      return this;
    }

    /**
     * Sets the number of threads, and the scratch folder for data that does not fit into the heap.
     * Neither setting affects the results.
     */
    public Builder machine(int threadCount, @Nullable Path scratchFolder) {
      threads = threadCount;
      scratch = scratchFolder;
      return this;
    }

    /** Throws a {@code BadInputException} for an invalid value, without opening a file. */
    public VolumeSettings build() {
      return new VolumeSettings(
          epochs,
          dates,
          base,
          baseHeight,
          out,
          ground,
          cell,
          maxDistance,
          tolerance,
          classes,
          crs,
          columns,
          alpha,
          correction,
          registrationSigma,
          noise,
          threads,
          scratch);
    }
  }
}
