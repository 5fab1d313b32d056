package org.congruo.analysis.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.comparison.MultipleTesting;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Figure;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.MapSheet;
import org.congruo.render.map.PatchLayer;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.report.CampaignReport;

/**
 * A comparison that is ready to be drawn. Making one takes time, and belongs off the UI thread.
 *
 * @param judged all epochs, with the verdicts of the style's rule
 * @param shown the layer that is drawn: that, or its velocities
 * @param rows one per patch, of the epoch that is drawn
 */
public record StyledResult(
    StoredResult stored,
    ResultStyle style,
    DeformationLayer judged,
    DeformationLayer shown,
    List<PatchResult> rows,
    ColourScale scale,
    PatchLayer patches,
    Tally tally) {
  private static final int OUTLINE = 0x222222;

  /** Throws {@link BadInputException} if the result lacks what the style asks for. */
  public static StyledResult of(StoredResult stored, ResultStyle style) {
    return of(stored, style, stored.layer());
  }

  public StyledResult restyled(ResultStyle other) {
    return of(stored, other, other.ruleFor(judged).equals(judged.rule()) ? judged : stored.layer());
  }

  private static StyledResult of(StoredResult stored, ResultStyle style, DeformationLayer known) {
    Require.probability("--alpha", style.alpha());
    Require.positive("--range", style.range());
    Require.that(
        style.epoch() >= 1 && style.epoch() <= known.laterEpochs(),
        "--epoch must be from 1 to " + known.laterEpochs() + " for this result.");
    boolean velocity = style.quantity() == ResultStyle.Quantity.VELOCITY;
    Require.that(
        !velocity || !stored.campaign().series().isEmpty(),
        "Velocities need three or more epochs, and " + stored.folder() + " has two.");
    DeformationLayer judged = MultipleTesting.rejudge(known, style.alpha(), style.correction());
    DeformationLayer shown =
        velocity
            ? MultipleTesting.rejudge(
                stored.campaign().velocities(stored.layer()), style.alpha(), style.correction())
            : judged;
    String per = velocity ? "/" + stored.campaign().timeUnit() : "";
    Double range = style.range();
    Double tolerance = known.tolerance();
    Require.that(
        tolerance != null || style.quantity() != ResultStyle.Quantity.TOLERANCE,
        stored.folder() + " has no tolerance. Compare again with --tolerance.");
    ColourScale scale =
        tolerance != null && style.quantity() == ResultStyle.Quantity.TOLERANCE
            ? ColourScale.ofTolerance(tolerance)
            : style.quantity() == ResultStyle.Quantity.DETECTABLE
                ? ColourScale.ofDetectable(shown)
                : style.quantity() == ResultStyle.Quantity.ALL
                    ? ColourScale.ofAll(shown, range)
                    : (range == null ? ColourScale.of(shown, per) : ColourScale.upTo(range, per))
                        .explaining(shown);
    List<PatchResult> rows = shown.rowsOf(velocity ? 1 : style.epoch());
    return new StyledResult(
        stored, style, judged, shown, rows, scale, new PatchLayer(rows, scale), Tally.of(rows));
  }

  public boolean showsVelocity() {
    return style.quantity() == ResultStyle.Quantity.VELOCITY;
  }

  /** Returns "/year" or "/epoch" for velocities, else nothing. */
  public String perTime() {
    return showsVelocity() ? "/" + stored.campaign().timeUnit() : "";
  }

  public String title() {
    List<String> names = judged.epochNames();
    return style.quantity().title()
        + " from "
        + names.get(0)
        + " to "
        + names.get(showsVelocity() ? judged.laterEpochs() : style.epoch());
  }

  /**
   * Regions need the points' covariance, so they hold only for the rule with which they were
   * computed.
   */
  public boolean hasRegions() {
    return judged.rule().equals(stored.layer().rule());
  }

  public List<Region> regions() {
    return hasRegions() ? stored.campaign().regionsOf(style.epoch()) : List.of();
  }

  /** Returns those of the epoch that is drawn. They do not depend on the test. */
  public List<ChangedObject> objects() {
    return showsVelocity() ? List.of() : stored.campaign().objectsOf(style.epoch());
  }

  /** Returns the outlines of the regions that a view sees from the front. */
  public MapLayer regionLayer(Predicate<Face> seen) {
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    for (Region region : regions()) {
      List<Face> faces =
          region.faces().stream()
              .filter(seen)
              .sorted(Comparator.comparingDouble(face -> -face.area()))
              .toList();
      for (int i = 0; i < faces.size(); i++) {
        shapes.add(
            new ShapeLayer.Shape(
                ShapeLayer.Kind.POLYGON,
                faces.get(i).rings(),
                OUTLINE,
                i == 0 && region.patches() > 1 ? String.valueOf(region.number()) : "",
                0));
      }
    }
    return new ShapeLayer(
        shapes,
        List.of(
            new MapLayer.Swatch(
                hasRegions() ? "Outline" : "Compare again for this test",
                OUTLINE,
                false,
                hasRegions() ? Numbers.count(regions().size()) : "")));
  }

  /** Returns the finished sheet, with each main surface face on. */
  public MapSheet sheet(String title) {
    return MapSheet.of(shown, showsVelocity() ? 1 : style.epoch(), stored.crs(), scale, title)
        .numbering(style.quantity() == ResultStyle.Quantity.DISTANCE ? regions() : List.of())
        .outlining(objects());
  }

  /** Returns a patch's distances over time. */
  public Figure series(int patch) {
    return new Figure(
        "Over time", new CampaignReport(judged, stored.campaign()).chart(patch)::toImage);
  }
}
