package org.congruo.render.export;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.work.Markup;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Legend;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.picture.Png;
import org.congruo.render.report.Findings;
import org.congruo.render.report.HtmlPage;

/**
 * Writes a result as a KMZ file for Google Earth: the plan as a ground overlay, and shapes with
 * attributes. Everything is clamped to the ground, since Google Earth's heights differ from the
 * survey's.
 *
 * @param toDegrees converts map coordinates to WGS 84 longitude and latitude
 */
public record Kmz(
    String title,
    Findings findings,
    MapScene plan,
    List<FeatureSet> sets,
    UnaryOperator<Vector3> toDegrees) {
  /**
   * Oversampling factor of the overlay image, in image pixels per viewport pixel. It is halved if
   * the heap is below 500 MB.
   */
  private static final double DENSITY = Runtime.getRuntime().maxMemory() < 500e6 ? 1.5 : 3;

  public void write(Path file) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      zip.putNextEntry(new ZipEntry("doc.kml"));
      zip.write(kml().getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry("plan.png"));
      zip.write(Png.withAlpha(plan.bare(DENSITY)));
      zip.putNextEntry(new ZipEntry("legend.png"));
      zip.write(Png.of(Legend.picture(plan.layers())));
    }
  }

  private String kml() {
    String words =
        Stream.concat(
                Stream.of(findings.answer().sentence()),
                findings.said(Notice.Rank.SERIOUS).stream().map(said -> "Warning: " + said))
            .map(text -> "<p>" + HtmlPage.escape(text) + "</p>")
            .collect(Collectors.joining());
    List<Vector3> corners = plan.corners().stream().map(toDegrees).toList();
    Bounds box = Bounds.of(corners);
    // LatLonBox is the fallback for viewers that do not support gx:LatLonQuad.
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">
        <Document><name>%s</name><open>1</open><description>%s</description>
        %s<GroundOverlay><name>Plan</name><Icon><href>plan.png</href></Icon>
        <LatLonBox><north>%s</north><south>%s</south><east>%s</east><west>%s</west></LatLonBox>
        <gx:LatLonQuad>%s</gx:LatLonQuad></GroundOverlay>
        <ScreenOverlay><name>Legend</name><Icon><href>legend.png</href></Icon>
        <overlayXY x="0" y="1" xunits="fraction" yunits="fraction"/>
        <screenXY x="0.01" y="0.99" xunits="fraction" yunits="fraction"/></ScreenOverlay>
        %s</Document></kml>
        """
        .formatted(
            Markup.escape(title),
            Markup.escape(words + HtmlPage.markupOf(findings.answer().figures())),
            sets.stream()
                .flatMap(set -> set.shapes().stream())
                .map(ShapeLayer.Shape::rgb)
                .distinct()
                .map(Kmz::styleOf)
                .collect(Collectors.joining()),
            degrees(box.max().y()),
            degrees(box.min().y()),
            degrees(box.max().x()),
            degrees(box.min().x()),
            coordinates(plan.corners().stream()),
            sets.stream()
                .filter(set -> !set.shapes().isEmpty())
                .map(this::folderOf)
                .collect(Collectors.joining()));
  }

  /**
   * Returns a KML style whose almost transparent fill keeps a polygon clickable without tinting the
   * ground overlay.
   */
  private static String styleOf(int rgb) {
    int bgr = Integer.reverseBytes(rgb) >>> 8;
    return "<Style id=\"c%1$06x\"><IconStyle><scale>0</scale></IconStyle><LineStyle><color>ff%2$06x</color></LineStyle><PolyStyle><color>08%2$06x</color></PolyStyle></Style>\n"
        .formatted(rgb, bgr);
  }

  private String folderOf(FeatureSet set) {
    return set.shapes().stream()
        .map(this::placemarkOf)
        .collect(
            Collectors.joining(
                "", "<Folder><name>" + Markup.escape(set.name()) + "</name>\n", "</Folder>\n"));
  }

  private String placemarkOf(ShapeLayer.Shape shape) {
    List<List<Vector3>> rings = shape.rings();
    String geometry =
        switch (shape.kind()) {
          case POINT -> "<Point>" + coordinates(rings.get(0).stream()) + "</Point>";
          case LINE ->
              "<LineString><tessellate>1</tessellate>"
                  + coordinates(rings.get(0).stream())
                  + "</LineString>";
          case POLYGON ->
              IntStream.range(0, rings.size())
                  .mapToObj(
                      i ->
                          "<%1$sBoundaryIs><LinearRing>%2$s</LinearRing></%1$sBoundaryIs>"
                              .formatted(
                                  i == 0 ? "outer" : "inner",
                                  coordinates(
                                      Stream.concat(
                                          rings.get(i).stream(), rings.get(i).stream().limit(1)))))
                  .collect(Collectors.joining("", "<Polygon>", "</Polygon>"));
        };
    return "<Placemark><name>%s</name><description>%s</description><styleUrl>#c%06x</styleUrl>%s</Placemark>\n"
        .formatted(
            Markup.escape(shape.label()),
            shape.attributes().isEmpty()
                ? ""
                : Markup.escape(HtmlPage.markupOf(shape.attributes())),
            shape.rgb(),
            geometry);
  }

  private String coordinates(Stream<Vector3> places) {
    return places
        .map(Viewpoint::withHeight)
        .map(toDegrees)
        .map(place -> degrees(place.x()) + "," + degrees(place.y()))
        .collect(Collectors.joining(" ", "<coordinates>", "</coordinates>"));
  }

  private static String degrees(double value) {
    return Numbers.fixed(value, 8);
  }
}
