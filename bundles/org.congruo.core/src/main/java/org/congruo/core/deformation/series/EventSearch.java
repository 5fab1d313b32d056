package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Region;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Finds the events in a series of epochs. Each patch's time series is segmented at its steps, and
 * adjacent patches that changed alike become one event. The chance of any false event in a whole
 * series is at most alpha.
 *
 * @param courses the segmented time series of the patches that moved, by patch index
 */
public record EventSearch(History history, double critical, Map<Integer, Course> courses) {

  /**
   * Splits the time series of each patch at its steps.
   *
   * @param inScene the number of patches in the whole scene, for the multiple-testing correction;
   *     {@code history} may hold fewer patches
   */
  public static EventSearch of(
      History history, double alpha, long inScene, Workers workers, Progress progress) {
    double critical = Course.criticalValue(alpha, inScene, history.times().length);
    List<Optional<Course>> all =
        history.map(
            patch ->
                Optional.of(Course.of(history.of(patch), critical))
                    .filter(course -> !course.isStill()),
            workers,
            progress);
    Map<Integer, Course> courses = new HashMap<>();
    IntStream.range(0, all.size())
        .forEach(patch -> all.get(patch).ifPresent(course -> courses.put(patch, course)));
    return new EventSearch(history, critical, courses);
  }

  /**
   * Returns the events in the order of their numbers.
   *
   * @param regions the regions of each later epoch; their outlines are not used
   * @param objects in the order of their epochs
   */
  public List<Event> events(
      List<Patch> patches,
      double cell,
      List<List<Region>> regions,
      List<ChangedObject> objects,
      Progress progress) {
    SeriesScene scene = new SeriesScene(patches, cell, history, critical, courses);
    EventVolumes volumes = new EventVolumes(scene, regions);
    Stages stages = new Stages(progress);
    Progress findingSteps = stages.add(1);
    Progress findingCreep = stages.add(1);
    List<Event> all = new ArrayList<>(new StepSearch(scene, volumes).find(findingSteps));
    all.addAll(new CreepSearch(scene, volumes).find(findingCreep));
    all.addAll(
        ObjectEvents.of(
            objects,
            IntStream.range(0, history.times().length)
                .filter(
                    epoch ->
                        epoch == 0
                            || IntStream.range(0, history.patches())
                                .anyMatch(history.later().get(epoch - 1)::has))
                .toArray()));
    all.sort(
        Comparator.comparingInt((Event event) -> event.period().evident())
            .thenComparingDouble(event -> event.place().centre().x())
            .thenComparingDouble(event -> event.place().centre().y()));
    return IntStream.range(0, all.size()).mapToObj(i -> all.get(i).numbered(i + 1)).toList();
  }
}
