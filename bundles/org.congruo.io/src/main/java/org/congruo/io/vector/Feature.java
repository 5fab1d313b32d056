package org.congruo.io.vector;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One shape of a vector file.
 *
 * @param name from a column such as "name" or "id", else the feature's number
 * @param geometry whose z is NaN where the file has none
 */
public record Feature(String name, Geometry geometry) {
  private static final List<String> NAMES =
      List.of("name", "label", "bezeichnung", "nom", "nombre", "id", "nr");

  /** Returns which of some columns names the features, if any does. */
  static Optional<String> nameColumn(Collection<String> columns) {
    return NAMES.stream()
        .flatMap(wanted -> columns.stream().filter(wanted::equalsIgnoreCase))
        .findFirst();
  }

  static Feature of(@Nullable String name, int number, Geometry geometry) {
    return new Feature(
        name == null || name.isBlank() ? String.valueOf(number) : name.strip(), geometry);
  }
}
