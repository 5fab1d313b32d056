package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What to compare, and how. Make one with {@link #builder}. Lengths are metres, and a null is
 * chosen from the data.
 *
 * @param cell the edge of a patch
 * @param maxDistance how far a patch looks for its partner, to either side
 * @param classes the point classes to use; if empty, all but vegetation, water and noise
 * @param crs the epochs' coordinate system, in place of what their files say
 * @param columns names the columns of text files; found from each file if empty
 * @param registrationSigma the standard deviation of the epochs' alignment
 * @param aligns whether to align each later epoch on the majority of patches first
 * @param whiteNoiseMap whether to map what a test for independent errors would claim as well
 */
public record CompareSettings(
    Path reference,
    List<Path> later,
    Path out,
    @Nullable Double cell,
    @Nullable Double maxDistance,
    Set<Integer> classes,
    @Nullable String crs,
    List<String> columns,
    TestRule rule,
    double registrationSigma,
    boolean aligns,
    NoiseSettings noise,
    boolean whiteNoiseMap,
    int threads) {

  public static final String DEFAULT_OUT = "congruo-result";

  /** Throws {@link BadInputException} for a value that cannot be. */
  public CompareSettings {
    later = List.copyOf(later);
    classes = Collections.unmodifiableSet(new TreeSet<>(classes));
    columns = List.copyOf(columns);

    Require.that(!later.isEmpty(), "Give at least one later epoch.");
    Require.positive("--cell", cell);
    Require.that(
        cell == null || (cell >= 1e-4 && cell <= 1e5),
        "--cell must lie between 0.0001 and 100000 metres, but is " + cell + ".");
    Require.positive("--max-distance", maxDistance);
    Require.probability("--alpha", rule.alpha());
    Require.notNegative("--registration-sigma", registrationSigma);
    Require.that(
        classes.stream().allMatch(kind -> kind >= 0 && kind <= 255),
        "--classes must be numbers from 0 to 255.");
    noise.requireFor(later.size() + 1);
    Require.that(threads >= 1, "--threads must be 1 or more.");
  }

  public static Builder builder(Path reference, List<Path> later) {
    return new Builder(reference, later);
  }

  /** Returns the reference epoch, then the later ones. */
  public List<Path> epochs() {
    return Stream.concat(Stream.of(reference), later.stream()).toList();
  }

  /** Settings with their defaults, to be changed one by one. */
  public static final class Builder {
    private final Path reference;
    private final List<Path> later;
    private Path out = Path.of(DEFAULT_OUT);
    private @Nullable Double cell;
    private @Nullable Double maxDistance;
    private Set<Integer> classes = Set.of();
    private @Nullable String crs;
    private List<String> columns = List.of();
    private TestRule rule = TestRule.DEFAULT;
    private double registrationSigma;
    private NoiseSettings noise = NoiseSettings.DEFAULT;
    private boolean aligns;
    private boolean whiteNoiseMap;
    private int threads = Workers.allCores().threads();

    private Builder(Path reference, List<Path> later) {
      this.reference = reference;
      this.later = later;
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

    public Builder aligns(boolean wanted) {
      aligns = wanted;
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

    public CompareSettings build() {
      return new CompareSettings(
          reference,
          later,
          out,
          cell,
          maxDistance,
          classes,
          crs,
          columns,
          rule,
          registrationSigma,
          aligns,
          noise,
          whiteNoiseMap,
          threads);
    }
  }
}
