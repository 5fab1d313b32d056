package org.congruo.core.deformation.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Merges adjacent patches that moved significantly to the same side. */
public final class Regions {
  /** Outlines that come within this share of a cell touch; they are trimmed to their points. */
  private static final double GAP = 0.15;

  /** A higher step, in cells, parts two surfaces. */
  private static final double STEP = 0.5;

  private static final double LEAST_PARALLELISM = 0.5;

  private Regions() {}

  /** Returns the regions of one later epoch, the largest volume first. */
  public static List<Region> of(
      List<PatchResult> rows,
      EpochOutcome.Sums sums,
      double cell,
      Workers workers,
      Progress progress) {
    List<Region> regions =
        workers
            .map(
                groups(rows, cell),
                members -> measure(rows, members, sums, cell),
                "Merging regions",
                progress)
            .stream()
            .sorted(Comparator.comparingDouble(region -> -Math.abs(region.volume().value())))
            .toList();
    return IntStream.range(0, regions.size())
        .mapToObj(i -> regions.get(i).numbered(regions.get(i).epoch(), i + 1))
        .toList();
  }

  private static Region measure(
      List<PatchResult> rows, int[] members, EpochOutcome.Sums sums, double cell) {
    List<PatchResult> own = Arrays.stream(members).mapToObj(rows::get).toList();
    double[] areas = own.stream().mapToDouble(row -> row.patch().face().area()).toArray();
    double area = Arrays.stream(areas).sum();
    PatchResult most =
        Collections.max(own, Comparator.comparingDouble(row -> Math.abs(row.distance())));
    Estimate extreme =
        new Estimate(most.distance(), Objects.requireNonNull(most.measurement()).sigma());
    double volume = Columns.dot(areas, own.stream().mapToDouble(PatchResult::distance).toArray());
    double sigma =
        members.length == 1 ? area * extreme.sigma() : Math.sqrt(sums.variance(members, areas));
    return new Region(
        most.epoch(),
        0,
        members.length,
        area,
        new Estimate(volume / area, sigma / area),
        extreme,
        new Estimate(volume, sigma),
        most.patch().centre(),
        RegionShape.of(own.stream().map(PatchResult::patch).toList(), cell));
  }

  private static List<int[]> groups(List<PatchResult> rows, double cell) {
    int[] moved =
        IntStream.range(0, rows.size())
            .filter(
                i ->
                    rows.get(i).verdict() == Verdict.POSITIVE
                        || rows.get(i).verdict() == Verdict.NEGATIVE)
            .toArray();
    Bounds[] boxes = new Bounds[rows.size()];
    STRtree index = new STRtree();
    for (int row : moved) {
      boxes[row] = Bounds.of(rows.get(row).patch().outline());
      index.insert(plan(boxes[row], 0), row);
    }
    boolean[] taken = new boolean[rows.size()];
    List<int[]> groups = new ArrayList<>();
    for (int seed : moved) {
      if (taken[seed]) {
        continue;
      }
      taken[seed] = true;
      List<Integer> group = new ArrayList<>(List.of(seed));
      for (int next = 0; next < group.size(); next++) {
        int row = group.get(next);
        for (Object found : index.query(plan(boxes[row], STEP * cell))) {
          int other = (Integer) found;
          if (!taken[other]
              && boxes[row].gapTo(boxes[other]) <= STEP * cell
              && touch(rows.get(row), rows.get(other), cell)) {
            taken[other] = true;
            group.add(other);
          }
        }
      }
      groups.add(group.stream().mapToInt(Integer::intValue).sorted().toArray());
    }
    return groups;
  }

  private static boolean touch(PatchResult first, PatchResult second, double cell) {
    Patch one = first.patch();
    Patch other = second.patch();
    // Drawn patches may overlap, and each is meant to stand for itself.
    if (!one.name().isEmpty()
        || first.verdict() != second.verdict()
        || one.normal().dot(other.normal()) < LEAST_PARALLELISM) {
      return false;
    }
    for (Vector3 corner : one.outline()) {
      for (Vector3 another : other.outline()) {
        if (corner.minus(another).length() <= GAP * cell) {
          return true;
        }
      }
    }
    Flat flat = Flat.across(one.centre(), one.normal());
    return flat.project(one.face()).isWithinDistance(flat.project(other.face()), GAP * cell);
  }

  private static Envelope plan(Bounds box, double margin) {
    return new Envelope(
        box.min().x() - margin,
        box.max().x() + margin,
        box.min().y() - margin,
        box.max().y() + margin);
  }
}
