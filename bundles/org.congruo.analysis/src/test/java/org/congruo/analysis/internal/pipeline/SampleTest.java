package org.congruo.analysis.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.congruo.analysis.Fixtures.at;
import static org.congruo.analysis.Fixtures.patchAt;
import static org.congruo.analysis.Fixtures.rectangle;
import static org.congruo.analysis.Fixtures.surface;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.work.Workers;
import org.congruo.io.storage.PlanBox;
import org.junit.jupiter.api.Test;

class SampleTest {
  private static final Plot WHOLE = Plot.window(new PlanBox(0, 0, 100, 100));
  private static final Places STABLE =
      new Places(List.of(), List.of(), List.of(), Surveys.stableIn());

  /** 100 x 100 tested patches, 8 m apart. Each of the 2,500 sampling groups of 16 m holds four. */
  private static final List<StoredChanges.Entry> TESTED =
      surface(100, 8, (x, y) -> 0).stream().map(centre -> entry(centre, new double[1])).toList();

  private static StoredChanges.Entry entry(Vector3 centre, double[] packed) {
    return new StoredChanges.Entry(
        patchAt(centre, Vector3.UP),
        new PatchMeasurement(
            9,
            9,
            packed,
            0,
            DistanceMethod.SHARED_SHAPE,
            Reason.NO_PARTNER,
            null,
            PatchMeasurement.Found.WHOLE,
            1),
        new double[] {1, 1, 1},
        true);
  }

  private static List<Vector3> drawn(
      double share, Plot plot, Places places, List<StoredChanges.Entry> entries) {
    Block block =
        new Block(
            Surveys.of(places),
            new Pass(1, List.of()),
            plot,
            null,
            new Shelf.InHeap(new HashMap<>()),
            (name, content) -> {},
            Workers.ONE,
            Progress.NONE);
    block.keep(new StoredChanges(entries, true, 0.5));
    return new Sample(share)
        .run(block).entries().stream().map(entry -> entry.patch().centre()).toList();
  }

  @Test
  void shareIsDrawnInWholeGroups() {
    Map<Vector3, Long> groups =
        drawn(0.2, WHOLE, STABLE, TESTED).stream()
            .collect(
                Collectors.groupingBy(
                    centre -> at(Math.floor(centre.x() / 16), Math.floor(centre.y() / 16)),
                    Collectors.counting()));

    // Each of 2,500 groups is drawn with probability 0.2, so the count is binomial with mean 500
    // and sigma 20. Allow four sigmas.
    assertThat(groups.size()).isBetween(420, 580);
    assertThat(groups.values()).containsOnly(4L);
  }

  @Test
  void sampleDoesNotDependOnTheBlocks() {
    List<Vector3> inTwo =
        new ArrayList<>(drawn(0.2, Plot.window(new PlanBox(0, 0, 100, 37)), STABLE, TESTED));
    inTwo.addAll(drawn(0.2, Plot.window(new PlanBox(0, 37, 100, 100)), STABLE, TESTED));

    assertThat(inTwo).isNotEmpty().isEqualTo(drawn(0.2, WHOLE, STABLE, TESTED));
  }

  @Test
  void onlyTestedPatchesOnStableGroundAreDrawn() {
    Places rock =
        new Places(
            List.of(), List.of(), List.of(), Surveys.stableIn(rectangle("rock", 0, 0, 10, 10)));

    assertThat(
            drawn(
                1,
                WHOLE,
                rock,
                List.of(
                    entry(at(1, 1), new double[1]),
                    entry(at(2, 2), null),
                    entry(at(20, 2), new double[1]))))
        .containsExactly(at(1, 1));
  }
}
