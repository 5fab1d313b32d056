package org.congruo.render.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.region.MovementFit;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Viewpoint;

/**
 * The movement along a section line: the distances of the patches that it crosses, and a polynomial
 * deflection line fitted to them.
 */
public final class Profile {
  /** Maximum polynomial degree. A beam under uniform load deflects as a quartic. */
  private static final int MAX_DEGREE = 4;

  /** Number of patches required per polynomial coefficient. Fewer patches lower the degree. */
  private static final int PATCHES_PER_TERM = 3;

  /**
   * Largest variance factor at which the fitted deflection line is always accepted. Above it, the
   * line is accepted only if its residuals are small compared with the movement.
   */
  private static final double MAX_VARIANCE_FACTOR = 4;

  /**
   * If the RMS residual is below this fraction of the RMS movement, the fitted deflection line is
   * accepted whatever its variance factor.
   */
  private static final double MAX_RESIDUAL_SHARE = 0.3;

  private final Section section;
  private final List<PatchResult> rows;
  private final String perTime;

  private final Span span;
  private final int degree;
  private final MovementFit line;

  /**
   * One patch on the section line. Lengths are in metres, and movement is positive along {@link
   * Section#upwards}.
   */
  public record Station(
      double along,
      Vector3 place,
      double height,
      Estimate movement,
      double lod,
      Verdict verdict,
      Estimate fitted) {}

  private Profile(
      Section section, List<PatchResult> rows, String perTime, MovementFit.Errors errors) {
    this.section = section;
    this.rows = rows;
    this.perTime = perTime;

    span = Span.of(rows.stream().mapToDouble(row -> section.along(row.patch().centre())).toArray());
    degree =
        span.length() == 0
            ? 0
            : Math.max(0, Math.min(MAX_DEGREE, rows.size() / PATCHES_PER_TERM - 1));
    line = new MovementFit(rows, section.upwards(), place -> powers(section.along(place)), errors);
  }

  /** Returns the profile; empty if the line crosses no tested patch. */
  public static Optional<Profile> of(
      Section section, List<PatchResult> rows, String perTime, MovementFit.Errors errors) {
    List<PatchResult> crossed =
        section.crossed(rows).stream()
            .filter(row -> AreaFigures.faces(row, section.upwards()))
            .toList();
    return crossed.isEmpty()
        ? Optional.empty()
        : Optional.of(new Profile(section, crossed, perTime, errors));
  }

  public Section section() {
    return section;
  }

  public List<Station> stations() {
    return rows.stream()
        .map(
            row -> {
              Vector3 place = row.patch().centre();
              Measurement numbers = Objects.requireNonNull(row.measurement());
              double along = section.along(place);
              return new Station(
                  along,
                  place,
                  section.heightOf(place),
                  new Estimate(MovementFit.towards(section.upwards(), row), numbers.sigma()),
                  numbers.lod(),
                  row.verdict(),
                  line.of(powers(along)));
            })
        .toList();
  }

  /** Returns the slope of a straight line fitted to the movement, in metres per metre. */
  public Estimate gradient() {
    // Sum the slopes of the polynomial's terms. A least-squares line through x^n on [-1, 1] has the
    // slope 3 / (n + 2) if n is odd, and 0 if n is even. The factor 2 / length converts that slope
    // to one per metre.
    return line.of(
        IntStream.rangeClosed(0, degree)
            .mapToDouble(power -> power % 2 == 0 ? 0 : 3.0 / (power + 2) * 2 / span.length())
            .toArray());
  }

  /** Returns how far the middle of the deflection line lies above the chord between its ends. */
  public Estimate deflection() {
    return line.of(
        IntStream.rangeClosed(0, degree)
            .mapToDouble(power -> power > 0 && power % 2 == 0 ? -1 : 0)
            .toArray());
  }

