package org.congruo.core.deformation.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.congruo.core.deformation.series.Site.square;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventSearchTest {
  private static final Site.Movement SLOPE =
      (x, y, epoch) ->
          square(x, y, 2) * (epoch < 33 ? 0.012 * Math.log(32.5 / (32.5 - epoch)) : -0.6)
              + square(x, y, 12) * (epoch >= 10 && epoch < 22 ? 0.3 : 0);

  @Test
  void creepADepositAndAFallKeepTheirNumbers() {
    for (int epochs = 14; epochs <= 40; epochs++) {
      List<Event> events = new Site(20, epochs, 1).events(SLOPE);
      assertThat(events).as("of %d epochs", epochs).hasSize(epochs > 33 ? 3 : 2);
      assertThat(events.stream().filter(event -> event.period().first() == 10).map(Event::number))
          .containsExactly(1);
    }
    List<Event> events = new Site(20, 40, 1).events(SLOPE);
    assertThat(told(events))
        .containsExactly(
            "transient 10 21", "creep " + events.get(1).period().first() + " 32", "step 33 33");
    assertThat(events.get(0).volume().value()).isCloseTo(4.8, withinPercentage(1));
    assertThat(events.get(1).volume().value())
        .isCloseTo(16 * 0.012 * Math.log(65), withinPercentage(5));
    assertThat(events.get(2).volume().value())
        .isCloseTo(-16 * (0.6 + 0.012 * Math.log(65)), withinPercentage(1));
  }

  @Test
  void seriesWithoutChangeHaveNoEventAtAnyLength() {
    assertThat(
            IntStream.range(0, 40)
                .filter(
                    seed ->
                        IntStream.of(3, 5, 10, 30, 100)
                            .anyMatch(
                                epochs ->
                                    !new Site(20, epochs, seed)
                                        .events((x, y, epoch) -> 0)
                                        .isEmpty())))
        .hasSizeLessThan(3);
  }

  @Test
  void intervalsOfFailureAndOfVolumesCoverTheTruth() {
    int failures = 0;
    int volumes = 0;
    for (int seed = 0; seed < 100; seed++) {
      Event creep = new Site(8, 29, seed).events(SLOPE).get(0);
      failures += creep.forecast().earliest() < 32.5 && creep.forecast().latest() > 32.5 ? 1 : 0;
      volumes +=
          Math.abs(creep.volume().value() - 16 * 0.012 * Math.log(32.5 / 4.5))
                  < 1.96 * creep.volume().sigma()
              ? 1
              : 0;
      Event step =
          new Site(8, 20, seed)
              .events((x, y, epoch) -> square(x, y, 2) * (epoch < 9 ? 0 : 0.01))
              .get(0);
      volumes += Math.abs(step.volume().value() - 0.16) < 1.96 * step.volume().sigma() ? 1 : 0;
    }
    assertThat(failures).isGreaterThan(95);
    assertThat(volumes).isGreaterThan(186);
  }

  @Test
  void steadyCreepGetsNoForecastAlsoWhereItStartsLate() {
    for (int seed = 0; seed < 40; seed++) {
      int start = seed % 2 * 30;
      List<Event> events =
          new Site(8, 60, seed)
              .events((x, y, epoch) -> square(x, y, 2) * 0.001 * Math.max(0, epoch - start));
      assertThat(events)
          .singleElement()
          .satisfies(
              creep -> {
                assertThat(creep.kind()).isEqualTo(Event.Kind.CREEP);
                assertThat(creep.forecast()).isNull();
                assertThat(creep.period().current()).isTrue();
                assertThat(creep.period().first()).isBetween(start - 1, start + 5);
                assertThat(creep.velocity().value())
                    .isCloseTo(0.001, within(4 * creep.velocity().sigma()));
              });
    }
  }

  @Test
  void smoothingFindsCreepThatNoSingleEpochShows() {
    // The total movement of 2.5 mm is below the level of detection of a single patch.
    assertThat(
            told(
                new Site(12, 400, 3)
                    .events((x, y, epoch) -> square(x, y, 2) * 0.0025 * epoch / 400)))
        .singleElement()
        .asString()
        .startsWith("creep")
        .endsWith(" 399");
  }

  @Test
  void snowThatMeltsIsOneTransientAndDoesNotEndTheCreepBeneath() {
    List<Event> events =
        new Site(16, 80, 4)
            .events(
                (x, y, epoch) ->
                    square(x, y, 2) * 0.001 * epoch
                        + (epoch < 30 ? 0 : Math.max(0, 0.08 - 0.008 * Math.max(0, epoch - 35))));
    assertThat(events)
        .extracting(Event::kind)
        .containsExactly(Event.Kind.CREEP, Event.Kind.TRANSIENT);
    assertThat(events.get(0).period().last()).isEqualTo(79);
    assertThat(events.get(1).period().last()).isBetween(42, 45);
  }

  @Test
  void aFallFromPartOfASlideDoesNotEndItsCreep() {
    List<Event> events =
        new Site(16, 50, 5)
            .events(
                (x, y, epoch) ->
                    (x < 12 && y < 12 ? 0.001 * epoch : 0)
                        - square(x, y, 2) * (epoch >= 20 ? 0.05 : 0));
    assertThat(told(events))
        .hasSize(2)
        .contains("step 20 20")
        .anyMatch(event -> event.matches("creep \\d 49"));
  }

  @Test
  void oneEpochOfAVanAndTwoFallsInOnePlaceAreToldApart() {
    assertThat(
            told(
                new Site(20, 60, 6)
                    .events(
                        (x, y, epoch) ->
                            square(x, y, 12) * (epoch == 7 ? 0.02 : 0)
                                - square(x, y, 2)
                                    * ((epoch >= 20 ? 0.05 : 0) + (epoch >= 40 ? 0.006 : 0)))))
        .containsExactly("transient 7 7", "step 20 20", "step 40 40");
  }

  @Test
  void aPatchOnTheRimOfAScarMakesNoEventsOfItsOwn() {
    assertThat(
            told(
                new Site(12, 40, 9)
                    .events(
                        (x, y, epoch) ->
                            epoch < 5
                                ? 0
                                : -0.6
                                    * Math.max(
                                        square(x, y, 2),
                                        square(x - 1, y, 2)
                                            * (y < 4
                                                ? (epoch < 15 ? 0.7 : epoch < 28 ? 0.2 : 0.9)
                                                : 0)))))
        .containsExactly("step 5 5");
  }

  @Test
  void aVelocityIsThatOfTheLatestScansOnceTheyDisagreeWithTheOthers() {
    int[] epochs = IntStream.range(0, 24).toArray();
    Readings readings =
        new Readings(
            epochs,
            Arrays.stream(epochs).asDoubleStream().toArray(),
            Arrays.stream(epochs)
                .mapToDouble(day -> 0.002 * day + 0.012 * Math.max(0, day - 21))
                .toArray(),
            Arrays.stream(epochs).mapToDouble(day -> 0.0015).toArray());
    assertThat(readings.lastVelocity().value()).isBetween(0.01, 0.0141);
  }

  @Test
  void aFallInFogIsDatedByTheScansAroundIt() {
    Event fall =
        new Site(8, 30, 7)
            .events(
                (x, y, epoch) ->
                    epoch > 11 && epoch < 15
                        ? Double.NaN
                        : square(x, y, 2) * (epoch > 12 ? -0.05 : 0))
            .get(0);
    assertThat(List.of(fall.period().before(), fall.period().first())).containsExactly(11, 15);
  }

  @Test
  void threeEpochsTellAStepFromCreep() {
    assertThat(
            told(
                new Site(20, 3, 8)
                    .events(
                        (x, y, epoch) ->
                            square(x, y, 2) * 0.02 * epoch
                                + square(x, y, 12) * 0.02 * (epoch - 1))))
        .containsExactlyInAnyOrder("creep 1 2", "step 2 2");
  }

  @Test
  void alarmsNeedMoreThanTheLimit() {
    for (double limit : new double[] {0.001, 0.0005}) {
      long raised =
          IntStream.range(0, 20)
              .filter(
                  seed ->
                      IntStream.range(3, 40)
                          .anyMatch(
                              epochs -> {
                                Site site = new Site(8, epochs, seed);
                                Chronicle chronicle =
                                    new Chronicle(
                                        Collections.nCopies(
                                            epochs,
                                            new Chronicle.Visit("", null, 0, 1, null, null)),
                                        site.events(
                                            (x, y, epoch) -> square(x, y, 2) * 0.001 * epoch));
                                return !new Alarms(limit / Chronicle.DAYS_PER_YEAR, null, -1, 0.05)
                                    .in(chronicle, site.patches(), List.of())
                                    .isEmpty();
                              }))
              .count();
      assertThat(raised).isBetween(limit == 0.001 ? 0L : 20L, limit == 0.001 ? 1L : 20L);
    }
  }

  private static List<String> told(List<Event> events) {
    return events.stream()
        .map(
            event ->
                event.kind().keyword() + " " + event.period().first() + " " + event.period().last())
        .toList();
  }
}
