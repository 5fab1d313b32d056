package org.congruo.analysis.internal.series;

import org.jspecify.annotations.Nullable;

/**
 * A scan file in a monitored folder. It is stored as JSON, so the component names are part of the
 * store's format.
 *
 * @param name its path from the folder, with forward slashes
 * @param modified the modification time in milliseconds since 1970; with the size, it shows whether
 *     the file changed
 * @param date in ISO 8601; null if neither its name nor its points tell it
 * @param arrived when the monitor first saw it, in milliseconds since 1970
 * @param gone whether it has left the folder. Its result stays in the series
 */
public record ListedScan(
    String name,
    long bytes,
    long modified,
    String sha256,
    @Nullable String date,
    long arrived,
    boolean gone) {
  ListedScan leaving() {
    return new ListedScan(name, bytes, modified, sha256, date, arrived, true);
  }
}
