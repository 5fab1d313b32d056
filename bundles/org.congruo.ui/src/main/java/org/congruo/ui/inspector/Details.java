package org.congruo.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.map.ResultSeries;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.Fact;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Figure;
import org.congruo.render.map.RegionLayer;
import org.congruo.render.map.Sense;
import org.congruo.render.report.Answer;
import org.congruo.render.report.EventWording;

/** The inspector's content for one selection. */
record Details(String heading, List<String> paragraphs, List<Fact> facts, List<Figure> figures) {
  static Details saying(String heading, String... paragraphs) {
    return new Details(heading, List.of(paragraphs), List.of(), List.of());
  }

  Details with(List<Fact> more) {
    return new Details(
        heading, paragraphs, Stream.concat(facts.stream(), more.stream()).toList(), figures);
  }

  Details with(Figure figure) {
    return new Details(
        heading, paragraphs, facts, Stream.concat(figures.stream(), Stream.of(figure)).toList());
  }

  Details and(String paragraph) {
    return new Details(
        heading, Stream.concat(paragraphs.stream(), Stream.of(paragraph)).toList(), facts, figures);
  }

  static Details of(String title, Answer answer) {
    return saying(title, answer.sentence()).with(answer.figures());
  }

  static Details of(String name, JobOutcome outcome) {
    return new Details(
            name,
            outcome.answer().lines().toList(),
            outcome.figures().isEmpty() ? outcome.facts() : outcome.figures(),
            List.of())
        .with(outcome.files().stream().map(file -> new Fact("Wrote", file.toString())).toList());
  }

  static Details of(Event event, ResultSeries series) {
    Details details =
        saying("Event " + event.number()).with(new EventWording(series.chronicle()).factsOf(event));
    return new Details(
        details.heading(), details.paragraphs(), details.facts(), series.figuresOf(event));
  }

  static Details of(Region region) {
    return saying("Region " + region.number())
        .with(RegionLayer.factsOf(region).stream().skip(1).toList());
  }

  static Details ofPatch(StyledResult result, int number) {
    PatchResult row = result.judged().rowsOf(result.style().epoch()).get(number);
    Sense sense = Sense.of(row.patch().normal());
    List<Fact> facts = new ArrayList<>(List.of(new Fact("Verdict", verdict(row.verdict(), sense))));
    Stream.ofNullable(row.reason())
        .forEach(reason -> facts.add(new Fact("Why", reason.description())));
    Measurement numbers = row.measurement();
    if (numbers != null) {
      facts.add(
          new Fact(
              "Distance", length(new Estimate(numbers.distance(), numbers.sigma()), "", sense)));
      facts.add(new Fact("Significant", "from " + Numbers.length(numbers.lod()) + ", alone"));
      if (Double.isFinite(numbers.detectable())) {
        facts.add(new Fact("Detectable", Numbers.length(numbers.detectable()) + ", 4 times in 5"));
      }
      facts.add(new Fact("Statistic", Numbers.significant(numbers.statistic(), 3)));
      facts.add(
          new Fact(
              "p, q",
              Numbers.probability(numbers.pValue())
                  + ", "
                  + Numbers.probability(numbers.qValue())));
    }
    Campaign campaign = result.stored().campaign();
    if (!campaign.series().isEmpty()) {
      Stream.ofNullable(campaign.series().get(number).trend())
          .forEach(
              trend ->
                  facts.add(
                      new Fact(
                          "Velocity",
                          length(trend.velocity(), " per " + campaign.timeUnit(), sense))));
      int first = campaign.series().get(number).firstSignificant();
      if (first > 0 && first <= result.laterEpochs().size()) {
        facts.add(new Fact("First moved", result.laterEpochs().get(first - 1)));
      }
    }
    facts.add(
        new Fact(
            "Points",
            Numbers.count(row.referencePoints())
                + " before, "
                + Numbers.count(row.epochPoints())
                + " after"));
    if (result.stationing().exists()) {
      facts.add(new Fact("Chainage", result.stationing().locate(row.patch().centre()).describe()));
    }
    facts.add(new Fact("Centre", Numbers.point(row.patch().centre())));
    facts.add(new Fact("Normal", Numbers.point(row.patch().normal())));
    return saying(
            "Patch "
                + (row.patch().name().isEmpty() ? String.valueOf(number + 1) : row.patch().name()))
        .with(facts);
  }

  private static String length(Estimate estimate, String per, Sense sense) {
    return Numbers.lengthWithSigma(Math.abs(estimate.value()), estimate.sigma())
        + " "
        + sense.word(estimate.value())
        + per;
  }

  private static String verdict(Verdict verdict, Sense sense) {
    return switch (verdict) {
      case POSITIVE -> "Moved " + sense.describe(1);
      case NEGATIVE -> "Moved " + sense.describe(-1);
      case TILT -> "Tilted";
      case NOT_SIGNIFICANT -> "Not significant";
      case UNTESTABLE -> "Untestable";
    };
  }
}
