package org.congruo.io.crs;

import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Ellipsoid;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.io.file.InputFiles;
import org.congruo.io.grid.Grid;
import org.congruo.io.grid.Grids;
import org.jspecify.annotations.Nullable;

/**
 * Converts heights from one height system to another, via ellipsoidal heights. Heights without a
 * named height system are taken as ellipsoidal.
 */
public final class HeightShift {
  private final @Nullable HeightSystem from;
  private final @Nullable HeightSystem to;
  private final @Nullable Grid leaving;
  private final @Nullable Grid entering;

  /**
   * Transforms longitude and latitude to the GNSS datum on which geoid grids are defined. A
   * classical datum may differ from it by hundreds of metres.
   */
  private final UnaryOperator<Vector3> toGnss;

  private HeightShift(
      Datum datum, @Nullable HeightSystem from, @Nullable HeightSystem to, Vector3 place) {
    this.from = from;
    this.to = to;
    Optional<DatumShift> shift =
        datum.hasEllipsoid(Ellipsoid.WGS84)
            ? Optional.empty()
            : DatumShift.between(datum, Datum.WGS_84, place);
    toGnss = shift.isEmpty() ? UnaryOperator.identity() : shift.get()::apply;
    entering = to == null ? null : Geoid.to(to, toGnss.apply(place), null);
    leaving = from == null ? null : Geoid.to(from, toGnss.apply(place), entering);
  }

  /**
   * Finds the conversion between two height systems, if they differ. Throws {@link
   * BadInputException} if a grid is missing.
   *
   * @param place longitude and latitude on {@code datum}, in degrees
   */
  static Optional<HeightShift> between(
      Datum datum, @Nullable HeightSystem from, @Nullable HeightSystem to, Vector3 place) {
    return (from == null) != (to == null) || HeightSystem.differ(from, to)
        ? Optional.of(new HeightShift(datum, from, to, place))
        : Optional.empty();
  }

  /**
   * Returns the height system to convert to; null means ellipsoidal heights.
   *
   * <p>A requested system takes precedence. Otherwise a user-supplied geoid converts a named height
   * system to ellipsoidal heights, and ellipsoidal heights to the geoid's height system. Without a
   * request or a geoid, the system stays unchanged.
   */
  static @Nullable HeightSystem wanted(@Nullable HeightSystem own, @Nullable HeightSystem asked) {
    if (asked != null || !isAskedFor()) {
      return asked != null ? asked : own;
    }
    Grid geoid = Grids.current().given(Grid.Kind.GEOID).get(0);
    return own != null
        ? null
        : Geoid.heightsOf(geoid)
            .orElse(new HeightSystem(InputFiles.stem(geoid.file()) + " height", null));
  }

  /** Returns whether the user supplied a geoid grid for the current job. */
  static boolean isAskedFor() {
    return !Grids.current().given(Grid.Kind.GEOID).isEmpty();
  }

  /** Returns what is added to the height at a longitude and latitude. */
  double at(Vector3 degrees) {
    Vector3 place = toGnss.apply(degrees);
    return (leaving == null ? 0 : leaving.undulationAt(place))
        - (entering == null ? 0 : entering.undulationAt(place));
  }

  public Geodetic apply(Geodetic place) {
    return new Geodetic(
        place.latitude(),
        place.longitude(),
        place.height() + at(new Vector3(place.longitude(), place.latitude(), 0)));
  }

  /** Describes the conversion, as a clause that starts with "heights" and has no full stop. */
  public String inWords() {
    return "heights "
        + (from == null
            ? "were taken as ellipsoidal, and changed"
            : "were changed from " + from.name())
        + " to "
        + (to == null ? "ellipsoidal ones" : to.name())
        + " with "
        + Stream.of(leaving, entering)
            .filter(Objects::nonNull)
            .map(Grid::name)
            .collect(Collectors.joining(" and "));
  }
}
