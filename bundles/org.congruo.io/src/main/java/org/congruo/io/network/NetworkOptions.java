package org.congruo.io.network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading a levelling network.
 *
 * @param fixed fixed heights in metres, by point id
 * @param free whether to adjust a free network with all points as datum points, ignoring the file's
 *     fixed heights
 * @param sigmaPerKilometre the sigma of 1 km of levelling, in metres; used for table rows that have
 *     a length but no sigma
 * @param points a table of id, x, y and approximate z
 * @param encoding the code page of both files, if the user named one
 */
public record NetworkOptions(
    Map<String, Double> fixed,
    boolean free,
    double sigmaPerKilometre,
    @Nullable Path points,
    @Nullable Charset encoding) {
  public NetworkOptions(
      Map<String, Double> fixed, boolean free, double sigmaPerKilometre, @Nullable Path points) {
    this(fixed, free, sigmaPerKilometre, points, null);
  }
}
