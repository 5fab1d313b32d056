package org.congruo.core.deformation.zone;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.numeric.Ranking;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Finds the patch that a point belongs to. Thread-safe. */
public final class PatchLocator {
  private static final int CANDIDATES = 6;

  /**
   * A point that lies on no patch is assigned to one whose outline is at most this many cells away.
   */
  private static final double MAX_OUTSIDE_CELLS = 0.25;

  private final List<PatchResult> rows;
  private final double cell;
  private final List<Vector3> places;
  private final PlaceIndex index;
  private final List<Flat> flats;
  private final List<Polygon> outlines = new ArrayList<>();

  /**
   * Indexes the patches, at their later positions if {@code later}, else at their reference
   * positions.
   */
  public PatchLocator(List<PatchResult> rows, double cell, boolean later) {
    this.rows = rows;
    this.cell = cell;
    places =
        rows.stream()
            .map(
                row ->
                    row.patch()
                        .centre()
                        .plus(
                            row.patch()
                                .normal()
                                .times(later && row.measurement() != null ? row.distance() : 0)))
            .toList();
    index = new PlaceIndex(places);
    flats =
        rows.stream().map(row -> Flat.across(row.patch().centre(), row.patch().normal())).toList();
    IntStream.range(0, rows.size())
        .forEach(i -> outlines.add(flats.get(i).project(rows.get(i).patch().face())));
    outlines.forEach(Geometry::getEnvelopeInternal);
  }

  /** Returns the nearest patch onto which a point projects, if one is within reach. */
  public Optional<PatchResult> rowOf(Vector3 point) {
    int number = numberOf(point);
    return number < 0 ? Optional.empty() : Optional.of(rows.get(number));
  }

  /** Returns the row index of the patch that {@link #rowOf} finds, or -1. */
  public int numberOf(Vector3 point) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    boolean drawn = !rows.get(0).patch().name().isEmpty();
    for (int i :
        drawn
            ? Ranking.range(0, rows.size())
            : index.nearest(point, Math.min(CANDIDATES, rows.size()))) {
      PatchResult row = rows.get(i);
      double off = Math.abs(point.minus(places.get(i)).dot(row.patch().normal()));
      double reach =
          (drawn ? Math.sqrt(row.patch().face().area()) / 2 : cell)
              + (row.measurement() == null ? 0 : Math.abs(row.distance()));
      if (off <= reach && off < least) {
        double aside =
            asideOf(i, flats.get(i).project(point), drawn ? 0 : MAX_OUTSIDE_CELLS * cell);
        double score = aside > 0 ? off + aside + cell : off;
        best = score < least ? i : best;
        least = Math.min(least, score);
      }
    }
    return best;
  }

  /** Returns the patch whose moved centre is nearest to a point, however far. */
  public PatchResult nearest(Vector3 point) {
    return rows.get(index.nearest(point, 1)[0]);
  }

  /**
   * Returns how far a projected point lies outside a patch's outline: 0 inside it, and infinity
   * beyond {@code margin}.
   */
  private double asideOf(int patch, Coordinate place, double margin) {
    Polygon outline = outlines.get(patch);
    double beside = outline.getEnvelopeInternal().distance(new Envelope(place));
    if (beside > margin) {
      return Double.POSITIVE_INFINITY;
    }
    return SimplePointInAreaLocator.containsPointInPolygon(place, outline)
        ? 0
        : margin == 0 ? Double.POSITIVE_INFINITY : Math.max(beside, Double.MIN_VALUE);
  }
}
