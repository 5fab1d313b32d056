package org.congruo.analysis.internal.output;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Json;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.chart.Figure;
import org.congruo.render.chart.StoredFigure;
import org.congruo.render.report.HtmlPage;

/**
 * Writes HTML reports with their figures also embedded as data, so that the workbench can redraw
 * them at any size.
 */
public final class Reports {
  record Figures(List<StoredFigure> figures) {}

  private Reports() {}

  public static void write(StagedOutput output, Path report, HtmlPage page) {
    output.write(
        report,
        file -> {
          ByteArrayOutputStream packed = new ByteArrayOutputStream();
          try (OutputStream out = new GZIPOutputStream(packed)) {
            Json.write(new Figures(page.figures()), out);
          }
          Files.writeString(file, page.finish(packed.toByteArray(), InputRecord.folders()));
        });
  }

  /** Writes the report of a result folder. */
  public static void write(StagedOutput output, HtmlPage page) {
    write(output, Path.of("report.html"), page);
  }

  /** Returns the figures embedded in a report; empty if it has none, as in older releases. */
  public static List<Figure> figuresOf(Path report) {
    try (InputStream in =
        new GZIPInputStream(
            new ByteArrayInputStream(HtmlPage.attachmentOf(Files.readString(report))))) {
      return Json.read(in, Figures.class).figures().stream().map(StoredFigure::toFigure).toList();
    } catch (IOException | IllegalArgumentException absent) {
      return List.of();
    }
  }
}
