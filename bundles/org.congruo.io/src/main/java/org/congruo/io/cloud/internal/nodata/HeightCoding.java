package org.congruo.io.cloud.internal.nodata;

/**
 * How a file stores its heights.
 *
 * @param scale from a stored value to metres
 * @param offset in metres
 * @param least the smallest value of a signed integer type; else NaN
 * @param most the largest value of an integer type; else NaN
 * @param gridded whether the heights are pixels. A scan has stray points, which are no fill
 * @param declares whether the file states a no-data value
 */
public record HeightCoding(
    double scale, double offset, double least, double most, boolean gridded, boolean declares) {
  public static HeightCoding ofPoints(double metresPerUnit) {
    return new HeightCoding(metresPerUnit, 0, Double.NaN, Double.NaN, false, false);
  }

  double metres(double stored) {
    return offset + scale * stored;
  }

  /**
   * Returns whether a value is an end of its type's range, or four and more nines. A fine scale can
   * bring such a value within metres of the terrain.
   */
  boolean looksMadeUp(double stored) {
    double next = Math.abs(stored) + 1;
    return stored <= least + 1
        || stored >= most
        || (next >= 1e4 && next == Math.pow(10, Math.rint(Math.log10(next))));
  }
}
