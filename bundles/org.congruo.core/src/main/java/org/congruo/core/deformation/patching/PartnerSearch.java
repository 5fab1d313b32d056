package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.VoxelIndex.Run;
import org.jspecify.annotations.Nullable;

/** Decides which surface of a later epoch is the same as each reference patch in one column. */
final class PartnerSearch {
  static final double LEAST_PARALLELISM = Math.cos(Math.toRadians(35));
  private static final double LEAST_DOMINANCE = 0.4;

  /** A later surface as one patch sees it; the distance is along that patch's normal. */
  private record Candidate(int sheet, int[] points, double distance) {}

  private final VoxelIndex reference;
  private final VoxelIndex later;
  private final double maxDistance;
  private final List<ReferencePatch> patches;
  private final List<List<Candidate>> candidates = new ArrayList<>();

  /** The patches are all those of one column. */
  PartnerSearch(
      VoxelIndex reference, VoxelIndex later, List<ReferencePatch> patches, double maxDistance) {
    this.reference = reference;
    this.later = later;
    this.patches = patches;
    this.maxDistance = maxDistance;
    List<Sheet> sheets =
        new SheetFinder(later, patches.get(0).prism().column(), LEAST_DOMINANCE)
            .find(
                run -> patches.stream().anyMatch(p -> p.flaw() == null && reaches(p.prism(), run)));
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
    Reason flaw = Sheet.of(later, partner.points()).flaw();
    if (flaw != null) {
      return new Pairing.Unmatched(patch.points().length, count, flaw);
    }
    return prism.pair(reference, patch.points(), later, partner.points());
  }

  private boolean reaches(Prism prism, Run run) {
    Axis axis = prism.column().axis();
    double gap = (run.level(axis) + 0.5) * later.cell() - prism.centre().dot(axis.direction());
    return Math.abs(gap) <= maxDistance / prism.normal().dot(axis.direction()) + 1.5 * later.cell();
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
        double distance = Columns.mean(later.cloud().along(prism.normal(), prism.centre(), points));
        if (Math.abs(distance) <= maxDistance
            && side(reference, patch.points(), prism) * side(later, points, prism) >= 0) {
          found.add(new Candidate(number, points, distance));
        }
      }
    }
    found.sort(Comparator.comparingDouble(Candidate::distance));
    return found;
  }

  /**
   * Returns from which side points were scanned, or 0 if unknown. A wall's two faces are not one.
   */
  private static double side(VoxelIndex index, int[] points, Prism prism) {
    int point = points[points.length / 2];
    return index.epoch().knowsStation()
        ? Math.signum(
            index
                .epoch()
                .stationOf(index.originalIndex(point))
                .minus(index.cloud().point(point))
                .dot(prism.normal()))
        : 0;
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
    List<Run> near =
        later.runsIn(prism.column()).stream().filter(run -> reaches(prism, run)).toList();
    int[] points =
        prism.clip(
            later,
            VoxelIndex.pointsOf(
                near,
                point ->
                    Math.abs(later.cloud().point(point).minus(prism.centre()).dot(prism.normal()))
                        <= maxDistance));
    Reason reason = patch.flaw();
    if (reason == null && points.length > 0 && candidates.get(number).isEmpty()) {
      reason = Sheet.of(later, points).flaw();
    }
    return new Pairing.Unmatched(
        patch.points().length,
        points.length,
        Objects.requireNonNullElse(reason, Reason.NO_PARTNER));
  }
}
