package org.congruo.analysis.internal.displacement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.compare.Ground;
import org.congruo.analysis.internal.wording.MotionWording;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.displacement.Displacement;
import org.congruo.core.displacement.FieldError;
import org.congruo.core.displacement.VectorField;
import org.congruo.core.matching.Match;
import org.congruo.core.work.Numbers;
import org.congruo.render.report.Answer;

/** Describes a displacement field as text. */
record DisplacementWording(DisplacementSettings settings, DisplacementRun run) {
  /**
   * Warn if every moving body has fewer matching windows than this. A body needs 3 x 3 windows for
   * one of them to lie wholly inside it.
   */
  private static final int MIN_BODY_WINDOWS = 9;

  /**
   * Warn if a vector that is determined in fewer than three directions is longer than this fraction
   * of the window size. The window may have matched another surface.
   */
  private static final double LARGE_SHIFT_RATIO = 0.04;

  private static final List<List<String>> DIRECTION_WORDS =
      List.of(List.of("east", "west"), List.of("north", "south"), List.of("up", "down"));

  /**
   * Returns words such as "0.5 m west, 0.2 m north, 0.12 m down", omitting components within two
   * sigma of zero.
   */
  static String direction(Vector3 shift, Vector3 sigma) {
    String known =
        IntStream.range(0, 3)
            .filter(axis -> Math.abs(shift.get(axis)) > 2 * sigma.get(axis))
            .mapToObj(
                axis ->
                    Numbers.lengthWithSigma(Math.abs(shift.get(axis)), sigma.get(axis))
                        + " "
                        + DIRECTION_WORDS.get(axis).get(shift.get(axis) > 0 ? 0 : 1))
            .collect(Collectors.joining(", "));
    return sigma.length() < shift.length() / 2 || !known.isEmpty()
        ? (known.isEmpty() ? Numbers.length(shift.length()) : known)
            + (sigma.length() > shift.length()
                ? ", and by an unknown amount along its surface"
                : "")
        : Numbers.length(shift.length()) + " across its surface";
  }

