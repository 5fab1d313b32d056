package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.congruo.core.deformation.Tally;

/** Chooses the views that a map sheet shows, and positions them on it. */
final class SheetLayout {
  static final int CAPTION_HEIGHT = 30;

  private static final int MAX_VIEWS = 6;
  private static final int GAP = 20;

  /** Fraction of all patches above which a view gets the sheet's full width. */
  private static final double MIN_FULL_WIDTH_SHARE = 0.7;

  /**
   * A view with significant patches gets a panel on the sheet if it has at least this many patches
   * in total. Views without a panel are only counted in the notes.
   */
  private static final int MIN_PATCHES = 6;

  private static final int MARGINS_ACROSS = MapPanel.LEFT + MapPanel.RIGHT;

  /**
   * A view positioned on the sheet. (x, y) is the top left corner of the view's caption, in pixels.
   * The first view is at (0, 0).
   */
  record Placed(PrintedView view, Viewport viewport, int x, int y) {
    int bottom() {
      return y + CAPTION_HEIGHT + MapPanel.TOP + viewport.height() + MapPanel.BOTTOM;
    }
  }

  private SheetLayout() {}

  /**
   * Chooses at most six views: the first one, those with significant patches, and those with over a
   * tenth of all tested patches.
   */
  static List<FaceOnView> choose(List<FaceOnView> views) {
    Map<FaceOnView, Tally> tallies = new HashMap<>();
    views.forEach(view -> tallies.put(view, Tally.of(view.rows())));
    Function<FaceOnView, Tally> tally = view -> Objects.requireNonNull(tallies.get(view));
    int tested = tallies.values().stream().mapToInt(Tally::tested).sum();
    List<FaceOnView> others =
        views.stream()
            .skip(1)
            .filter(
                view ->
                    (tally.apply(view).significant() > 0
                            && view.footprints().size() >= Math.min(MIN_PATCHES, tested / 10))
                        || 10L * tally.apply(view).tested() > tested)
            .sorted(Comparator.comparingInt(view -> -tally.apply(view).significant()))
            .limit(MAX_VIEWS - 1)
            .toList();
    return views.stream()
        .filter(view -> view.equals(views.get(0)) || others.contains(view))
        .toList();
  }

  /**
   * Arranges the views in rows. A dominant, wide or unrolled view gets a whole row; the other views
   * are placed two to a row.
   */
  static List<Placed> arrange(List<PrintedView> views, int width) {
    List<List<PrintedView>> rows = new ArrayList<>();
    List<PrintedView> openPair = null;
    for (PrintedView view : views) {
      if (view.weight() > MIN_FULL_WIDTH_SHARE
          || view.scene().viewpoint().lining() != null
          || (aspectOf(view) < 0.4 && view.weight() > 0.25)) {
        rows.add(List.of(view));
      } else if (openPair == null) {
        openPair = new ArrayList<>(List.of(view));
        rows.add(openPair);
      } else {
        openPair.add(view);
        openPair = null;
      }
    }
    List<Placed> placed = new ArrayList<>();
    int y = 0;
    for (List<PrintedView> row : rows) {
      int panelWidth = (width - GAP * (row.size() - 1)) / row.size();
      int mapWidth = panelWidth - MARGINS_ACROSS;
      int mapHeight = heightOf(row, mapWidth);
      for (int column = 0; column < row.size(); column++) {
        PrintedView view = row.get(column);
        placed.add(
            new Placed(
                view,
                view.scene().viewport().fittedInto(mapWidth, mapHeight),
                column * (panelWidth + GAP),
                y));
      }
      y = placed.get(placed.size() - 1).bottom() + GAP / 2;
    }
    return placed;
  }

  private static int heightOf(List<PrintedView> row, int width) {
    return (int)
        row.stream()
            .mapToDouble(
                view ->
                    Math.min(
                        view.weight() > MIN_FULL_WIDTH_SHARE ? 1000 : 420, width * aspectOf(view)))
            .reduce(150, Math::max);
  }

  private static double aspectOf(PrintedView view) {
    return (double) view.scene().viewport().height() / view.scene().viewport().width();
  }
}
