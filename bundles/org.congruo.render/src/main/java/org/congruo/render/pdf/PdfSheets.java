package org.congruo.render.pdf;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.congruo.core.Progress;
import org.congruo.render.map.PrintedView;
import org.congruo.render.report.Findings;
import org.congruo.render.text.Block;
import org.congruo.render.text.Lettering;
import org.congruo.render.text.Typesetter;
import org.jspecify.annotations.Nullable;

/**
 * Writes a report as a PDF: the findings, and then one map per page. Glyphs are drawn as outlines,
 * so that any writing system looks the same in every PDF viewer. An invisible text layer makes it
 * searchable, for the characters that Liberation Sans has.
 */
public final class PdfSheets {
  /** PDF points per map pixel, which gives lettering of 8 to 10 points. */
  private static final double POINTS_PER_PIXEL = 0.68;

  /** Height of a text page's footer, in pixels. */
  private static final int FOOTER_HEIGHT = 24;

  private static final double METRES_PER_POINT = 0.0254 / 72;
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /**
   * The font size of the invisible, searchable text is multiplied by this factor, so that the text
   * is about as wide as the visible lettering.
   */
  private static final float FONT_WIDTH_RATIO = 1.1f;

  private record Words(String text, int size, AffineTransform at) {}

  /**
   * The content of a PDF.
   *
   * @param findings the summary for the first pages; null to print only maps
   * @param picture the overview picture on the first page; may be null
   * @param warnings the warnings printed on every map
   * @param strips the map sheets along a corridor, such as a road; null if the result has no
   *     corridor
   */
  public record Content(
      @Nullable Findings findings,
      @Nullable PrintedView picture,
      List<PrintedView> maps,
      List<String> warnings,
      @Nullable StripSheets strips) {}

  /** The number of pages written, and the scale denominator of each map that is drawn to scale. */
  public record Printed(int pages, List<Double> scales) {}

  private final PDDocument document;
  private final PDFont font;
  private final PDRectangle size;

  private PdfSheets(PDDocument document, PDFont font, PDRectangle size) {
    this.document = document;
    this.font = font;
    this.size = size;
  }

