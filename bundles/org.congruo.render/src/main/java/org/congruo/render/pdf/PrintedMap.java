package org.congruo.render.pdf;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Legend;
import org.congruo.render.map.MapPanel;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.PrintedView;
import org.congruo.render.map.Viewport;
import org.congruo.render.text.Block;
import org.congruo.render.text.Pen;
import org.congruo.render.text.Typesetter;
import org.jspecify.annotations.Nullable;

/**
 * One map on a sheet of paper, at a round scale. The title block, legends and notes are beside the
 * map in landscape, and below it in portrait. Lengths on the sheet are in pixels.
 */
final class PrintedMap {
  static final int MARGIN = 42;

  /** Width of the title block and legends beside a landscape map, in pixels. */
  private static final int COLUMN = 285;

  /** Height of the title block and legends below a portrait map, in pixels. */
  private static final int BAND = 270;

  private static final int GAP = 18;
  private static final int CAPTION = 30;

  /** Minimum width of the map frame in pixels. The minimum height is a quarter of it. */
  private static final int MIN_FRAME = 560;

  /**
   * The allowed scale denominators, up to a power of ten: 1.25 stands for 1:125, 1:1250 and so on.
   * Each value is at most a third larger than the previous value, so that a map nearly fills its
   * frame.
   */
  static final double[] ROUND_SCALES = {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10};

  private final PrintedView page;
  private final PrintSettings settings;
  private final int width;
  private final int height;
  private final Viewport viewport;
  private final double scale;
  private final boolean cropped;
  private final Block beneath;

  /**
   * Lays out one sheet of a corridor: its plan above its long profile. The plan's viewport must fit
   * into the frame that {@link #frameOf} gives.
   */
  PrintedMap(StripSheets.Sheet strip, PrintSettings settings, int width, int height) {
    page = strip.plan();
    this.settings = settings;
    this.width = width;
    this.height = height;
    viewport = page.scene().viewport();
    scale = strip.scale();
    cropped = false;
    beneath =
        strip
            .profile()
            .asBlock(StripSheets.PROFILE_MARGIN + viewport.width(), StripSheets.PROFILE_HEIGHT);
  }

  /** Returns the size of the largest map frame that fits on a sheet of this size, in pixels. */
  static Dimension frameOf(int width, int height) {
    boolean portrait = height > width;
    return new Dimension(
        width - 2 * MARGIN - MapPanel.LEFT - MapPanel.RIGHT - (portrait ? 0 : COLUMN + GAP),
        height
            - 2 * MARGIN
            - CAPTION
            - MapPanel.TOP
            - MapPanel.BOTTOM
            - (portrait ? BAND + GAP : 0));
  }

  /**
   * Lays out a map on a sheet.
   *
   * @param pixel the size of a pixel on paper, in metres
   * @param wanted the scale denominator; null for the largest round scale that fits
   */
  PrintedMap(
      PrintedView page,
      PrintSettings settings,
      int width,
      int height,
      double pixel,
      @Nullable Integer wanted) {
    this.page = page;
    this.settings = settings;
    this.width = width;
    this.height = height;
    beneath = Block.gap(0);
    int across = frameOf(width, height).width;
    int down = frameOf(width, height).height;
    Viewport given = page.scene().viewport();
    Viewport fitted = given.fittedInto(across, down);
    // Find the scale denominator at which the content exactly fills the frame. The factor
    // FILLED_SHARE removes the margin that the fitted viewport includes.
    double fitting = Viewport.FILLED_SHARE / fitted.scale() / pixel;
    boolean oblique = page.scene().viewpoint().isOblique();

    scale = oblique ? Double.NaN : wanted != null ? wanted : Numbers.roundUp(fitting, ROUND_SCALES);
    cropped = scale < fitting;
    double pixels = oblique ? fitted.scale() : 1 / (scale * pixel);
    boolean backdrop =
        page.scene().viewpoint().isPlan()
            && page.scene().layers().stream()
                .map(MapScene.Stacked::layer)
                .anyMatch(layer -> layer.legend().isEmpty());
    // Over a basemap or orthophoto, use the full frame; otherwise shrink the frame to the map's
    // content.
    viewport =
        new Viewport(
            given.centreU(),
            given.centreV(),
            pixels,
            backdrop
                ? across
                : (int)
                    Math.min(across, Math.max(MIN_FRAME, given.width() * pixels / given.scale())),
            backdrop
                ? down
                : (int)
                    Math.min(
                        down, Math.max(MIN_FRAME / 4.0, given.height() * pixels / given.scale())));
  }

