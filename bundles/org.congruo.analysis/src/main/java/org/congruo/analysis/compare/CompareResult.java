package org.congruo.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Fact;

/**
 * A finished comparison, whose files have been written.
 *
 * @param computed the later epochs that were compared in this run, and not taken from a cache
 */
public record CompareResult(StoredResult stored, CompareSummary summary, List<String> computed) {
  /** Returns what was found, in plain words. */
  public String answer() {
    return summary.answer();
  }

  /** Returns the settings and the assumptions behind the last epoch's test. */
  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>(summary.settings().facts());
    Stream.ofNullable(summary.parts()).forEach(parts -> facts.add(EpochWording.factOf(parts)));
    CompareSummary.EpochFigures last = summary.epochs().get(summary.epochs().size() - 1);
    if (summary.epochs().size() > 1) {
      facts.add(
          new Fact(
              "Last epoch",
              last.name()
                  + ", to which the lines below apply. The report has them for each epoch."));
    }
    facts.addAll(last.noiseFacts());
    return facts;
  }
}
