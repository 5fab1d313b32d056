package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.jspecify.annotations.Nullable;

/**
 * Adjusts the scans of one epoch by least-squares collocation. The observations are {@link Tie}s:
 * offsets between overlapping scans. Some ties are held out of the fit for validation. The
 * corrections are applied if they improve the held-out ties, or if the scans are fitted to control
 * points or to a reference epoch.
 */
public final class ScanAdjustment {
  /** Minimum t statistic of the held-out ties' improvement, for corrections to be applied. */
  private static final double MIN_IMPROVEMENT_T = 2;

  private final ScanList list;
  private final List<Tie> ties;
  private final List<Control> control;
  private final BitSet tied = new BitSet();
  private final @Nullable Solver solver;
  private final @Nullable Corrections corrections;

  /** The ties' residuals from the validation fit, which leaves out the held-out ties. */
  private final double[] validationResiduals;

  private final double[] finalResiduals;

  /**
   * The constraints of the adjustment, besides the ties between scans.
   *
   * @param cell the edge of the voxels in which the points were summed, in metres
   * @param usable tests whether a tie may be placed at a position
   */
  public record Task(
      double cell, Predicate<Vector3> usable, Ties.Reference reference, List<Control> control) {}

  /** The robust RMS of the held-out ties before and after the adjustment; NaN if there are none. */
  public record Agreement(int ties, double before, double after) {}

  /** A tie, with the offset between its two scans that remains after the adjustment, in metres. */
  public record Residual(Tie tie, double after, boolean used) {}

  /**
   * A control point's residuals (scans minus survey) before and after the adjustment.
   *
   * @param wrong whether data snooping rejected the control point as an outlier
   */
  public record Check(Control control, Vector3 before, Vector3 after, boolean wrong) {}

  /**
   * A scanner's mount on its vehicle, as calibrated by the adjustment.
   *
   * @param angleSigmasDeg the sigmas of the mount's roll, pitch and yaw, in degrees
   * @param shown four flags that tell whether the data determine each of the three rotations and
   *     the clock offset
   */
  public record Mount(MountGeometry geometry, Vector3 angleSigmasDeg, List<Boolean> shown) {}

  public ScanAdjustment(ScanList list, Task task, Progress progress) {
    this.list = list;
    control = task.control();
    ties =
        list.isPlausible()
            ? Ties.of(list, task.reference(), task.usable(), task.cell())
            : List.of();
    ties.stream()
        .flatMap(tie -> Stream.of(tie.first(), tie.second()))
        .mapToInt(Tie.Sight::scan)
        .filter(scan -> scan >= 0)
        .forEach(tied::set);
    control.stream().flatMapToInt(Control::scans).forEach(tied::set);
    double[] uncorrected = ties.stream().mapToDouble(Tie::difference).toArray();
    solver =
        tied.isEmpty() || !list.isPlausible()
            ? null
            : Solver.fitted(list.scans(), ties, control, task.reference().declared(), progress);
    double[] fitted = solver == null ? uncorrected : solver.residuals();
    if (solver != null) {
      solver.fitAll();
    }
    corrections =
        solver != null && isWorthApplying(solver, fitted)
            ? new Corrections(list, solver, tied)
            : null;
    validationResiduals = corrections == null ? uncorrected : fitted;
    finalResiduals = corrections == null || solver == null ? uncorrected : solver.residuals();
  }

  public List<Scan> scans() {
    return list.scans();
  }

  public boolean isApplied() {
    return corrections != null;
  }

  /** Returns whether a scan has enough ties, or a control point. */
  public boolean isTied(int scan) {
    return tied.get(scan);
  }

  /** Returns whether moving scans were aligned with a reference. */
  public boolean followsReference() {
    return isApplied() && ties.stream().anyMatch(Tie::isBetweenEpochs);
  }

  /** Returns a file's correction, which is the identity unless the adjustment is applied. */
  public FileCorrection correctionOf(int file) {
    return corrections == null
        ? new FileCorrection(List.of(), list.files().get(file).placement())
        : corrections.ofFile(file);
  }

  /** Returns each scan's median number of points on a square metre of planar surface, or NaN. */
  public double[] densities() {
    List<List<Double>> all =
        Stream.<List<Double>>generate(ArrayList::new).limit(scans().size()).toList();
    for (int file = 0; file < list.files().size(); file++) {
      for (Visit visit : list.files().get(file).sums().visits()) {
        PrincipalAxes plane = visit.planeWith(visit);
        if (visit.count() > 4
            && plane.width() > Math.max(plane.length() / 4, 4 * plane.thickness())) {
          // Estimate the covered area from the points' sigmas: a uniform distribution is sqrt(12)
          // sigmas wide.
          all.get(list.scanOf(file, visit.source(), visit.time()))
              .add((visit.count() - 1) / (12 * plane.length() * plane.width()));
        }
      }
    }
    return all.stream()
        .mapToDouble(
            own ->
                own.isEmpty()
                    ? Double.NaN
                    : Quantiles.median(own.stream().mapToDouble(one -> one).toArray()))
        .toArray();
  }

  public Optional<ScanMotion> motionOf(int scan) {
    return Optional.ofNullable(corrections)
        .map(all -> all.motionOf(scan, scans().get(scan).times()));
  }