  /**
   * Returns the key figures of the profile. Tilt and deflection are omitted if there are too few
   * patches or the movement is not smooth.
   */
  public List<Fact> figures() {
    Viewpoint side = section.viewpoint();
    List<Fact> figures = new ArrayList<>();
    figures.add(
        new Fact(
            "Section",
            Numbers.length(section.length())
                + " long, with "
                + Numbers.count(rows.size())
                + " tested patches from "
                + Numbers.fixed(span.from(), 2)
                + " to "
                + Numbers.fixed(span.to(), 2)
                + " m"));
    AreaFigures.obliquity(rows, section.upwards()).ifPresent(figures::add);
    Station most =
        Collections.max(
            stations(),
            Comparator.comparingDouble(one -> Math.abs(one.movement().value()) - one.lod()));
    figures.add(
        new Fact(
            "Largest",
            AreaFigures.movement(most.movement(), side, perTime)
                + ", at "
                + Numbers.fixed(most.along(), 2)
                + " m"));
    if (!isSmooth()) {
      figures.add(
          new Fact(
              "Deflection and tilt", "are not given, since the movement follows no smooth line"));
      return figures;
    }
    figures.add(
        new Fact(
            "At the middle", AreaFigures.movement(line.of(powers(span.centre())), side, perTime)));
    if (degree >= 1) {
      double rise = section.to().z() - section.from().z();
      Estimate slope = gradient();
      figures.add(
          side.isElevation() && Math.abs(rise) > 0.9 * section.length()
              ? new Fact(
                  "Lean",
                  AreaFigures.slope(
                      new Estimate(Math.signum(rise) * slope.value(), slope.sigma()),
                      "the top",
                      side,
                      perTime))
              : new Fact("Tilt", AreaFigures.slope(slope, "the end", side, perTime)));
    }
    if (degree >= 2) {
      figures.add(
          new Fact(
              "Deflection",
              AreaFigures.movement(deflection(), side, perTime)
                  + " at the middle, from the chord of "
                  + Numbers.length(span.length())));
    }
    return figures;
  }

  /**
   * Returns whether the deflection line fits the movement. It does not fit an abrupt change such as
   * a rockfall.
   */
  public boolean isSmooth() {
    List<Station> all = stations();
    double missed =
        all.stream()
            .mapToDouble(one -> Math.pow(one.movement().value() - one.fitted().value(), 2))
            .sum();
    return line.varianceFactor() <= MAX_VARIANCE_FACTOR
        || missed
            < MAX_RESIDUAL_SHARE
                * MAX_RESIDUAL_SHARE
                * all.stream().mapToDouble(one -> Math.pow(one.movement().value(), 2)).sum();
  }

  public Figure figure() {
    return new Figure(
        "Movement along the section, with the level of detection. "
            + (section.viewpoint().isPlan()
                ? "Positive is up."
                : "Positive is towards the viewer."),
        chart()::toImage);
  }

  Chart chart() {
    List<Station> all = stations();
    Chart chart =
        Chart.linear(
            "Along the section (m)",
            (section.viewpoint().isPlan() ? "Up" : "Nearer") + " (mm" + perTime + ")");
    for (boolean significant : new boolean[] {false, true}) {
      List<Station> some =
          all.stream().filter(one -> one.verdict().isSignificant() == significant).toList();
      chart.intervals(
          significant ? "Significant" : "Not significant",
          significant ? Chart.BLUE : Chart.GREY,
          some.stream().mapToDouble(Station::along).toArray(),
          some.stream().mapToDouble(one -> 1000 * one.movement().value()).toArray(),
          some.stream().mapToDouble(one -> 1000 * one.lod()).toArray());
    }
    return degree < 1 || !isSmooth()
        ? chart
        : chart.line(
            "Deflection line",
            Chart.ORANGE,
            all.stream().mapToDouble(Station::along).toArray(),
            all.stream().mapToDouble(one -> 1000 * one.fitted().value()).toArray());
  }

  /**
   * Returns 1, t, t^2, ... for a chainage, where t runs from -1 at the first patch to 1 at the
   * last.
   */
  private double[] powers(double along) {
    return IntStream.rangeClosed(0, degree)
        .mapToDouble(
            power -> power == 0 ? 1 : Math.pow(2 * (along - span.centre()) / span.length(), power))
        .toArray();
  }
}
