package org.congruo.io.vector;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.congruo.core.Fact;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One shape of a vector file.
 *
 * @param name from a column such as "name" or "id", else the feature's number
 * @param geometry whose z is NaN where the file has none
 */
public record Feature(String name, Geometry geometry, Notes notes, List<Fact> attributes) {
  /**
   * The attributes of a feature that affect how a map draws it.
   *
   * @param named whether the name comes from an attribute, and is not just the feature's number
   * @param sigma the horizontal standard deviation of a point; 0 if it is unknown or the point has
   *     a name
   */
  public record Notes(boolean named, double sigma, boolean moved) {}

  private static final List<String> NAMES =
      List.of("name", "label", "bezeichnung", "nom", "nombre", "id", "nr");

  Feature with(List<Fact> columns) {
    return columns.isEmpty() ? this : new Feature(name, geometry, notes, columns);
  }

  /** Returns the column that holds the features' names, if there is one. */
  static Optional<String> nameColumn(Collection<String> columns) {
    return NAMES.stream()
        .flatMap(wanted -> columns.stream().filter(wanted::equalsIgnoreCase))
        .findFirst();
  }

  static Feature of(@Nullable String name, int number, Geometry geometry) {
    return of(name, number, geometry, 0, false);
  }

  static Feature of(
      @Nullable String name, int number, Geometry geometry, double sigma, boolean moved) {
    String own = Objects.requireNonNullElse(name, "").strip();
    return new Feature(
        own.isEmpty() ? String.valueOf(number) : own,
        geometry,
        new Notes(!own.isEmpty(), own.isEmpty() ? sigma : 0, moved),
        List.of(new Fact("Feature", own.isEmpty() ? String.valueOf(number) : own)));
  }
}
