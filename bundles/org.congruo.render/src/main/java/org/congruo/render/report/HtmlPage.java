package org.congruo.render.report;

import java.util.Base64;
import java.util.List;
import org.congruo.core.Fact;

/** A self-contained HTML page. Whatever is passed in is shown as text, never read as markup. */
public final class HtmlPage {
  private static final String STYLE =
      """
      body { font: 16px/1.5 system-ui, sans-serif; color: #1d2329; background: #fff;
             max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
      h1 { font-size: 1.7rem; line-height: 1.25; }
      h2 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid #d5dae0; }
      .lead { font-size: 1.15rem; }
      .warning { background: #fff4dc; border-left: 4px solid #d98e04; padding: .5rem .8rem; }
      figure { margin: 1.2rem 0; }
      img { max-width: 100%; }
      figcaption { color: #56606b; font-size: .9rem; }
      table { border-collapse: collapse; margin: .8rem 0; font-variant-numeric: tabular-nums; }
      th, td { text-align: left; vertical-align: top; padding: .25rem 1.2rem .25rem 0;
               border-bottom: 1px solid #e6e9ed; overflow-wrap: break-word; max-width: 40rem; }
      """;

  private final StringBuilder html = new StringBuilder();

  /** Starts a page whose title is also its first line. */
  public HtmlPage(String title) {
    html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    html.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    element("title", title);
    html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
    element("h1", title);
  }

  public void heading(String text) {
    element("h2", text);
  }

  public void paragraph(String text) {
    element("p", text);
  }

  public void lead(String text) {
    html.append("<p class=\"lead\">").append(escape(text)).append("</p>\n");
  }

  public void warning(String text) {
    html.append("<p class=\"warning\"><strong>Warning.</strong> ")
        .append(escape(text))
        .append("</p>\n");
  }

  public void figure(byte[] png, String caption) {
    html.append("<figure><img alt=\"")
        .append(escape(caption))
        .append("\" src=\"data:image/png;base64,");
    html.append(Base64.getEncoder().encodeToString(png)).append("\">");
    element("figcaption", caption);
    html.append("</figure>\n");
  }

  public void table(List<String> header, List<List<String>> rows) {
    html.append("<table>\n");
    row("th", header);
    rows.forEach(cells -> row("td", cells));
    html.append("</table>\n");
  }

  /** Adds a table of names and their values. */
  public void facts(List<Fact> facts) {
    html.append("<table>\n");
    for (Fact fact : facts) {
      html.append("<tr><th>")
          .append(escape(fact.name()))
          .append("</th><td>")
          .append(escape(fact.value()))
          .append("</td></tr>\n");
    }
    html.append("</table>\n");
  }

  public String finish() {
    return html + "</body>\n</html>\n";
  }

  private void row(String tag, List<String> cells) {
    html.append("<tr>");
    cells.forEach(cell -> element(tag, cell));
    html.append("</tr>\n");
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
