package org.congruo.core.deformation.alignment;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.ejml.simple.SimpleMatrix;

/**
 * Robust fit of a small motion to independent displacement observations (ties).
 *
 * @param agreeing the inlier ties
 * @param misfit scatter of the inliers' residuals, in a priori standard deviations
 */
public record TieFit(
    SmallMotion motion,
    SimpleMatrix covariance,
    List<double[]> open,
    int[] agreeing,
    double misfit) {

  /**
   * The cosine of 45 degrees, which decides the direction of the dome (a bowl-shaped survey error).
   * The dome bulges vertically if the scene slopes by less than 45 degrees, and otherwise along the
   * scene's normal.
   */
  private static final double MIN_LEVEL_NORMAL_Z = 0.7;

  /**
   * Largest length-to-width ratio of the dome's base. The base is widened for a narrower scene,
   * where the curvature across it would otherwise fit only noise.
   */
  private static final int MAX_ASPECT_RATIO = 20;

  /** Added to the dome's axes, in metres, so that they are non-zero for coincident points. */
  private static final double MIN_DOME_AXIS = 1e-3;

  /** The displacement of a piece of surface along a unit direction. */
  public record Tie(Vector3 place, double size, Vector3 direction, Estimate moved) {}

  /**
   * Fits the motion to one or more observations. A dome (bowl-shaped bending) is fitted too, unless
   * it is {@link Dome#NONE}.
   */
  public static TieFit of(List<Tie> measured, Dome dome) {
    List<Motions.Tie> ties =
        measured.stream()
            .map(tie -> Motions.Tie.around(tie.place(), tie.direction(), tie.size() / 2))
            .toList();
    Motions motions = Motions.of(ties, dome);
    double[][] design = new double[ties.size()][];
    Arrays.setAll(design, k -> motions.row(ties.get(k), measured.get(k).moved().sigma()));
    Consensus consensus =
        Consensus.of(
            design,
            measured.stream()
                .mapToDouble(tie -> tie.moved().value() / tie.moved().sigma())
                .toArray());
    int blocks = Math.min(GroundFit.MAX_BLOCKS, ties.size() / 3);
    double excess =
        blocks > 2 * design[0].length
            ? consensus.blockScatter(GroundFit.blocks(ties, motions.centre(), blocks), blocks)
            : 1;
    return new TieFit(
        motions.motion(consensus.solution()),
        motions.covariance(consensus.cofactors()).scale(Math.max(1, excess)),
        motions.open(),
        consensus.members(),
        consensus.misfit());
  }

  /**
   * Returns a copy of this fit whose translation is more uncertain. The 3 by 3 covariance that
   * {@code ofShift} returns for the motion's centre is added to the translation's covariance.
   */
  public TieFit widened(Function<Vector3, SimpleMatrix> ofShift) {
    SimpleMatrix added = covariance.createLike();
    added.insertIntoThis(0, 0, ofShift.apply(motion.centre()));
    return new TieFit(motion, covariance.plus(added), open, agreeing, misfit);
  }

  /** Returns a dome of zero height over the best-fitting plane of the points. */
  public static Dome domeOver(List<Vector3> places) {
    PrincipalAxes axes = PrincipalAxes.of(PointCloud.of(places), Ranking.range(0, places.size()));
    // Half-width of a uniform distribution, in standard deviations.
    double reach = Math.sqrt(3);
    // The dome error of aerial photogrammetry is vertical, whatever the slope of the terrain.
    Vector3 normal = Math.abs(axes.normal().z()) > MIN_LEVEL_NORMAL_Z ? Vector3.UP : axes.normal();
    Vector3 along = axes.along().minus(normal.times(normal.dot(axes.along()))).unit();
    return Dome.level(
        axes.centroid(),
        along.times(reach * axes.length() + MIN_DOME_AXIS),
        normal
            .cross(along)
            .times(
                reach * Math.max(axes.width(), axes.length() / MAX_ASPECT_RATIO) + MIN_DOME_AXIS));
  }
}
