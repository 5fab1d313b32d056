package org.congruo.ui.map;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.work.Numbers;

/** Puts a patch's numbers into words. */
final class PatchFacts {
  record Fact(String name, String value) {}

  private PatchFacts() {}

  static List<Fact> of(PatchResult row) {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("Verdict", verdict(row.verdict())));
    Reason reason = row.reason();
    if (reason != null) {
      facts.add(new Fact("Why", reason.description()));
    }
    Measurement numbers = row.measurement();
    if (numbers != null) {
      facts.add(
          new Fact(
              "Distance",
              Numbers.signedLength(numbers.distance()) + " ± " + Numbers.length(numbers.sigma())));
      facts.add(new Fact("Detectable", "from " + Numbers.length(numbers.lod())));
      facts.add(new Fact("Statistic", Numbers.significant(numbers.statistic(), 3)));
      facts.add(new Fact("p-value", Numbers.probability(numbers.pValue())));
      facts.add(new Fact("q-value", Numbers.probability(numbers.qValue())));
    }
    facts.add(
        new Fact(
            "Points",
            Numbers.count(row.referencePoints())
                + " before, "
                + Numbers.count(row.epochPoints())
                + " after"));
    facts.add(new Fact("Centre", Numbers.point(row.patch().centre())));
    facts.add(new Fact("Normal", Numbers.point(row.patch().normal())));
    return facts;
  }

  private static String verdict(Verdict verdict) {
    return switch (verdict) {
      case POSITIVE -> "Moved along its normal";
      case NEGATIVE -> "Moved against its normal";
      case TILT -> "Tilted";
      case NOT_SIGNIFICANT -> "Not significant";
      case UNTESTABLE -> "Untestable";
    };
  }
}
