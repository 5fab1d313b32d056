package org.congruo.render.export;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.corridor.Stationing;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.ObjectLayer;
import org.congruo.render.map.PatchLayer;
import org.congruo.render.map.RegionLayer;
import org.congruo.render.map.ResultPoints;
import org.congruo.render.map.Sense;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.pdf.PrintSettings;
import org.congruo.render.picture.Png;
import org.congruo.render.report.CampaignReport;
import org.congruo.render.report.Findings;
import org.congruo.render.report.HtmlPage;

/**
 * A self-contained HTML viewer in which a result can be rotated, zoomed and queried. It makes no
 * network requests.
 *
 * @param perTime such as "/year" for velocities, or empty
 * @param side the initial viewpoint
 */
public record WebPage(
    PrintSettings settings,
    Findings findings,
    PatchLayer layer,
    String perTime,
    ResultPoints after,
    ResultPoints before,
    List<Region> regions,
    List<ChangedObject> objects,
    Viewpoint side,
    List<String> notes) {
  /** Maximum number of the later epoch's points in a page. */
  public static final int MAX_POINTS = 1_600_000;

  /**
   * Maximum size of the embedded data in bytes, to stay below the usual 25 MB limit of e-mail. The
   * point count is halved until the data fit.
   */
  private static final int MAX_DATA_BYTES = 21_000_000;

  /** Maximum total number of outline vertices in a page. Further outlines are omitted. */
  private static final int MAX_CORNERS = 60_000;

  public void write(Path file, Progress progress) throws IOException {
    WebPoints points;
    int most = MAX_POINTS;
    do {
      progress.step("Packing the points", 1 - (double) most / MAX_POINTS);
      points = new WebPoints(layer, after, before, most);
      most /= 2;
    } while (points.data.length() > MAX_DATA_BYTES);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.append(
          """
          <!DOCTYPE html>
          <html lang="en"><head><meta charset="utf-8">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <meta name="generator" content="Congruo">
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
          <title>%s</title><style>%s</style></head><body>
          """
              .formatted(HtmlPage.escape(settings.title()), resource("viewer.css")));
      out.append(view(points)).append(panel(points)).append(hidden(points));
      out.append("<script id=\"data\" type=\"text/plain\">")
          .append(points.data)
          .append("</script>\n");
      out.append("<script>").append(resource("viewer.js")).append("</script></body></html>\n");
    }
  }

  private String view(WebPoints points) {
    Vector3 origin = points.box.min();
    Vector3 near = side.towardsViewer();
    return """
        <main><canvas id="view" tabindex="0" role="img" aria-label="The result in 3-D"
         data-origin="%s %s %s" data-step="%s" data-size="%s" data-side="%s %s" data-per="%s" data-senses="%s"></canvas>
        <div id="tools"><button id="home">Whole view</button> <button id="plan">Plan</button>
        <label><input type="radio" name="epoch" value="before">Before</label>
        <label><input type="radio" name="epoch" value="after" checked>After</label>
        <label><input type="checkbox" id="coloured" checked>Colours</label>
        <label><input type="checkbox" id="outlined" checked>Outlines</label>
        <details id="clip"><summary>Clipping box</summary>%s</details></div>
        <div id="picked" aria-live="polite"></div><div id="help">The view needs JavaScript.</div></main>
        """
        .formatted(
            origin.x(),
            origin.y(),
            origin.z(),
            points.step,
            points.textOf(points.box.max()),
            Math.atan2(near.x(), near.y()),
            Math.asin(near.z()),
            HtmlPage.escape(perTime),
            Arrays.stream(Sense.values())
                .map(sense -> sense.word(1) + " " + sense.word(-1))
                .collect(Collectors.joining(" ")),
            Stream.of("West, east", "South, north", "Bottom, top")
                .map(
                    name ->
                        "<label><span>%1$s</span><input type=\"range\" max=\"1000\" value=\"0\" aria-label=\"%1$s: from\"><input type=\"range\" max=\"1000\" value=\"1000\" aria-label=\"%1$s: to\"></label>"
                            .formatted(name))
                .collect(Collectors.joining()));
  }

  private String panel(WebPoints points) {
    BufferedImage logo = settings.logo();
    return "<aside>"
        + (logo == null
            ? ""
            : "<img alt=\"Logo\" style=\"max-height: 3rem; max-width: 100%\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(Png.of(Png.fitted(logo, 800, 200, 1)))
                + "\">")
        + "<h1>"
        + HtmlPage.escape(settings.title())
        + "</h1>\n"
        + paragraphs("lead", List.of(findings.answer().sentence()))
        + paragraphs(
            "serious",
            findings.said(Notice.Rank.SERIOUS).stream().map(said -> "Warning: " + said).toList())
        + HtmlPage.markupOf(
            Stream.concat(settings.block().stream(), findings.answer().figures().stream()).toList())
        + "<h2>Legend</h2>\n"
        + Stream.concat(layer.legend().stream(), Stream.of(PatchLayer.UNCOMPARED))
            .distinct()
            .map(WebPage::legendLine)
            .collect(Collectors.joining())
        + paragraphs("faint", notes)
        + places(points)
        + section("Notes", settings.notes().lines().filter(line -> !line.isBlank()).toList())
        + section("Points to check", findings.said(Notice.Rank.CAUTION))
        + "</aside>\n";
  }

  private String places(WebPoints points) {
    List<List<String>> rows = CampaignReport.tableOf("", regions, Stationing.NONE).rows();
    Function<List<String>, Stream<String>> cells =
        row -> IntStream.of(0, 1, 4, 5).mapToObj(row::get).map(HtmlPage::escape);
    return regions.isEmpty()
        ? ""
        : "<h2>Regions</h2><table id=\"places\"><tr><th>"
            + cells.apply(rows.get(0)).collect(Collectors.joining("<th>"))
            + "\n"
            + IntStream.range(1, rows.size())
                .mapToObj(
                    i ->
                        "<tr data-place=\"%s %s\"><td>%s\n"
                            .formatted(
                                points.textOf(regions.get(i - 1).centre()),
                                Math.sqrt(regions.get(i - 1).area()) / points.step,
                                cells.apply(rows.get(i)).collect(Collectors.joining("<td>"))))
                .collect(Collectors.joining())
            + "</table>"
            + paragraphs(
                "faint", List.of("Click a row to go there. Each ± is one standard deviation."));
  }

  /**
   * Returns hidden HTML lists of the legend classes and of the region and object outlines, which
   * viewer.js reads.
   */
  private String hidden(WebPoints points) {
    StringBuilder html = new StringBuilder("<ul id=\"classes\" hidden>");
    Stream.concat(
            layer.classes().stream()
                .map(entry -> new MapLayer.Swatch(entry.label(), entry.rgb(), entry.hatched(), "")),
            Stream.of(PatchLayer.UNCOMPARED))
        .forEach(
            one ->
                html.append(
                    "<li data-rgb=\"%s\" data-hatched=\"%s\">%s</li>"
                        .formatted(one.rgb(), one.hatched(), HtmlPage.escape(one.label()))));
    html.append("</ul>\n<ul id=\"lines\" hidden>");
    int corners = 0;
    for (ShapeLayer.Shape shape :
        Stream.of(
                ObjectLayer.boxes(objects),
                RegionLayer.whole(regions.stream().limit(RegionLayer.MAX_NUMBERED).toList()))
            .flatMap(one -> one.shapes().stream())
            .toList()) {
      List<Vector3> ring = shape.rings().get(0);
      corners += ring.size();
      if (corners < MAX_CORNERS || ring.size() == 1) {
        html.append(
            "<li data-colour=\"#%06x\" data-corners=\"%s\">%s</li>"
                .formatted(
                    shape.rgb(),
                    Stream.concat(
                            ring.stream(),
                            ring.stream().limit(shape.kind() == ShapeLayer.Kind.POLYGON ? 1 : 0))
                        .map(points::textOf)
                        .collect(Collectors.joining(" ")),
                    HtmlPage.escape(shape.label())));
      }
    }
    return html.append("</ul>\n").toString();
  }

  private static String legendLine(MapLayer.Swatch swatch) {
    String colour = "#%06x".formatted(swatch.rgb());
    return "<div><span class=\"swatch\" style=\"background: %s\"></span>%s <span class=\"faint\">%s</span></div>\n"
        .formatted(
            swatch.hatched()
                ? "repeating-linear-gradient(135deg, " + colour + " 0 1.5px, #fff 0 4.5px)"
                : colour,
            HtmlPage.escape(swatch.label()),
            swatch.note().isEmpty() ? "" : "(" + swatch.note() + ")");
  }

  private static String section(String title, List<String> texts) {
    return texts.isEmpty() ? "" : "<h2>" + title + "</h2>\n" + paragraphs("", texts);
  }

  private static String paragraphs(String style, List<String> texts) {
    return texts.stream()
        .map(text -> "<p class=\"" + style + "\">" + HtmlPage.escape(text) + "</p>\n")
        .collect(Collectors.joining());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(WebPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
