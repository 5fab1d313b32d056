package org.congruo.io.crs;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.work.Numbers;
import org.congruo.io.grid.Grid;
import org.congruo.io.grid.Grids;
import org.jspecify.annotations.Nullable;

/**
 * A datum transformation. It is chosen once, for one location, and applied to all points, so that a
 * data set has no discontinuity. Positions are longitude from Greenwich and latitude in degrees;
 * heights are unchanged.
 */
public final class DatumShift {
  private static final double METRES_PER_DEGREE = 111_200;

  /** Upper bound of the shift of a null transformation between GRS 80 and WGS 84, in metres. */
  private static final double MAX_NULL_SHIFT = 0.001;

  private final Datum from;
  private final Datum to;
  private final Vector3 place;
  private final Grids grids = Grids.current();
  private final @Nullable GridShift given;
  private final List<UnaryOperator<Vector3>> steps = new ArrayList<>();
  private final List<String> names = new ArrayList<>();

  /**
   * The chain of EPSG transformations that is used; null if none was found, or the user gave a
   * grid.
   */
  private final @Nullable Route route;

  private DatumShift(Datum from, Datum to, Vector3 place) {
    this.from = from;
    this.to = to;
    this.place = place;
    given = GridShift.between(from, to).orElse(null);
    route = given != null ? null : routeBy(true).orElse(null);
    if (given != null) {
      steps.add(given);
    } else {
      addPublishedSteps();
    }
  }

  private void addPublishedSteps() {
    Helmert leaving = from.toWgs84();
    if (leaving != null) {
      add(
          Transformation.geocentric(from.ellipsoid(), leaving::apply, Ellipsoid.WGS84),
          "the TOWGS84 in the WKT of " + from.name());
    }
    int datum = Objects.requireNonNullElse(endOf(from), 0);
    for (Transformation step : route == null ? List.<Transformation>of() : route.steps()) {
      Optional<Grid> grid = step.gridIn(grids, place).map(grids::take);
      add(
          grid.isPresent()
              ? new GridShift(grid.get(), datum != step.source(), true)
              : step.from(datum),
          (datum == step.source() ? "" : "the reverse of ")
              + step.label()
              + (" for " + step.area().name())
              + grid.map(found -> ", with the grid " + found.name()).orElse(""));
      datum = step.otherEnd(datum);
    }
    Helmert entering = to.toWgs84();
    if (entering != null) {
      add(
          Transformation.geocentric(Ellipsoid.WGS84, entering::reverse, to.ellipsoid()),
          "the reverse of the TOWGS84 in the WKT of " + to.name());
    }
  }

  /** Returns the shift between two datums at a location; empty if they are the same datum. */
  static Optional<DatumShift> between(Datum from, Datum to, Vector3 place) {
    return from.isSameAs(to) ? Optional.empty() : Optional.of(new DatumShift(from, to, place));
  }

  /** Returns the source datum's ellipsoid. */
  public Ellipsoid ellipsoid() {
    return from.ellipsoid();
  }

  public Geodetic apply(Geodetic position) {
    Vector3 moved = apply(new Vector3(position.longitude(), position.latitude(), 0));
    return new Geodetic(moved.y(), moved.x(), position.height());
  }

  Vector3 apply(Vector3 degrees) {
    Vector3 moved = degrees;
    for (UnaryOperator<Vector3> step : steps) {
      moved = step.apply(moved);
    }
    return moved;
  }

  /** Returns a notice that names the transformation used and its accuracy. */
  public Notice notice() {
    String ends = "from " + from.name() + " to " + to.name();
    if (given != null) {
      return given.notice(ends);
    }
    String used = String.join(", then ", names);
    String remedy = " Transform the file in your GIS, or give the system as WKT with a TOWGS84.";
    if (route == null) {
      return Notice.serious(
          ("the datum could not be changed " + ends + ": " + whyNone() + ". ")
              + (names.isEmpty()
                  ? "Latitudes and longitudes were kept"
                  : "Only " + used + " was applied")
              + (". Old datums differ by up to hundreds of metres." + remedy));
    }
    if (route.gap() > 0) {
      return Notice.serious(
          ("the datum was changed " + ends + " by " + used + ", though the place lies ")
              + (Numbers.length(route.gap() * METRES_PER_DEGREE) + " outside that area: ")
              + (whyNone() + ". It may be many metres off." + remedy));
    }
    String finding =
        ("the datum was changed " + ends + " by " + used + ". " + accuracyOf(route))
            + epochOf(route)
            + betterWithGrid()
                .map(better -> " " + withGrid(better) + ", is good to " + metres(better) + ".")
                .orElse("");
    return size() < MAX_NULL_SHIFT ? Notice.routine(finding) : Notice.caution(finding);
  }

