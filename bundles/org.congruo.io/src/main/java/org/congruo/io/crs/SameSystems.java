package org.congruo.io.crs;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.congruo.core.BadInputException;
import org.congruo.core.geodesy.Geodetic;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;

/** Recognises one projected system under another spelling, such as ESRI's. */
final class SameSystems {
  /** In the system's unit. */
  private static final double TOLERANCE = 0.001;

  private static final double PROBE_DEGREES = 1.5;

  private SameSystems() {}

  /**
   * Returns the system of the EPSG registry that has the name and the numbers of one without a
   * code.
   */
  static Optional<CoordinateReferenceSystem> listedAs(ProjectedCRS unlisted) {
    String name = letters(unlisted.getName().getCode());
    List<CoordinateReferenceSystem> found =
        GeoToolsCrs.projectedNamed(
                listed ->
                    letters(listed).equals(name)
                        || letters(listed.replaceFirst(".*/", "")).equals(name))
            .stream()
            .filter(
                listed -> listed instanceof ProjectedCRS projected && areAlike(unlisted, projected))
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /**
   * Returns whether two systems give the same numbers, on datums whose names have the same years.
   */
  static boolean areAlike(ProjectedCRS first, ProjectedCRS second) {
    if (!years(first).equals(years(second))
        || Math.abs(
                first.getDatum().getEllipsoid().getSemiMinorAxis()
                    - second.getDatum().getEllipsoid().getSemiMinorAxis())
            > 0.01) {
      return false;
    }
    MapProjection one = new MapProjection(first);
    MapProjection other = new MapProjection(second);
    try {
      Geodetic middle = one.origin();
      return Math.abs(one.reference().metresPerUnit() / other.reference().metresPerUnit() - 1)
              < 1e-9
          && DoubleStream.of(0, PROBE_DEGREES)
              .mapToObj(
                  step ->
                      new Geodetic(
                          middle.latitude() - Math.signum(middle.latitude() - 1) * step,
                          middle.longitude() + step,
                          0))
              .allMatch(place -> one.toMap(place).minus(other.toMap(place)).length() < TOLERANCE);
    } catch (BadInputException outside) {
      return false;
    }
  }

  private static List<String> years(ProjectedCRS system) {
    return Pattern.compile("\\d\\d(?!\\d)")
        .matcher(system.getDatum().getName().getCode())
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("19(\\d\\d)", "$1").replaceAll("[^a-z0-9]", "");
  }
}
