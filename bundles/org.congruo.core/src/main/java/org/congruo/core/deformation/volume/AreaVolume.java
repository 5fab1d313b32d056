package org.congruo.core.deformation.volume;

/**
 * The volumes of one polygon, or of several together. Areas are square metres across the direction
 * of measurement.
 *
 * @param seen the area observed in both surfaces
 * @param counted the observed area plus the interpolated gaps
 * @param raw the volumes from all height differences
 * @param significant the volumes from the significant height differences only
 * @param bridged the part of the raw net volume that comes from interpolated gaps
 * @param omitted the interpolated net volume of the gaps that are not counted
 * @param outOfTolerance the observed area whose height difference exceeds the tolerance
 */
public record AreaVolume(
    String name,
    double area,
    double seen,
    double counted,
    CutAndFill raw,
    CutAndFill significant,
    double bridged,
    double omitted,
    double outOfTolerance) {
  /** Returns the share of the area observed in both surfaces. */
  public double coverage() {
    return area > 0 ? Math.min(1, seen / area) : 0;
  }

  public boolean isMeasured() {
    return seen > 0;
  }

  public AreaVolume plus(AreaVolume other) {
    return new AreaVolume(
        name,
        area + other.area,
        seen + other.seen,
        counted + other.counted,
        raw.plus(other.raw),
        significant.plus(other.significant),
        bridged + other.bridged,
        omitted + other.omitted,
        outOfTolerance + other.outOfTolerance);
  }
}