  public static Printed write(Path file, Content content, PrintSettings settings, Progress progress)
      throws IOException {
    try (PDDocument document = new PDDocument();
        InputStream letters = PDDocument.class.getResourceAsStream(FONT)) {
      document.getDocumentInformation().setTitle(settings.title());
      document.getDocumentInformation().setAuthor(settings.author());
      document.getDocumentInformation().setSubject(settings.site());
      document.getDocumentInformation().setCreator("Congruo");
      Printed printed =
          new PdfSheets(document, PDType0Font.load(document, letters), settings.size())
              .addAll(content, settings, progress);
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
        document.save(out);
      }
      return printed;
    }
  }

  private Printed addAll(Content content, PrintSettings settings, Progress progress)
      throws IOException {
    double unit = POINTS_PER_PIXEL * settings.enlargement();
    int width = (int) (size.getWidth() / unit) - 2 * PrintedMap.MARGIN;
    int height = (int) (size.getHeight() / unit) - 2 * PrintedMap.MARGIN;
    Findings findings = content.findings();
    List<Block> front =
        findings == null
            ? List.of()
            : new FrontPages(findings, content.picture(), settings)
                .pages(width, height - FOOTER_HEIGHT);
    StripSheets strips = content.strips();
    List<PrintedMap> maps = mapsOf(content, settings);
    List<Block> back = strips == null ? List.of() : strips.sections(width, height - FOOTER_HEIGHT);
    int pages = front.size() + maps.size() + back.size();
    Supplier<String> number =
        () -> {
          progress.step("Printing", (double) document.getNumberOfPages() / pages);
          return (document.getNumberOfPages() + 1) + " of " + pages;
        };
    addText(front, unit, number);
    for (PrintedMap sheet : maps) {
      String own = number.get();
      addPage(POINTS_PER_PIXEL, graphics -> sheet.paint(graphics, content.warnings(), own));
    }
    addText(back, unit, number);
    return new Printed(
        pages, maps.stream().map(PrintedMap::scale).filter(scale -> !scale.isNaN()).toList());
  }

  /**
   * Lays out the map pages. For a corridor, a requested scale applies only to the sheets along its
   * axis, and the overview maps are fitted to the page.
   */
  private List<PrintedMap> mapsOf(Content content, PrintSettings settings) {
    int width = (int) (size.getWidth() / POINTS_PER_PIXEL);
    int height = (int) (size.getHeight() / POINTS_PER_PIXEL);
    double pixel = POINTS_PER_PIXEL * METRES_PER_POINT;
    StripSheets strips = content.strips();
    List<PrintedMap> maps = new ArrayList<>();
    content
        .maps()
        .forEach(
            map ->
                maps.add(
                    new PrintedMap(
                        map,
                        settings,
                        width,
                        height,
                        pixel,
                        strips == null ? settings.scale() : null)));
    if (strips != null) {
      Dimension frame = PrintedMap.frameOf(width, height);
      strips
          .sheets(frame.width, frame.height - StripSheets.PROFILE_HEIGHT, pixel, settings.scale())
          .forEach(sheet -> maps.add(new PrintedMap(sheet, settings, width, height)));
    }
    return maps;
  }

  private void addText(List<Block> pages, double unit, Supplier<String> number) throws IOException {
    for (Block page : pages) {
      Block foot =
          new Typesetter((int) (size.getWidth() / unit) - 2 * PrintedMap.MARGIN)
              .faint(
                  "Page "
                      + number.get()
                      + ". Printed on "
                      + LocalDate.now(ZoneId.systemDefault())
                      + ", with Congruo.",
                  11);
      addPage(
          unit,
          graphics -> {
            page.paint(graphics, PrintedMap.MARGIN, PrintedMap.MARGIN);
            foot.paint(
                graphics,
                PrintedMap.MARGIN,
                (int) (size.getHeight() / unit) - PrintedMap.MARGIN - foot.height());
          });
    }
  }

  /**
   * Adds a page. {@code unit} is the size in PDF points of one pixel in the painter's coordinates.
   */
  private void addPage(double unit, Consumer<Graphics2D> painter) throws IOException {
    List<Words> words = new ArrayList<>();
    PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, size);
    graphics.setRenderingHint(
        Lettering.KEY, (Lettering) (text, points, at) -> words.add(new Words(text, points, at)));
    graphics.scale(unit, unit);
    painter.accept(graphics);
    graphics.dispose();
    PDPage page = new PDPage(size);
    document.addPage(page);
    try (PDPageContentStream content = new PDPageContentStream(document, page)) {
      content.drawForm(graphics.getXFormObject());
      addSearchable(content, font, words, size.getHeight());
    }
  }

  private static void addSearchable(
      PDPageContentStream content, PDFont font, List<Words> lines, float height)
      throws IOException {
    content.beginText();
    content.setRenderingMode(RenderingMode.NEITHER);
    for (Words line : lines) {
      content.setFont(font, FONT_WIDTH_RATIO * line.size());
      // Flip the y axis, which points down in Java2D and up in PDF.
      AffineTransform upright = new AffineTransform(1, 0, 0, -1, 0, height);
      upright.concatenate(line.at());
      upright.scale(1, -1);
      content.setTextMatrix(new Matrix(upright));
      content.showText(
          line.text()
              .codePoints()
              .mapToObj(Character::toString)
              .filter(letter -> has(font, letter))
              .collect(Collectors.joining()));
    }
    content.endText();
  }

  private static boolean has(PDFont font, String letter) {
    try {
      return font.encode(letter).length > 0;
    } catch (IllegalArgumentException | IOException unknown) {
      return false;
    }
  }
}
