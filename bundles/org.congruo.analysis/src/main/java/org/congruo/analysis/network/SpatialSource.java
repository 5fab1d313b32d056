package org.congruo.analysis.network;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Keyword;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.Reduction;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.file.Encodings;
import org.congruo.io.network.AngleText;
import org.congruo.io.network.SpatialFile;
import org.congruo.io.network.SpatialOptions;
import org.congruo.io.table.Unit;
import org.jspecify.annotations.Nullable;

/**
 * How to read networks in 2-D or 3-D.
 *
 * @param fixed the points to hold fixed, with their known coordinates in the file's axes. NaN marks
 *     a coordinate that is not given. A point with only NaN is fixed at the coordinates in the
 *     file.
 * @param free whether to adjust as a free network, ignoring the fixed points in the files
 * @param references the reference points, assumed stable; empty to use the roles given in the files
 * @param points a table of id, x, y, and optionally z, role and sigma
 * @param encoding the code page of the files; found from each if null
 * @param angles the unit of angles in a table that states no unit
 * @param crs the coordinate system of the points
 */
public record SpatialSource(
    Map<String, Vector3> fixed,
    boolean free,
    Set<String> references,
    @Nullable Path points,
    @Nullable String encoding,
    AngleUnit angles,
    Accuracy accuracy,
    Earth earth,
    @Nullable String crs) {
  /** The default: the datum comes from the file, and earth curvature is ignored. */
  public static final SpatialSource DEFAULT =
      new SpatialSource(
          Map.of(),
          false,
          Set.of(),
          null,
          null,
          AngleUnit.DEG,
          new Accuracy(1, 0.001, 1.5, 0.001),
          new Earth(false, 0.13, 1),
          null);

  /** Step for the numerical gradient of the map scale, in metres. */
  private static final double GRADIENT_STEP = 1000;

  /** The units of angles. Sexagesimal ones are written ddd.mmss. */
  public enum AngleUnit implements Keyword {
    DEG(Unit.DEGREE),
    GON(Unit.GON),
    DMS(Unit.SEXAGESIMAL),
    RAD(Unit.RADIAN);

    private final Unit unit;

    AngleUnit(Unit unit) {
      this.unit = unit;
    }
  }

  /**
   * The default standard deviations of observations.
   *
   * @param arcSeconds the sigma of a direction or a zenith angle in one set
   * @param distance the constant part of a distance's sigma, in metres
   * @param ppm the proportional part of a distance's sigma, in parts per million
   * @param perKilometre the sigma of 1 km of levelling, in metres
   */
  public record Accuracy(double arcSeconds, double distance, double ppm, double perKilometre) {}

  /**
   * The reduction of observations to the coordinate system.
   *
   * @param refraction the coefficient k, for a curved earth
   * @param scale the ground-to-grid scale factor at the network's mean height. NaN takes it from
   *     the coordinate system, and implies a curved earth.
   */
  public record Earth(boolean curved, double refraction, double scale) {}

  /** Returns whether a file holds a 2-D or 3-D network, as opposed to levelling only. */
  public static boolean isSpatial(Path file, @Nullable String encoding) {
    return SpatialFile.recognises(file, Encodings.ofUser(encoding));
  }

  /**
   * Reads the epochs of a network, and gives them all the first epoch's reduction for curvature,
   * refraction and map scale.
   */
  List<SpatialFile> read(List<Path> files, boolean planned) {
    Require.positive(Setting.SIGMA_ANGLE.mention(), accuracy.arcSeconds());
    Require.positive(Setting.SIGMA_KM.mention(), accuracy.perKilometre());
    Require.that(
        accuracy.distance() >= 0 && accuracy.ppm() >= 0 && accuracy.distance() + accuracy.ppm() > 0,
        Message.of(Setting.SIGMA_DISTANCE, " and its ppm must not be below 0, nor both 0."));
    Require.that(
        Math.abs(earth.refraction()) <= 10,
        Message.of(Setting.REFRACTION, " is a coefficient such as 0.13."));
    Require.that(
        Double.isNaN(earth.scale()) ? crs != null : Math.abs(earth.scale() - 1) < 0.1,
        Message.of(
            Setting.MAP_SCALE,
            " must be a factor near 1, or the word crs together with ",
            Setting.CRS,
            "."));
    List<SpatialFile> epochs =
        IntStream.range(0, files.size())
            .mapToObj(
                epoch ->
                    SpatialFile.read(
                        files.get(epoch),
                        new SpatialOptions(
                            fixed,
                            free,
                            references,
                            points,
                            Encodings.ofUser(encoding),
                            angles.unit,
                            new SpatialOptions.Accuracy(
                                accuracy.arcSeconds() * AngleText.ARC_SECOND,
                                accuracy.distance(),
                                accuracy.ppm() / 1e6,
                                accuracy.perKilometre()),
                            planned
                                ? SpatialOptions.Use.PLAN
                                : files.size() == 1
                                    ? SpatialOptions.Use.ADJUSTMENT
                                    : epoch == 0
                                        ? SpatialOptions.Use.FIRST_EPOCH
                                        : SpatialOptions.Use.LATER_EPOCH)))
            .toList();
    Reduction reduction = reductionOf(epochs.get(0).network());
    return epochs.stream()
        .map(epoch -> new SpatialFile(epoch.network().with(reduction), epoch.notices()))
        .toList();
  }

  private Reduction reductionOf(SpatialNetwork network) {
    Vector3 centre = network.centre();
    if (!Double.isNaN(earth.scale()) || crs == null) {
      double radius = earth.curved() ? Reduction.EARTH_RADIUS : Double.POSITIVE_INFINITY;
      return new Reduction(
          radius,
          earth.refraction(),
          earth.scale() * (1 + centre.z() / radius),
          Vector3.ZERO,
          Vector3.ZERO);
    }
    MapProjection map = MapProjection.named(crs);
    Require.that(
        centre.x() != 0 && !map.isFarFrom(centre),
        Message.of(
            network.name()
                + " has no coordinates in the area of "
                + crs
                + ", so its scale there is not known. Give some with ",
            Setting.POINTS,
            "."));
    ToDoubleFunction<Vector3> slope =
        way ->
            (map.scaleAt(centre.plus(way.times(GRADIENT_STEP)))
                    - map.scaleAt(centre.minus(way.times(GRADIENT_STEP))))
                / (2 * GRADIENT_STEP);
    return new Reduction(
        Reduction.EARTH_RADIUS,
        earth.refraction(),
        map.scaleAt(centre),
        centre,
        new Vector3(slope.applyAsDouble(Vector3.EAST), slope.applyAsDouble(Vector3.NORTH), 0));
  }
}
