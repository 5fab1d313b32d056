package org.congruo.render.pdf;

import java.awt.Font;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.congruo.core.Fact;
import org.congruo.core.Keyword;
import org.congruo.render.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * The title block and paper size of a printed map. Texts may be empty.
 *
 * @param scale the scale denominator; null for the largest round scale at which the map fits
 * @param notes the author's notes, printed on the summary pages
 */
public record PrintSettings(
    String title,
    String site,
    String author,
    String dates,
    String remark,
    Paper paper,
    @Nullable Integer scale,
    Orientation orientation,
    @Nullable BufferedImage logo,
    String notes) {
  /** Which way the paper lies. */
  public enum Orientation implements Keyword {
    LANDSCAPE,
    PORTRAIT
  }

  /** The sizes of paper. */
  public enum Paper implements Keyword {
    A4(297, 210),
    A3(420, 297),
    A2(594, 420),
    A1(841, 594),
    LETTER(279.4, 215.9),
    TABLOID(431.8, 279.4);

    private final double width;
    private final double height;

    Paper(double width, double height) {
      this.width = width;
      this.height = height;
    }
  }

  /** Returns settings with only a title, for landscape A4. */
  public static PrintSettings titled(String title) {
    return new PrintSettings(
        title, "", "", "", "", Paper.A4, null, Orientation.LANDSCAPE, null, "");
  }

  /** Returns the page size in points. */
  PDRectangle size() {
    float longer = (float) (paper.width * 72 / 25.4);
    float shorter = (float) (paper.height * 72 / 25.4);
    return orientation == Orientation.PORTRAIT
        ? new PDRectangle(shorter, longer)
        : new PDRectangle(longer, shorter);
  }

  /** Returns the ratio of the paper's long edge to that of A4, but at least 1. */
  double enlargement() {
    return Math.max(1, paper.width / Paper.A4.width);
  }

  /** Returns the lines of the title block that every page has. */
  public List<Fact> block() {
    return Stream.of(
            new Fact("Site", site),
            new Fact("Surveyed", dates),
            new Fact("Author", author),
            new Fact("Remark", remark))
        .filter(fact -> !fact.value().isBlank())
        .toList();
  }

  /**
   * Returns the logo scaled to fit a box of this size in pixels; an empty block if there is no
   * logo.
   */
  Block logoWithin(int width, int height) {
    BufferedImage picture = logo;
    if (picture == null) {
      return Block.gap(0);
    }
    double factor =
        Math.min((double) width / picture.getWidth(), (double) height / picture.getHeight());
    return new Block(
        (int) (factor * picture.getHeight()) + 8,
        graphics ->
            graphics.drawImage(picture, AffineTransform.getScaleInstance(factor, factor), null));
  }

  /** Returns a warning if no installed font has all letters of the texts. */
  public Optional<String> missingLetters() {
    return Stream.of(title, site, author, dates, remark, notes)
        .filter(
            text ->
                new Font(Font.SANS_SERIF, Font.PLAIN, 1).canDisplayUpTo(text.replaceAll("\\s", " "))
                    >= 0)
        .findFirst()
        .map(
            text ->
                "No installed font has all letters of \""
                    + text
                    + "\", so some are printed as boxes. Install one for that script, such as Noto.");
  }
}
