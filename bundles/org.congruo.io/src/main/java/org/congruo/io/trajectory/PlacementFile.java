package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.numeric.Columns;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the sidecar file that stores the scanner's position and its uncertainty for a
 * geo-referenced cloud.
 */
public final class PlacementFile {
  private static final int FORMAT = 1;
  private static final int PATH_FIELDS = 7;

  /** The keys of the file. A path row is time, x, y, z and their sigmas. */
  record Content(
      int format,
      String cloud,
      long points,
      @Nullable String crs,
      double errorSeconds,
      double[][] covariance,
      double[][] path,
      double @Nullable [][] turnSigmas,
      MountFile.@Nullable Content mount,
      double @Nullable [][] attitudes,
      @Nullable Double fixedShare,
      @Nullable Left adjusted) {}

  /**
   * The uncertainty of the scanner's position and orientation after an adjustment.
   *
   * @param locatesScanner false if the positions are only rotation pivots derived from the points
   * @param covariances one row per time: the time, followed by the 36 entries of a 6 x 6 covariance
   *     matrix
   */
  record Left(boolean locatesScanner, double[][] covariances) {}

  /**
   * The content of a sidecar file: the scanner's placement, and the point count of the cloud that
   * the file was written for.
   */
  public record Stored(Placement placement, long points) {}

  private PlacementFile() {}

  /** Returns the path of a cloud's sidecar, which does not depend on the cloud's extension. */
  public static Path beside(Path cloud) {
    return cloud.resolveSibling(InputFiles.stem(cloud) + ".georef.json");
  }

  public static String toJson(Stored stored, Path cloud, @Nullable SpatialReference crs) {
    Placement placement = stored.placement();
    double[][] path = new double[placement.places().size()][];
    for (int i = 0; i < path.length; i++) {
      Vector3 place = placement.places().get(i);
      Vector3 sigma = placement.sigmas().get(i);
      path[i] =
          new double[] {
            placement.timeline().times()[i],
            place.x(),
            place.y(),
            place.z(),
            sigma.x(),
            sigma.y(),
            sigma.z()
          };
    }
    Placement.Platform platform = placement.platform();
    Placement.Adjusted left = placement.adjusted();
    return Json.write(
        new Content(
            FORMAT,
            String.valueOf(cloud.getFileName()),
            stored.points(),
            crs == null ? null : crs.identifier(),
            placement.errorSeconds(),
            placement.common(),
            path,
            placement.turnSigmas().isEmpty()
                ? null
                : placement.turnSigmas().stream()
                    .map(turn -> new double[] {turn.x(), turn.y(), turn.z()})
                    .toArray(double[][]::new),
            platform == null ? null : MountFile.Content.of(platform.mount(), Vector3.ZERO),
            platform == null
                ? null
                : platform.attitudes().stream()
                    .map(
                        turn ->
                            new double[] {
                              turn.vector().x(), turn.vector().y(), turn.vector().z(), turn.scalar()
                            })
                    .toArray(double[][]::new),
            platform == null ? null : platform.fixedShare(),
            left == null
                ? null
                : new Left(
                    left.locatesScanner(),
                    IntStream.range(0, left.covariances().size())
                        .mapToObj(
                            i ->
                                Columns.join(
                                    new double[] {left.timeline().times()[i]},
                                    new SimpleMatrix(left.covariances().get(i))
                                        .getDDRM()
                                        .getData()))
                        .toArray(double[][]::new))));
  }

  public static Stored read(Path file) {
    JsonSection root = JsonSection.read(file);
    root.requireFormat(FORMAT);
    double[][] path = root.rows("path", PATH_FIELDS);
    double[][] covariance = root.rows("covariance", 6);
    List<Vector3> turns =
        root.has("turnSigmas")
            ? Arrays.stream(root.rows("turnSigmas", 3)).map(Vector3::of).toList()
            : List.of();
    Timeline timeline = new Timeline(Arrays.stream(path).mapToDouble(row -> row[0]).toArray());
    if (covariance.length != 6
        || !(turns.isEmpty() || turns.size() == path.length)
        || IntStream.range(0, 6).anyMatch(k -> covariance[k][k] < 0)
        || Arrays.stream(timeline.steps()).anyMatch(step -> step <= 0)
        || root.number("errorSeconds") <= 0) {
      throw damaged(root);
    }
    return new Stored(
        new Placement(
            timeline,
            Arrays.stream(path).map(row -> new Vector3(row[1], row[2], row[3])).toList(),
            Arrays.stream(path).map(row -> new Vector3(row[4], row[5], row[6])).toList(),
            covariance,
            turns,
            root.number("errorSeconds"),
            root.has("mount") ? platformIn(root, path.length) : null,
            root.has("adjusted") ? adjustedIn(root.section("adjusted")) : null),
        (long) root.number("points"));
  }

  private static Placement.Platform platformIn(JsonSection root, int times) {
    List<Rotation> attitudes =
        Arrays.stream(root.rows("attitudes", 4))
            .map(row -> new Rotation(row[3], Vector3.of(row)))
            .toList();
    if (attitudes.size() != times
        || attitudes.stream()
            .anyMatch(
                turn -> Math.abs(Math.hypot(turn.scalar(), turn.vector().length()) - 1) > 1e-6)) {
      throw damaged(root);
    }
    return new Placement.Platform(
        attitudes,
        MountFile.geometryIn(root.section("mount")),
        root.has("fixedShare") ? root.number("fixedShare") : null);
  }

  private static Placement.Adjusted adjustedIn(JsonSection section) {
    double[][] rows = section.rows("covariances", 1 + 6 * 6);
    Timeline timeline = new Timeline(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray());
    List<double[][]> covariances =
        Arrays.stream(rows)
            .map(
                row ->
                    new SimpleMatrix(6, 6, true, Arrays.copyOfRange(row, 1, row.length)).toArray2())
            .toList();
    if (Arrays.stream(timeline.steps()).anyMatch(step -> step <= 0)
        || covariances.stream()
            .anyMatch(own -> IntStream.range(0, 6).anyMatch(k -> own[k][k] < 0))) {
      throw damaged(section);
    }
    return new Placement.Adjusted(timeline, covariances, section.isTrue("locatesScanner"));
  }

  private static BadInputException damaged(JsonSection section) {
    return section.error(
        "it is not as Congruo wrote it. Run congruo georeference again, or remove the file.");
  }
}
