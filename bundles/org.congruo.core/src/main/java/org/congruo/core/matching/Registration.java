package org.congruo.core.matching;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Registers one scan to another by a coarse search and ICP, and judges whether the pose is
 * reliable.
 */
public final class Registration {
  /** Maximum useful number of points per cloud. */
  public static final int MAX_POINTS = 1_000_000;

  public static final int MIN_POINTS = 200;

  /** Number of voxels to which the smaller cloud is subsampled for the coarse search. */
  private static final int SMALLER_CUBES = 4500;

  /** Most voxels to which the larger cloud is subsampled for the coarse search. */
  private static final int LARGER_CUBES = 30_000;

  /** Number of voxels to which each cloud is subsampled for ICP. */
  private static final int FINE_CUBES = 120_000;

  private static final int ROUGH_PROBES = 500;
  private static final int JUDGED_PROBES = 4000;
  private static final int FINE_PROBES = 60_000;
  private static final int FINALISTS = 8;

  /**
   * Maximum ICP iterations per value of the slack, a shrinking position tolerance that is added to
   * the sigmas.
   */
  private static final int STEPS_AT_A_SLACK = 4;

  /** Maximum correspondence distance, in coarse sample spacings. */
  private static final double REACH = 3;

  /**
   * Smallest accepted overlap, as a share of the smaller scan. A smaller piece would fit in too
   * many places.
   */
  private static final double MIN_OVERLAP = 0.1;

  /** Smallest accepted inlier share within the overlap; the other points may have changed. */
  private static final double MIN_AGREEMENT = 0.4;

  /**
   * Smallest accepted inlier share if no other pose scores nearly as well. It is lower than {@link
   * #MIN_AGREEMENT}, to allow for occlusion and clutter.
   */
  private static final double MIN_AGREEMENT_UNRIVALLED = 0.2;

  /**
   * Factor by which the best pose must beat another pose to be unambiguous. The factor is used in
   * two comparisons. The first compares the poses' scores. The second compares the numbers of
   * points that are inliers under only one of the two poses.
   */
  private static final double MIN_LEAD_FACTOR = 2;

  /**
   * Extra margin by which the best pose must beat another pose. Let a be the number of points that
   * are inliers only under the best pose, and b the number only under the other pose. The best pose
   * wins if {@code a >= MIN_LEAD_FACTOR * b + MIN_LEAD_SHARE * (all inliers of the best pose)}.
   */
  private static final double MIN_LEAD_SHARE = 0.02;

  /**
   * Two poses count as differing only by a translation if the sine of half the rotation between
   * them is below this.
   */
  private static final double MAX_HALF_ANGLE_SINE = 0.02;

  /**
   * If a merely translated pose has more than this share of the best pose's inlier count, the
   * structure repeats and the result is ambiguous.
   */
  private static final double MIN_REPEAT_SHARE = 0.75;

  /**
   * A pose's score is overlap * (this constant + inlier share), so that overlap still ranks coarse
   * poses with few inliers.
   */
  private static final double OVERLAP_ALONE = 0.1;

  /** Number of points at which two poses are compared. */
  private static final int LANDMARKS = 50;

  /**
   * The later scan is normally moved onto the reference. The roles are swapped if the later scan is
   * larger than the reference by this factor in linear size.
   */
  private static final double MIN_SWAP_RATIO = 1.2;

  /** Whether a registration is reliable. */
  public enum Verdict {
    GOOD,
    NO_FIT,
    TWO_FITS,
    SLIDES
  }

  /**
   * The best registration.
   *
   * @param overlap the share of the smaller scan's surface that lies on the other
   * @param rms the RMS of the inlier residuals, in metres
   * @param agreement the inlier share in the worst degree of freedom
   * @param rivalDistance the RMS distance to the next best pose, or NaN
   * @param openMotions the number of undetermined degrees of freedom
   */
  public record Result(
      Pose pose,
      Verdict verdict,
      double overlap,
      double rms,
      double agreement,
      double rivalOverlap,
      double rivalDistance,
      int openMotions) {}

  private record Clouds(OrientedCloud moving, OrientedCloud fixed) {}

  private final Workers workers;
  private final boolean swapped;
  private final double side;
  private final Clouds coarse;
  private final Clouds fine;
  private final List<Vector3> landmarks;

  /** Prepares both clouds, each of which needs {@link #MIN_POINTS} points. */
  public Registration(PointCloud reference, PointCloud later, Workers workers, Progress progress) {
    this.workers = workers;
    List<PointCloud> given = List.of(later, reference);
    Stages stages = new Stages(progress);
    Progress sizing = stages.add(1);
    Progress sampling = stages.add(4);
    Progress orientingMoving = stages.add(2);
    Progress orientingFixed = stages.add(3);
    List<Double> sides =
        workers.map(given, cloud -> EvenSample.sideFor(cloud, SMALLER_CUBES), "Sampling", sizing);
    // The smaller scan is the moving one.
    swapped = sides.get(0) > MIN_SWAP_RATIO * sides.get(1);
    List<PointCloud> clouds = swapped ? List.of(reference, later) : given;
    side = Math.max(sides.get(swapped ? 1 : 0), EvenSample.sideFor(clouds.get(1), LARGER_CUBES));
    List<PointCloud> even =
        workers.map(
            clouds,
            cloud -> EvenSample.of(cloud, EvenSample.sideFor(cloud, FINE_CUBES)),
            "Sampling",
            sampling);
    fine =
        new Clouds(
            OrientedCloud.of(even.get(0), workers, orientingMoving),
            OrientedCloud.of(even.get(1), workers, orientingFixed));
    coarse =
        new Clouds(
            OrientedCloud.of(EvenSample.means(even.get(0), side)),
            OrientedCloud.of(EvenSample.means(even.get(1), side)));
    landmarks = even.get(0).select(Sampling.scattered(even.get(0).size(), LANDMARKS)).points();
  }

