package org.congruo.render.pdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.corridor.Centreline;
import org.congruo.core.deformation.corridor.Chainages;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;
import org.congruo.render.chart.CorridorCharts;
import org.congruo.render.map.ComparisonMaps;
import org.congruo.render.map.PrintedView;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.map.Viewport;
import org.congruo.render.text.Block;
import org.congruo.render.text.Typesetter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The PDF pages of a corridor, such as a road: plans that follow its axis from left to right, each
 * above its long profile, and then the cross-sections.
 *
 * @param span the chainages that are printed
 * @param interval the distance between cross-sections, in metres
 * @param perTime "/year" for velocities, or else empty
 */
public record StripSheets(
    ComparisonMaps maps, Chainages patches, Span span, double interval, String perTime) {
  /** Height of a sheet's long profile, in pixels. */
  static final int PROFILE_HEIGHT = 230;

  /** Width of the long profile's left margin, for its axis, in pixels. */
  static final int PROFILE_MARGIN = 56;

  /** Width that a patch should have on paper, in pixels, when the scale is chosen automatically. */
  private static final double PATCH_PIXELS = 12;

  /** Approximate maximum number of sheets when the scale is chosen automatically. */
  private static final int USUAL_SHEETS = 50;

  private static final int MAX_PAGES = 1000;

  /**
   * Fraction of the patches that is ignored as outliers on each side when the corridor's width is
   * computed. The patches furthest to the left and to the right are ignored.
   */
  private static final double OUTLIER_SHARE = 0.005;

  private static final int SECTION_HEIGHT = 200;

  /** One sheet of the corridor: a plan, its scale denominator, and the long profile beneath it. */
  record Sheet(PrintedView plan, double scale, Chart profile) {}

  /**
   * Returns a copy limited to the chainages at which the axis lies in an x-y rectangle; empty if
   * the axis misses it.
   */
  public Optional<StripSheets> within(Envelope box) {
    double[] inside =
        Arrays.stream(Centreline.marks(span, patches.cell()))
            .filter(chainage -> box.contains(Flat.PLAN.project(patches.line().pointAt(chainage))))
            .toArray();
    return inside.length < 2
        ? Optional.empty()
        : Optional.of(new StripSheets(maps, patches, Span.of(inside), interval, perTime));
  }

  /**
   * Splits the corridor into sheets whose plans fit a frame of this size in pixels.
   *
   * @param pixel the size of a pixel on paper, in metres
   * @param wanted the scale denominator; null to choose one
   */
  List<Sheet> sheets(int width, int height, double pixel, @Nullable Integer wanted) {
    double[] offsets =
        DoubleStream.concat(
                DoubleStream.of(0),
                patches.within(span).stream().mapToDouble(one -> one.place().offset()))
            .toArray();
    Span across =
        new Span(
                Math.min(0, Quantiles.of(offsets, OUTLIER_SHARE)),
                Math.max(0, Quantiles.of(offsets, 1 - OUTLIER_SHARE)))
            .widened(patches.cell());
    double whole = span.length() / (Viewport.FILLED_SHARE * width);
    double metres =
        Math.max(
            across.length() / (Viewport.FILLED_SHARE * height),
            Math.min(whole, Math.max(patches.cell() / PATCH_PIXELS, whole / USUAL_SHEETS)));
    double scale =
        wanted != null ? wanted : Numbers.roundUp(metres / pixel, PrintedMap.ROUND_SCALES);
    Viewport frame = new Viewport(0, 0, 1 / (scale * pixel), width, height);
    requireFew(whole * frame.scale(), Setting.SCALE);
    double step = Numbers.roundUp(width / frame.scale() / 40, 1, 2, 5, 10);
    List<Chainages.Stretch> stretches = patches.stretches(patches.stretchLength());
    List<Sheet> sheets = new ArrayList<>();
    for (double from = span.from(); from < span.to(); ) {
      // Extend the sheet in round steps of chainage while the corridor still fits the frame. In a
      // bend, this gives a shorter sheet.
      double to = Math.min(span.to(), step * (Math.floor(from / step + 1e-9) + 1));
      while (to < span.to()
          && fits(new Span(from, Math.min(span.to(), to + step)), across, frame)) {
        to = Math.min(span.to(), to + step);
      }
      Span part = new Span(from, to);
      Viewpoint side = sideOf(part);
      Envelope box = boxOf(part, across, side);
      Viewport port =
          new Viewport(
              box.centre().x,
              box.centre().y,
              frame.scale(),
              width,
              (int)
                  Math.min(height, Math.max(height / 2.0, 1.2 * box.getHeight() * frame.scale())));
      sheets.add(
          new Sheet(
              maps.strip(patches.line(), part, side, port),
              scale,
              CorridorCharts.longProfile(
                      stretches.stream().filter(one -> part.contains(one.span().centre())).toList(),
                      perTime)
                  .across(
                      new Span(part.centre(), part.centre())
                          .widened(width / frame.scale() / 2)
                          .union(part),
                      PROFILE_MARGIN)));
      from = to;
    }
    return sheets;
  }

  /** Returns the pages of the non-empty cross-sections. */
  List<Block> sections(int width, int height) {
    requireFew(span.length() / interval * SECTION_HEIGHT / height, Setting.INTERVAL);
    Typesetter type = new Typesetter(width);
    List<Block> blocks =
        patches.crossSections(interval).stream()
            .filter(section -> span.contains(section.chainage()) && !section.patches().isEmpty())
            .map(
                section ->
                    Block.stack(
                        List.of(
                            type.title(
                                "Cross-section at "
                                    + Numbers.significant(section.chainage(), 9)
                                    + " m",
                                13),
                            CorridorCharts.shape(section)
                                .asBlock(width / 2, SECTION_HEIGHT)
                                .beside(
                                    CorridorCharts.movement(section, perTime)
                                        .asBlock(width / 2, SECTION_HEIGHT),
                                    width / 2))))
            .toList();
    return blocks.isEmpty() ? blocks : Block.columns(blocks, height);
  }

  private static void requireFew(double pages, Setting setting) {
    if (pages > MAX_PAGES) {
      throw new BadInputException(
          Message.of(
              "The corridor would take over "
                  + Numbers.count(MAX_PAGES)
                  + " pages. Give a larger number as ",
              setting,
              ", or an ",
              Setting.EXTENT,
              "."));
    }
  }

  private boolean fits(Span part, Span across, Viewport frame) {
    Envelope box = boxOf(part, across, sideOf(part));
    // Normally the part must fit within the frame's height. If the corridor is too wide for that,
    // accept a height of the corridor's width plus a tenth of the frame. This limits how far the
    // axis can bend on one sheet, so that the axis stays inside the frame.
    double room =
        Math.max(
            frame.height() / frame.scale(), across.length() + frame.height() / frame.scale() / 10);
    return box.getWidth() <= frame.width() / frame.scale() && box.getHeight() <= room;
  }

  private Viewpoint sideOf(Span part) {
    Vector3 chord = patches.line().pointAt(part.to()).minus(patches.line().pointAt(part.from()));
    return Viewpoint.planAlong(chord.length() > 0 ? chord.unit() : Vector3.EAST);
  }

  /** Returns the map extent of a part of the corridor. */
  private Envelope boxOf(Span part, Span across, Viewpoint side) {
    Envelope box = new Envelope();
    int steps = 40;
    for (int i = 0; i <= steps; i++) {
      double chainage = part.from() + part.length() * i / steps;
      for (double offset : new double[] {across.from(), across.to()}) {
        Vector3 edge =
            patches.line().pointAt(chainage).plus(patches.line().rightAt(chainage).times(offset));
        box.expandToInclude(side.u(edge), side.v(edge));
      }
    }
    return box;
  }
}