  /**
   * Returns the sigmas of a scan's corrected position in x, y and z. The adjustment must be
   * applied.
   */
  public Vector3 sigmaOf(int scan, double time) {
    return Vector3.of(
        Objects.requireNonNull(corrections)
            .covarianceAt(scan, time)
            .diag()
            .elementPower(0.5)
            .getDDRM()
            .getData());
  }

  /**
   * Returns the robust RMS offset between the scans, before and after the adjustment. The RMS
   * includes only ties that pass {@code chosen} and were held out of the validation fit.
   */
  public Agreement agreement(Predicate<Tie> chosen) {
    int[] all = Ranking.where(Ranking.range(0, ties.size()), i -> chosen.test(ties.get(i)));
    int[] held = Ranking.where(all, i -> ties.get(i).isHeldOut());
    return held.length == 0
        ? new Agreement(all.length, Double.NaN, Double.NaN)
        : new Agreement(
            all.length,
            Solver.robustRms(
                Arrays.stream(held).mapToDouble(i -> ties.get(i).difference()).toArray()),
            Solver.robustRms(PointCloud.pick(validationResiduals, held)));
  }

  /**
   * Returns the positions where a moving scan's correction jumps by more than its accuracy
   * explains.
   */
  public List<Vector3> jumps() {
    List<Vector3> places = new ArrayList<>();
    if (solver != null && isApplied()) {
      BitSet jumps = solver.jumps();
      for (ErrorModel.Track track : solver.model().tracks()) {
        double[] times = track.knots().times();
        IntStream.range(0, times.length)
            .filter(k -> jumps.get(track.firstBlock() + k))
            .forEach(k -> places.add(track.scanAt(times[k]).path().placeAt(times[k])));
      }
    }
    return places;
  }

  public List<Residual> residuals() {
    return IntStream.range(0, ties.size())
        .mapToObj(
            i -> new Residual(ties.get(i), finalResiduals[i], solver != null && solver.isUsed(i)))
        .toList();
  }

  public List<Check> checks() {
    return IntStream.range(0, control.size())
        .mapToObj(
            i -> {
              List<Equation> own = solver == null ? List.of() : solver.equationsOf(i);
              Vector3 before = Vector3.ZERO;
              Vector3 after = Vector3.ZERO;
              for (int k = 0; solver != null && k < own.size(); k++) {
                Vector3 direction = control.get(i).directions().get(k);
                before = before.minus(direction.times(own.get(k).observed()));
                after = after.plus(direction.times(own.get(k).residualAt(solver.unknowns())));
              }
              return new Check(
                  control.get(i),
                  before,
                  isApplied() ? after : before,
                  solver != null && solver.isWrong(i));
            })
        .toList();
  }

  public List<Mount> mounts() {
    Solver solved = solver;
    Corrections all = corrections;
    return solved == null || all == null
        ? List.of()
        : IntStream.range(0, all.mounts().size())
            .mapToObj(
                i ->
                    new Mount(
                        all.mounts().get(i),
                        all.angleSigmasOf(i),
                        IntStream.range(ErrorModel.TURN, Equation.BLOCK)
                            .mapToObj(k -> solved.isShown(i, k))
                            .toList()))
            .toList();
  }

  /**
   * Returns the per-voxel point summaries ({@link Visit}s) of the first {@code files} files, with
   * their centroids corrected.
   */
  public List<Visit> visits(int files) {
    List<Optional<ScanMotion>> motions =
        IntStream.range(0, scans().size()).mapToObj(this::motionOf).toList();
    return IntStream.range(0, files)
        .boxed()
        .flatMap(
            file ->
                list.files().get(file).sums().visits().stream()
                    .map(
                        visit ->
                            motions
                                .get(list.scanOf(file, visit.source(), visit.time()))
                                .map(
                                    motion ->
                                        visit.movedTo(
                                            motion.corrected(visit.centre(), visit.time())))
                                .orElse(visit)))
        .toList();
  }

  /**
   * Returns whether to apply the corrections: if a control point was found and accepted, if a scan
   * with a trajectory is tied to the reference epoch, or if the held-out ties improve
   * significantly.
   */
  private boolean isWorthApplying(Solver solved, double[] fitted) {
    if (IntStream.range(0, control.size())
            .anyMatch(i -> control.get(i).kind().isPresent() && !solved.isWrong(i))
        || ties.stream()
            .anyMatch(
                tie ->
                    tie.isBetweenEpochs()
                        && scans().get(tie.first().scan()).kind() == Scan.Kind.PASS)) {
      return true;
    }
    double[] gains =
        IntStream.range(0, ties.size())
            .filter(i -> ties.get(i).isHeldOut())
            .mapToDouble(
                i ->
                    lossOf(ties.get(i).difference() / solved.sigmaOf(i))
                        - lossOf(fitted[i] / solved.sigmaOf(i)))
            .toArray();
    return gains.length > 2
        && Columns.mean(gains)
            > MIN_IMPROVEMENT_T * Math.sqrt(Columns.variance(gains) / (gains.length - 1));
  }

  private static double lossOf(double z) {
    return Math.log1p(z * z / 4);
  }
}
