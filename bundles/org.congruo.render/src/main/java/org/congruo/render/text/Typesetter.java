package org.congruo.render.text;

import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Fact;

/** Lays out text and tables as {@link Block}s of one width, in pixels. */
public record Typesetter(int width) {
  private static final Color WARNING_INK = new Color(0xB2182B);
  private static final Color WARNING_PAPER = new Color(0xFDE8E6);
  private static final int PADDING = 8;
  private static final int COLUMN_GAP = 14;

  public Block title(String text, int size) {
    return text(text, Font.BOLD, size, Pen.INK).keptWithNext();
  }

  public Block plain(String text, int size) {
    return text(text, Font.PLAIN, size, Pen.INK);
  }

  public Block faint(String text, int size) {
    return text(text, Font.PLAIN, size, Pen.FAINT_INK);
  }

  /** Returns a text in a red box. */
  public Block warning(String text, int size) {
    Block words = new Typesetter(width - 3 * PADDING).text(text, Font.BOLD, size, WARNING_INK);
    int height = words.height() + PADDING;
    return new Block(
        height + PADDING,
        graphics -> {
          graphics.setColor(WARNING_PAPER);
          graphics.fillRect(0, 0, width, height);
          graphics.setColor(WARNING_INK);
          graphics.fillRect(0, 0, PADDING / 2, height);
          words.paint(graphics, 2 * PADDING, PADDING / 2);
        });
  }

  public Block rule() {
    return new Block(
        PADDING,
        graphics -> {
          graphics.setColor(Pen.RULE);
          graphics.fillRect(0, PADDING / 2, width, 1);
        });
  }

  /** Returns one row per fact, with its name on the left and its value on the right. */
  public List<Block> facts(List<Fact> facts, int size) {
    int left =
        Math.min(
            width / 2,
            COLUMN_GAP
                + facts.stream()
                    .mapToInt(fact -> widthOf(fact.name(), Font.PLAIN, size))
                    .max()
                    .orElse(0));
    return facts.stream()
        .map(
            fact ->
                new Typesetter(left)
                    .faint(fact.name(), size)
                    .beside(new Typesetter(width - left).plain(fact.value(), size), left))
        .toList();
  }

  /** Returns the rows of a table, of which the first is its header. Cells wrap if they must. */
  public List<Block> table(List<List<String>> rows, int size) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    COLUMN_GAP
                        + rows.stream()
                            .mapToInt(row -> widthOf(row.get(column), Font.BOLD, size))
                            .max()
                            .orElseThrow())
            .toArray();
    while (Arrays.stream(widths).sum() > width) {
      widths[
          Collections.max(
              IntStream.range(0, widths.length).boxed().toList(),
              Comparator.comparingInt(i -> widths[i]))]--;
    }
    int spare = (width - Arrays.stream(widths).sum()) / widths.length;
    List<Block> blocks = new ArrayList<>();
    for (List<String> row : rows) {
      Block line = Block.gap(0);
      for (int column = 0, x = 0; column < widths.length; x += widths[column++] + spare) {
        line =
            line.beside(
                new Typesetter(widths[column] - COLUMN_GAP)
                    .text(
                        row.get(column), blocks.isEmpty() ? Font.BOLD : Font.PLAIN, size, Pen.INK),
                x);
      }
      Block ruled = Block.stack(List.of(line, rule()));
      blocks.add(blocks.isEmpty() ? ruled.keptWithNext() : ruled.under(blocks.get(0)));
    }
    return blocks;
  }

  public static int widthOf(String text, int style, int size) {
    return measuring(style, size).width(text);
  }

  private Block text(String text, int style, int size, Color ink) {
    Pen measure = measuring(style, size);
    List<String> lines = measure.lines(text, width);
    return new Block(
        lines.size() * measure.lineHeight(),
        graphics -> {
          Pen pen = new Pen(graphics, style, size, ink);
          for (int i = 0; i < lines.size(); i++) {
            pen.left(lines.get(i), 0, size + i * measure.lineHeight());
          }
        });
  }

  private static Pen measuring(int style, int size) {
    return new Pen(
        Pen.smooth(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)), style, size, Pen.INK);
  }
}
