package org.congruo.analysis.internal.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.region.JoinedRegions;
import org.congruo.io.storage.PlanBox;

/**
 * The stage that computes the volume of each seam as a whole. A seam is a steep region that crosses
 * a block border.
 *
 * @param plots the blocks that hold the regions' patches
 */
record Seams(List<Plot> plots, List<Window> windows) implements Stage<Seams.Volumes> {
  /**
   * The plan box around one region that crosses a block border.
   *
   * @param seam the region's index among those that cross a border
   * @param links the keys of the region's patches that several blocks share
   */
  record Window(int seam, PlanBox box, long[] links) {}

  /** The volumes by seam index. A region that could not be rebuilt inside its window is missing. */
  record Volumes(Map<Integer, Estimate> found) {}

  /**
   * Returns the volume of each region that crosses a block border; empty for one too large for a
   * single task. Regions over the same blocks share one task.
   */
  static List<Optional<Estimate>> measure(
      List<JoinedRegions.Seam> seams, List<Plot> plots, Scene scene, Pass pass, Progress progress) {
    Map<List<Plot>, List<Window>> groups =
        IntStream.range(0, seams.size())
            .mapToObj(
                i ->
                    new Window(
                        i,
                        scene.survey().grid().squaresUnder(seams.get(i).swept()).widened(1),
                        seams.get(i).links()))
            .filter(window -> scene.fitsOneTask(window.box().widened(1)))
            .collect(
                Collectors.groupingBy(
                    window ->
                        plots.stream().filter(plot -> plot.box().overlaps(window.box())).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<Scene.Work<Volumes>> work = new ArrayList<>();
    groups.forEach(
        (near, windows) ->
            work.add(
                new Scene.Work<>(
                    Plot.window(
                        windows.stream().map(Window::box).reduce(PlanBox::union).orElseThrow()),
                    new Seams(near, windows))));
    Map<Integer, Estimate> found = new HashMap<>();
    scene.forEach(
        pass,
        work,
        Volumes.class,
        (done, task) -> found.putAll(done.found()),
        "Merging regions",
        progress);
    return IntStream.range(0, seams.size())
        .mapToObj(seam -> Optional.ofNullable(found.get(seam)))
        .toList();
  }

  @Override
  public Volumes run(Block block) {
    Survey survey = block.survey();
    Predicate<Patch> wanted =
        windows.stream()
            .map(window -> Plot.window(window.box()).owns(survey))
            .reduce(Predicate::or)
            .orElseThrow();
    StoredChanges all =
        StoredChanges.joined(
            plots.stream()
                .map(plot -> block.changesOf(plot).among(plot.owns(survey).and(wanted)))
                .toList());
    Map<Integer, Estimate> found = new TreeMap<>();
    for (Window window : windows) {
      Plot plot = Plot.window(window.box());
      try (BlockPoints points = block.points().over(plot)) {
        Verdicts.of(all.among(plot.owns(survey)), block)
            .regions(points, plots, patch -> true, place -> true)
            .volumeWith(window.links())
            .ifPresent(volume -> found.put(window.seam(), volume));
      }
    }
    return new Volumes(found);
  }
}
