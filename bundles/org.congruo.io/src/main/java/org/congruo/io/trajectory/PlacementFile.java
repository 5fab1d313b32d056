package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Timeline;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;
import org.jspecify.annotations.Nullable;

/** The file beside a geo-referenced cloud, which carries its scanner's place and uncertainty. */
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
      double @Nullable [][] turnSigmas) {}

  /** A placement, with the number of points of the cloud that it was written for. */
  public record Stored(Placement placement, long points) {}

  private PlacementFile() {}

  /** Returns the place of a cloud's file. It outlives a change of the cloud's format. */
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
                    .toArray(double[][]::new)));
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
      throw root.error(
          "it is not as congruo georeference wrote it. Run that again, or remove the file.");
    }
    return new Stored(
        new Placement(
            timeline,
            Arrays.stream(path).map(row -> new Vector3(row[1], row[2], row[3])).toList(),
            Arrays.stream(path).map(row -> new Vector3(row[4], row[5], row[6])).toList(),
            covariance,
            turns,
            root.number("errorSeconds")),
        (long) root.number("points"));
  }
}
