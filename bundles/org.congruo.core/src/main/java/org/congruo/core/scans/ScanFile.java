package org.congruo.core.scans;

import java.util.Optional;
import org.congruo.core.Bounds;
import org.congruo.core.cloud.Placement;
import org.jspecify.annotations.Nullable;

/**
 * One file of an epoch, as input to the scan adjustment.
 *
 * @param placement the station or trajectory from geo-referencing; null if the file was not
 *     geo-referenced
 * @param stationary whether the file is known to come from static scanners
 */
public record ScanFile(
    String name, Bounds bounds, ScanSums sums, @Nullable Placement placement, boolean stationary) {
  /** Returns the scanner's own station or path, if that is known. */
  Optional<Placement> surveyed() {
    return Optional.ofNullable(placement).filter(Placement::locatesScanner);
  }
}
