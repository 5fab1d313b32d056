package org.congruo.render.report;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.work.Markup;
import org.congruo.render.chart.Chart;
import org.congruo.render.chart.StoredFigure;
import org.congruo.render.text.ClientText;

/**
 * Builds a self-contained HTML report. All text is escaped, and never read as markup. The parts of
 * the page have a fixed order, regardless of when they are added: summary, serious warnings, first
 * picture, findings, other warnings, technical section.
 */
public final class HtmlPage {
  private static final String STYLE =
      """
   body { font: 16px/1.5 system-ui, sans-serif; color: #1d2329; background: #fff; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
   h1 { font-size: 1.7rem; line-height: 1.25; }
   h2, h3 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid #d5dae0; }
   h3 { font-size: 1rem; margin-top: 1.4rem; border: 0; }
   .lead { font-size: 1.15rem; }
   .serious, .caution { background: #fff4dc; border-left: 4px solid #d98e04; padding: .5rem .8rem; }
   .serious { background: #fde8e6; border-color: #b2182b; }
   .routine, .technical { font-size: .92rem; }
   figure { margin: 1.2rem 0; break-inside: avoid; }
   img { max-width: 100%; }
   figcaption { color: #56606b; font-size: .9rem; }
   table { border-collapse: collapse; margin: .8rem 0; font-variant-numeric: tabular-nums; }
   th, td { text-align: left; vertical-align: top; padding: .25rem 1.2rem .25rem 0; border-bottom: 1px solid #e6e9ed; overflow-wrap: break-word; max-width: 40rem; }
   """;

  private static final String ATTACHMENT = "<meta name=\"congruo-figures\" content=\"";

  private final String title;
  private final StringBuilder answer = new StringBuilder();
  private final StringBuilder picture = new StringBuilder();
  private final StringBuilder findings = new StringBuilder();
  private final StringBuilder technical = new StringBuilder();
  private final List<Notice> warnings = new ArrayList<>();
  private final List<StoredFigure> figures = new ArrayList<>();
  private boolean inTechnical;

  /** The pending heading, written only once content follows it. */
  private String heading = "";

  /** Starts a page with this title, which is also shown as its heading. */
  public HtmlPage(String title) {
    this.title = title;
  }

  /** Starts a page whose title is the summary sentence, followed by the table of key figures. */
  public HtmlPage(Answer found) {
    this(found.sentence().replaceFirst("\\.$", ""));
    answer.append(markupOf(found.figures()));
  }

  /**
   * Chooses where the following content goes: into the technical section if {@code wanted} is true,
   * or else into the findings.
   */
  public void technical(boolean wanted) {
    inTechnical = wanted;
    heading = "";
  }

  public void heading(String text) {
    heading = element(inTechnical ? "h3" : "h2", text);
  }

  public void paragraph(String text) {
    section().append(element("p", text));
  }

  public void lead(String text) {
    answer.append("<p class=\"lead\">").append(escape(text)).append("</p>\n");
  }

  public void warnings(List<Notice> more) {
    warnings.addAll(more);
  }

  public void figure(Chart chart, String caption) {
    map(chart.toPng(), caption);
    figures.add(new StoredFigure(caption, chart.model(), null));
  }

  public void figure(byte[] png, String caption) {
    map(png, caption);
    figures.add(new StoredFigure(caption, null, png));
  }

  /**
   * Adds an image to the page but not to {@link #figures}. Use it for maps, which the workbench
   * draws itself.
   */
  public void map(byte[] png, String caption) {
    (picture.isEmpty() ? picture : section())
        .append("<figure><img alt=\"")
        .append(escape(caption))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png))
        .append("\">")
        .append(element("figcaption", caption))
        .append("</figure>\n");
  }

  public void table(List<String> header, List<List<String>> rows) {
    section().append("<table>\n").append(row("th", header));
    rows.forEach(cells -> section().append(row("td", cells)));
    section().append("</table>\n");
  }

  /** Adds a table under its title, unless it has no rows. */
  public void table(Table table) {
    if (table.hasRows()) {
      heading(table.title());
      table(table.rows().get(0), table.rows().subList(1, table.rows().size()));
      Stream.of(table.note()).filter(note -> !note.isEmpty()).forEach(this::paragraph);
    }
  }

  /** Adds a table of names and their values. */
  public void facts(List<Fact> facts) {
    if (!facts.isEmpty()) {
      section().append(markupOf(facts));
    }
  }

  /** Returns names and their values as a table. */
  public static String markupOf(List<Fact> facts) {
    return facts.stream()
        .map(
            fact ->
                "<tr><th>"
                    + escape(fact.name())
                    + "</th><td>"
                    + escape(fact.value())
                    + "</td></tr>\n")
        .collect(Collectors.joining("", "<table>\n", "</table>\n"));
  }

  /** Returns the charts and pictures, for a front end to draw. */
  public List<StoredFigure> figures() {
    return List.copyOf(figures);
  }

  /** Returns the attachment embedded in a page by {@link #finish}; empty if there is none. */
  public static byte[] attachmentOf(String html) {
    return html.lines()
        .filter(line -> line.startsWith(ATTACHMENT))
        .findFirst()
        .map(
            line ->
                Base64.getDecoder().decode(line.substring(ATTACHMENT.length()).replace("\">", "")))
        .orElse(new byte[0]);
  }

  /**
   * Returns the page as HTML, with {@code attachment} embedded as hidden data.
   *
   * @param folders folder prefixes to remove from all paths on the page, since the page is passed
   *     on to other people
   */
  public String finish(byte[] attachment, List<String> folders) {
    return ClientText.withoutFolders(
        whole(attachment), folders.stream().map(Markup::escape).toList());
  }

  private String whole(byte[] attachment) {
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + ATTACHMENT
        + Base64.getEncoder().encodeToString(attachment)
        + "\">\n"
        + element("title", title)
        + "<style>\n"
        + STYLE
        + "</style>\n</head>\n<body>\n"
        + element("h1", title)
        + answer
        + notices(Notice.Rank.SERIOUS, "")
        + picture
        + findings
        + notices(Notice.Rank.CAUTION, "Points to check")
        + notices(Notice.Rank.ROUTINE, "Notes")
        + (technical.isEmpty()
            ? ""
            : "<section class=\"technical\">\n"
                + element("h2", "Technical details")
                + technical
                + "</section>\n")
        + "</body>\n</html>\n";
  }

  private StringBuilder section() {
    StringBuilder section = (inTechnical ? technical : findings).append(heading);
    heading = "";
    return section;
  }

  private String notices(Notice.Rank rank, String heading) {
    String all =
        Notices.ranked(warnings).stream()
            .filter(notice -> notice.rank() == rank)
            .map(
                notice ->
                    "<p class=\""
                        + rank.name().toLowerCase(Locale.ROOT)
                        + "\">"
                        + (rank == Notice.Rank.SERIOUS ? "<strong>Warning.</strong> " : "")
                        + escape(notice.forClient())
                        + "</p>\n")
            .collect(Collectors.joining());
    return all.isEmpty() || heading.isEmpty() ? all : element("h2", heading) + all;
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> element(tag, cell))
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  /** Escapes text for HTML. */
  public static String escape(String text) {
    return Markup.escape(ClientText.leftToRight(text));
  }
}
