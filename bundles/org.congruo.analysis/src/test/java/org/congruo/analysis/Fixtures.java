package org.congruo.analysis;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.vector.NamedFace;

/** Small inputs and assertions for the tests of this module. */
public final class Fixtures {
  private Fixtures() {}

  public static Vector3 at(double x, double y) {
    return new Vector3(x, y, 0);
  }

  public static NamedFace rectangle(
      String name, double west, double south, double east, double north) {
    return new NamedFace(
        name,
        new Face(List.of(at(west, south), at(east, south), at(east, north), at(west, north))));
  }

  /** Returns a level grid patch of one square metre. */
  public static Patch patchAt(double x, double y) {
    return patchAt(at(x, y), Vector3.UP);
  }

  /** Returns a grid patch of one square metre. The normal must not point north or south. */
  public static Patch patchAt(Vector3 centre, Vector3 normal) {
    Vector3 v = Vector3.NORTH.times(0.5);
    Vector3 u = v.cross(normal);
    return new Patch(
        centre,
        normal,
        List.of(
            centre.minus(u).minus(v),
            centre.plus(u).minus(v),
            centre.plus(u).plus(v),
            centre.minus(u).plus(v)));
  }

  public static PatchResult measured(Patch patch, double distance) {
    return new PatchResult(
        1,
        patch,
        50,
        50,
        Verdict.NOT_SIGNIFICANT,
        new Measurement(distance, 0.001, 0.002, 1, 0.5, 0.5),
        null);
  }

  public static PatchResult untestable(Patch patch, Reason reason) {
    return new PatchResult(1, patch, 50, 0, Verdict.UNTESTABLE, null, reason);
  }

  /**
   * Returns a grid of {@code side} by {@code side} points, {@code step} apart, starting at x = y =
   * step / 2.
   */
  public static List<Vector3> surface(int side, double step, DoubleBinaryOperator height) {
    List<Vector3> points = new ArrayList<>();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        double x = (column + 0.5) * step;
        double y = (row + 0.5) * step;
        points.add(new Vector3(x, y, height.applyAsDouble(x, y)));
      }
    }
    return points;
  }

  public static StoredScan scanOf(String name, List<Vector3> points) {
    return scanOf(name, PointCloud.of(points));
  }

  public static StoredScan scanOf(String name, PointCloud points) {
    return new StoredScan(name, PointStore.of(points), 1e-4, List.of(), null);
  }

  /** Returns the facts of a file in a local frame. */
  public static CloudFacts factsOf(StoredScan scan, Map<Integer, Long> classes, EpochForm form) {
    return new CloudFacts(
        "text",
        scan.points().size(),
        0,
        scan.points().bounds(),
        MetricFrame.of(null),
        scan.resolution(),
        null,
        null,
        classes,
        List.of(),
        List.of(),
        form);
  }

  /** Returns epochs of one file each, as if they had been read. */
  public static EpochSet setOf(StoredScan... epochs) {
    return setOf(EpochForm.SCAN, epochs);
  }

  public static EpochSet setOf(EpochForm form, StoredScan... epochs) {
    return new EpochSet(
        List.of(epochs),
        MetricFrame.of(null),
        Stream.of(epochs).map(scan -> List.of(factsOf(scan, Map.of(), form))).toList(),
        Collections.nCopies(epochs.length, List.of()),
        Collections.nCopies(epochs.length, List.of(FileCorrection.NONE)),
        Collections.nCopies(epochs.length, Clutter.LeftOut.NOTHING));
  }

  /**
   * Returns a trajectory that starts at time {@code from} and moves east at 1 m/s. It has one
   * position per second, and {@code sigmas} gives each position's height sigma.
   */
  public static Placement placement(Vector3 start, double from, double... sigmas) {
    return new Placement(
        new Timeline(IntStream.range(0, sigmas.length).mapToDouble(i -> from + i).toArray()),
        IntStream.range(0, sigmas.length).mapToObj(i -> start.plus(at(i, 0))).toList(),
        Arrays.stream(sigmas).mapToObj(Vector3.UP::times).toList(),
        new double[6][6],
        List.of(),
        Placement.SLOW_ERROR);
  }

  public static List<Notice.Rank> ranksOf(List<Notice> notices) {
    return notices.stream().map(Notice::rank).toList();
  }

  /** Asserts that a call throws {@link BadInputException} with all of these words. */
  public static void assertRefused(Runnable call, String word, String... more) {
    assertThatThrownBy(call::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            Stream.concat(Stream.of(word), Stream.of(more)).toArray(String[]::new));
  }
}
