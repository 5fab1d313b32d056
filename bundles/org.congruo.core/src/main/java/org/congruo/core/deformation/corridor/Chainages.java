package org.congruo.core.deformation.corridor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.region.MovementFit;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The patches of one epoch by chainage: in stretches along a corridor, and in sections across it.
 */
public final class Chainages {
  /** The cosine of 60 degrees. Steeper patches do not count as ground. */
  private static final double MIN_GROUND_NORMAL_Z = 0.5;

  /**
   * Half-width of the longitudinal profile, in metres. Patches that the axis crosses always count.
   */
  private static final double HALF_WIDTH = 1;

  /**
   * Smallest height difference, in metres, between two stacked surfaces, such as a bridge and the
   * road below.
   */
  private static final double MIN_LEVEL_SEPARATION = 2;

  /**
   * Largest gradient of the ground along the axis. It widens the height range that counts as one
   * surface.
   */
  private static final double MAX_GRADIENT = 0.1;

  /**
   * Largest height difference, in metres, between the axis and the surface that it selects among
   * stacked surfaces. If every surface is further away, the axis height is ignored. The value
   * allows for an axis that follows a vehicle's GNSS antenna.
   */
  private static final double MAX_AXIS_TO_LEVEL = 4;

  private static final int MAX_STRETCHES = 2000;
  private static final int USUAL_SECTIONS = 12;

  private final Centreline line;
  private final double cell;
  private final MovementFit.Errors errors;

  /** The patches, sorted by chainage. */
  private final List<Located> patches;

  private final double[] chainages;
  private final Span span;

  /** A patch with the chainage and offset of its centre. */
  public record Located(PatchResult row, Stationing.Place place) {}

  /**
   * A piece of the corridor, over its whole width.
   *
   * @param centre on the axis, at ground height; the height is NaN if no ground was scanned
   * @param coverage the share of its patches' area that was tested
   * @param movedArea the area of the significant patches, in square metres
   * @param onAxis the weighted mean distance of the ground beside the axis, with up positive; null
   *     if none of it was tested
   * @param highest the patch with the largest positive distance that is significant, if there is
   *     one
   * @param lowest the patch with the most negative significant distance, if there is one
   */
  public record Stretch(
      Span span,
      Vector3 centre,
      int tested,
      int significant,
      double coverage,
      double movedArea,
      @Nullable Estimate onAxis,
      @Nullable Located highest,
      @Nullable Located lowest) {}

  /** The patches that a plane across the axis cuts, from left to right. */
  public record CrossSection(double chainage, Vector3 right, List<Located> patches) {}

  /**
   * Sorts one epoch's patches by chainage.
   *
   * @param shared the model of the errors that patches have in common. It is used only if the layer
   *     includes a survey error. Otherwise, neighbouring patches are assumed to be fully
   *     correlated.
   */
  public Chainages(DeformationLayer layer, List<PatchResult> rows, MovementFit.Errors shared) {
    line = new Centreline(Objects.requireNonNull(layer.corridor()));
    cell = layer.cell();
    errors =
        layer.holdsSurveyError()
            ? shared
            : new MovementFit.Errors(1, Double.POSITIVE_INFINITY, shared.alignment());
    patches =
        rows.stream()
            .map(row -> new Located(row, line.locate(row.patch().centre())))
            .filter(one -> line.span().contains(one.place().chainage()))
            .sorted(Comparator.comparingDouble(one -> one.place().chainage()))
            .toList();
    chainages = patches.stream().mapToDouble(one -> one.place().chainage()).toArray();
    Span scanned = patches.isEmpty() ? line.span() : Span.of(chainages).widened(cell);
    span =
        new Span(
            Math.max(scanned.from(), line.span().from()), Math.min(scanned.to(), line.span().to()));
  }

  public Centreline line() {
    return line;
  }

  /** Returns the part of the axis that has patches beside it. */
  public Span span() {
    return span;
  }

  public double cell() {
    return cell;
  }

  /** Returns the half-width of the longitudinal profile, in metres. */
  public double halfWidth() {
    return Math.max(HALF_WIDTH, cell / Math.sqrt(2));
  }

  /** Returns a round stretch length of at least two cells. */
  public double stretchLength() {
    return Numbers.roundUp(Math.max(2 * cell, span.length() / MAX_STRETCHES), 1, 2, 5, 10);
  }

  /** Returns a round interval that gives a dozen cross-sections at most. */
  public double usualInterval() {
    return Numbers.roundUp(Math.max(2 * cell, span.length() / USUAL_SECTIONS), 1, 2, 5, 10);
  }

  /** Returns the patches in a chainage range, excluding its end. */
  public List<Located> within(Span part) {
    return patches.subList(countBefore(part.from()), countBefore(part.to()));
  }

