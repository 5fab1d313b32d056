package org.congruo.render.map;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.congruo.core.Fact;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Numbers;

/** A relief-shaded point cloud, coloured by height, intensity, RGB colour or class. */
public final class CloudLayer implements MapLayer {
  /** Number of points sampled to find the value ranges and classes. */
  private static final int SAMPLE = 10_000;

  private final ScanPoints points;
  private final Shading shading;
  private final LayerStyle style;
  private final Contents contents;

  /** The point attribute by which the cloud is coloured. */
  public enum Shading implements Keyword {
    HEIGHT,
    INTENSITY,
    COLOUR,
    CLASS
  }

  /**
   * The height and intensity ranges (1st to 99th percentile) and the classes in a sample of the
   * points. Heights are relative to the origin of the {@link ScanPoints}.
   */
  private record Contents(Span heights, Span intensities, int[] classes, boolean coloured) {
    static Contents of(ScanPoints points) {
      int[] some = Sampling.scattered(points.size(), SAMPLE);
      Function<float[], Span> range =
          column -> {
            double[] values = Arrays.stream(some).mapToDouble(i -> column[i]).toArray();
            return new Span(Quantiles.of(values, 0.01), Quantiles.of(values, 0.99));
          };
      return new Contents(
          range.apply(points.z),
          range.apply(points.intensity),
          Arrays.stream(some)
              .map(i -> CloudColours.classOf(points.looks[i]))
              .distinct()
              .sorted()
              .toArray(),
          Arrays.stream(some).anyMatch(i -> CloudColours.rgbOf(points.looks[i]) != 0));
    }
  }

  public CloudLayer(ScanPoints points, Shading shading) {
    this(points, shading, LayerStyle.USUAL, Contents.of(points));
  }

  private CloudLayer(ScanPoints points, Shading shading, LayerStyle style, Contents contents) {
    this.points = points;
    this.shading = shading;
    this.style = style;
    this.contents = contents;
  }

  public Shading shading() {
    return shading;
  }

  public ScanPoints points() {
    return points;
  }

  public CloudLayer shaded(Shading other) {
    return new CloudLayer(points, other, style, contents);
  }

  @Override
  public CloudLayer styled(LayerStyle other) {
    return new CloudLayer(points, shading, other, contents);
  }

  @Override
  public List<Swatch> legend() {
    if (shading == Shading.CLASS) {
      return Arrays.stream(contents.classes())
          .mapToObj(kind -> new Swatch(CloudColours.nameOf(kind), CloudColours.ofClass(kind)))
          .toList();
    }
    if (shading == Shading.COLOUR) {
      return List.of(
          new Swatch(
              contents.coloured() ? "In its own colours" : "The file has no colours",
              ColourScale.GREY));
    }
    if (isByIntensity() && range().length() == 0) {
      return List.of(new Swatch("The file has no intensities", ramp().at(0.5)));
    }
    String thinning = points.share() < 1 ? Numbers.percent(points.share()) + " of the points" : "";
    return DoubleStream.of(1, 0.5, 0)
        .mapToObj(
            share -> {
              double value = range().from() + share * range().length();
              return new Swatch(
                  isByIntensity()
                      ? "Intensity " + Numbers.significant(value, 3)
                      : "Height " + Numbers.fixed(points.origin.z() + value, 2) + " m",
                  ramp().at(share),
                  false,
                  share == 1 ? thinning : "");
            })
        .toList();
  }

  @Override
  public List<Vector3> landmarks() {
    return points.landmarks();
  }

  /**
   * Returns the attributes of the frontmost point within {@code reach} metres of a map position.
   */
  @Override
  public List<Fact> identify(Viewpoint viewpoint, Vector3 place, double reach) {
    double u = viewpoint.u(place);
    double v = viewpoint.v(place);
    int found = -1;
    double front = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < points.size(); i++) {
      Vector3 point = points.point(i);
      double across = viewpoint.u(point) - u;
      double upward = viewpoint.v(point) - v;
      if (point.dot(viewpoint.towardsViewer()) > front
          && Math.sqrt(across * across + upward * upward) < Math.max(reach, points.spacing())
          && viewpoint.sees(point)) {
        front = point.dot(viewpoint.towardsViewer());
        found = i;
      }
    }
    return found < 0
        ? List.of()
        : List.of(
            new Fact("Point", Numbers.point(points.point(found))),
            new Fact("Intensity", Numbers.significant(points.intensity[found], 5)),
            new Fact("Class", CloudColours.nameOf(CloudColours.classOf(points.looks[found]))));
  }

  @Override
  public void paint(Surface surface) {
    PointImage image = new PointImage(points, surface, style.width(), null);
    if (shading == Shading.CLASS) {
      image.paint((point, at) -> CloudColours.ofClass(CloudColours.classOf(points.looks[point])));
    } else if (shading == Shading.COLOUR && contents.coloured()) {
      image.paint((point, at) -> CloudColours.rgbOf(points.looks[point]));
    } else {
      int[] colours = ramp().table();
      float[] values = isByIntensity() ? points.intensity : points.z;
      Span range = range().length() > 0 ? range() : range().widened(1);
      double perUnit = (colours.length - 1) / range.length();
      image.paint(
          (point, at) ->
              colours[
                  Math.max(
                      0,
                      Math.min(
                          colours.length - 1, (int) ((values[point] - range.from()) * perUnit)))]);
    }
  }

  private boolean isByIntensity() {
    return shading == Shading.INTENSITY;
  }

  private Span range() {
    return isByIntensity() ? contents.intensities() : contents.heights();
  }

  private Ramp ramp() {
    return Objects.requireNonNullElse(style.ramp(), isByIntensity() ? Ramp.GREY : Ramp.TERRAIN);
  }
}
