package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Corridor;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.corridor.Centreline;
import org.congruo.core.deformation.corridor.Legs;
import org.congruo.core.deformation.tube.AxisFinder;
import org.congruo.core.deformation.tube.Tube;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.trajectory.PlacementFile;
import org.congruo.io.trajectory.TrajectoryFile;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.map.Viewpoint;

/**
 * The axis of a scene, given by the user or found from the patches. At most one list is non-empty.
 *
 * @param tube the axis along which a tunnel or a shaft is unrolled
 * @param corridor the axis of a road, a railway or a dyke
 */
record Axes(List<Vector3> tube, List<Vector3> corridor) {
  /** Maximum offset of a given axis from the centre of the tube, in tube radii. */
  private static final double MAX_AXIS_OFFSET = 0.1;

  static Axes of(
      CompareSettings settings,
      MetricFrame frame,
      List<Patch> patches,
      double cell,
      Consumer<Notice> warn) {
    Path file = settings.axisFile().orElse(null);
    boolean driven = CompareSettings.DRIVEN_AXIS.equals(settings.axis());
    if (file == null && !driven) {
      return new Axes(
          CompareSettings.NO_AXIS.equals(settings.axis()) || settings.ground().patches() != null
              ? List.of()
              : AxisFinder.of(patches, cell),
          List.of());
    }
    String name = file == null ? "the reference's trajectory" : file.toString();
    driven |= file != null && isTrajectory(file);
    List<Vector3> corners =
        driven
            ? Legs.longest(
                file == null ? pathOf(settings.epochs().get(0)) : trackIn(file, frame, warn))
            : VectorFile.of(Objects.requireNonNull(file)).line(frame, warn);
    Require.that(
        corners.size() > 1,
        "The axis of " + name + " has no length, since the vehicle stood still. Give a line.");
    if (driven) {
      warn.accept(
          Notice.routine(
              "The axis is the longest part of the trajectory that covers no ground twice, from ("
                  + Numbers.point(corners.get(0))
                  + ") to ("
                  + Numbers.point(corners.get(corners.size() - 1))
                  + ")."));
    }
    boolean inPlan = driven || corners.stream().anyMatch(corner -> Double.isNaN(corner.z()));
    if (!inPlan && new Tube(corners).isShaft()) {
      return new Axes(requireThrough(corners, patches, name), List.of());
    }
    List<Vector3> plan =
        corners.stream().map(corner -> new Vector3(corner.x(), corner.y(), 0)).toList();
    requireBeside(plan, patches, name);
    List<Vector3> lifted = AxisFinder.lifted(plan, patches);
    return new Tube(lifted).isLinedBy(patches)
        ? new Axes(
            centred(requireThrough(inPlan ? lifted : corners, patches, name), patches, cell),
            List.of())
        : new Axes(List.of(), corners.stream().map(Viewpoint::withHeight).toList());
  }

  /**
   * Moves a user-given axis, such as a track centreline, to the centre of the tunnel, where the
   * cross-section fits need it. The start and direction of the chainage are kept.
   */
  private static List<Vector3> centred(List<Vector3> given, List<Patch> patches, double cell) {
    List<Vector3> found = AxisFinder.of(patches, cell);
    Tube own = new Tube(given);
    if (found.isEmpty()
        || Quantiles.median(
                found.stream().mapToDouble(node -> own.locate(node).outwards().length()).toArray())
            < MAX_AXIS_OFFSET * own.locate(patches.get(0).centre()).outwards().length()) {
      return given;
    }
    List<Vector3> middle =
        found.stream()
            .filter(node -> own.locate(node).chainage() > cell)
            .sorted(Comparator.comparingDouble(node -> own.locate(node).chainage()))
            .toList();
    if (middle.isEmpty()) {
      return given;
    }
    Vector3 shift = own.locate(middle.get(0)).outwards();
    double first = own.locate(middle.get(0)).chainage();
    return Stream.concat(
            given.stream()
                .filter(corner -> own.locate(corner).chainage() < first - cell / 2)
                .map(shift::plus),
            middle.stream())
        .toList();
  }

  private static boolean isTrajectory(Path file) {
    return !VectorFile.of(file).isVector()
        && (TrajectoryFile.recognises(file)
            || TextLines.first(file, 1).stream()
                .anyMatch(header -> header.toLowerCase(Locale.ROOT).contains("time")));
  }

  private static List<Vector3> trackIn(Path file, MetricFrame frame, Consumer<Notice> warn) {
    SpatialReference crs = frame.reference();
    Track track =
        TrajectoryFile.read(file, null, Progress.NONE)
            .trackIn(crs == null ? null : crs.identifier());
    Require.that(
        !track.geodetic() || crs != null,
        Message.of(
            file
                + " has latitudes and longitudes, and the scans have no coordinate system. Give their ",
            Setting.CRS,
            "."));
    PointCloud places = PointCloud.of(track.fixes().stream().map(Fix::position).toList());
    frame.adopt(
        places,
        track.geodetic() ? CrsTag.ofEpsg(4326) : CrsTag.NONE,
        false,
        said -> warn.accept(said.about(file.getFileName())));
    return IntStream.range(0, places.size()).mapToObj(places::point).toList();
  }

  /**
   * Returns the scanner's positions in time order, from the .georef.json files next to the
   * reference's clouds.
   */
  private static List<Vector3> pathOf(EpochFiles reference) {
    NavigableMap<Double, Vector3> path = new TreeMap<>();
    reference.files().stream()
        .flatMap(cloud -> InputFiles.ifPresent(PlacementFile.beside(cloud)).stream())
        .map(file -> PlacementFile.read(file).placement())
        .filter(placement -> placement.moves() && placement.locatesScanner())
        .forEach(
            placement ->
                Arrays.stream(placement.timeline().times())
                    .forEach(time -> path.put(time, placement.placeAt(time))));
    Require.that(
        !path.isEmpty(),
        Message.of(
            reference.name()
                + " has no .georef.json of a drive beside it. Give the file of the trajectory, or a line, as ",
            Setting.AXIS,
            "."));
    return List.copyOf(path.values());
  }

  private static void requireBeside(List<Vector3> plan, List<Patch> patches, String name) {
    Require.that(
        plan.stream().distinct().count() > 1,
        "The axis of " + name + " has no length in plan. A shaft's axis needs heights.");
    Centreline line = new Centreline(new Corridor(plan, 0));
    Bounds scene = Bounds.of(patches.stream().map(Patch::centre).toList());
    Require.that(
        patches.stream()
            .map(patch -> line.locate(patch.centre()))
            .anyMatch(
                place ->
                    line.span().contains(place.chainage())
                        && Math.abs(place.offset()) < scene.size().length() / 2),
        "The axis of "
            + name
            + " starts at ("
            + Numbers.point(plan.get(0))
            + "), and does not pass the scan around ("
            + Numbers.point(scene.centre())
            + "). Check its coordinate system. A table is in metres, unless its titles name a unit, as in x [usft].");
  }

  private static List<Vector3> requireThrough(
      List<Vector3> axis, List<Patch> patches, String name) {
    Bounds scene = Bounds.of(patches.stream().map(Patch::centre).toList());
    double away = new Tube(axis).locate(scene.centre()).outwards().length();
    Require.that(
        away < scene.size().length() / 2,
        "The axis of "
            + name
            + " passes "
            + Numbers.length(away)
            + " from the scan around ("
            + Numbers.point(scene.centre())
            + "). Check its heights and its coordinate system.");
    return axis;
  }
}
