package org.congruo.analysis.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.series.Alarm;
import org.congruo.analysis.internal.series.MonitorSettings;
import org.congruo.analysis.internal.series.MonitorStore;
import org.congruo.analysis.internal.series.MonitorSummary;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.io.file.InputRecord;
import org.jspecify.annotations.Nullable;

/**
 * Watches a folder of scans, and compares each new scan with the reference. Per-scan results are
 * stored in the result folder.
 *
 * @deprecated It is public for Congruo's own jobs, and may change. Use the job kind {@code
 *     monitor}.
 */
@Deprecated
public final class MonitorJob {
  private final CompareSettings settings;
  private final MonitorSettings monitor;
  private MonitorRun.@Nullable Done last;

  /**
   * The outcome of one pass. The table lists the events.
   *
   * @deprecated It is public for Congruo's own jobs, and may change.
   */
  @Deprecated
  public record Outcome(MonitorSummary summary, List<List<String>> table, List<Fact> facts) {}

  /**
   * Creates the job. The epochs in {@code settings} are ignored, since the scans come from the
   * watched folder.
   */
  public MonitorJob(CompareSettings settings, MonitorSettings monitor) {
    this.settings = settings;
    this.monitor = monitor;
  }

  /** Compares the scans that have arrived since the last pass, and writes the result. */
  public Outcome run(Progress progress) {
    Path folder = monitor.folder().folder();
    Require.that(
        Files.isDirectory(folder),
        folder + " is not a folder. Name the folder into which the scans arrive.");
    Require.that(
        !folder.toAbsolutePath().normalize().equals(settings.out().toAbsolutePath().normalize()),
        Message.of(
            "The result would lie among the scans of " + folder + ". Choose another ",
            Setting.OUT,
            "."));
    InputRecord.note(folder);
    // Fail early if the output folder is in use for something else.
    ResultFolder.COMPARISON.stage(settings.out()).close();
    try (MonitorStore store = new MonitorStore(settings.out())) {
      last = new MonitorRun(settings, monitor, store).run(progress);
      return new Outcome(last.summary(), last.table(), last.facts());
    } catch (IOException e) {
      throw CompareRun.failure(settings.out(), e);
    } catch (UncheckedIOException e) {
      throw CompareRun.failure(settings.out(), Objects.requireNonNull(e.getCause()));
    }
  }

  /**
   * Blocks until the folder has changed since the last pass, or the alarm for an overdue scan is
   * due.
   */
  public void awaitNews(Progress progress) {
    MonitorRun.Done done = Objects.requireNonNull(last);
    boolean silent =
        done.summary().alarms().stream().anyMatch(alarm -> alarm.kind() == Alarm.Kind.SILENT);
    monitor
        .folder()
        .awaitChange(
            done.scans(),
            monitor.alarms().silentFrom(done.schedule()).filter(due -> !silent).orElse(Instant.MAX),
            progress);
  }
}
