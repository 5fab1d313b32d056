package org.congruo.analysis.internal.series;

import org.jspecify.annotations.Nullable;

/**
 * A scan file in a monitored folder. It is stored as JSON, so the component names are part of the
 * store's format.
 *
 * @param name the file's path relative to the monitored folder, with forward slashes
 * @param modified the modification time in milliseconds since 1970. This time and the size are used
 *     to detect a changed file.
 * @param date the scan's date in ISO 8601; null if neither the file name nor the points give a date
 * @param arrived when the monitor first saw it, in milliseconds since 1970
 * @param gone whether the file was removed from the folder. The scan's result stays in the time
 *     series.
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
