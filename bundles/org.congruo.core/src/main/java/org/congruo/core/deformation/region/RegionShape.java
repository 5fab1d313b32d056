package org.congruo.core.deformation.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.zone.Flat;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * The outline of a set of patches, draped onto them. The patches are merged separately for each
 * coordinate direction that they face, so a region around a tank has several faces.
 */
public final class RegionShape {

  /**
   * Longest edge of the draped outline, in cells; just above 1, so that rounding does not split
   * one-cell edges.
   */
  private static final double MAX_EDGE_CELLS = 1.01;

  /**
   * The cosine of 73 degrees. A patch is not projected along a direction further than that from its
   * normal, where it would be a sliver.
   */
  private static final double MIN_FACING_COSINE = 0.3;

  private static final List<Flat> VIEWS =
      List.of(
          Flat.PLAN,
          new Flat(Vector3.ZERO, Vector3.NORTH, Vector3.UP),
          new Flat(Vector3.ZERO, Vector3.EAST, Vector3.UP));

  private record Side(Flat view, boolean fromFront) {}

  private RegionShape() {}

  public static List<Face> of(List<Patch> patches, double cell) {
    if (patches.size() == 1) {
      return List.of(patches.get(0).face());
    }
    Map<Side, List<Patch>> sides =
        patches.stream()
            .collect(
                Collectors.groupingBy(
                    RegionShape::sideOf, LinkedHashMap::new, Collectors.toList()));
    return sides.entrySet().stream()
        .flatMap(side -> unite(side.getKey().view(), side.getValue(), cell).stream())
        .toList();
  }

  /**
   * Chooses the plane onto which a patch is projected. A plane in which the patch appears as a
   * rectangle is preferred, because the patch then meets its neighbours exactly.
   */
  private static Side sideOf(Patch patch) {
    ToDoubleFunction<Flat> facing = view -> view.normal().dot(patch.normal());
    Flat best =
        VIEWS.stream()
            .filter(
                view ->
                    Math.abs(facing.applyAsDouble(view)) > MIN_FACING_COSINE
                        && view.project(patch.face()).isRectangle())
            .findFirst()
            .orElseGet(
                () ->
                    Collections.max(
                        VIEWS,
                        Comparator.comparingDouble(view -> Math.abs(facing.applyAsDouble(view)))));
    return new Side(best, facing.applyAsDouble(best) > 0);
  }

  private static List<Face> unite(Flat view, List<Patch> patches, double cell) {
    STRtree index = new STRtree();
    List<Geometry> pieces = new ArrayList<>();
    // Merge adjacent rectangles in a row first, which makes the JTS union much faster.
    Envelope row = new Envelope();
    for (Patch patch : patches) {
      Polygon piece = view.project(patch.face());
      Envelope box = piece.getEnvelopeInternal();
      index.insert(box, patch);
      if (!piece.isRectangle()) {
        pieces.add(GeometryFixer.fix(piece));
      } else if (box.getMinX() == row.getMaxX()
          && box.getMinY() == row.getMinY()
          && box.getMaxY() == row.getMaxY()) {
        row.expandToInclude(box);
      } else {
        addRow(row, pieces);
        row = new Envelope(box);
      }
    }
    addRow(row, pieces);
    Function<Coordinate, Vector3> drape =
        at -> {
          Envelope near = new Envelope(at);
          near.expandBy(cell / 100);
          List<?> found = index.query(near);
          // Of the patches that meet here, use the one that needs the least extrapolation.
          return (found.isEmpty() ? patches.stream() : found.stream().map(Patch.class::cast))
              .min(
                  Comparator.comparingDouble(
                      patch ->
                          view.lift(at, patch.centre(), patch.normal())
                              .minus(patch.centre())
                              .length()))
              .map(patch -> view.lift(at, patch.centre(), patch.normal()))
              .orElseThrow();
        };
    Densifier corners = new Densifier(OverlayNGRobust.union(pieces));
    corners.setDistanceTolerance(MAX_EDGE_CELLS * cell);
    corners.setValidate(false);
    return Flat.faces(corners.getResultGeometry(), drape).stream()
        .map(face -> face.facing(patches.get(0).normal()))
        .toList();
  }

  private static void addRow(Envelope row, List<Geometry> pieces) {
    if (!row.isNull()) {
      pieces.add(Flat.GEOMETRY.toGeometry(row));
    }
  }
}
