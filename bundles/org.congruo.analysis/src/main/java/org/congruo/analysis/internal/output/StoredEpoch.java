package org.congruo.analysis.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.epochs.LoadedCloud;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.region.MovementFit;
import org.congruo.core.deformation.volume.PoseError;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.JsonSection;
import org.congruo.io.grid.Grids;
import org.congruo.render.map.CloudSample;
import org.congruo.render.map.ScanPoints;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Re-reads an epoch of a stored comparison, with the same filters and transformations.
 *
 * @param crs the result's coordinate system
 */
public record StoredEpoch(
    JsonSection summary, @Nullable SpatialReference crs, int epoch, Sources sources) {
  /** Locates the input files and scan corrections of a stored comparison. */
  public interface Sources {
    /**
     * Returns an epoch's cloud files. Throws {@link BadInputException} if one is missing or has
     * changed since the comparison.
     */
    List<Path> cloudsOf(int epoch, Progress progress);

    /** Returns a function from a file's index within the epoch to that file's correction. */
    IntFunction<FileCorrection> correctionsOf(int epoch);

    /** Returns the geoid and datum-shift grids that the comparison used. */
    default Grids grids() {
      return Grids.current();
    }
  }

  public List<Path> files(Progress progress) {
    return sources.cloudsOf(epoch, progress);
  }

  /** Returns a sample of the epoch's points for drawing; empty if they cannot be read. */
  public Optional<ScanPoints> toDraw(CloudSample sample, Progress progress) {
    try {
      // Drop vegetation, which would hide the compared ground, unless the user chose classes or
      // kept it.
      boolean chosen =
          !options().classes().isEmpty() || summary.section("settings").isTrue("keepVegetation");
      read(chunk -> sample.accept(chosen ? chunk : LoadedCloud.steadyIn(chunk)), progress);
      return sample.sorted();
    } catch (BadInputException gone) {
      return Optional.empty();
    }
  }

  public ReadOptions options() {
    JsonSection settings = summary.section("settings");
    return new ReadOptions(
        settings.has("crs") && matrix().isEmpty() ? settings.text("crs") : null,
        settings.texts("classes").stream().map(Integer::valueOf).collect(Collectors.toSet()),
        settings.texts("columns"));
  }

  /**
   * Returns the points that match a predicate, with the comparison's corrections and alignment
   * applied.
   */
  public List<Vector3> points(Predicate<Vector3> wanted, Progress progress) {
    List<Vector3> found = new ArrayList<>();
    read(
        chunk ->
            IntStream.range(0, chunk.size())
                .mapToObj(chunk::point)
                .filter(wanted)
                .forEach(found::add),
        progress);
    return found;
  }

  /** Streams the points, with the comparison's corrections and alignment applied. */
  @SuppressWarnings("try")
  public void read(Consumer<PointCloud> chunks, Progress progress) {
    try (Grids.Use inUse = sources.grids().use()) {
      MetricFrame target = target();
      List<Path> files = files(Stages.weightless(progress));
      IntFunction<UnaryOperator<PointCloud>> moves = moves();
      for (int i = 0; i < files.size(); i++) {
        UnaryOperator<PointCloud> move = moves.apply(i);
        CloudReader.read(
            files.get(i),
            options(),
            target,
            chunk -> chunks.accept(move.apply(chunk)),
            Stages.item(progress, i, files.size()));
      }
    }
  }

  /** Returns each file's transformation: scan correction, then alignment. */
  public IntFunction<UnaryOperator<PointCloud>> moves() {
    IntFunction<FileCorrection> corrections = sources.correctionsOf(epoch);
    UnaryOperator<Vector3> aligned = alignment();
    return file -> chunk -> corrections.apply(file).correct(chunk).moved(aligned);
  }

  /** Returns the coordinate frame into which the comparison read this epoch's files. */
  public MetricFrame target() {
    StoredEpoch reference = new StoredEpoch(summary, crs, 0, sources);
    return matrix()
        .map(matrix -> reference.frame().through(matrix))
        .orElseGet(() -> atSiteOf(reference));
  }

  /**
   * Returns the result's coordinate frame, with its site set to the position of the reference
   * epoch. The site makes a reprojection use the same datum transformation that the comparison
   * used.
   */
  private MetricFrame atSiteOf(StoredEpoch reference) {
    MetricFrame frame = MetricFrame.of(crs);
    long systems =
        summary.sections("inputs").stream()
            .filter(input -> input.has("crs"))
            .map(input -> input.text("crs"))
            .distinct()
            .count();
    return systems < 2 ? frame : frame.atSiteOf(reference.frame());
  }

  private MetricFrame frame() {
    return CloudReader.startOf(files(Progress.NONE).get(0), options()).frame();
  }

  private Optional<FrameMatrix> matrix() {
    List<JsonSection> matrices = summary.section("settings").sections("matrices");
    return epoch == 0 || matrices.isEmpty()
        ? Optional.empty()
        : Optional.of(new FrameMatrix(matrices.get(epoch - 1).rows("rows", 4)));
  }

  /**
   * Returns the errors common to a later epoch's patches: the correlated survey error, and the
   * uncertainty of the alignment or registration.
   */
  public static MovementFit.Errors sharedErrors(JsonSection summary, int epoch) {
    JsonSection figures = summary.sections("epochs").get(epoch - 1);
    if (!figures.has("alignment")) {
      double registration = summary.section("settings").number("registrationSigma", 0);
      return new MovementFit.Errors(0, 1, Optional.of(PoseError.ofShift(registration)));
    }
    JsonSection found = figures.section("alignment");
    SmallMotion motion = motionOf(found);
    Optional<JsonSection> error =
        Optional.of("surveyError")
            .filter(found::has)
            .map(found::section)
            .filter(known -> known.number("correlatedShare", 0) > 0);
    return new MovementFit.Errors(
        error.map(known -> known.number("correlatedShare")).orElse(0.0),
        error.map(known -> known.number("range")).orElse(1.0),
        Optional.of(
            new PoseError(motion, new SimpleMatrix(found.rows("covariance", motion.size())))));
  }

  /**
   * Returns the function that applies this epoch's stored alignment to a point; the identity if it
   * was not aligned.
   */
  private UnaryOperator<Vector3> alignment() {
    if (epoch == 0 || !summary.sections("epochs").get(epoch - 1).has("alignment")) {
      return UnaryOperator.identity();
    }
    return motionOf(summary.sections("epochs").get(epoch - 1).section("alignment")).undoing();
  }

  private static SmallMotion motionOf(JsonSection found) {
    return new SmallMotion(
        found.vector("centre"),
        found.vector("shift"),
        found.vector("turnDeg").times(Math.toRadians(1)),
        found.has("dome") ? domeOf(found.section("dome")) : Dome.NONE);
  }

  private static Dome domeOf(JsonSection dome) {
    return new Dome(
        dome.vector("centre"),
        dome.vector("u"),
        dome.vector("v"),
        dome.texts("terms").stream().map(Double::valueOf).toList());
  }
}