  /** Returns the scale denominator, such as 500 for 1:500; NaN for a 3-D view. */
  double scale() {
    return scale;
  }

  void paint(Graphics2D graphics, List<String> warnings, String number) {
    Graphics2D map = (Graphics2D) graphics.create();
    map.translate(MARGIN + MapPanel.LEFT, MARGIN + CAPTION + MapPanel.TOP);
    int room = width - 2 * MARGIN - MapPanel.LEFT - (isPortrait() ? 0 : COLUMN + GAP);
    new Pen(
            map,
            Font.BOLD,
            Math.min(15, 15 * room / (1 + Typesetter.widthOf(page.caption(), Font.BOLD, 15))),
            Pen.INK)
        .left(page.caption(), 0, -16);
    page.scene().in(viewport).print(map);
    beneath.paint(map, -StripSheets.PROFILE_MARGIN, viewport.height() + MapPanel.BOTTOM);
    map.dispose();
    int count = isPortrait() ? 3 : 1;
    int top =
        isPortrait()
            ? MARGIN
                + CAPTION
                + MapPanel.TOP
                + viewport.height()
                + MapPanel.BOTTOM
                + beneath.height()
                + GAP
            : MARGIN;
    int each = isPortrait() ? (width - 2 * MARGIN - 2 * GAP) / count : COLUMN;
    graphics.translate(isPortrait() ? MARGIN : width - MARGIN - COLUMN, top);
    // Shrink the title block, legends and notes until they fit into the available columns.
    double shrink = 1;
    List<Block> columns;
    do {
      columns =
          Block.columns(
              blocks(warnings, number, (int) (each / shrink)),
              (int) ((height - MARGIN - top) / shrink));
      shrink *= columns.size() > count ? 0.94 : 1;
    } while (columns.size() > count && shrink > 0.1);
    graphics.scale(shrink, shrink);
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).paint(graphics, (int) (i * (each + GAP) / shrink), 0);
    }
  }

  private boolean isPortrait() {
    return height > width;
  }

  private List<Block> blocks(List<String> warnings, String number, int wide) {
    Typesetter type = new Typesetter(wide);
    List<Fact> facts = new ArrayList<>(settings.block());
    if (!Double.isNaN(scale)) {
      facts.add(
          new Fact(
              "Scale",
              "1:"
                  + Numbers.significant(scale, 9)
                  + " on "
                  + settings.paper().name().charAt(0)
                  + settings.paper().keyword().substring(1)));
    }
    facts.add(new Fact("Page", number));
    List<Block> blocks =
        new ArrayList<>(List.of(settings.logoWithin(wide, 40), type.title(settings.title(), 17)));
    blocks.addAll(type.facts(facts, 12));
    blocks.add(type.rule());
    warnings.forEach(warning -> blocks.add(type.warning("Warning: " + warning, 11)));
    blocks.addAll(Legend.of(page.scene().layers(), wide, 12));
    Stream.concat(
            page.notes().stream(),
            Stream.of("At this scale, only the middle of the map fits.").filter(note -> cropped))
        .forEach(note -> blocks.add(Block.stack(List.of(type.faint(note, 11), Block.gap(5)))));
    return blocks;
  }
}
