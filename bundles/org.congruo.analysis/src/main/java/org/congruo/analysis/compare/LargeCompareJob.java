package org.congruo.analysis.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.congruo.analysis.Summaries;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Cluster;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.pipeline.TileIntake;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.jspecify.annotations.Nullable;

/**
 * A comparison that splits its result into parts, or runs on Spark. It yields the same patches,
 * verdicts and volumes as a {@link CompareJob}.
 *
 * @param partSize the maximum number of patches per part. If it is null, a local run uses the
 *     default size, and a Spark run splits only a result that is too large for the heap.
 * @param spark the master URL of Spark; null for the threads of this machine
 */
public record LargeCompareJob(
    CompareSettings settings, @Nullable Integer partSize, @Nullable String spark) {
  /** Minimum part size, in patches. */
  private static final int MIN_PART_SIZE = 500;

  /**
   * The outcome of a finished comparison.
   *
   * @param json its summary, as {@code summary.json} holds it
   * @param facts the settings and the assumptions of the test
   */
  public record Outcome(
      String json,
      String answer,
      List<Notice> warnings,
      List<Fact> facts,
      Path folder,
      List<Fact> figures,
      List<List<String>> table) {
    /** Creates an outcome without figures or a table of epochs. */
    public Outcome(
        String json, String answer, List<Notice> warnings, List<Fact> facts, Path folder) {
      this(json, answer, warnings, facts, folder, List.of(), List.of());
    }

    static Outcome of(CompareResult result, Path folder) {
      return new Outcome(
          Summaries.toJson(result.summary()),
          result.answer(),
          result.summary().notices(),
          result.facts(),
          folder,
          result.summary().figures(),
          result.summary().table());
    }
  }

  /** Throws {@link BadInputException} for an invalid part size. */
  public LargeCompareJob(
      CompareSettings settings, @Nullable Integer partSize, @Nullable String spark) {
    Require.that(
        partSize == null || partSize >= MIN_PART_SIZE,
        Message.of(
            Setting.PART_SIZE,
            " must be " + MIN_PART_SIZE + " patches or more, but is " + partSize + "."));
    this.settings = settings;
    this.partSize = partSize;
    this.spark = spark;
  }

  /**
   * Always returns empty.
   *
   * @deprecated A result in parts supports every setting.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Optional<String> obstacle() {
    return Optional.empty();
  }

  /**
   * Runs the comparison. If it fails or is cancelled, no result is written.
   *
   * @throws BadInputException if an input or the output folder cannot be used
   * @throws CancellationException if the progress was cancelled
   */
  public Outcome run(Progress progress) {
    Path out = settings.out().toAbsolutePath().normalize();
    if (spark == null) {
      return Outcome.of(
          new CompareRun(
                  settings, Objects.requireNonNullElse(partSize, CompareRun.USUAL_PART), null)
              .on(null, progress),
          out);
    }
    Inputs.requireVectors(settings.files().besideClouds());
    try (Cluster remote = Cluster.onSpark(spark)) {
      CompareSettings listed =
          settings.with(
              Inputs.listed(settings.epochs(), remote.storage()),
              out,
              settings.scratch(),
              UnaryOperator.identity());
      return TileIntake.isNeeded(listed.epochs().get(0), remote.storage())
          ? Outcome.of(new CompareRun(listed, partSize, null).on(remote, progress), out)
          : WholeTask.run(
              listed, CompareRun.partSizeFor(partSize, remote.storage(), out), remote, progress);
    } catch (IOException e) {
      throw CompareRun.failure(out, e);
    } catch (UncheckedIOException e) {
      throw CompareRun.failure(out, Objects.requireNonNull(e.getCause()));
    }
  }
}
