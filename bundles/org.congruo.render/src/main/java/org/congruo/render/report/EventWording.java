package org.congruo.render.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Event;
import org.congruo.core.deformation.series.Forecast;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Sense;

/** Describes the events of a monitoring series in sentences and tables. */
public record EventWording(Chronicle chronicle) {
  public static final String CAVEAT =
      "This assumes that the inverse velocity keeps falling on a straight line. Real slopes may slow down or fail sooner, and fail without creep: it is no safety guarantee.";

  /**
   * Summarises the monitoring series: what is moving now, and how many events there were. {@code
   * ofNewest} is the summary of the newest epoch; its key figures are appended.
   */
  public Answer answer(Answer ofNewest, int regionsNow) {
    Chronicle.Visit newest = chronicle.epochs().get(chronicle.newest());
    List<Event> events = chronicle.events();
    List<Event> current =
        events.stream()
            .filter(event -> event.period().current() && event.kind() != Event.Kind.TRANSIENT)
            .sorted(
                Comparator.comparing((Event event) -> event.forecast() == null)
                    .thenComparingDouble(
                        event ->
                            event.isObject()
                                ? 0
                                : 2 * event.velocity().sigma()
                                    - Math.abs(event.velocity().value())))
            .toList();
    String tested =
        (newest.answered() < 0.5 ? "only " : "")
            + PlainAnswer.wholePercent(newest.answered())
            + " of the scene was tested";
    String since = " since " + nameOf(0);
    String sentence =
        chronicle.newest() == 0
            ? "Inconclusive: no later epoch could be used."
            : "At "
                + nameOf(chronicle.newest())
                + ", "
                + (current.isEmpty()
                    ? (events.isEmpty()
                        ? "no event has been found" + since
                        : "nothing is found to be moving")
                    : stateOf(current.get(0)))
                + (current.size() > 1
                    ? ", beside " + counted(current.size() - 1, "other current event")
                    : "")
                + (events.isEmpty()
                    ? (regionsNow > 0
                        ? ", though this epoch alone shows " + counted(regionsNow, "region")
                        : "")
                    : "; " + counted(events.size(), "event") + since + " (" + kinds() + ")")
                + "; "
                + tested
                + ".";
    List<Fact> figures = new ArrayList<>();
    long rejected = chronicle.epochs().stream().filter(visit -> visit.setAside() != null).count();
    figures.add(
        new Fact(
            "Series",
            counted(chronicle.epochs().size(), "epoch")
                + (rejected == 0
                    ? ""
                    : ", of which " + Numbers.count(rejected) + " could not be used")));
    current.stream()
        .filter(event -> event.forecast() != null)
        .limit(3)
        .forEach(
            event ->
                figures.add(
                    new Fact(
                        "Forecast",
                        "event " + event.number() + " " + forecastOf(event) + ". " + CAVEAT)));
    figures.addAll(ofNewest.figures());
    return new Answer(sentence, figures);
  }

  /**
   * Returns a table of up to {@code most} events, in the order of their numbers. Ongoing events are
   * selected first, then the largest.
   */
  public Table table(int most) {
    List<Event> events = chronicle.events();
    return new Table(
        "Events",
        Stream.concat(
                Stream.of(
                    List.of(
                        "Event", "What", "When", "Area (m²)", "Distance", "Volume (m³)", "Where")),
                leading(most).stream()
                    .sorted(Comparator.comparingInt(Event::number))
                    .map(
                        event ->
                            List.of(
                                String.valueOf(event.number()),
                                whatOf(event),
                                whenOf(event),
                                Numbers.significant(event.area(), 3),
                                distanceOf(event),
                                Numbers.withSigma(event.volume().value(), event.volume().sigma()),
                                Numbers.point(event.place().centre()))))
            .toList(),
        events.size() > most
            ? "These are the current and the largest of "
                + Numbers.count(events.size())
                + "; events.csv has all."
            : "");
  }

  List<Event> leading(int most) {
    return chronicle.events().stream()
        .sorted(
            Comparator.comparing((Event event) -> !event.period().current())
                .thenComparingDouble(event -> -Math.abs(event.volume().value())))
        .limit(most)
        .toList();
  }