  /** Returns whether a transformation is known, even one for another area. */
  boolean isKnown() {
    return route != null || given != null;
  }

  /** Throws {@link BadInputException} if no transformation is valid at the location. */
  void requireKnown() {
    if (given == null && (route == null || route.gap() > 0)) {
      throw new BadInputException(
          Message.of(
              "The datum cannot be changed from "
                  + from.name()
                  + " to "
                  + to.name()
                  + ": "
                  + whyNone()
                  + ". Give a grid with ",
              Setting.GRID,
              ", or the system as WKT with a TOWGS84."));
    }
  }

  private boolean isUsable(Transformation step) {
    return step.isComputable() || step.gridIn(grids, place).isPresent();
  }

  /** Returns the size of the shift at the chosen location, in metres. */
  double size() {
    Vector3 moved = apply(place);
    return Ellipsoid.WGS84
        .toCartesian(new Geodetic(moved.y(), moved.x(), 0))
        .minus(Ellipsoid.WGS84.toCartesian(new Geodetic(place.y(), place.x(), 0)))
        .length();
  }

  private void add(UnaryOperator<Vector3> step, String name) {
    steps.add(step);
    names.add(name);
  }

  private Optional<Route> routeBy(boolean computable) {
    Integer start = endOf(from);
    Integer end = endOf(to);
    return start == null || end == null
        ? Optional.empty()
        : Route.best(start, end, place, step -> !computable || isUsable(step));
  }

  /**
   * Returns the EPSG datum code to use when searching for a chain of transformations. As in PROJ, a
   * datum with TOWGS84 parameters uses the code of WGS 84.
   */
  private static @Nullable Integer endOf(Datum datum) {
    return datum.toWgs84() != null ? Integer.valueOf(Datum.WGS_84_CODE) : datum.code();
  }

  private Optional<Route> betterWithGrid() {
    return routeBy(false)
        .filter(other -> other.gap() == 0)
        .filter(other -> !other.steps().stream().allMatch(this::isUsable))
        .filter(other -> route == null || route.gap() > 0 || other.accuracy() < route.accuracy());
  }

  private String whyNone() {
    if (endOf(from) == null || endOf(to) == null) {
      return "EPSG lists no datum by the name " + (endOf(from) == null ? from : to).name();
    }
    return betterWithGrid()
        .map(better -> "this place is only covered by " + withGrid(better))
        .orElse("no published transformation covers this place");
  }

  private String withGrid(Route better) {
    return better.steps().stream().map(Transformation::label).collect(Collectors.joining(" with "))
        + better.steps().stream()
            .flatMap(step -> step.gridFile().stream())
            .findFirst()
            .map(
                file ->
                    ", which needs a grid that is not on this machine, " + grids.usualNameOf(file))
            .orElse(", which needs a grid or a method that Congruo does not have");
  }

  private String accuracyOf(Route chosen) {
    if (from.toWgs84() != null || to.toWgs84() != null) {
      return "A TOWGS84 states no accuracy.";
    }
    if (chosen.accuracy() >= Transformation.UNKNOWN) {
      return "No accuracy is published for it.";
    }
    return (chosen.steps().size() > 1
            ? "Their published accuracies add up to "
            : "Its published accuracy is ")
        + (metres(chosen) + ".");
  }

  private static String epochOf(Route chosen) {
    return chosen.steps().stream()
        .flatMap(step -> step.epoch().stream())
        .findFirst()
        .map(
            year ->
                " That holds for the year "
                    + Numbers.fixed(year, 1)
                    + ": plate motion since then, some centimetres a year, was not applied.")
        .orElse("");
  }

  private static String metres(Route route) {
    return BigDecimal.valueOf(Math.round(route.accuracy() * 1000), 3)
            .stripTrailingZeros()
            .toPlainString()
        + " m";
  }
}
