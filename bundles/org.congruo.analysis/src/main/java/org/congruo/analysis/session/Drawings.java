package org.congruo.analysis.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.job.Parameter;
import org.congruo.analysis.project.Project;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.vector.GeoJsonFile;
import org.congruo.io.vector.NamedFace;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.map.Viewpoint;
import org.jspecify.annotations.Nullable;

/**
 * The polygons and boxes that a user draws on the map. They are saved as files in the project's
 * folder, so that jobs can read them.
 */
public record Drawings(Project project, @Nullable SpatialReference crs) {
  /** What a polygon is for. */
  public enum Purpose {
    STABLE("Stable ground", "stable", CompareKind.STABLE),
    PATCH("Own patches", "patches", CompareKind.PATCHES),
    AREA("Area of interest", "area", CompareKind.AREA),
    BARE("Bare ground", "bare", CompareKind.BARE),
    EXCLUDE("Ground to leave out", "exclude", CompareKind.EXCLUDE);

    private final String title;
    private final String stem;

    @SuppressWarnings("ImmutableEnumChecker") // Parameters never change.
    private final Parameter<Path> parameter;

    Purpose(String title, String stem, Parameter<Path> parameter) {
      this.title = title;
      this.stem = stem;
      this.parameter = parameter;
    }

    /** Returns the name under which the project lists the polygons of this purpose. */
    public String title() {
      return title;
    }

    public Parameter<Path> parameter() {
      return parameter;
    }
  }

  /** A polygon that the user drew. If its name is empty, a name is generated when it is stored. */
  public record Drawn(Purpose purpose, String name, Face face) {}

  /** Returns the polygons of one purpose. */
  public List<Drawn> polygons(Purpose purpose) {
    return fileOf(purpose).stream()
        .flatMap(file -> VectorFile.of(file).polygons(MetricFrame.of(crs), unused -> {}).stream())
        .map(one -> new Drawn(purpose, one.name(), one.face()))
        .toList();
  }

  /** Returns the polygons of all purposes; none if a file cannot be read. */
  public List<Drawn> editable() {
    try {
      return Arrays.stream(Purpose.values())
          .flatMap(purpose -> polygons(purpose).stream())
          .toList();
    } catch (BadInputException damaged) {
      return List.of();
    }
  }

  /**
   * Replaces the polygons of one purpose, and returns their GeoJSON file. For an empty list it
   * writes nothing and returns empty.
   */
  public Optional<Path> store(Purpose purpose, List<Drawn> polygons) {
    List<NamedFace> named = new ArrayList<>();
    for (Drawn one : polygons) {
      Face face = one.face();
      Require.that(
          face.area() > 0
              && Flat.across(face.outline().get(0), face.normal()).project(face).isValid(),
          "The polygon crosses itself or has no area. Draw it again.");
      named.add(
          new NamedFace(
              !one.name().isEmpty()
                  ? one.name()
                  : IntStream.iterate(named.size() + 1, n -> n + 1)
                      .mapToObj(n -> purpose.stem.charAt(0) + String.valueOf(n))
                      .filter(
                          name -> polygons.stream().noneMatch(other -> other.name().equals(name)))
                      .findFirst()
                      .orElseThrow(),
              face));
    }
    if (named.isEmpty()) {
      return Optional.empty();
    }
    Path file = fileOf(purpose).orElseGet(() -> unused(project, purpose.stem, ".geojson"));
    try (StagedOutput output = StagedOutput.ofFile(file)) {
      output.writeText(file, GeoJsonFile.write(named, crs));
      output.commit();
    }
    return Optional.of(file);
  }

  private Optional<Path> fileOf(Purpose purpose) {
    return project
        .item(purpose.title)
        .map(item -> item.files().get(0))
        .filter(file -> file.startsWith(folder()) && Files.exists(file));
  }

  /** Writes the points of an epoch that lie in a box on the map, and returns their file. */
  public Path cut(
      List<Path> epoch, Viewpoint viewpoint, Vector3 corner, Vector3 opposite, Progress progress) {
    Span across = Span.of(new double[] {viewpoint.u(corner), viewpoint.u(opposite)});
    Span upward = Span.of(new double[] {viewpoint.v(corner), viewpoint.v(opposite)});
    CloudCollector inside = new CloudCollector();
    for (Path file : EpochFiles.ofGroups(List.of(epoch)).get(0).files()) {
      CloudReader.read(
          file,
          ReadOptions.DEFAULT,
          MetricFrame.of(crs),
          chunk ->
              inside.accept(
                  chunk.select(
                      IntStream.range(0, chunk.size())
                          .filter(
                              i ->
                                  across.contains(viewpoint.u(chunk.point(i)))
                                      && upward.contains(viewpoint.v(chunk.point(i))))
                          .toArray())),
          progress);
    }
    PointCloud points = inside.toCloud();
    Require.that(points.size() > 0, "The box holds no point of the topmost scan. Draw it again.");
    Path file = unused(project, "selection", ".las");
    try (StagedOutput output = StagedOutput.ofFile(file)) {
      output.write(file, staged -> LasWriter.write(staged, points, crs));
      output.commit();
    }
    return file;
  }

  private Path folder() {
    return project.folder().resolve(Project.DRAWINGS);
  }

  static Path unused(Project project, String stem, String ending) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(
            n ->
                project
                    .folder()
                    .resolve(Project.DRAWINGS)
                    .resolve(stem + (n == 1 ? "" : "-" + n) + ending))
        .filter(file -> !Files.exists(file))
        .findFirst()
        .orElseThrow();
  }
}
