package org.congruo.core.cloud;

/** The optional columns of a cloud. All but the time pack into 64 bits per point. */
public record PointAttributes(
    boolean timed, boolean bright, boolean classed, boolean sourced, boolean returned) {
  public static final PointAttributes ALL = new PointAttributes(true, true, true, true, true);

  public static PointAttributes of(PointCloud cloud) {
    return new PointAttributes(
        cloud.time() != null,
        cloud.intensity() != null,
        cloud.classification() != null,
        cloud.source() != null,
        cloud.returns() != null);
  }

  /** Returns the attributes that both have. */
  public PointAttributes and(PointAttributes other) {
    return new PointAttributes(
        timed && other.timed,
        bright && other.bright,
        classed && other.classed,
        sourced && other.sourced,
        returned && other.returned);
  }

  public boolean hasSmallOnes() {
    return bright || classed || sourced || returned;
  }

  public PointCloud emptyCloud(int size) {
    return new PointCloud(
        new double[size],
        new double[size],
        new double[size],
        timed ? new double[size] : null,
        bright ? new float[size] : null,
        classed ? new byte[size] : null,
        sourced ? new short[size] : null,
        returned ? new byte[size] : null);
  }

  /**
   * Packs a point's attributes, except the time, into the bits of a double. The result is never
   * NaN, because its top 32 bits hold a finite float, the intensity.
   */
  public static double pack(PointCloud cloud, int point) {
    float[] intensity = cloud.intensity();
    byte[] classes = cloud.classification();
    short[] sources = cloud.source();
    byte[] returns = cloud.returns();
    return Double.longBitsToDouble(
        (intensity == null ? 0 : (long) Float.floatToRawIntBits(intensity[point]) << 32)
            | (returns == null ? 0 : (returns[point] & 0xFFL) << 24)
            | (classes == null ? 0 : (classes[point] & 0xFFL) << 16)
            | (sources == null ? 0 : sources[point] & 0xFFFFL));
  }

  /** Unpacks attributes into a point, for the columns that its cloud has. */
  public static void unpack(double packed, PointCloud cloud, int point) {
    long bits = Double.doubleToRawLongBits(packed);
    if (cloud.intensity() != null) {
      cloud.intensity()[point] = Float.intBitsToFloat((int) (bits >>> 32));
    }
    if (cloud.returns() != null) {
      cloud.returns()[point] = (byte) (bits >>> 24);
    }
    if (cloud.classification() != null) {
      cloud.classification()[point] = (byte) (bits >>> 16);
    }
    if (cloud.source() != null) {
      cloud.source()[point] = (short) bits;
    }
  }
}