  /** Returns stretches of the given length, starting at multiples of that length. */
  public List<Stretch> stretches(double length) {
    double[] ends =
        DoubleStream.concat(
                DoubleStream.of(span.from(), span.to()),
                Arrays.stream(Centreline.marks(span.widened(-cell / 100), length)))
            .sorted()
            .toArray();
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 1; i < ends.length; i++) {
      stretches.add(
          stretch(
              new Span(ends[i - 1], ends[i]),
              i == 1 ? Double.NaN : stretches.get(i - 2).centre().z()));
    }
    return stretches;
  }

  /** Returns the cross-sections at multiples of an interval; a section may be empty. */
  public List<CrossSection> crossSections(double interval) {
    // Search as far as the largest patch extends; user-drawn patches can be larger than a cell.
    double reach =
        patches.stream()
            .map(one -> one.row().patch())
            .mapToDouble(patch -> Bounds.of(patch.outline()).size().length())
            .max()
            .orElse(0);
    return Arrays.stream(Centreline.marks(span, interval))
        .mapToObj(chainage -> crossSection(chainage, reach))
        .toList();
  }

  private CrossSection crossSection(double chainage, double reach) {
    Vector3 foot = line.pointAt(chainage);
    Vector3 right = line.rightAt(chainage);
    Vector3 ahead = Vector3.UP.cross(right);
    Predicate<Patch> isCut =
        patch -> {
          Span along =
              Span.of(
                  patch.outline().stream()
                      .mapToDouble(corner -> corner.minus(foot).dot(ahead))
                      .toArray());
          // Shift the section plane slightly. If it lay exactly on the border between two rows of
          // patches, it would cut both rows.
          return along.contains(cell / 1000);
        };
    return new CrossSection(
        chainage,
        right,
        within(new Span(chainage, chainage).widened(2 * reach)).stream()
            .map(Located::row)
            .filter(row -> isCut.test(row.patch()))
            .map(
                row ->
                    new Located(
                        row,
                        new Stationing.Place(
                            chainage, row.patch().centre().minus(foot).dot(right))))
            .sorted(Comparator.comparingDouble(one -> one.place().offset()))
            .toList());
  }

  /**
   * Returns the ground height of a stretch. Where surfaces are stacked, the surface nearest to the
   * axis height is chosen. If no surface is near the axis height, the surface nearest to {@code
   * last}, the previous stretch's height, is chosen.
   */
  private double levelOf(double[] heights, Span part, double last) {
    if (heights.length == 0) {
      return Double.NaN;
    }
    DoubleUnaryOperator nearest =
        wanted ->
            Arrays.stream(heights)
                .boxed()
                .min(Comparator.comparingDouble(height -> Math.abs(height - wanted)))
                .orElseThrow();
    double ofAxis = line.heightAt(part.centre());
    double level =
        nearest.applyAsDouble(
            Math.abs(nearest.applyAsDouble(ofAxis) - ofAxis) < MAX_AXIS_TO_LEVEL
                ? ofAxis
                : Double.isNaN(last) ? Quantiles.median(heights) : last);
    return Quantiles.median(
        Arrays.stream(heights)
            .filter(height -> Math.abs(height - level) < thicknessOf(part))
            .toArray());
  }

  private static double thicknessOf(Span part) {
    return MIN_LEVEL_SEPARATION + MAX_GRADIENT * part.length();
  }

  private Stretch stretch(Span part, double lastHeight) {
    List<Located> all = within(part);
    List<Located> tested = all.stream().filter(one -> one.row().measurement() != null).toList();
    List<Located> moved =
        tested.stream().filter(one -> one.row().verdict().isSignificant()).toList();
    List<PatchResult> ground =
        all.stream()
            .filter(one -> Math.abs(one.place().offset()) <= halfWidth())
            .map(Located::row)
            .filter(row -> row.patch().normal().z() > MIN_GROUND_NORMAL_Z)
            .toList();
    double height =
        levelOf(
            ground.stream().mapToDouble(row -> row.patch().centre().z()).toArray(),
            part,
            lastHeight);
    List<PatchResult> onAxis =
        ground.stream()
            .filter(
                row ->
                    row.measurement() != null
                        && Math.abs(row.patch().centre().z() - height) < thicknessOf(part))
            .toList();
    Comparator<Located> byDistance = Comparator.comparingDouble(one -> one.row().distance());
    Vector3 middle = line.pointAt(part.centre());
    return new Stretch(
        part,
        new Vector3(middle.x(), middle.y(), height),
        tested.size(),
        moved.size(),
        all.isEmpty() ? 0 : areaOf(tested) / areaOf(all),
        areaOf(moved),
        onAxis.isEmpty()
            ? null
            : new MovementFit(onAxis, Vector3.UP, place -> new double[] {1}, errors).meanOf(1),
        moved.stream()
            .filter(one -> one.row().verdict() == Verdict.POSITIVE)
            .max(byDistance)
            .orElse(null),
        moved.stream()
            .filter(one -> one.row().verdict() == Verdict.NEGATIVE)
            .min(byDistance)
            .orElse(null));
  }

  private static double areaOf(List<Located> some) {
    return some.stream().mapToDouble(one -> one.row().patch().face().area()).sum();
  }

  private int countBefore(double chainage) {
    int low = 0;
    for (int high = chainages.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (chainages[middle] < chainage) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