  /** Returns whether both clouds hold enough surface to be registered. */
  public boolean hasSurfaces() {
    return Stream.of(coarse, fine)
        .allMatch(
            clouds -> Math.min(clouds.moving().size(), clouds.fixed().size()) >= MIN_POINTS / 10);
  }

  /** Registers the later scan without a starting pose. */
  public Result search(Progress progress) {
    Stages stages = new Stages(progress);
    Progress proposing = stages.add(10);
    Progress refining = stages.add(3);
    Progress tryingTurns = stages.add(6);
    Progress judging = stages.add(1);
    List<Pose> starts =
        new ArrayList<>(
            new PoseSearch(coarse.moving(), coarse.fixed(), side, workers).run(proposing));
    starts.add(new Pose(Rotation.NONE, Vector3.ZERO));
    List<Pose> found = new ArrayList<>(finalists(starts, refining));
    // Also try the best pose rotated about the scan's principal axes, to catch symmetries.
    found.addAll(finalists(turnsOf(found.get(0)), tryingTurns));
    List<Pose> ranked = ranked(found, fine, JUDGED_PROBES);
    Pose best = runIcp(ranked.get(0), fine, FINE_PROBES, 0, false);
    judging.step("Fitting", 0);
    BitSet fitting = contact(best, fine, JUDGED_PROBES, 0).fitting();
    double agreement = contact(best, fine, JUDGED_PROBES, 0).agreement();
    List<Pose> others =
        ranked.stream().filter(other -> other.distanceTo(best, landmarks) > 2 * side).toList();
    Optional<Pose> rival =
        others.stream()
            .filter(
                other -> {
                  Correspondences contact = contact(other, fine, JUDGED_PROBES, 0);
                  // A repeating structure is always ambiguous: the poses' inlier counts differ only
                  // because of occlusion.
                  boolean repeats =
                      other.rotation().inverse().after(best.rotation()).vector().length()
                              < MAX_HALF_ANGLE_SINE
                          && contact.fitting().cardinality()
                              > MIN_REPEAT_SHARE * fitting.cardinality();
                  return isGood(contact, agreement / MIN_LEAD_FACTOR)
                      && (repeats
                          || evidence(fitting, contact.fitting(), other)
                              < MIN_LEAD_FACTOR * evidence(contact.fitting(), fitting, best)
                                  + MIN_LEAD_SHARE * fitting.cardinality());
                })
            .findFirst();
    double score = scoreOf(contact(best, fine, JUDGED_PROBES, 0));
    boolean alone =
        others.stream()
            .allMatch(
                other -> MIN_LEAD_FACTOR * scoreOf(contact(other, fine, JUDGED_PROBES, 0)) < score);
    return result(
        best,
        rival.or(() -> others.stream().findFirst()),
        rival.isPresent(),
        alone ? MIN_AGREEMENT_UNRIVALLED : MIN_AGREEMENT);
  }

  /**
   * Runs ICP from a start accurate to {@code doubt} metres. Undetermined degrees of freedom stay
   * unchanged.
   */
  public Result refine(Pose start, double doubt) {
    Pose own = swapped ? start.inverse() : start;
    return result(
        runIcp(
            runIcp(own, fine, JUDGED_PROBES, Math.max(doubt, side / 2), true),
            fine,
            FINE_PROBES,
            0,
            true),
        Optional.empty(),
        false,
        MIN_AGREEMENT_UNRIVALLED);
  }

  /** Evaluates a pose without refining it. */
  public Result judge(Pose pose) {
    return result(
        swapped ? pose.inverse() : pose, Optional.empty(), false, MIN_AGREEMENT_UNRIVALLED);
  }

  /**
   * Counts the points that are inliers under one pose but outliers under a second pose, {@code
   * there}. Points that the second pose moves outside the fixed scan are not counted. If they were,
   * a pose that shifts a row of piers by one bay would be ruled out merely for its smaller overlap.
   */
  private long evidence(BitSet fitting, BitSet fittingThere, Pose there) {
    PointCloud fixed = coarse.fixed().points();
    int[] all = Ranking.range(0, fixed.size());
    PrincipalAxes axes = PrincipalAxes.of(fixed, all);
    List<Vector3> directions = List.of(axes.along(), axes.across(), axes.normal());
    List<Span> spans =
        directions.stream()
            .map(
                direction ->
                    Span.of(fixed.along(direction, axes.centroid(), all)).widened(side / 2))
            .toList();
    int[] probes = Sampling.scattered(fine.moving().size(), JUDGED_PROBES);
    return fitting.stream()
        .filter(probe -> !fittingThere.get(probe))
        .mapToObj(probe -> there.apply(fine.moving().point(probes[probe])).minus(axes.centroid()))
        .filter(
            place ->
                IntStream.range(0, 3)
                    .allMatch(axis -> spans.get(axis).contains(place.dot(directions.get(axis)))))
        .count();
  }

