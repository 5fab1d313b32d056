package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.Scope;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.io.storage.PlanBox;
import org.locationtech.jts.geom.Envelope;

/**
 * The plan area of one block.
 *
 * @param number identifies the block's stored values
 * @param box the extent, in {@link BlockGrid} squares; a grid patch belongs to the block that holds
 *     its centre
 * @param drawn the indices of the user-drawn patches that belong to it
 */
record Plot(int number, PlanBox box, List<Integer> drawn) {
  /**
   * Returns a plan area that only selects points or patches, and has no stored values of its own.
   */
  static Plot window(PlanBox box) {
    return new Plot(0, box, List.of());
  }

  /** Numbers the boxes, and assigns each user-drawn patch to the nearest box. */
  static List<Plot> of(List<PlanBox> boxes, Survey survey) {
    double square = survey.grid().square();
    List<Zone> zones = Polygons.zones(survey.places().drawn());
    Map<PlanBox, List<Integer>> drawn = new HashMap<>();
    for (int i = 0; i < zones.size(); i++) {
      Envelope centre = new Envelope(zones.get(i).planBox(0).centre());
      PlanBox nearest =
          Collections.min(
              boxes, Comparator.comparingDouble(box -> box.times(square).distance(centre)));
      drawn.computeIfAbsent(nearest, unused -> new ArrayList<>()).add(i);
    }
    return IntStream.range(0, boxes.size())
        .mapToObj(i -> new Plot(i, boxes.get(i), drawn.getOrDefault(boxes.get(i), List.of())))
        .toList();
  }

  Predicate<Patch> owns(Survey survey) {
    Predicate<Vector3> inside = survey.grid().inside(box, 0);
    return patch -> !patch.name().isEmpty() || inside.test(patch.centre());
  }

  /**
   * Returns whether this block may hold a patch that appears in the result or serves as stable
   * ground.
   */
  boolean isNeeded(Survey survey) {
    Places places = survey.places();
    Envelope plan = box.times(survey.grid().square());
    return places.mayHoldStable(plan)
        || (places.drawn().isEmpty() ? places.mayHoldInterest(plan) : !drawn.isEmpty());
  }

  /** Returns the box of grid squares that covers this block and its user-drawn patches. */
  PlanBox extent(Survey survey) {
    return zones(survey).stream()
        .map(zone -> survey.grid().squaresUnder(zone.planBox(0)))
        .reduce(box, PlanBox::union);
  }

  /**
   * Returns which patches to measure: those of this block, and those of its neighbours within
   * {@link BlockGrid#MARGIN}.
   */
  Scope scope(Survey survey) {
    Places places = survey.places();
    return new Scope(
        places.ofInterest(),
        places.drawn().isEmpty() ? null : zones(survey),
        survey.candidate(),
        survey.grid().inside(extent(survey), BlockGrid.MARGIN));
  }

  private List<Zone> zones(Survey survey) {
    return Polygons.zones(drawn.stream().map(survey.places().drawn()::get).toList());
  }
}
