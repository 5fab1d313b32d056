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
import org.congruo.analysis.internal.check.Require;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.file.Remote;
import org.congruo.io.file.StagedOutput;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;
import org.congruo.render.chart.Figure;
import org.congruo.render.chart.StoredFigure;
import org.congruo.render.report.HtmlPage;

/**
 * A report that carries its figures as data too, so that the workbench can draw them at any size.
 */
public final class Reports {
  private static final List<String> COMPARISONS = List.of("deformation.gpkg", PartIndex.FILE);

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
          Files.writeString(file, page.finish(packed.toByteArray()));
        });
  }

  /** Writes the report of a result folder. */
  public static void write(StagedOutput output, HtmlPage page) {
    write(output, Path.of("report.html"), page);
  }

  /** Returns none for a report that has lost them, or is older. */
  public static List<Figure> figuresOf(Path report) {
    try (InputStream in =
        new GZIPInputStream(
            new ByteArrayInputStream(HtmlPage.attachmentOf(Files.readString(report))))) {
      return Json.read(in, Figures.class).figures().stream().map(StoredFigure::toFigure).toList();
    } catch (IOException | IllegalArgumentException absent) {
      return List.of();
    }
  }

  /**
   * Refuses a folder that holds the result of another kind of job, whose report and summary would
   * be replaced.
   */
  public static void requireOwn(Path folder, String layer) {
    try {
      requireOwn(new LocalStorage(), folder, List.of(layer));
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
    }
  }

  /** The same on any file system, for a job that writes one of some layers. */
  public static void requireOwn(Storage storage, Path folder, List<String> layers)
      throws IOException {
    for (String other :
        List.of("deformation.gpkg", PartIndex.FILE, "volumes.gpkg", "vectors.gpkg")) {
      Require.that(
          layers.contains(other) || !storage.exists(folder.resolve(other)),
          Remote.textOf(folder)
              + (COMPARISONS.contains(other) && COMPARISONS.containsAll(layers)
                  ? " holds a comparison that was written "
                      + (other.equals(PartIndex.FILE)
                          ? "in parts, and this one is whole ("
                          : "whole, and this one is in parts (")
                  : " holds the result of another kind of job (")
              + other
              + "). Choose another --out.");
    }
  }
}