  private Result result(Pose best, Optional<Pose> next, boolean contested, double leastAgreement) {
    Correspondences contact = contact(best, fine, FINE_PROBES, 0);
    // Count the undetermined degrees of freedom on the coarse sample too, since noise hides gentle
    // relief from small neighbourhoods.
    int open = Math.min(contact.openMotions(), contact(best, coarse, FINE_PROBES, 0).openMotions());
    Verdict verdict =
        !isGood(contact, leastAgreement)
            ? Verdict.NO_FIT
            : open > 0 ? Verdict.SLIDES : contested ? Verdict.TWO_FITS : Verdict.GOOD;
    return new Result(
        swapped ? best.inverse() : best,
        verdict,
        contact.overlap(),
        contact.rms(),
        contact.agreement(),
        next.map(other -> contact(other, fine, JUDGED_PROBES, 0).overlap()).orElse(Double.NaN),
        next.map(other -> other.distanceTo(best, landmarks)).orElse(Double.NaN),
        open);
  }

  private static boolean isGood(Correspondences contact, double leastAgreement) {
    return contact.overlap() >= MIN_OVERLAP && contact.agreement() >= leastAgreement;
  }

  private static double scoreOf(Correspondences contact) {
    return contact.overlap() * (OVERLAP_ALONE + contact.agreement());
  }

  private List<Pose> finalists(List<Pose> starts, Progress progress) {
    Stages stages = new Stages(progress);
    Progress onCoarse = stages.add(1);
    Progress onFine = stages.add(1);
    List<Pose> rough =
        workers.map(
            starts,
            start -> runIcp(start, coarse, ROUGH_PROBES, side, false),
            "Trying placements",
            onCoarse);
    return ranked(
        workers.map(
            ranked(rough, coarse, JUDGED_PROBES).stream().limit(FINALISTS).toList(),
            pose -> runIcp(pose, fine, JUDGED_PROBES, side / 4, false),
            "Trying placements",
            onFine),
        fine,
        JUDGED_PROBES);
  }

  /** Returns the distinct poses, the best first. */
  private List<Pose> ranked(List<Pose> poses, Clouds clouds, int probes) {
    double[] scores =
        poses.stream()
            .map(pose -> contact(pose, clouds, probes, 0))
            .mapToDouble(contact -> -scoreOf(contact))
            .toArray();
    List<Pose> distinct = new ArrayList<>();
    for (int i : Ranking.ascending(scores)) {
      if (distinct.stream().allMatch(other -> other.distanceTo(poses.get(i), landmarks) > side)) {
        distinct.add(poses.get(i));
      }
    }
    return distinct;
  }

  private List<Pose> turnsOf(Pose pose) {
    PointCloud placed = coarse.moving().points().moved(pose::apply);
    PrincipalAxes axes = PrincipalAxes.of(placed, Ranking.range(0, placed.size()));
    return Stream.of(axes.along(), axes.across(), axes.normal())
        .flatMap(
            axis ->
                IntStream.of(-1, 1, 2)
                    .mapToObj(
                        quarters ->
                            pose.then(
                                new SmallMotion(
                                    axes.centroid(),
                                    Vector3.ZERO,
                                    axis.times(quarters * Math.PI / 2)))))
        .toList();
  }

  /**
   * Runs ICP while a position tolerance, which is added to the sigmas, shrinks from {@code
   * firstSlack} to zero.
   */
  private Pose runIcp(
      Pose start, Clouds clouds, int probes, double firstSlack, boolean onlyDetermined) {
    Pose pose = start;
    for (double share :
        firstSlack == 0 ? new double[] {0, 0} : new double[] {1, 0.5, 0.25, 0.1, 0}) {
      for (int round = 0; round < STEPS_AT_A_SLACK; round++) {
        Correspondences contact = contact(pose, clouds, probes, share * firstSlack);
        SmallMotion step = contact.step(onlyDetermined);
        if (!(contact.lengthOf(step) < REACH * Math.max(side, firstSlack))) {
          return pose;
        }
        pose = pose.then(step);
        if (contact.lengthOf(step) < 0.1 * share * firstSlack + 1e-4 * side) {
          break;
        }
      }
    }
    return pose;
  }

  private Correspondences contact(Pose pose, Clouds clouds, int probes, double slack) {
    return new Correspondences(
        clouds.moving(),
        Sampling.scattered(clouds.moving().size(), probes),
        clouds.fixed(),
        pose,
        REACH * Math.max(side, slack),
        slack);
  }
}
