package org.congruo.io.cloud;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading a cloud file.
 *
 * @param crs replaces the file's coordinate system: an EPSG code or WKT
 * @param classes the classes to keep; all if empty
 * @param columns the columns of a text file, in order; found from the file if empty
 * @param flat whether a text file may lack z, which is then 0
 */
public record ReadOptions(
    @Nullable String crs, Set<Integer> classes, List<String> columns, boolean flat) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, Set.of(), List.of());

  public ReadOptions(@Nullable String crs, Set<Integer> classes, List<String> columns) {
    this(crs, classes, columns, false);
  }

  public ReadOptions withoutCrs() {
    return new ReadOptions(null, classes, columns, flat);
  }

  public ReadOptions withAllClasses() {
    return new ReadOptions(crs, Set.of(), columns, flat);
  }
}
