package org.congruo.core.deformation.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.numeric.DisjointSets;

/**
 * The regions of a large scene that was processed in parts. A region that spans several parts is
 * joined from its pieces in those parts. The pieces' standard deviations are added, which assumes
 * that their errors are fully correlated.
 *
 * @param regions the regions, sorted by descending absolute volume
 * @param numbers the region number of each piece, indexed by part and then by piece
 * @param doubtful the numbers of the steep regions that could not be remeasured as a whole; some of
 *     their volume may be counted twice
 */
public record JoinedRegions(
    List<Region> regions, VolumeTotals totals, List<int[]> numbers, List<Integer> doubtful) {
  /** Relative error added to a region's volume if it is summed from pieces that may overlap. */
  private static final double DOUBLE_COUNT_ERROR = 0.5;

  /**
   * A steep region that spans several parts of the scene. Its volume must be remeasured as a whole,
   * since the pieces' volumes may overlap.
   */
  public record Seam(Bounds swept, long[] links) {}

  /**
   * Remeasures regions that span several parts of the scene; an entry is empty if its region cannot
   * be measured.
   */
  public interface Surveyor {
    List<Optional<Estimate>> volumesOf(List<Seam> seams);
  }

  /** The pieces of one region, as indices into the list of all pieces. */
  private record Group(List<Integer> pieces, Region region, boolean doubtful) {}

  public static JoinedRegions of(List<RegionPieces> parts, Surveyor surveyor) {
    List<RegionPieces.Piece> all = parts.stream().flatMap(part -> part.pieces().stream()).toList();
    Map<Boolean, List<Group>> bySteepness =
        linked(all).stream()
            .map(
                pieces ->
                    new Group(
                        pieces,
                        pieces.stream()
                            .map(piece -> all.get(piece).region())
                            .reduce(JoinedRegions::sum)
                            .orElseThrow(),
                        false))
            .collect(
                Collectors.partitioningBy(
                    group ->
                        group.pieces().size() > 1
                            && group.pieces().stream().anyMatch(piece -> all.get(piece).steep())));
    List<Group> groups = new ArrayList<>(Objects.requireNonNull(bySteepness.get(false)));
    List<Group> steep = Objects.requireNonNull(bySteepness.get(true));
    List<Optional<Estimate>> volumes =
        surveyor.volumesOf(
            steep.stream()
                .map(group -> seamOf(group.pieces().stream().map(all::get).toList()))
                .toList());
    List<VolumeTotals> totals = new ArrayList<>(parts.stream().map(RegionPieces::totals).toList());
    for (int i = 0; i < steep.size(); i++) {
      Estimate summed = steep.get(i).region().volume();
      Optional<Estimate> whole =
          volumes.get(i).filter(volume -> volume.value() * summed.value() > 0);
      Estimate volume =
          whole.orElse(
              new Estimate(
                  summed.value(), summed.sigma() + DOUBLE_COUNT_ERROR * Math.abs(summed.value())));
      groups.add(
          new Group(steep.get(i).pieces(), with(steep.get(i).region(), volume), whole.isEmpty()));
      totals.add(change(summed, volume));
    }
    groups.sort(Comparator.comparingDouble(group -> -Math.abs(group.region().volume().value())));
    int[] numbers = new int[all.size()];
    IntStream.range(0, groups.size())
        .forEach(rank -> groups.get(rank).pieces().forEach(piece -> numbers[piece] = rank + 1));
    List<int[]> byPart = new ArrayList<>();
    int first = 0;
    for (RegionPieces part : parts) {
      byPart.add(Arrays.copyOfRange(numbers, first, first + part.pieces().size()));
      first += part.pieces().size();
    }
    return new JoinedRegions(
        IntStream.range(0, groups.size())
            .mapToObj(rank -> groups.get(rank).region().numbered(1, rank + 1))
            .toList(),
        new VolumeTotals(
            sum(totals, VolumeTotals::gain),
            sum(totals, VolumeTotals::loss),
            sum(totals, VolumeTotals::net)),
        byPart,
        IntStream.range(0, groups.size())
            .filter(rank -> groups.get(rank).doubtful())
            .mapToObj(rank -> rank + 1)
            .toList());
  }

  static Estimate sum(Estimate first, Estimate second) {
    return new Estimate(first.value() + second.value(), first.sigma() + second.sigma());
  }

  private static Estimate sum(List<VolumeTotals> totals, Function<VolumeTotals, Estimate> kind) {
    return totals.stream().map(kind).reduce(new Estimate(0, 0), JoinedRegions::sum);
  }

  private static Region sum(Region first, Region second) {
    Region most =
        Math.abs(second.extreme().value()) > Math.abs(first.extreme().value()) ? second : first;
    int patches = (int) Math.min(Integer.MAX_VALUE, (long) first.patches() + second.patches());
    return RegionPieces.withFaces(
        with(most, patches, first.area() + second.area(), sum(first.volume(), second.volume())),
        Stream.concat(first.faces().stream(), second.faces().stream()).toList());
  }

  /**
   * Groups the pieces into regions. Two pieces join if they share a link, the identifier of a patch
   * that both contain.
   */
  private static List<List<Integer>> linked(List<RegionPieces.Piece> all) {
    DisjointSets groups = new DisjointSets(all.size());
    Map<Long, Integer> firstWith = new HashMap<>();
    for (int piece = 0; piece < all.size(); piece++) {
      for (long link : all.get(piece).links()) {
        Integer other = firstWith.putIfAbsent(link, piece);
        if (other != null) {
          groups.join(piece, other);
        }
      }
    }
    return groups.sets().stream().map(group -> Arrays.stream(group).boxed().toList()).toList();
  }

  private static Seam seamOf(List<RegionPieces.Piece> pieces) {
    return new Seam(
        pieces.stream().map(RegionPieces.Piece::swept).reduce(Bounds::union).orElseThrow(),
        pieces.stream().flatMapToLong(piece -> Arrays.stream(piece.links())).toArray());
  }

  /**
   * Returns the amount to add to the volume totals when a region's volume changes from {@code
   * before} to {@code after}. A smaller sigma in {@code after} does not reduce the totals' sigmas.
   */
  private static VolumeTotals change(Estimate before, Estimate after) {
    Estimate net =
        new Estimate(after.value() - before.value(), Math.max(0, after.sigma() - before.sigma()));
    Estimate none = new Estimate(0, 0);
    return before.value() > 0
        ? new VolumeTotals(net, none, net)
        : new VolumeTotals(none, new Estimate(-net.value(), net.sigma()), net);
  }

  private static Region with(Region region, Estimate volume) {
    return with(region, region.patches(), region.area(), volume);
  }

  private static Region with(Region region, int patches, double area, Estimate volume) {
    return new Region(
        region.epoch(),
        0,
        patches,
        area,
        new Estimate(volume.value() / area, volume.sigma() / area),
        region.extreme(),
        volume,
        region.centre(),
        region.faces());
  }
}
