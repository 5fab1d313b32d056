package org.congruo.render.pdf;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Notice;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.PrintedView;
import org.congruo.render.report.Findings;
import org.congruo.render.report.Table;
import org.congruo.render.text.Block;
import org.congruo.render.text.Typesetter;
import org.jspecify.annotations.Nullable;

/** The summary pages that precede the maps in a PDF report. Lengths are in pixels. */
record FrontPages(Findings findings, @Nullable PrintedView picture, PrintSettings settings) {
  private static final int LOGO_WIDTH = 190;
  private static final int LOGO_HEIGHT = 64;
  private static final int GAP = 24;

  /** Lays out the content on as many pages of this size as it needs. */
  List<Block> pages(int width, int height) {
    Typesetter type = new Typesetter(width);
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                head(width),
                type.rule(),
                Block.gap(6),
                type.title(findings.answer().sentence(), 18),
                Block.gap(10)));
    findings
        .said(Notice.Rank.SERIOUS)
        .forEach(said -> blocks.add(type.warning("Warning: " + said, 13)));
    blocks.addAll(figures(width, width > height));
    for (Table table : findings.tables()) {
      if (table.hasRows()) {
        blocks.add(heading(type, table.title()));
        blocks.addAll(type.table(table.rows(), 12));
        blocks.add(type.faint(table.note(), 11));
      }
    }
    addParagraphs(
        blocks, type, "Notes", settings.notes().lines().filter(line -> !line.isBlank()).toList());
    addParagraphs(blocks, type, "Points to check", findings.said(Notice.Rank.CAUTION));
    return Block.columns(blocks, height);
  }

  private Block head(int width) {
    int words = settings.logo() == null ? width : width - LOGO_WIDTH - GAP;
    Typesetter type = new Typesetter(words);
    List<Block> lines = new ArrayList<>(List.of(type.title(settings.title(), 24)));
    lines.addAll(type.facts(settings.block(), 13));
    return Block.stack(lines).beside(settings.logoWithin(LOGO_WIDTH, LOGO_HEIGHT), words + GAP);
  }

  /**
   * Lays out the key figures and the overview picture: side by side on a landscape page, or else
   * one below the other.
   */
  private List<Block> figures(int width, boolean wide) {
    int words = wide && picture != null ? width * 9 / 20 : width;
    Typesetter type = new Typesetter(words);
    List<Block> rows = new ArrayList<>();
    type.facts(findings.answer().figures(), 13)
        .forEach(row -> rows.add(Block.stack(List.of(row, type.rule()))));
    rows.add(type.faint("Each ± is one standard deviation.", 11));
    if (picture == null) {
      return rows;
    }
    if (wide) {
      return List.of(Block.stack(rows).beside(shown(picture, width - words - GAP), words + GAP));
    }
    rows.addAll(List.of(Block.gap(10), shown(picture, width)));
    return rows;
  }

  private static Block shown(PrintedView view, int width) {
    int height = Math.min(320, width * 11 / 20);
    MapScene scene = view.scene().in(view.scene().viewport().fittedInto(width, height));
    return Block.stack(
        List.of(
            new Block(
                height, graphics -> graphics.drawImage(scene.bare(3), 0, 0, width, height, null)),
            new Typesetter(width)
                .faint(view.caption() + ", in the colours of the maps that follow.", 11)));
  }

  private static Block heading(Typesetter type, String text) {
    return Block.stack(List.of(Block.gap(14), type.title(text, 15), Block.gap(4))).keptWithNext();
  }

  private static void addParagraphs(
      List<Block> blocks, Typesetter type, String title, List<String> paragraphs) {
    if (!paragraphs.isEmpty()) {
      blocks.add(heading(type, title));
      paragraphs.forEach(
          text -> blocks.add(Block.stack(List.of(type.plain(text, 12), Block.gap(5)))));
    }
  }
}
