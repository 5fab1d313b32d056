package org.congruo.core.deformation.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Workers;

/**
 * The regions in one part of a scene, which sees a margin of its neighbours' patches too. A region
 * whose moved patches are all the part's own is measured whole. Of any other, the part measures
 * what is its own, and the pieces are joined by the patches that both sides saw.
 *
 * @param totals of these pieces
 */
public record RegionPieces(List<Piece> pieces, VolumeTotals totals) {
  /**
   * A region, or its share in one part.
   *
   * @param links name its moved patches that other parts see too
   */
  public record Piece(Region region, long[] links) {}

  /**
   * Where a part lies.
   *
   * @param isOwn whether a place belongs to it
   * @param isShared whether another part sees a place too
   * @param tested the patches of the whole scene
   */
  public record Part(Predicate<Vector3> isOwn, Predicate<Vector3> isShared, long tested) {}

  /**
   * The regions of a whole scene.
   *
   * @param regions each with the faces of only that piece which moved most
   * @param numbers for each piece of each part, the number of its region
   */
  public record Joined(List<Region> regions, VolumeTotals totals, List<int[]> numbers) {}

  /** Finds the pieces among the judged rows of a part and its margin. */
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
    IntPredicate own = row -> part.isOwn().test(rows.get(row).patch().centre());
    List<RegionRows> extents =
        regions.extents(alpha, part.tested()).stream()
            .filter(extent -> Arrays.stream(extent.core()).anyMatch(own))
            .toList();
    List<Regions.Measured> measured =
        workers.map(
            extents,
            extent ->
                regions.measure(
                    extent, Arrays.stream(extent.core()).allMatch(own) ? row -> true : own),
            "Merging regions",
            progress);
    return new RegionPieces(
        IntStream.range(0, extents.size())
            .mapToObj(
                i ->
                    new Piece(
                        measured.get(i).region(),
                        Arrays.stream(extents.get(i).core())
                            .mapToObj(rows::get)
                            .filter(row -> part.isShared().test(row.patch().centre()))
                            .mapToLong(row -> linkOf(row, surfaces.cell()))
                            .toArray()))
            .toList(),
        regions.totals(measured));
  }

  /**
   * Returns the same with one small face in place of each outline, which still shows the way that
   * it faces.
   */
  public RegionPieces withoutOutlines() {
    return new RegionPieces(
        pieces.stream()
            .map(
                piece ->
                    new Piece(
                        withFaces(piece.region(), List.of(facing(piece.region()))), piece.links()))
            .toList(),
        totals);
  }

  /**
   * Joins the pieces of all parts. Their standard deviations are added, which is right if they
   * share all their errors, and else too much.
   */
  public static Joined join(List<RegionPieces> parts) {
    List<Piece> all = parts.stream().flatMap(part -> part.pieces().stream()).toList();
    int[] leaders = Ranking.range(0, all.size());
    Map<Long, Integer> firstWith = new HashMap<>();
    for (int piece = 0; piece < all.size(); piece++) {
      for (long link : all.get(piece).links()) {
        Integer other = firstWith.putIfAbsent(link, piece);
        if (other != null) {
          leaders[leaderOf(piece, leaders)] = leaderOf(other, leaders);
        }
      }
    }
    Map<Integer, Region> merged = new TreeMap<>();
    for (int piece = 0; piece < all.size(); piece++) {
      merged.merge(leaderOf(piece, leaders), all.get(piece).region(), RegionPieces::sum);
    }
    List<Map.Entry<Integer, Region>> ranked = new ArrayList<>(merged.entrySet());
    ranked.sort(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue().volume().value())));
    List<Region> regions = new ArrayList<>();
    int[] numberOfLeader = new int[all.size()];
    for (Map.Entry<Integer, Region> entry : ranked) {
      regions.add(entry.getValue().numbered(entry.getValue().epoch(), regions.size() + 1));
      numberOfLeader[entry.getKey()] = regions.size();
    }
    List<int[]> numbers = new ArrayList<>();
    int first = 0;
    for (RegionPieces part : parts) {
      numbers.add(
          IntStream.range(first, first + part.pieces().size())
              .map(piece -> numberOfLeader[leaderOf(piece, leaders)])
              .toArray());
      first += part.pieces().size();
    }
    return new Joined(
        regions,
        new VolumeTotals(
            sum(parts, VolumeTotals::gain),
            sum(parts, VolumeTotals::loss),
            sum(parts, VolumeTotals::net)),
        numbers);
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

  /** Two parts give a patch the same link if they agree on the way that it faces and moved. */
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

  private static int leaderOf(int piece, int[] leaders) {
    int at = piece;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  private static Region sum(Region first, Region second) {
    Region most =
        Math.abs(second.extreme().value()) > Math.abs(first.extreme().value()) ? second : first;
    double area = first.area() + second.area();
    Estimate volume = sum(first.volume(), second.volume());
    return new Region(
        most.epoch(),
        0,
        (int) Math.min(Integer.MAX_VALUE, (long) first.patches() + second.patches()),
        area,
        new Estimate(volume.value() / area, volume.sigma() / area),
        most.extreme(),
        volume,
        most.centre(),
        most.faces());
  }

  private static Estimate sum(List<RegionPieces> parts, Function<VolumeTotals, Estimate> total) {
    return parts.stream()
        .map(RegionPieces::totals)
        .map(total)
        .reduce(new Estimate(0, 0), RegionPieces::sum);
  }

  private static Estimate sum(Estimate first, Estimate second) {
    return new Estimate(first.value() + second.value(), first.sigma() + second.sigma());
  }
}