  public List<Fact> factsOf(Event event) {
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact("What", whatOf(event)),
                new Fact("When", whenOf(event)),
                new Fact("Area", Numbers.significant(event.area(), 3) + " m²"),
                new Fact(
                    "Volume",
                    Numbers.withSigma(event.volume().value(), event.volume().sigma()) + " m³")));
    if (!event.isObject()) {
      facts.add(new Fact("Distance", distanceOf(event)));
    }
    if (event.kind() == Event.Kind.CREEP) {
      facts.add(new Fact("Last velocity", velocityOf(event)));
    }
    if (event.forecast() != null) {
      facts.add(new Fact("Forecast", "It " + forecastOf(event) + ". " + CAVEAT));
    }
    facts.add(new Fact("Centre", Numbers.point(event.place().centre())));
    return facts;
  }

  /**
   * Returns the failure forecast of a creep event as a phrase, such as "accelerates, and would fail
   * around ...".
   */
  String forecastOf(Event event) {
    Forecast forecast = Objects.requireNonNull(event.forecast());
    return (event.period().current()
            ? "accelerates, and would fail around "
            : "accelerated, and pointed to a failure around ")
        + timeOf(forecast.failure())
        + " ("
        + Numbers.percent(Forecast.CONFIDENCE)
        + ": "
        + timeOf(forecast.earliest())
        + " to "
        + timeOf(forecast.latest())
        + ")";
  }

  String whatOf(Event event) {
    boolean gain = event.volume().value() > 0;
    return switch (event.kind()) {
      case STEP ->
          event.isObject()
              ? (gain ? "object came" : "object went")
              : gain ? "step, gain" : "step, loss";
      case TRANSIENT ->
          event.isObject()
              ? (gain ? "transient object" : "object away")
              : gain ? "transient gain" : "transient loss";
      case CREEP -> event.forecast() == null ? "creep" : "creep, accelerating";
    };
  }

  private String whenOf(Event event) {
    Event.Period period = event.period();
    return event.kind() == Event.Kind.STEP
        ? "between " + nameOf(period.before()) + " and " + nameOf(period.first())
        : period.current()
            ? "since " + nameOf(period.first())
            : period.first() == period.last()
                ? nameOf(period.first())
                : nameOf(period.first()) + " to " + nameOf(period.last());
  }

  private String stateOf(Event event) {
    return "event "
        + event.number()
        + (event.kind() == Event.Kind.CREEP
            ? " creeps " + velocityOf(event) + (event.forecast() == null ? "" : " and accelerates")
            : " is new, a "
                + (event.volume().value() > 0 ? "gain" : "loss")
                + " of "
                + Numbers.significant(Math.abs(event.volume().value()), 3)
                + " m³");
  }

  private String velocityOf(Event event) {
    Estimate velocity = event.velocity();
    return Numbers.lengthWithSigma(
            Math.abs(velocity.value()) / chronicle.unitsPerTime(),
            velocity.sigma() / chronicle.unitsPerTime())
        + " "
        + Sense.of(event.place().normal()).word(velocity.value())
        + " per "
        + chronicle.unit();
  }

  private static String distanceOf(Event event) {
    Estimate distance = event.distance();
    return event.isObject()
        ? ""
        : Numbers.lengthWithSigma(Math.abs(distance.value()), distance.sigma())
            + " "
            + Sense.of(event.place().normal()).word(distance.value());
  }

  private String kinds() {
    return chronicle.events().stream()
        .collect(Collectors.groupingBy(Event::kind, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(kind -> counted(kind.getValue(), kind.getKey().keyword()))
        .collect(Collectors.joining(", "));
  }

  /** Returns an epoch's date, or the epoch's name if the series has no dates. */
  public String nameOf(int epoch) {
    Chronicle.Visit visit = chronicle.epochs().get(epoch);
    return chronicle.isDated() ? timeOf(visit.time()) : visit.name();
  }

  private String timeOf(double time) {
    boolean days =
        chronicle.epochs().stream()
            .allMatch(visit -> String.valueOf(visit.date()).endsWith("T00:00:00Z"));
    return chronicle
        .dateAt(time)
        .map(date -> date.toString().replace('T', ' ').substring(0, 16))
        .map(text -> days ? text.replace(" 00:00", "") : text)
        .orElse("epoch " + Numbers.fixed(time, 1));
  }

  private static String counted(long count, String thing) {
    return Numbers.count(count) + " " + thing + (count == 1 ? "" : "s");
  }
}
