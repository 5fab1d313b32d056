package org.congruo.render.text;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Stream;

/** Draws and measures single lines of text in one font and colour, for maps and PDF pages. */
public final class Pen {
  public static final Color INK = new Color(0x222222);
  public static final Color FAINT_INK = new Color(0x5F6368);
  public static final Color RULE = new Color(0xE6E6E6);

  private final Graphics2D graphics;
  private final Font font;
  private final Color colour;

  public Pen(Graphics2D graphics, int style, int size, Color colour) {
    this.graphics = graphics;
    this.font = new Font(Font.SANS_SERIF, style, size);
    this.colour = colour;
  }

  /** Clears an image to white, and returns an antialiased graphics context for it. */
  public static Graphics2D onBlank(BufferedImage image) {
    Graphics2D graphics = smooth(image);
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
    return graphics;
  }

  public static Graphics2D smooth(BufferedImage image) {
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    // Fractional metrics keep the measured text width valid at any scale.
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    return graphics;
  }

  public int width(String text) {
    return graphics.getFontMetrics(font).stringWidth(ClientText.leftToRight(text));
  }

  public void left(String text, double x, double baseline) {
    graphics.setFont(font);
    graphics.setColor(colour);
    if (!text.isBlank()) {
      graphics.drawString(ClientText.leftToRight(text), (float) x, (float) baseline);
    }
    if (graphics.getRenderingHint(Lettering.KEY) instanceof Lettering listener) {
      AffineTransform at = graphics.getTransform();
      at.translate(x, baseline);
      listener.wrote(text, font.getSize(), at);
    }
  }

  public void centred(String text, double x, double baseline) {
    left(text, x - width(text) / 2.0, baseline);
  }

  public void right(String text, double x, double baseline) {
    left(text, x - width(text), baseline);
  }

  int lineHeight() {
    return Math.round(1.4f * font.getSize());
  }

  /** Wraps a text into lines that are at most {@code width} pixels wide. */
  List<String> lines(String text, int width) {
    Stream.Builder<String> lines = Stream.builder();
    for (String rest = text.replaceAll("\\R|\\t", " "); !rest.isEmpty(); ) {
      int end = lineEnd(rest, width);
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    return lines.build().toList();
  }

  private int lineEnd(String text, int width) {
    if (width(text) <= width) {
      return text.length();
    }
    int end = 1;
    while (end < text.length() && width(text.substring(0, end + 1)) <= width) {
      end++;
    }
    int space = text.lastIndexOf(' ', end);
    return end < text.length() && space > 0
        ? space
        : end < text.length() && end > 1 && Character.isLowSurrogate(text.charAt(end))
            ? end - 1
            : end;
  }
}
