package org.congruo.analysis.internal.wording;

import org.congruo.analysis.SnoopingSummary;
import org.congruo.core.reliability.Snooping;

/** Formats the log of a data snooping run. */
public final class SnoopingLog {
  private SnoopingLog() {}

  public static SnoopingSummary summary(Snooping.Log log) {
    return new SnoopingSummary(
        log.criticalValue(),
        log.steps().stream().map(step -> step.observation() + 1).toList(),
        log.steps().stream().map(Snooping.Step::w).toList(),
        log.finished() && log.overlap().isEmpty());
  }
}
