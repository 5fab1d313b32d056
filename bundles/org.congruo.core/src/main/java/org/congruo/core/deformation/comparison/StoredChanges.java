package org.congruo.core.deformation.comparison;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.survey.SurveyError;

/**
 * Measured patches in a form that can be stored, filtered and merged across the blocks of a scene.
 * User-drawn patches come last.
 *
 * @param knowsOrder whether the scan order was known for all patches
 */
public record StoredChanges(List<Entry> entries, boolean knowsOrder, double hurst) {
  public static final StoredChanges NONE = joined(List.of());

  /**
   * One patch, with the inflation factors for its offset and two slopes, and whether it is
   * reported.
   */
  public record Entry(Patch patch, PatchMeasurement measured, double[] inflation, boolean shown) {}

  /** Merges the patches of several parts, with the most conservative noise parameters. */
  public static StoredChanges joined(List<StoredChanges> parts) {
    List<StoredChanges> filled = parts.stream().filter(part -> !part.entries.isEmpty()).toList();
    return new StoredChanges(
        filled.stream().flatMap(part -> part.entries.stream()).toList(),
        filled.stream().allMatch(StoredChanges::knowsOrder),
        filled.stream().mapToDouble(StoredChanges::hurst).max().orElse(0.5));
  }

  /**
   * Returns a copy with extra untestable grid patches. Call it only if there are no user-drawn
   * patches, which must stay last.
   */
  public StoredChanges withUntestable(List<Patch> patches, Reason reason) {
    return new StoredChanges(
        Stream.concat(
                entries.stream(),
                patches.stream()
                    .map(
                        patch ->
                            new Entry(
                                patch,
                                PatchMeasurement.untestable(0, 0, reason),
                                new double[] {1, 1, 1},
                                true)))
            .toList(),
        knowsOrder,
        hurst);
  }

  public StoredChanges among(Predicate<Patch> chosen) {
    return where(entry -> chosen.test(entry.patch()));
  }

  /** Returns the chosen patches that were tested. */
  public StoredChanges testedAmong(Predicate<Patch> chosen) {
    return where(entry -> entry.measured().isTested() && chosen.test(entry.patch()));
  }

  private StoredChanges where(Predicate<Entry> kept) {
    return new StoredChanges(entries.stream().filter(kept).toList(), knowsOrder, hurst);
  }

  /**
   * Restores the changes for alignment and testing. {@code middle} is the scene's centroid. The
   * model of the survey error uses a patch's distance from the centroid as a substitute for its
   * range from the scanner.
   */
  public EpochChanges restore(ComparisonPlan plan, Vector3 middle) {
    return new EpochChanges(
        new EpochChanges.Layout(
            plan,
            entries.stream().map(Entry::patch).toList(),
            (int) entries.stream().filter(entry -> entry.patch().name().isEmpty()).count(),
            IntStream.range(0, entries.size()).filter(i -> entries.get(i).shown()).toArray(),
            middle),
        entries.stream().map(Entry::measured).toList(),
        List.of(),
        knowsOrder,
        hurst,
        new Inflation(
            entries.stream().map(Entry::inflation).toArray(double[][]::new),
            entries.stream().mapToDouble(entry -> entry.inflation()[0]).max().orElse(1)),
        SurveyError.NONE);
  }
}
