package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Workers;

/**
 * The regions in one separately processed part of a scene, which includes a margin of neighbouring
 * patches. A region whose moved patches all belong to the part is measured whole. Other regions are
 * measured in pieces, later joined through the patches in the margins.
 *
 * @param totals the summed volumes of these pieces
 */
public record RegionPieces(List<Piece> pieces, VolumeTotals totals) {
  /**
   * A region, or the piece of it that lies in one part of the scene.
   *
   * @param links the identifiers of the piece's moved patches that also occur in other parts of the
   *     scene
   * @param swept the bounding box of the moved patches, before and after the movement
   * @param steep whether the piece moved by more than a cell and has steep patches; several such
   *     pieces may count the same volume twice
   */
  public record Piece(Region region, long[] links, Bounds swept, boolean steep) {}

  /**
   * One part of a partitioned scene.
   *
   * @param isOwn whether a patch belongs to this part
   * @param isShared whether another part also covers a position
   * @param tested the number of tested patches in the whole scene
   */
  public record Part(Predicate<Patch> isOwn, Predicate<Vector3> isShared, long tested) {}

  /**
   * Finds and measures the regions among the tested patches of one part of the scene and its
   * margin.
   */
  public static RegionPieces of(
      List<PatchResult> rows,
      DistanceSums sums,
      SurveyedSurfaces surfaces,
      Part part,
      double alpha,
      Workers workers,
      Progress progress) {
    boolean anyMoved = rows.stream().anyMatch(row -> row.verdict().isSignificant());
    List<PatchResult> seen = anyMoved ? rows : List.of();
    Regions regions =
        new Regions(
            seen,
            PatchGraph.of(seen.stream().map(PatchResult::patch).toList(), surfaces.cell()),
            sums,
            surfaces);
    IntPredicate own = row -> part.isOwn().test(rows.get(row).patch());
    List<RegionRows> extents =
        regions.extents(alpha, part.tested()).stream()
            .filter(extent -> Arrays.stream(extent.core()).anyMatch(own))
            .toList();
    List<RegionVolumes.Measured> measured =
        workers.map(
            extents,
            extent ->
                regions
                    .volumes()
                    .measure(
                        extent,
                        Arrays.stream(extent.core()).allMatch(own) ? row -> true : own,
                        workers),
            "Merging regions",
            progress);
    return new RegionPieces(
        IntStream.range(0, extents.size())
            .mapToObj(
                i -> pieceOf(measured.get(i).region(), extents.get(i), rows, part, surfaces.cell()))
            .toList(),
        regions.volumes().totals(measured));
  }

  private static Piece pieceOf(
      Region region, RegionRows extent, List<PatchResult> rows, Part part, double cell) {
    List<PatchResult> core = Arrays.stream(extent.core()).mapToObj(rows::get).toList();
    return new Piece(
        region,
        core.stream()
            .filter(row -> part.isShared().test(row.patch().centre()))
            .mapToLong(row -> linkOf(row, cell))
            .toArray(),
        Bounds.of(
            core.stream()
                .flatMap(
                    row ->
                        Stream.of(
                            row.patch().centre(),
                            row.patch().centre().plus(row.patch().normal().times(row.distance()))))
                .toList()),
        core.stream().anyMatch(row -> Math.abs(row.distance()) > cell)
            && Arrays.stream(extent.all())
                .anyMatch(row -> Math.abs(rows.get(row).patch().normal().z()) < RegionView.LEVEL));
  }

  /** Returns a copy with each outline replaced by one small face of the same orientation. */
  public RegionPieces withoutOutlines() {
    return new RegionPieces(
        pieces.stream()
            .map(
                piece ->
                    new Piece(
                        withFaces(piece.region(), List.of(facing(piece.region()))),
                        piece.links(),
                        piece.swept(),
                        piece.steep()))
            .toList(),
        totals);
  }

  /**
   * Returns the total volume of the pieces that contain any of the given patch identifiers; empty
   * if there are none.
   */
  public Optional<Estimate> volumeWith(long[] links) {
    Set<Long> wanted = Arrays.stream(links).boxed().collect(Collectors.toSet());
    return pieces.stream()
        .filter(piece -> Arrays.stream(piece.links()).anyMatch(wanted::contains))
        .map(piece -> piece.region().volume())
        .reduce(JoinedRegions::sum);
  }

  /** Returns a region's figures with another outline. */
  public static Region withFaces(Region region, List<Face> faces) {
    return new Region(
        region.epoch(),
        region.number(),
        region.patches(),
        region.area(),
        region.mean(),
        region.extreme(),
        region.volume(),
        region.centre(),
        faces);
  }

  private static Face facing(Region region) {
    Vector3 sum =
        region.faces().stream()
            .map(face -> face.normal().times(face.area()))
            .reduce(Vector3.ZERO, Vector3::plus);
    Vector3 normal = sum.length() > 0 ? sum.unit() : Vector3.EAST;
    Vector3 across = normal.cross(Axis.leadingIn(normal).u()).unit();
    return new Face(
        List.of(
            region.centre(),
            region.centre().plus(across),
            region.centre().plus(normal.cross(across))));
  }

  /**
   * Hashes a patch's voxel, facing direction and sign of movement into an identifier shared between
   * parts.
   */
  private static long linkOf(PatchResult row, double cell) {
    Voxel voxel = Voxel.containing(row.patch().centre(), cell);
    Axis axis = Axis.leadingIn(row.patch().normal());
    long link =
        4L * axis.index
            + (row.patch().normal().get(axis.index) > 0 ? 2 : 0)
            + (row.distance() > 0 ? 1 : 0);
    for (int along = 0; along < 3; along++) {
      link = new SplittableRandom(link).nextLong() + voxel.get(along);
    }
    return link;
  }
}
