package org.congruo.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.LasWriter;

/** Writes a surface, given as a height function, as a point cloud, a raster or a mesh. */
record Surfaces(Path folder) {
  static final double EAST = 500_000;
  static final double NORTH = 5_800_000;
  static final int SIZE = 30;

  private static final int PIXELS = 120;
  private static final double PIXEL = (double) SIZE / PIXELS;

  /**
   * Writes the surface as a point cloud. With {@code tripod}, the point density falls with the
   * square of the range from a station at the site's edge; otherwise it is uniform.
   */
  Path cloud(String name, boolean tripod, DoubleBinaryOperator height) throws IOException {
    Random random = new Random(name.hashCode());
    return points(
        name,
        Stream.generate(
                () -> {
                  double range = 2 * Math.pow(16, random.nextDouble());
                  double angle = Math.PI * random.nextDouble();
                  double x =
                      tripod ? SIZE / 2.0 + range * Math.cos(angle) : SIZE * random.nextDouble();
                  double y = tripod ? range * Math.sin(angle) : SIZE * random.nextDouble();
                  return new Vector3(
                      x, y, height.applyAsDouble(x, y) + 0.01 * random.nextGaussian());
                })
            .limit(tripod ? 120_000 : 50_000));
  }

  Path points(String name, Stream<Vector3> local) throws IOException {
    Path file = folder.resolve(name);
    LasWriter.write(
        file,
        PointCloud.of(local.map(point -> point.plus(new Vector3(EAST, NORTH, 0))).toList()),
        null);
    return file;
  }

  Path grid(String name, DoubleBinaryOperator height) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "ncols "
                + PIXELS
                + "\nnrows "
                + PIXELS
                + "\nxllcorner "
                + EAST
                + "\nyllcorner "
                + NORTH
                + "\ncellsize "
                + PIXEL
                + "\nNODATA_value -9999\n");
    for (int row = PIXELS - 1; row >= 0; row--) {
      for (int column = 0; column < PIXELS; column++) {
        double value = height.applyAsDouble((column + 0.5) * PIXEL, (row + 0.5) * PIXEL);
        text.append(Double.isNaN(value) ? "-9999" : Numbers.fixed(value, 5)).append(' ');
      }
      text.append('\n');
    }
    return Files.writeString(folder.resolve(name), text);
  }

  /** Writes the two triangles of a plane, in the format that the name ends with. */
  Path mesh(String name, DoubleBinaryOperator plane) throws IOException {
    List<String> corners = new ArrayList<>();
    for (int corner = 0; corner < 4; corner++) {
      double x = corner % 2 * SIZE;
      double y = corner / 2 * SIZE;
      corners.add(
          (name.endsWith("xml") ? (NORTH + y) + " " + (EAST + x) : (EAST + x) + " " + (NORTH + y))
              + " "
              + plane.applyAsDouble(x, y));
    }
    String form =
        switch (name.substring(name.length() - 3)) {
          case "obj" -> "v %s\nv %s\nv %s\nv %s\nf 1/1 2/2 4/4 -2\n";
          case "ply" ->
              "ply\nformat ascii 1.0\nelement vertex 4\nproperty double x\nproperty double y\nproperty double z\nelement face 2\nproperty list uchar int vertex_indices\nend_header\n%s\n%s\n%s\n%s\n3 0 1 3\n3 0 3 2\n";
          case "stl" ->
              "solid a\nfacet normal 0 0 1\nouter loop\nvertex %1$s\nvertex %2$s\nvertex %4$s\nendloop\nendfacet\nfacet normal 0 0 1\nouter loop\nvertex %1$s\nvertex %4$s\nvertex %3$s\nendloop\nendfacet\nendsolid a\n";
          default ->
              "<LandXML><Units><Metric linearUnit='meter'/></Units><Surfaces><Surface name='a'><Definition surfType='TIN'><Pnts><P id='1'>%s</P><P id='2'>%s</P><P id='3'>%s</P><P id='7'>%s</P></Pnts><Faces><F>1 2 7</F><F>1 7 3</F></Faces></Definition></Surface></Surfaces></LandXML>";
        };
    return Files.writeString(folder.resolve(name), form.formatted(corners.toArray()));
  }

  Path square(String name, double from, double to) throws IOException {
    return polygon(name, from, from, 0, to, from, 0, to, to, 0, from, to, 0);
  }

  /** Writes a polygon as GeoJSON. {@code xyz} lists x, y and z of each corner in turn. */
  Path polygon(String name, double... xyz) throws IOException {
    String ring =
        IntStream.rangeClosed(0, xyz.length / 3)
            .map(i -> 3 * i % xyz.length)
            .mapToObj(i -> List.of(EAST + xyz[i], NORTH + xyz[i + 1], xyz[i + 2]))
            .toList()
            .toString();
    return Files.writeString(
        folder.resolve(name + ".geojson"),
        "{\"type\": \"FeatureCollection\", \"features\": [{\"type\": \"Feature\", \"properties\": {\"name\": \""
            + name
            + "\"}, \"geometry\": {\"type\": \"Polygon\", \"coordinates\": ["
            + ring
            + "]}}]}");
  }
}
