package org.congruo.io.cloud.internal.nodata;

/**
 * How a file stores its heights.
 *
 * @param scale the factor in: metres = offset + scale * stored value
 * @param offset in metres
 * @param least the smallest value of a signed integer type; else NaN
 * @param most the largest value of an integer type; else NaN
 * @param gridded whether the heights are raster pixels. In a scan, an isolated height is more
 *     likely a stray point than a fill value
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
   * Returns whether a value is a typical no-data sentinel: an end of its type's range, or four or
   * more nines as in -9999. With a small scale, such a value can lie within metres of the terrain.
   */
  boolean looksMadeUp(double stored) {
    double next = Math.abs(stored) + 1;
    return stored <= least + 1
        || stored >= most
        || (next >= 1e4 && next == Math.pow(10, Math.rint(Math.log10(next))));
  }
}
