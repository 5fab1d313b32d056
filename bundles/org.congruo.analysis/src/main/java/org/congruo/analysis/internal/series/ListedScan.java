package org.congruo.analysis.internal.series;

import org.jspecify.annotations.Nullable;

/**
 * A file of a monitored folder. A store keeps it as JSON, so its names are part of that format.
 *
 * @param name its path from the folder, with forward slashes
 * @param modified with its size, tells whether it must be read again; in milliseconds since 1970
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
