package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.Parcel.Run;
import org.jspecify.annotations.Nullable;

/** Decides which surface of a later epoch is the same as each reference patch in one column. */
final class PartnerSearch {
  static final double LEAST_PARALLELISM = Math.cos(Math.toRadians(35));
  private static final double LEAST_DOMINANCE = 0.4;

  /** A later surface as one patch sees it; the distance is along that patch's normal. */
  private record Candidate(int sheet, int[] points, double distance, @Nullable Reason flaw) {}

  private final VoxelStore reference;
  private final Parcel later;
  private final double maxDistance;
  private final List<ReferencePatch> patches;
  private final List<List<Candidate>> candidates = new ArrayList<>();

  /** The patches are all those of one column. */
  PartnerSearch(
      VoxelStore reference, VoxelStore store, List<ReferencePatch> patches, double maxDistance) {
    this.reference = reference;
    this.patches = patches;
    this.maxDistance = maxDistance;
    Column column = patches.get(0).prism().column();
    later =
        store.loadAround(
            column,
            voxel ->
                patches.stream().anyMatch(p -> reaches(p.prism(), store.table().voxel(voxel))));
    List<Sheet> sheets =
        new SheetFinder(later, column.axis(), LEAST_DOMINANCE)
            .find(
                run ->
                    patches.stream()
                        .anyMatch(p -> p.flaw() == null && reaches(p.prism(), run.voxel())));
    for (ReferencePatch patch : patches) {
      candidates.add(candidatesFor(patch, sheets));
    }
  }

  Pairing pair(int number) {
    ReferencePatch patch = patches.get(number);
    Prism prism = patch.prism();
    Candidate partner = patch.flaw() == null ? partnerOf(number) : null;
    if (partner == null) {
      return unmatched(number);
    }
    int count = partner.points().length;
    Reason flaw = partner.flaw();
    if (flaw != null) {
      return new Pairing.Unmatched(patch.size(), count, flaw);
    }
    return prism.pair(patch.load(reference), later, partner.points());
  }

  private boolean reaches(Prism prism, Voxel voxel) {
    Axis axis = prism.column().axis();
    double gap =
        (voxel.get(axis.index) + 0.5) * reference.cell() - prism.centre().dot(axis.direction());
    return Math.abs(gap)
        <= maxDistance / prism.normal().dot(axis.direction()) + 1.5 * reference.cell();
  }

  /** Returns the surfaces that could be this patch, from the lowest up. */
  private List<Candidate> candidatesFor(ReferencePatch patch, List<Sheet> sheets) {
    Prism prism = patch.prism();
    List<Candidate> found = new ArrayList<>();
    for (int number = 0; number < sheets.size(); number++) {
      Sheet sheet = sheets.get(number);
      int[] points = prism.clip(later, sheet.points());
      if (points.length >= Sheet.LEAST_POINTS
          && sheet.parallelism(prism.normal()) >= LEAST_PARALLELISM) {
        // An edge counts as such only in the reference, since the patch may hold just one of its
        // sides.
        Sheet own =
            points.length == sheet.points().length && sheet.flaw() == null
                ? sheet
                : Sheet.of(later, points);
        double distance = own.plane().centroid().minus(prism.centre()).dot(prism.normal());
        if (Math.abs(distance) <= maxDistance && patch.side() * prism.side(later, points) >= 0) {
          found.add(new Candidate(number, points, distance, own.flaw()));
        }
      }
    }
    found.sort(Comparator.comparingDouble(Candidate::distance));
    return found;
  }

  /**
   * The nearest surface is the partner, unless it is nearer still to another layer: a soffit that
   * was hidden the second time must not be matched with the deck above it.
   */
  private @Nullable Candidate partnerOf(int number) {
    Candidate inStep = inStepWithOtherLayers(number);
    if (inStep != null) {
      return inStep;
    }
    return candidates.get(number).stream()
        .filter(candidate -> !hasNearerPatch(candidate))
        .min(Comparator.comparingDouble(candidate -> Math.abs(candidate.distance())))
        .orElse(null);
  }

  private boolean hasNearerPatch(Candidate candidate) {
    return candidates.stream()
        .flatMap(List::stream)
        .anyMatch(
            rival ->
                rival.sheet() == candidate.sheet()
                    && Math.abs(rival.distance()) < Math.abs(candidate.distance()));
  }

  /** Both faces of a slab move together, even by more than half its thickness. */
  private @Nullable Candidate inStepWithOtherLayers(int number) {
    List<Candidate> own = candidates.get(number);
    if (own.size() < 2) {
      return null;
    }
    Vector3 centre = patches.get(number).prism().centre();
    return own.stream()
        .filter(
            candidate ->
                IntStream.range(0, patches.size())
                    .anyMatch(
                        other -> {
                          double apart = patches.get(other).prism().centre().minus(centre).length();
                          return other != number
                              && movesAlike(other, candidate, 0.05 * Math.min(apart, later.cell()));
                        }))
        .filter(
            candidate ->
                own.stream()
                    .noneMatch(c -> Math.abs(c.distance()) < 0.1 * Math.abs(candidate.distance())))
        .min(Comparator.comparingDouble(candidate -> Math.abs(candidate.distance())))
        .orElse(null);
  }

  private boolean movesAlike(int other, Candidate candidate, double tolerance) {
    return candidates.get(other).stream()
        .anyMatch(
            c ->
                c.sheet() != candidate.sheet()
                    && Math.abs(c.distance() - candidate.distance()) < tolerance);
  }

  private Pairing unmatched(int number) {
    ReferencePatch patch = patches.get(number);
    Prism prism = patch.prism();
    List<Run> near = later.runs().stream().filter(run -> reaches(prism, run.voxel())).toList();
    int[] points =
        prism.clip(
            later,
            Parcel.pointsOf(
                near,
                point ->
                    Math.abs(later.cloud().point(point).minus(prism.centre()).dot(prism.normal()))
                        <= maxDistance));
    Reason reason = patch.flaw();
    if (reason == null && points.length > 0 && candidates.get(number).isEmpty()) {
      reason = Sheet.of(later, points).flaw();
    }
    return new Pairing.Unmatched(
        patch.size(), points.length, Objects.requireNonNullElse(reason, Reason.NO_PARTNER));
  }
}
