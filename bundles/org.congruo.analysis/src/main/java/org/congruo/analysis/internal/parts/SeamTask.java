package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.region.JoinedRegions;

/**
 * Measures steep regions that cross the borders of some parts, each as a whole.
 *
 * @param parts those that hold their patches
 */
record SeamTask(List<Part> parts, List<Window> windows) implements Task<SeamTask.Volumes> {
  /** The box around one region, and the links of its pieces. */
  record Window(Part box, long[] links) {}

  /** By the numbers of the windows in which the region was found again. */
  record Volumes(Map<Integer, Estimate> found) {}

  /** Has the regions measured that fit into a task, and reads each group of parts once. */
  static List<Optional<Estimate>> measure(
      List<JoinedRegions.Seam> seams,
      List<Part> parts,
      Tiles tiles,
      Survey survey,
      Tasks tasks,
      Progress progress) {
    List<Window> windows =
        seams.stream()
            .map(
                seam ->
                    new Window(
                        Part.of(
                            0,
                            survey.grid().squaresUnder(seam.swept()).widened(1),
                            tiles,
                            survey,
                            parts.get(0).takenOut()),
                        seam.links()))
            .toList();
    Map<List<Part>, List<Integer>> groups =
        IntStream.range(0, seams.size())
            .filter(i -> tiles.blocks().fitsOneTask(windows.get(i).box().box()))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i ->
                        parts.stream()
                            .filter(part -> part.box().overlaps(windows.get(i).box().box()))
                            .toList(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<List<Integer>> members = List.copyOf(groups.values());
    List<Optional<Estimate>> volumes =
        new ArrayList<>(Collections.nCopies(seams.size(), Optional.empty()));
    tasks.forEach(
        groups.entrySet().stream()
            .map(
                group ->
                    new SeamTask(
                        group.getKey(), group.getValue().stream().map(windows::get).toList()))
            .toList(),
        Volumes.class,
        (done, task) ->
            done.found()
                .forEach(
                    (window, volume) ->
                        volumes.set(members.get(task).get(window), Optional.of(volume))),
        "Merging regions",
        progress);
    return volumes;
  }

  @Override
  public Volumes run(Workspace workspace) throws IOException {
    Survey survey = parts.get(0).survey(workspace);
    Predicate<Patch> wanted =
        windows.stream()
            .map(window -> window.box().owns(survey))
            .reduce(Predicate::or)
            .orElseThrow();
    List<StoredChanges> near = new ArrayList<>();
    for (Part part : parts) {
      near.add(MeasureTask.changesOf(part, workspace).among(part.owns(survey).and(wanted)));
    }
    StoredChanges all = StoredChanges.joined(near);
    Map<Integer, Estimate> found = new TreeMap<>();
    for (int i = 0; i < windows.size(); i++) {
      Part box = windows.get(i).box();
      int window = i;
      Verdicts.of(all.among(box.owns(survey)), survey, workspace.shared(box.scratch()))
          .regions(box, place -> true, place -> true, workspace)
          .volumeWith(windows.get(i).links())
          .ifPresent(volume -> found.put(window, volume));
    }
    return new Volumes(found);
  }
}