  Answer answer() {
    VectorField field = run.field();
    if (field.tested().isEmpty()) {
      return new Answer("No window could be tested, so nothing is known.", List.of());
    }
    List<Fact> figures =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Epochs",
                    settings.epochs().get(0).name() + " to " + settings.epochs().get(1).name())));
    field.bodies().stream()
        .limit(1)
        .forEach(
            body ->
                figures.add(
                    new Fact(
                        "Largest body",
                        body.windows().size()
                            + " windows moved "
                            + direction(body.fit().motion().shift(), field.sigmaOf(body)))));
    figures.add(new Fact("Windows", Numbers.length(field.window()) + " wide"));
    long partly = field.tested().stream().filter(one -> one.shift().dimensions() < 3).count();
    if (partly > 0) {
      figures.add(
          new Fact(
              "Partly known",
              "in "
                  + Numbers.count(partly)
                  + " of the tested windows the relief leaves movement along the surface open"));
    }
    return new Answer(
        Numbers.count(field.moved().size())
            + " of "
            + Numbers.count(field.tested().size())
            + " tested windows moved significantly; "
            + Numbers.percent(field.answered())
            + " of the surface was answered.",
        figures);
  }

  List<Notice> warnings() {
    VectorField field = run.field();
    List<Notice> warnings = new ArrayList<>(run.warnings());
    if (!field.bodies().isEmpty()
        && field.bodies().stream().allMatch(body -> body.windows().size() < MIN_BODY_WINDOWS)) {
      warnings.add(
          Notice.caution(
                  "What moved is less than three windows wide. A window that also holds ground that stood still gets too short a vector.")
              .withRemedy("Check it with a smaller {}.", Setting.WINDOW));
    }
    if (field.answered() < 0.5) {
      Match.Lost commonest =
          Collections.max(
                  field.windows().stream()
                      .filter(one -> !one.isTested())
                      .collect(
                          Collectors.groupingBy(
                              one -> (Match.Lost) one.match(),
                              TreeMap::new,
                              Collectors.summingInt(Displacement::points)))
                      .entrySet(),
                  Map.Entry.comparingByValue())
              .getKey();
      Notice few =
          Notice.serious(
              "Only "
                  + Numbers.percent(field.answered())
                  + " of the surface has a vector. The commonest reason: "
                  + commonest.description()
                  + ".");
      warnings.add(
          switch (commonest) {
            case TOO_FEW_POINTS ->
                few.withRemedy(
                    "Try a larger {} than "
                        + Numbers.length(field.window())
                        + ", and leave out vegetation with {}.",
                    Setting.WINDOW,
                    Setting.CLASSES);
            case AMBIGUOUS ->
                few.withRemedy(
                    "If nothing moved as far as the pattern repeats, give a {} of less than half of that.",
                    Setting.MAX_DISTANCE);
            case NO_PARTNER, CHANGED_SHAPE ->
                few.withRemedy(
                    "If it moved by more than "
                        + Numbers.length(field.range())
                        + ", raise {} or {}; if the scans are in different frames, use congruo align.",
                    Setting.MAX_DISTANCE,
                    Setting.WINDOW);
          });
    }
    if (settings.ground().stable() == null
        && field.answered() >= 0.5
        && field.moved().size() > field.tested().size() / 2) {
      warnings.add(
          Notice.serious(
                  "Most of the scene moved. That may be only an error of registration or of the survey.")
              .withRemedy("To take it out, choose {} auto.", Setting.STABLE));
    }
    long plain =
        field.moved().stream()
            .filter(
                one ->
                    one.shift().dimensions() < 3
                        && one.shift().vector().length() > LARGE_SHIFT_RATIO * field.window())
            .count();
    if (plain > 0) {
      warnings.add(
          Notice.caution(
              "In "
                  + Numbers.count(plain)
                  + " windows a plain face lies far from where it was. So would the far side of a wall or a column, seen from another station, or something that was put in front. Check those with open directions."));
    }
    return warnings;
  }

  List<Fact> assumptions() {
    VectorField field = run.field();
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Windows",
                    Numbers.length(field.window())
                        + (settings.window() == null ? ", from the point density" : "")
                        + ", each sought up to "
                        + Numbers.length(field.range())
                        + " away and taken as rigid"),
                new Fact(
                    "Test",
                    "each vector along the directions that its surface fixes, at "
                        + Numbers.percent(settings.alpha())
                        + ", correction "
                        + settings.correction().keyword())));
    run.alignment()
        .ifPresent(
            found ->
                facts.add(
                    new Fact(
                        "Alignment",
                        MotionWording.takenOut(
                                found.motion(), found.covariance().toArray2(), found.open().size())
                            + ", on "
                            + found.used()
                            + " of "
                            + found.candidates()
                            + (settings.ground().hasTargets()
                                ? " targets"
                                : " windows"
                                    + (Ground.AUTO.equals(settings.ground().stable())
                                        ? " that were assumed to be the stable majority"
                                        : " of stable ground")))));
    facts.add(new Fact("Survey error", surveyError()));
    if (settings.registrationSigma() > 0) {
      facts.add(
          new Fact(
              "Registration",
              Numbers.length(settings.registrationSigma()) + " along each axis, as given"));
    }
    long byIntensity =
        field.windows().stream()
            .filter(one -> one.found().filter(Match.Found::byIntensity).isPresent())
            .count();
    if (byIntensity > 0) {
      facts.add(
          new Fact(
              "Intensity",
              Numbers.count(byIntensity)
                  + " smooth windows were matched by their pattern of intensity, which is assumed to move with the surface"));
    }
    for (Match.Lost reason : Match.Lost.values()) {
      long count = field.windows().stream().filter(one -> one.match().equals(reason)).count();
      if (count > 0) {
        facts.add(
            new Fact(
                "No vector",
                reason.description()
                    + ": "
                    + Numbers.count(count)
                    + " windows ("
                    + reason.keyword()
                    + ")"));
      }
    }
    return facts;
  }

  private String surveyError() {
    FieldError error = run.error();
    String factor =
        "the standard deviations were multiplied by "
            + Numbers.fixed(Math.sqrt(1 + error.perNoise()), 1);
    if (settings.ground().stable() == null || settings.ground().hasTargets()) {
      return "not known without stable ground"
          + (error.isFound() ? "; neighbouring windows disagree, so " + factor : "");
    }
    return !error.isFound()
        ? "none beyond the noise shows on the stable ground"
        : "from the stable ground: "
            + Stream.of(
                    error.horizontal() > 0
                        ? Numbers.length(Math.sqrt(error.horizontal())) + " sideways"
                        : "",
                    error.vertical() > 0
                        ? Numbers.length(Math.sqrt(error.vertical())) + " in height"
                        : "",
                    error.perNoise() > 0.1 ? factor : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
  }
}
