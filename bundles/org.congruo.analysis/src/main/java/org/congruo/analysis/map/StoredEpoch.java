package org.congruo.analysis.map;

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
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.output.StoredCorrections;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.scans.FileCorrection;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.JsonSection;

/** Reads an epoch of a stored comparison again, as the comparison saw it. */
record StoredEpoch(StoredResult result, JsonSection summary, int epoch) {
  StoredEpoch(StoredResult result, int epoch) {
    this(result, ResultSources.of(result.folder()).summary(), epoch);
  }

  /** Throws {@link BadInputException} if a file is gone, or is not the one that was compared. */
  List<Path> files(Progress progress) {
    return new ResultSources(result.folder(), summary).cloudsOf(epoch, progress);
  }

  ReadOptions options() {
    JsonSection settings = summary.section("settings");
    return new ReadOptions(
        settings.has("crs") && matrix().isEmpty() ? settings.text("crs") : null,
        settings.texts("classes").stream().map(Integer::valueOf).collect(Collectors.toSet()),
        settings.texts("columns"));
  }

  /** Returns the points that pass a test, where they were tested. */
  List<Vector3> points(Predicate<Vector3> wanted, Progress progress) {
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

  /** Hands on the points where they were tested. */
  void read(Consumer<PointCloud> chunks, Progress progress) {
    MetricFrame target = target();
    List<Path> files = files(progress.part(0, 0));
    IntFunction<UnaryOperator<PointCloud>> moves = moves();
    for (int i = 0; i < files.size(); i++) {
      UnaryOperator<PointCloud> move = moves.apply(i);
      CloudReader.read(
          files.get(i), options(), target, chunk -> chunks.accept(move.apply(chunk)), progress);
    }
  }

  /** Returns for each file what corrects its scans, and then aligns them. */
  IntFunction<UnaryOperator<PointCloud>> moves() {
    IntFunction<FileCorrection> corrections = StoredCorrections.read(result.folder(), epoch);
    UnaryOperator<Vector3> aligned = alignment();
    return file -> chunk -> corrections.apply(file).correct(chunk).moved(aligned);
  }

  /** Returns the frame into which its files were read. */
  MetricFrame target() {
    StoredEpoch reference = new StoredEpoch(result, summary, 0);
    return matrix()
        .map(matrix -> reference.frame().through(matrix))
        .orElseGet(() -> atSiteOf(reference));
  }

  /** A change of datum was chosen for the site of the reference, and must be the same again. */
  private MetricFrame atSiteOf(StoredEpoch reference) {
    MetricFrame frame = MetricFrame.of(result.crs());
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

  /** Returns the motion that takes the points to where they were tested. */
  private UnaryOperator<Vector3> alignment() {
    if (epoch == 0 || !summary.sections("epochs").get(epoch - 1).has("alignment")) {
      return UnaryOperator.identity();
    }
    JsonSection found = summary.sections("epochs").get(epoch - 1).section("alignment");
    return new SmallMotion(
            found.vector("centre"),
            found.vector("shift"),
            found.vector("turnDeg").times(Math.toRadians(1)),
            found.has("dome") ? domeOf(found.section("dome")) : Dome.NONE)
        .undoing();
  }

  private static Dome domeOf(JsonSection dome) {
    return new Dome(
        dome.vector("centre"),
        dome.vector("u"),
        dome.vector("v"),
        dome.texts("terms").stream().map(Double::valueOf).toList());
  }
}
