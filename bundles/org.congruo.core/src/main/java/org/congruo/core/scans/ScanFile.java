package org.congruo.core.scans;

import java.util.Optional;
import org.congruo.core.Bounds;
import org.congruo.core.cloud.Placement;
import org.jspecify.annotations.Nullable;

/**
 * One file of an epoch, as input to the scan adjustment.
 *
 * @param placement from geo-referencing, if it went through that
 * @param stationary whether its scanners are known to have stood still
 */
public record ScanFile(
    String name, Bounds bounds, ScanSums sums, @Nullable Placement placement, boolean stationary) {
  /** Returns the scanner's own station or path, if that is known. */
  Optional<Placement> surveyed() {
    return Optional.ofNullable(placement).filter(Placement::locatesScanner);
  }
}
