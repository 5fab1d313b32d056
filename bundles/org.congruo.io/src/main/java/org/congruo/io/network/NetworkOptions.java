package org.congruo.io.network;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a network beyond its file.
 *
 * @param fixed heights by point, in metres
 * @param free whether all points carry a free datum, in place of the file's fixed heights
 * @param sigmaPerKilometre for the lines of a table that have a length but no sigma, in metres
 * @param points a table of id, x, y and approximate z
 */
public record NetworkOptions(
    Map<String, Double> fixed, boolean free, double sigmaPerKilometre, @Nullable Path points) {}
